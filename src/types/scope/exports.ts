import { pairQuery } from '../../query/define.js';
import { isUniversal } from '../../symbols/builtins.js';
import { deferred, NONE, namedType, newTerm, newType, pathType, typed } from '../../symbols/create.js';
import type { ClassSymbol, MemberSymbol, Namespace, TermSymbol, Type, UnknownCause } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Import } from '../../syntax/tree.js';
import { type Context, CYCLIC_IMPORT } from '../core/context.js';
import { isStable, typeOfMember } from '../core/hierarchy.js';
import { force } from '../core/substitute.js';
import { selectedAs } from './selectors.js';

/** The members that the export clauses of a class add to it. */

/** Why one of the classes may export a name that cannot be seen. */
export function unseenExport(
  cx: Context,
  exporters: readonly ClassSymbol[],
  name: string,
  namespace: Namespace,
): UnknownCause | null {
  for (const exporter of exporters) {
    const gap = GAPS[namespace](cx, exporter, name);
    if (gap) return gap;
  }
  return null;
}

const gapsIn = (namespace: Namespace): ((cx: Context, owner: ClassSymbol, name: string) => UnknownCause | null) =>
  pairQuery(
    (cx: Context, owner: ClassSymbol, name: string): UnknownCause | null => {
      for (const clause of cx.table.membersOf(owner).exports) {
        const selected = selectedAs(clause, name);
        const gap = selected && cx.typer.members(cx.typer.importedFrom(clause), selected.name, namespace).gap;
        if (gap && gap !== CYCLIC_IMPORT.cause) return gap;
      }
      return null;
    },
    { onCycle: () => null, isBenign: true },
  );

const GAPS = { term: gapsIn('term'), type: gapsIn('type') };

export function withForwarders(
  cx: Context,
  owner: ClassSymbol,
  own: readonly MemberSymbol[],
  name: string,
  namespace: Namespace,
): readonly MemberSymbol[] {
  if (own.length > 0 && (own[0].kind !== 'term' || own[0].form !== 'def')) return own;
  return [...own, ...FORWARDERS[namespace](cx, owner, name)];
}

const forwardersIn = (
  namespace: Namespace,
): ((cx: Context, owner: ClassSymbol, name: string) => readonly MemberSymbol[]) =>
  pairQuery(
    (cx: Context, owner: ClassSymbol, name: string): readonly MemberSymbol[] =>
      cx.table.membersOf(owner).exports.flatMap((clause) => forwarders(cx, owner, clause, name, namespace)),
    // The qualifier of an export is looked for among the members of the class that has it.
    { onCycle: () => NONE, isBenign: true },
  );

const FORWARDERS = { term: forwardersIn('term'), type: forwardersIn('type') };

const FORWARDED_FLAGS = Flag.Implicit | Flag.Given | Flag.Extension | Flag.Transparent | Flag.Macro;

function forwarders(
  cx: Context,
  owner: ClassSymbol,
  clause: Import,
  name: string,
  namespace: Namespace,
): readonly MemberSymbol[] {
  const selected = selectedAs(clause, name);
  if (!selected) return NONE;
  const { members } = cx.typer.members(cx.typer.importedFrom(clause), selected.name, namespace);
  const exported = members.filter(({ symbol }) => isExportable(cx, symbol, owner) && !isUniversal(symbol));
  const through = exportingExtension(cx, clause);
  return exported.map((member): MemberSymbol => {
    const { symbol, prefix } = member;
    const flags = (symbol.flags & FORWARDED_FLAGS) | Flag.Exported | Flag.Final;
    const declared = { name, owner, flags, node: clause };
    if (symbol.kind === 'class') return typed(newType(declared, false), typeOfMember(cx, member));
    if (symbol.kind === 'type') return typed(newType(declared, false), namedType(symbol, NONE, prefix));
    if (through) {
      const type = withResult(
        cx.typer.typeOfSymbol(through),
        deferred(cx, () => typeOfMember(cx, member)),
      );
      return typed(newTerm({ ...declared, flags: flags | Flag.Extension }, 'def'), type);
    }
    if (isStable(symbol)) return typed(newTerm(declared, 'val'), pathType(symbol, prefix));
    return typed(
      newTerm(declared, 'def'),
      symbol.form === 'var' ? deferred(cx, () => typeOfMember(cx, member)) : typeOfMember(cx, member),
    );
  });
}

/** A private member is exported too, by a class that stands inside its boundary. */
function isExportable(cx: Context, { flags, within, owner }: MemberSymbol, exporter: ClassSymbol): boolean {
  if (!(flags & (Flag.Private | Flag.Protected))) return true;
  const companion = owner?.kind === 'class' ? cx.table.companionOf(owner) : null;
  for (let outer: ClassSymbol['owner'] = exporter; outer; outer = outer.owner) {
    if (within ? outer.name === within : outer === owner || outer === companion) return true;
  }
  return false;
}

/** An export inside an extension goes through one of its methods, and makes extension methods. */
function exportingExtension(cx: Context, { parent, qualifier }: Import): TermSymbol | null {
  if (parent?.kind !== 'Extension' || qualifier?.kind !== 'Ident') return null;
  const method = parent.statements.find((node) => node.kind === 'DefDef' && node.name === qualifier.name);
  const symbol = method && cx.table.symbolOf(method);
  return symbol?.kind === 'term' ? symbol : null;
}

function withResult(type: Type, result: Type): Type {
  if (type.kind === 'poly') return { ...type, body: withResult(type.body, result) };
  return type.kind === 'method' ? { ...type, result: withResult(type.result, result) } : force(result);
}
