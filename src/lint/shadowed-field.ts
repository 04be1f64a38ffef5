import { isPassedAsNamesake } from '../jvm/aliases.js';
import { whyStored } from '../jvm/layout.js';
import { describeUse } from '../jvm/usage.js';
import { thisType } from '../symbols/create.js';
import type { TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { ancestry } from '../types/core/hierarchy.js';
import { isAccessible } from '../types/scope/access.js';
import { isPrivate } from '../types/scope/members.js';
import { type Lint, nameSpan } from './lint.js';
import { type PlainParameter, plainParametersIn } from './parameters.js';

/** The inherited val or var that the parameter hides. */
function hiddenBy(cx: Context, { owner, node }: PlainParameter): TermSymbol | null {
  for (const base of ancestry(cx, owner).classes.slice(1)) {
    for (const symbol of cx.table.membersOf(base).term.get(node.name) ?? []) {
      if (symbol.kind !== 'term' || (symbol.form !== 'val' && symbol.form !== 'var')) continue;
      if (symbol.flags & Flag.Abstract || isPrivate(symbol)) continue;
      if (isAccessible(cx, { symbol, prefix: thisType(owner) }, node)) return symbol;
    }
  }
  return null;
}

/** What a Java constructor does with an argument cannot be seen, so one that gets the parameter is taken to store it. */
function isPassedUp({ owner, node }: PlainParameter): boolean {
  const isIt = (arg: Expr): boolean =>
    arg.kind === 'NamedArg' ? isIt(arg.value) : arg.kind === 'Ident' && arg.name === node.name;
  return owner.node?.kind === 'ClassDef' && !!owner.node.template.parents[0]?.argLists.flat().some(isIt);
}

/** A copy of a val that was given the same value cannot differ from it. */
function holdsTheSame(cx: Context, hidden: TermSymbol, parameter: PlainParameter): boolean {
  if (hidden.form !== 'val') return false;
  return hidden.flags & Flag.Java ? isPassedUp(parameter) : isPassedAsNamesake(cx, parameter.symbol, parameter.owner);
}

export const shadowedField: Lint = {
  id: 'shadowed-field',
  check: (program, file) =>
    plainParametersIn(program.cx, file).flatMap((parameter) => {
      const { node } = parameter;
      const hidden = hiddenBy(program.cx, parameter);
      if (!hidden || holdsTheSame(program.cx, hidden, parameter)) return [];
      const use = whyStored(program, parameter)?.use;
      if (!use) return [];
      const inherited = `the ${hidden.form} ${hidden.owner?.name}.${hidden.name}`;
      const effect = hidden.form === 'var' ? 'and does not follow its changes' : 'with a second value';
      return {
        ...nameSpan(file, node),
        message: `the parameter \`${node.name}\` becomes a field that hides ${inherited} ${effect}, because ${describeUse(program, parameter, use)}`,
        help: `rename the parameter, so that \`${node.name}\` in the body means the inherited ${hidden.form}`,
      };
    }),
};
