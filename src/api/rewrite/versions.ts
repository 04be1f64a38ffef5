import { innerFirst } from '../../rewrite/compose.js';
import { holds, rangeKey } from '../../rewrite/operands.js';
import type { SourceFile } from '../../symbols/source-file.js';
import { locate } from '../locate.js';
import type { Span } from '../results.js';
import type { Outcome, Rewrite, RewriteOptions, SkippedSite } from './model.js';

/** A file that several versions compile gets only the changes that each of them, by itself, would make. */

/** Each leaves the innermost sites that differ, after which those around them may agree. */
const MAX_ROUNDS = 4;

export function agreedText(
  file: SourceFile,
  own: (options: RewriteOptions) => Outcome,
  options: RewriteOptions,
): Outcome {
  const { alsoIn = [], except: given = [], ...rest } = options;
  const except = [...given];
  const left: SkippedSite[] = [];
  for (let round = 0; ; round++) {
    const first = own({ ...rest, except });
    // Where the first version changes nothing, the others have nothing to agree to.
    const others = first.edits.length > 0 ? alsoIn.map((other) => other.rewrite(file.path, { ...rest, except })) : [];
    if (others.every(({ text }) => text === first.text))
      return { ...first, skipped: [...first.skipped, ...left].sort((a, b) => a.line - b.line || a.column - b.column) };
    const differing = round < MAX_ROUNDS ? innermost(disputed([first, ...others])) : [];
    const spans = differing.length > 0 ? differing : first.changes;
    const ours = new Set(first.changes.map(rangeKey));
    const listed = new Map(first.skipped.map((site) => [rangeKey(site), site]));
    const reasons = reasonsIn(others);
    for (const { start, end } of spans) {
      const key = rangeKey({ start, end });
      except.push({ start, end });
      const reason = `in another version that compiles this file, ${reasons(key)}`;
      const unsafe = {
        ...locate(file, start),
        start,
        end,
        text: file.text.slice(start, end),
        status: 'unsafe',
        reason,
      } as const;
      const site = ours.has(key) ? unsafe : listed.get(key);
      if (site) left.push(site);
    }
  }
}

/** The spans that are not written alike by all, from the inside out. */
function disputed(outcomes: readonly Outcome[]): Span[] {
  const texts = outcomes.map(({ changes }) => new Map(changes.map((change) => [rangeKey(change), change.text])));
  const all = new Map(outcomes.flatMap(({ changes }) => changes.map((change) => [rangeKey(change), change] as const)));
  return [...all]
    .flatMap(([key, change]) => (texts.every((one) => one.get(key) === change.text) ? [] : change))
    .sort(innerFirst);
}

const innermost = (spans: readonly Span[]): Span[] => spans.filter((span, i) => i === 0 || !holds(span, spans[i - 1]));

function reasonsIn(others: readonly Rewrite[]): (key: string) => string {
  const skipped = new Map(others.flatMap((other) => other.skipped.map((site) => [rangeKey(site), site] as const)));
  const isBroken = others.some(({ syntaxErrors }) => syntaxErrors.length > 0);
  return (key) => {
    const site = skipped.get(key);
    if (site) return `it is ${site.status}: ${site.reason}`;
    return isBroken ? 'the file has a syntax error' : 'it has another form';
  };
}
