import { countBelow } from './bisect.js';
import type { Builder } from './builder.js';
import type { BodyPlace, Findings } from './deferred.js';
import { Char } from './lexer/characters.js';
import { Token } from './lexer/tokens.js';
import { checkErrorCount, LimitExceeded, MAX_NESTED_SITES, MAX_SITES } from './limits.js';
import { namesASite } from './operators.js';
import type { Node, ParsedSource, SyntaxProblem } from './tree.js';

export type Survey = Pick<ParsedSource, 'assignments' | 'problems'>;

/** Matches a body with no tree. Null if it has an error or an `=` that may assign, and otherwise the bodies inside it. */
export type Check = (place: BodyPlace) => readonly BodyPlace[] | null;

/** The indices of the tokens that name a setter or an assignment operator. */
function siteNames(b: Builder): number[] {
  const { kinds, ends, text } = b;
  const found: number[] = [];
  for (let token = 0; token < kinds.length; token++) {
    const kind = kinds[token];
    if (kind > Token.Backquoted || (kind !== Token.Backquoted && text.charCodeAt(ends[token] - 1) !== Char.Equals))
      continue;
    if (namesASite(b.name(token))) found.push(token);
  }
  return found;
}

/** Drops each site that holds too deep a nest of others, with all of those. The sites are in source order. */
function withoutDeepNests<Site extends Node>(sites: readonly Site[], problems: SyntaxProblem[]): readonly Site[] {
  const kept: Site[] = [];
  const open: Site[] = [];
  let skipTo = 0;
  for (const site of sites) {
    if (site.start < skipTo) continue;
    while (open.length > 0 && open[open.length - 1].end <= site.start) open.pop();
    open.push(site);
    kept.push(site);
    if (open.length <= MAX_NESTED_SITES) continue;
    const { start, end } = open[0];
    problems.push({
      code: 'limit-exceeded',
      start,
      end: start + 1,
      message: `more than ${MAX_NESTED_SITES} assignments stand inside one another`,
    });
    kept.length = kept.lastIndexOf(open[0]);
    open.length = 0;
    skipTo = end;
  }
  return kept;
}

/** Gathers the assignments and problems of a whole file. It builds the bodies that have any, and only checks the rest. */
export function survey(b: Builder, outermost: Findings, check: Check): Survey {
  const names = outermost.deferred.length > 0 ? siteNames(b) : [];
  const checked = new Map<number, boolean>();
  const isPlain = (place: BodyPlace): boolean => {
    const { opener } = place;
    let plain = checked.get(opener);
    if (plain === undefined) {
      plain = !(names[countBelow(names, opener)] < b.partnerOf(opener)) && !!check(place)?.every(isPlain);
      checked.set(opener, plain);
    }
    return plain;
  };
  const assignments: Findings['assignments'] = [];
  const problems = [...b.tokens.problems];
  const pending = [outermost];
  for (const findings of pending) {
    for (const site of findings.assignments) assignments.push(site);
    for (const problem of findings.problems) {
      if (problem.code === 'limit-exceeded') throw new LimitExceeded(problem.start, problem.message);
      checkErrorCount(problems.push(problem), problem.start);
    }
    for (const node of findings.deferred) if (node.isBuilt || !isPlain(node.place)) pending.push(node.build().findings);
  }
  if (assignments.length > MAX_SITES) throw new LimitExceeded(0, `the file has more than ${MAX_SITES} assignments`);
  assignments.sort((one, other) => one.start - other.start || other.end - one.end);
  const sites = assignments.length > MAX_NESTED_SITES ? withoutDeepNests(assignments, problems) : assignments;
  problems.sort((one, other) => one.start - other.start);
  return { problems, assignments: sites };
}
