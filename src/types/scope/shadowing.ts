import { thisType } from '../../symbols/create.js';
import type { Member, UnknownCause } from '../../symbols/type.js';
import type { Ident, Import } from '../../syntax/tree.js';
import type { Context } from '../core/context.js';
import { frameAt, framesAround, importsInForce } from './frames.js';
import { findMembers } from './members.js';
import { inType, lookup } from './names.js';

/** A look-up passes over unseen parents and imports. Any of them might define the name, and hide what was found. */

export interface Shadow {
  readonly by: 'parent' | 'import';
  readonly cause: UnknownCause;
}

/** The innermost unseen code between a name and the definition or the package that was found for it. */
export function unseenShadow(cx: Context, ident: Ident): Shadow | null {
  const { name } = ident;
  const binding = lookup(cx, ident, name, 'term');
  if (binding.kind !== 'members' && binding.kind !== 'package') return null;
  const imported = binding.kind === 'members' ? binding.imported : null;
  const isWeak = binding.kind === 'package' || yieldsToWildcards(cx, ident, binding.members[0], imported);
  for (const frame of framesAround(frameAt(cx, ident))) {
    const { self, locals } = frame;
    if (locals?.term.has(name)) return null;
    const inherited = self && findMembers(cx, thisType(self), name, 'term');
    if (binding.kind === 'members' && inherited?.members.some(({ symbol }) => symbol === binding.members[0].symbol))
      return null;
    if (inherited?.gap) return { by: 'parent', cause: inherited.gap };
    const clauses = importsInForce(frame);
    if (imported && clauses.includes(imported)) return null;
    for (const clause of isWeak ? clauses : []) {
      const cause = unseenThrough(cx, clause, name);
      if (cause) return { by: 'import', cause };
    }
  }
  return null;
}

/** Against a definition of the same file or an import by name, an inner wildcard import is an error (SLS 2). */
function yieldsToWildcards(cx: Context, at: Ident, { symbol, prefix }: Member, imported: Import | null): boolean {
  if (imported) return !imported.selectors.some(({ name }) => name === symbol.name);
  const isOfThisFile = !!symbol.node && cx.table.fileOf(symbol.node) === cx.table.fileOf(at);
  return prefix?.kind !== 'this' && !!symbol.owner && !isOfThisFile;
}

function unseenThrough(cx: Context, clause: Import, name: string): UnknownCause | null {
  if (!clause.selectors.some(({ kind }) => kind === 'wildcard')) return null;
  const binding = inType(cx, clause, cx.typer.importedFrom(clause), name, 'term');
  return binding.kind === 'absent' ? binding.gap : null;
}
