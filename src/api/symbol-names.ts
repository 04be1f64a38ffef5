import { semanticDbSymbol } from '../symbols/semanticdb.js';
import type { MemberSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Context } from '../types/core/context.js';
import { classMembers } from '../types/scope/members.js';

/**
 * The members of a symbol's name, in the order in which SemanticDB numbers them where they are defined: those that the
 * class declares, and then the forwarders of each export clause, from the last exported overload to the first.
 */
function overloadsOf(cx: Context, { owner, name, flags }: TermSymbol): readonly MemberSymbol[] {
  if (owner?.kind !== 'class') return [];
  const { term, exports } = cx.table.membersOf(owner);
  const declared = term.get(name) ?? [];
  // A compiled class holds its forwarders where their clauses stand.
  const written = declared.filter((one) => !(one.flags & Flag.Exported));
  // The static methods of a Java class come after its instance methods.
  const instances = owner.form !== 'class' && owner.flags & Flag.Java ? cx.table.companionOf(owner) : null;
  if (instances) return [...(cx.table.membersOf(instances).term.get(name) ?? []), ...written];
  if (!(flags & Flag.Exported)) return written;
  const fromSource = exports.flatMap((clause) =>
    classMembers(cx, owner, name, 'term')
      .filter(({ node }) => node === clause)
      .reverse(),
  );
  return [...written, ...declared.filter((one) => one.flags & Flag.Exported), ...fromSource];
}

export function globalSymbolOf(cx: Context, symbol: TermSymbol): string | null {
  return semanticDbSymbol(symbol, overloadsOf(cx, symbol));
}
