import { pairQuery } from '../query/define.js';
import type { Rule } from '../rules/model.js';
import { NONE, unknownFrom } from '../symbols/create.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import type { Apply, Assign, Infix, Node } from '../syntax/tree.js';
import { NO } from '../types/core/answer.js';
import type { Context } from '../types/core/context.js';
import { force } from '../types/core/substitute.js';
import { attemptsAt, type Judge } from './attempts.js';
import { decide } from './decide.js';
import { judgeAssignment, judgeCall } from './evaluate.js';
import { isAssignment } from './named-assignment.js';
import { siteSyntax } from './term.js';
import { spine } from './term-types.js';
import { type Attempt, placeOf, type Resolution } from './verdicts.js';

/** From a site, through the candidates of the rules that match it, to a verdict. */

const CYCLIC: UnknownCause = { kind: 'inference', message: 'the type of this assignment depends on itself' };
const TYPE_CHECK: Judge = { call: judgeCall, assignment: judgeAssignment, operand: null };

const resolutions = pairQuery(resolve, {
  onCycle: (node) => {
    const site = siteSyntax(node);
    return site && { site, attempts: NONE, status: 'unknown' as const, cause: CYCLIC };
  },
});

/** Null if the node is no site after all. */
export function resolveSite(cx: Context, rules: readonly Rule[], node: Assign | Infix | Apply): Resolution | null {
  return resolutions(cx, node, rules);
}

function resolve(cx: Context, node: Assign | Infix | Apply, rules: readonly Rule[]): Resolution | null {
  const site = siteSyntax(node);
  if (!site) return null;
  const { parent } = node;
  const isSite = parent?.kind === 'NamedArg' && parent.asAssignment === node ? isAssignment(cx, parent) : true;
  if (isSite !== true) return isSite ? { site, attempts: NONE, status: 'unknown', cause: isSite } : null;
  const place = placeOf(cx, node, cx.table.fileOf(node)?.text ?? '');
  const resolution: Resolution = { site, ...decide(place, site.term, attemptsAt(place, rules, site, TYPE_CHECK)) };
  return site.dotted && !expands(resolution) ? null : resolution;
}

/** Frees resolutions, which are large. */
export function forgetSites(cx: Context, nodes: readonly Node[]): void {
  for (const node of nodes) resolutions.forget(cx, node);
}

/** `a.+=(x)` is an ordinary call unless it may stand for an assignment. */
function expands({ site, attempts, status }: Resolution): boolean {
  const written = spine(site.term).callee;
  const isAsWritten = ({ term }: Attempt): boolean => {
    const { callee } = spine(term);
    return (
      callee.kind === 'select' &&
      written.kind === 'select' &&
      callee.name === written.name &&
      callee.receiver === written.receiver
    );
  };
  if (status === 'invalid') return attempts.filter(isAsWritten).every(({ exists }) => exists === NO);
  return attempts.some((attempt) => attempt.verdict === 'applies' && !isAsWritten(attempt));
}

export function typeOfSite(cx: Context, rules: readonly Rule[], node: Assign | Infix): Type {
  const resolution = resolveSite(cx, rules, node);
  if (resolution?.status === 'resolved') return force(resolution.chosen.type);
  return unknownFrom(
    resolution?.status === 'unknown'
      ? resolution.cause
      : { kind: 'inference', message: 'the result of an assignment that is not resolved' },
  );
}
