import { type SiteSyntax, source, type Term } from '../resolve/term.js';
import { type Place, placeOf } from '../resolve/verdicts.js';
import { isExplicitRule } from '../rules/explicit.js';
import type { Expr } from '../syntax/tree.js';
import { operandsOf } from '../types/calls/arguments.js';
import { typeOfMember } from '../types/core/hierarchy.js';
import { firstExplicitList, force } from '../types/core/substitute.js';
import { layOut } from './layout.js';
import type { Chosen, Replacement, Shape, Use } from './model.js';
import { checkCallable, checkComplete, checkNamedArguments } from './obstacles.js';
import { mapTerm } from './operands.js';
import { isUnit } from './results.js';
import { isInfixArgument, needsSemicolon, positionOf } from './surroundings.js';
import { planEvaluation } from './temporaries.js';
import { type Setting, Writer } from './writer.js';

/** The explicit form of one resolved site. */

export interface SitePlan {
  readonly replacement: Replacement;
  readonly shape: Shape;
  readonly uses: readonly Use[];
}

/** Whether the site is written just as its rules would write it. An infix call is not, though its rule has a dot. */
export function isExplicit({ node }: SiteSyntax, { rules }: Chosen): boolean {
  return rules.every((rule) => isExplicitRule(rule) && (node.kind !== 'Infix' || rule.form.kind === 'infix'));
}

/** Throws an `Unsafe` if there is no form that is sure to mean the same. */
export function planSite(setting: Setting, site: SiteSyntax, chosen: Chosen): SitePlan {
  const { cx, text } = setting;
  const { whole } = site;
  const place = placeOf(cx, site.node, text.whole);
  checkCallable(place, chosen);
  const evaluation = planEvaluation(place, chosen);
  checkComplete(site, evaluation.term);
  if (cx.language.namedArgumentsMayAssign) checkNamedArguments(place, chosen.term);
  const { temporaries } = evaluation;
  const term = withTuple(place, site, chosen, evaluation.term);
  const position = positionOf(whole);
  const isLoose = term.kind === 'assign' || term.kind === 'infix';
  // Scala 2 sees through the braces around a lone assignment there, and takes it for a named argument. All versions
  // get the same text, as a file may be compiled by several.
  const isMistaken = term.kind === 'assign' && temporaries.length === 0 && isInfixArgument(whole);
  const endsInUnit = isMistaken || (term.kind === 'block' && !isUnit(cx, lastStep(chosen).type));
  const isBlock =
    temporaries.length > 0 ||
    term.kind === 'block' ||
    endsInUnit ||
    (isLoose && (position === 'argument' || position === 'operand'));

  const writer = new Writer(setting, evaluation.held);
  const block = (): void =>
    writer.braces(() => {
      for (const temporary of temporaries) writer.define(temporary);
      writer.term(term);
      if (endsInUnit) writer.write('; ()');
    });
  if (!isBlock) writer.term(term);
  else if (position === 'operand') writer.parens(block);
  else block();

  const { pieces, uses } = writer;
  if (needsSemicolon(text, whole, pieces[0])) pieces.unshift(';');
  // In XML, two braces in a row stand for one that is text.
  if (pieces[0] === '{' && whole.parent?.parent?.kind === 'Xml' && text.whole[whole.start - 1] === '{')
    pieces.unshift(' ');
  const shape = isBlock ? (position === 'operand' ? 'simple' : 'block') : isLoose ? 'loose' : 'simple';
  return { replacement: layOut(text, whole, pieces), shape, uses };
}

function lastStep(chosen: Chosen): Chosen {
  const step = chosen.steps?.at(-1);
  return step?.status === 'resolved' ? lastStep(step.chosen) : chosen;
}

/**
 * The parentheses after an operator are its argument list, except that `()` is the unit value. Scala 3 passes a tuple
 * to a method that has one parameter, and to whatever an assignment operator expands to.
 */
function withTuple({ cx }: Place, { node }: SiteSyntax, { target }: Chosen, term: Term): Term {
  if (node.kind !== 'Infix' || node.right.kind !== 'Tuple') return term;
  const tuple = node.right;
  const elements = operandsOf(tuple);
  if (elements.some(({ kind }) => kind === 'NamedArg') || (!cx.language.operandsAreTuple && elements.length > 0))
    return term;
  const exprsOf = (arg: Term): readonly (Expr | null)[] =>
    arg.kind === 'operands' ? arg.args : [arg.kind === 'source' ? arg.expr : null];
  const isRightSide = (args: readonly Term[]): boolean => {
    const exprs = args.flatMap(exprsOf);
    return exprs.length === elements.length && exprs.every((expr, i) => expr === elements[i]);
  };
  if (term.kind === 'call' && isRightSide(term.args)) {
    const params = firstExplicitList(force(typeOfMember(cx, target)))?.params ?? [];
    const takesOne = params.length === 1 && (elements.length === 0 || params[0].type.kind !== 'repeated');
    return takesOne ? { ...term, args: [source(tuple)] } : term;
  }
  return mapTerm(term, (part) => (part.kind === 'operands' ? source(tuple) : part));
}
