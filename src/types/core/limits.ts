import { unknown } from '../../symbols/create.js';
import type { UnknownType } from '../../symbols/type.js';

/** Reaching a limit gives an unknown type. Each is far above what the conformance projects need. */
export const Limit = {
  /** Nested calls through which one expected type is passed, inwards or outwards. Bounded by the JavaScript stack. */
  nestedCalls: 160,
  /** Steps through aliases, bounds and singleton types; only a cycle takes more. */
  expansions: 64,
  /** Classes in one linearization, which each subclass keeps a copy of. */
  baseClasses: 1000,
  /** Alternatives of one method, which are compared in pairs. */
  overloads: 500,
  /** Different bounds on one inferred type argument. */
  bounds: 1000,
  /** Nested comparisons in one conformance check; F-bounded and expansive types never end by themselves. */
  conformanceDepth: 24,
  /** Nested type arguments that a join looks into before it settles for a wildcard. */
  joinDepth: 2,
  /** Implicit arguments of implicit arguments. */
  implicitDepth: 6,
  /** Candidates tried in one search for an implicit value, nested searches included. */
  implicitTries: 4000,
  /** `apply` methods inserted on the results of one another. */
  applyInsertions: 8,
  /** Comparisons and calls for one expression or site, without those for its parts. Each level of nesting is bounded, but together they can multiply. */
  steps: 50_000,
  /** Nodes in one inferred type, which can double with each definition. */
  typeSize: 2000,
} as const;

export function limitReached(name: keyof typeof Limit): UnknownType {
  return unknown('limit', `the limit ${name} (${Limit[name]}) was reached`);
}
