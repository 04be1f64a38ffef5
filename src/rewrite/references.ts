import { printName } from '../resolve/print.js';
import type { ScopeTerm } from '../resolve/term.js';
import type { ClassSymbol, MemberSymbol, PackageSymbol, Type } from '../symbols/type.js';
import type { Node } from '../syntax/tree.js';
import { type Context, type Member, scalaName } from '../types/core/context.js';
import { dealias } from '../types/core/hierarchy.js';
import { force } from '../types/core/substitute.js';
import { enclosingClass } from '../types/infer/expressions.js';
import { isAccessible } from '../types/scope/access.js';
import type { Binding } from '../types/scope/binding.js';
import { lookup } from '../types/scope/names.js';
import { pathText } from './paths.js';

/** Writes values and types so that, at a given node, they mean what they should. Null where that cannot be done. */

const MAX_TYPE_DEPTH = 12;

function samePrefix(a: Type | null, b: Type | null): boolean {
  if (a === b || !a || !b) return a === b;
  if (a.kind === 'path' && b.kind === 'path') return a.symbol === b.symbol && samePrefix(a.prefix, b.prefix);
  const ownerOf = (type: Type): unknown =>
    type.kind === 'path'
      ? type.symbol.moduleClass
      : type.kind === 'this' || type.kind === 'package'
        ? type.symbol
        : null;
  return !!ownerOf(a) && ownerOf(a) === ownerOf(b);
}

function isStatic({ owner }: MemberSymbol): boolean {
  return owner?.kind === 'package' || (!!owner?.module && isStatic(owner));
}

function binds(binding: Binding, { symbol, prefix }: Member): boolean {
  return (
    binding.kind === 'members' &&
    binding.members.some((found) => found.symbol === symbol && (isStatic(symbol) || samePrefix(found.prefix, prefix)))
  );
}

function packageText(cx: Context, at: Node, symbol: PackageSymbol): string | null {
  if (!symbol.owner) return null;
  const binding = lookup(cx, at, symbol.name, 'term');
  if (binding.kind === 'package' && binding.symbol === symbol) return printName(symbol.name);
  return `${packageText(cx, at, symbol.owner) ?? '_root_'}.${printName(symbol.name)}`;
}

function thisText(cx: Context, at: Node, symbol: ClassSymbol): string | null {
  if (symbol.form === 'holder') return symbol.owner?.kind === 'package' ? packageText(cx, at, symbol.owner) : null;
  if (enclosingClass(cx, at) === symbol) return 'this';
  if (symbol.form !== 'anonymous' && symbol.name !== 'package' && enclosingClass(cx, at, symbol.name) === symbol)
    return `${printName(symbol.name)}.this`;
  return symbol.module && memberText(cx, at, { symbol: symbol.module, prefix: null });
}

function valueText(cx: Context, at: Node, type: Type): string | null {
  if (type.kind === 'package') return packageText(cx, at, type.symbol);
  if (type.kind === 'this') return thisText(cx, at, type.symbol);
  if (type.kind !== 'path') return null;
  const holder = type.symbol.moduleClass;
  return holder?.form === 'holder' ? thisText(cx, at, holder) : memberText(cx, at, type);
}

function memberText(cx: Context, at: Node, { symbol, prefix }: Member): string | null {
  const name = printName(symbol.name);
  const binding = lookup(cx, at, symbol.name, symbol.kind === 'term' ? 'term' : 'type');
  if (binds(binding, { symbol, prefix })) return name;
  const { owner } = symbol;
  if (!owner || (symbol.kind === 'type' && symbol.isParam) || !isAccessible(cx, { symbol, prefix }, at)) return null;
  const from =
    owner.kind === 'package'
      ? packageText(cx, at, owner)
      : prefix
        ? valueText(cx, at, prefix)
        : isStatic(symbol)
          ? thisText(cx, at, owner)
          : null;
  return from && `${from}.${name}`;
}

export function typeText(cx: Context, at: Node, start: Type, depth = 0): string | null {
  const type = force(start);
  if (depth > MAX_TYPE_DEPTH) return null;
  const all = (types: readonly Type[], separator: string): string | null => {
    const texts = types.map((part) => typeText(cx, at, part, depth + 1));
    return texts.includes(null) ? null : texts.join(separator);
  };
  switch (type.kind) {
    case 'class':
    case 'named': {
      if (type === cx.core.javaObject) return typeText(cx, at, cx.core.type('Any'));
      const args = all(type.args, ', ');
      if (/^Tuple([2-9]|\d\d)$/.test(scalaName(type)) && args) return `(${args})`;
      if (/^Function\d+$/.test(scalaName(type)) && args) {
        const [params, result] = [all(type.args.slice(0, -1), ', '), all(type.args.slice(-1), '')];
        const arrow = `${type.args.length === 2 && !params?.startsWith('(') ? params : `(${params})`} => ${result}`;
        return depth > 0 ? `(${arrow})` : arrow;
      }
      const name =
        type.kind === 'class' && type.symbol.form !== 'class'
          ? null
          : (aliasOf(cx, at, type) ?? memberText(cx, at, type));
      return name === null || args === null ? null : args ? `${name}[${args}]` : name;
    }
    case 'this':
    case 'path': {
      const value = valueText(cx, at, type);
      return value && `${value}.type`;
    }
    case 'literal':
      return /[\r\n]/.test(type.text) ? null : type.text;
    case 'and':
    case 'or': {
      const parts = all(type.parts, type.kind === 'or' ? ' | ' : cx.language.junctionTypes ? ' & ' : ' with ');
      return parts && depth > 0 ? `(${parts})` : parts;
    }
    case 'bounds': {
      const [lower, upper] = [type.lower, type.upper].map((bound) => (bound ? all([bound], '') : ''));
      if (lower === null || upper === null) return null;
      return `${cx.language.questionMarkWildcards ? '?' : '_'}${lower && ` >: ${lower}`}${upper && ` <: ${upper}`}`;
    }
    default:
      return null;
  }
}

/** `String` and `List` are in scope as aliases of the classes of those names. */
function aliasOf(cx: Context, at: Node, { symbol }: Member): string | null {
  const binding = lookup(cx, at, symbol.name, 'type');
  const alias = binding.kind === 'members' ? binding.members[0].symbol : null;
  if (alias?.kind !== 'type' || !isStatic(alias) || !isStatic(symbol)) return null;
  const aliased = dealias(cx, cx.typer.typeOfSymbol(alias));
  const params = aliased.kind === 'lambda' ? aliased.params : [];
  const body = aliased.kind === 'lambda' ? dealias(cx, aliased.body) : aliased;
  const isSame =
    body.kind === 'class' &&
    body.symbol === symbol &&
    body.args.length === params.length &&
    body.args.every((arg, i) => arg.kind === 'named' && arg.symbol === params[i]);
  return isSame ? printName(symbol.name) : null;
}

/**
 * What to write before `name` so that it is selected from the unwritten receiver of a bare name: nothing if the name
 * alone gets there. It does not after `import o.x`, nor where something nearer has the same name.
 */
export function qualifierFor(cx: Context, scope: ScopeTerm, name: string): string | null {
  const { ident, binding, type } = scope;
  if (!type) return '';
  const other = lookup(cx, ident, name, 'term');
  // With no getter, it was this very name that told the receiver.
  if (binding.kind === 'absent' && other.kind === 'members' && samePrefix(other.members[0].prefix, type)) return '';
  // Through another import than the getter's, the name might be ambiguous.
  if (other.kind === 'members' && binding.kind === 'members' && other.imported === binding.imported) {
    const [[found], [known]] = [other.members, binding.members];
    const isSibling = !scope.extension || found.symbol.node?.parent === known.symbol.node?.parent;
    if (found.symbol.name === name && isSibling && samePrefix(found.prefix, known.prefix)) return '';
  }
  const receiver = importedPath(cx, scope) ?? valueText(cx, ident, type);
  return receiver && `${receiver}.`;
}

/** The qualifier of the import as it is written, unless its first name means something else by now. */
function importedPath(cx: Context, { ident, binding, extension }: ScopeTerm): string | null {
  const path = binding.kind === 'members' && !extension ? binding.imported?.qualifier : null;
  let root = path;
  while (root?.kind === 'Select') root = root.qualifier;
  if (!path || root?.kind !== 'Ident') return null;
  const [there, here] = [root, ident].map((at) => lookup(cx, at, root.name, 'term'));
  const isSame =
    there.kind === 'members'
      ? binds(here, there.members[0])
      : 'symbol' in there && 'symbol' in here && there.symbol === here.symbol;
  return isSame ? pathText(path) : null;
}
