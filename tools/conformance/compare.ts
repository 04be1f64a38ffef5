import type { Site } from '../../src/api/results.js';
import { describeMeaning, isJudged, type JudgedSite, type Place, type TrueSite } from './truth.js';

export interface Wrong extends Omit<Place, 'offset'> {
  /** The product's text of the site. Null for a site that it missed. */
  readonly text: string | null;
  readonly wanted: string;
  readonly got: string;
}

export interface Unknown extends Omit<Place, 'offset'> {
  readonly text: string;
  readonly wanted: string;
  readonly cause: string;
}

/** A right site whose target is global. */
export interface SymbolPair extends Omit<Place, 'offset'> {
  readonly wanted: string;
  readonly got: string | null;
  readonly recorded: boolean;
}

export interface Comparison {
  readonly right: number;
  readonly unknown: readonly Unknown[];
  readonly wrong: readonly Wrong[];
  /** Sites that both found and the oracle has no verdict for. They count neither way. */
  readonly unjudged: number;
  readonly symbols: readonly SymbolPair[];
}

const NO_SITE = 'no site';

function placeKey({ path, line, column }: Omit<Place, 'offset'>): string {
  return `${path}:${line}:${column}`;
}

function describeAnswer({ status, rules, target, candidates }: Site): string {
  if (status === 'resolved' && target) return describeMeaning({ rules, owner: target.owner, name: target.name });
  const details = candidates.map((tried) => `${tried.rules.join(',')}: ${tried.reason ?? tried.verdict}`);
  return details.length > 0 ? `${status} (${details.join('; ')})` : status;
}

function describeCause({ cause }: Site): string {
  return cause ? `${cause.kind}: ${cause.message}` : 'no cause given';
}

function agrees(truth: JudgedSite, { status, rules, target }: Site): boolean {
  return (
    status === 'resolved' &&
    rules.join() === truth.rules.join() &&
    target?.owner === truth.owner &&
    target.name === truth.name
  );
}

/** Holds the product's sites against the compiler's. Both must spell paths alike. */
export function compare(truths: readonly TrueSite[], answers: readonly Site[]): Comparison {
  const unanswered = new Map(truths.map((truth) => [placeKey(truth), truth]));
  const unknown: Unknown[] = [];
  const wrong: Wrong[] = [];
  const symbols: SymbolPair[] = [];
  let right = 0;
  let unjudged = 0;
  for (const answer of answers) {
    const { path, line, column, text } = answer;
    const place = { path, line, column };
    const truth = unanswered.get(placeKey(place));
    // A second answer for one place finds nothing, and so counts as invented.
    unanswered.delete(placeKey(place));
    if (truth === undefined) wrong.push({ ...place, text, wanted: NO_SITE, got: describeAnswer(answer) });
    else if (!isJudged(truth)) unjudged++;
    else if (answer.status === 'unknown') {
      unknown.push({ ...place, text, wanted: describeMeaning(truth), cause: describeCause(answer) });
    } else if (agrees(truth, answer)) {
      right++;
      const got = answer.target?.symbol ?? null;
      if (truth.symbol !== null) symbols.push({ ...place, wanted: truth.symbol, got, recorded: truth.recorded });
    } else wrong.push({ ...place, text, wanted: describeMeaning(truth), got: describeAnswer(answer) });
  }
  for (const truth of unanswered.values()) {
    const wanted = isJudged(truth) ? describeMeaning(truth) : 'a site';
    wrong.push({ path: truth.path, line: truth.line, column: truth.column, text: null, wanted, got: NO_SITE });
  }
  wrong.sort((a, b) => a.path.localeCompare(b.path) || a.line - b.line || a.column - b.column);
  return { right, unknown, wrong, unjudged, symbols };
}

export function combine(parts: readonly Comparison[]): Comparison {
  return {
    right: parts.reduce((sum, part) => sum + part.right, 0),
    unknown: parts.flatMap((part) => part.unknown),
    wrong: parts.flatMap((part) => part.wrong),
    unjudged: parts.reduce((sum, part) => sum + part.unjudged, 0),
    symbols: parts.flatMap((part) => part.symbols),
  };
}

export function total({ right, unknown, wrong }: Comparison): number {
  return right + unknown.length + wrong.length;
}
