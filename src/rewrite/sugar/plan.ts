import { printTerm } from '../../resolve/print.js';
import { resolveSite } from '../../resolve/resolver.js';
import { partsOf, type Term } from '../../resolve/term.js';
import { placeOf } from '../../resolve/verdicts.js';
import type { Expr } from '../../syntax/tree.js';
import { compose, innerFirst } from '../compose.js';
import { layOut, SPACE } from '../layout.js';
import { type Range, type Replacement, type Shape, type Subject, Unsafe } from '../model.js';
import { subtermsOf } from '../operands.js';
import { Calls } from '../same-methods.js';
import { type Change, type Plan, reasonAgainst, type Settled, settle, type Trial } from '../settle.js';
import { keepsPlaceholders, needsSemicolon, placeholderScopes } from '../surroundings.js';
import { planEvaluation } from '../temporaries.js';
import { Text } from '../text.js';
import { checkTrust } from '../trust.js';
import { Writer } from '../writer.js';
import type { Reversal } from './find.js';
import { checkPosition } from './positions.js';

/** Writes explicit calls in the forms of their rules. */

export function sugarFile(subject: Subject, trial: Trial, reversals: readonly Reversal[]): Settled<Reversal> {
  const calls = new Calls(subject);
  const text = new Text(subject.file.text);
  return settle(subject, trial, reversals, (left) => planSugar(subject, text, calls, left));
}

/** A form keeps its placeholders, and defines nothing. */
const NO_NAMES = { placeholderName: () => '_', temporaryName: () => '' };

function planSugar({ cx }: Subject, text: Text, calls: Calls, reversals: readonly Reversal[]): Plan<Reversal> {
  const changes = new Map<Reversal, Change>();
  const unsafe = new Map<Reversal, string>();
  const replacements: Replacement[] = [];
  const shapes = new Map<Expr, Shape>();
  const scopeOf = placeholderScopes();
  // Operators group to the left, so `a.+=(1).+=(2)` needs no brackets as `a += 1 += 2`.
  const leftOperands = new Set(
    reversals.flatMap(({ term }) => (term.kind === 'infix' && term.left.kind === 'source' ? term.left.expr : [])),
  );

  const add = (reversal: Reversal): void => {
    const { call: whole, term } = reversal;
    const isChained = term.kind === 'infix' && leftOperands.has(whole);
    if (!isChained) checkPosition(cx, reversal);
    if (isBareSuper(term)) throw new Unsafe('`super` can only be followed by a member');
    const writer = new Writer({ cx, text, site: whole, shapes, ...NO_NAMES });
    const statements = cx.language.significantIndentation ? bracedRegion(text, whole, term) : null;
    if (statements && term.kind === 'assign') {
      writer.term(term.target);
      writer.write(' =', SPACE, { kind: 'operand', ...statements, copy: null });
    } else writer.form(term);
    const { pieces, uses } = writer;
    const lambda = scopeOf(whole);
    if (lambda && !keepsPlaceholders(lambda, whole, uses))
      throw new Unsafe('its placeholder would belong to another function');
    if (needsSemicolon(text, whole, pieces[0])) pieces.unshift(';');
    replacements.push(layOut(text, whole, pieces, 'tidy'));
    shapes.set(whole, isChained || term.kind === 'call' ? 'simple' : 'loose');
    const operands = uses.map(({ expr }) => expr);
    changes.set(reversal, {
      whole,
      operands,
      methods: () => calls.methodsIn(whole, statements ? [...operands, statements] : operands),
      confirm: (after, site) => confirm(after, site, reversal, text),
    });
  };
  for (const reversal of reversals.toSorted((a, b) => innerFirst(a.call, b.call))) {
    const reason = reasonAgainst(() => add(reversal));
    if (reason !== null) unsafe.set(reversal, reason);
  }
  return { changes, unsafe, roots: compose(text.whole, replacements).roots };
}

function isBareSuper(term: Term): boolean {
  const isSuper = (part: Term): boolean => part.kind === 'source' && part.expr.kind === 'Super';
  return subtermsOf(term).some((part) => part.kind !== 'select' && partsOf(part).some(isSuper));
}

/**
 * The inside of the braces that an indented right side needs as an argument, and can do without after `=`. They open at
 * the end of a line, and close at the end of another.
 */
function bracedRegion(text: Text, site: Range, term: Term): Range | null {
  const value = term.kind === 'assign' && term.value.kind === 'source' ? term.value.expr : null;
  const parts = value?.kind === 'Block' ? value.statements : value?.kind === 'Cases' ? value.cases : [];
  if (!value || parts.length === 0 || text.whole[value.start] !== '{') return null;
  const inside = { start: parts[0].start, end: parts[parts.length - 1].end };
  const isIndented = text.newLineAt(inside.start).length > text.newLineAt(site.start).length;
  const endsLine = text.match(/[ \t]*(\/\/|[\r\n])/y, site.end) !== '';
  return isIndented && endsLine && text.slice({ start: inside.end, end: value.end }) === ' }' ? inside : null;
}

/** In its place, the form must mean what it was made from, and hold no operand back in a temporary. */
function confirm(
  { cx, rules, file }: Subject,
  site: Expr | null,
  { rules: reversed, term }: Reversal,
  text: Text,
): void {
  const resolution =
    site?.kind === 'Assign' || site?.kind === 'Infix' || site?.kind === 'Apply' ? resolveSite(cx, rules, site) : null;
  if (resolution?.status !== 'resolved' || reversed.some(({ id }, i) => resolution.chosen.rules[i]?.id !== id))
    throw new Unsafe(`in its place, \`${printTerm(term, text.whole)}\` would mean something else`);
  const place = placeOf(cx, resolution.site.node, file.text);
  checkTrust(place, resolution.attempts, resolution.chosen);
  if (planEvaluation(place, resolution.chosen).temporaries.length > 0)
    throw new Unsafe('its form would evaluate once what is now evaluated twice');
}
