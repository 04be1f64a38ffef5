import { findSugarings } from '../rewrite/resugar.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Analysis } from './analysis.js';
import { locate } from './locate.js';
import type { Candidate, Location, Site, Span } from './results.js';
import { siteOf, sitesOf } from './sites.js';

/** A site under the standard rules, and under those in force. Null on the side where it is an ordinary call. */
export interface SiteChange extends Location, Span {
  readonly text: string;
  readonly before: Site | null;
  readonly after: Site | null;
}

/** A call that one of the new rules could have written. Its position is that of its start. */
export interface ExplicitCall extends Location, Span {
  readonly text: string;
  readonly rule: string;
  /** The same call in the rule's form. */
  readonly form: string;
}

/** What adopting some rules would do to existing code. Each list is in the order of the files and of the source. */
export interface Impact {
  readonly version: 1;
  /** The ids of the rules that are in force and not standard. */
  readonly rules: readonly string[];
  /** How many sites there are in all. */
  readonly sites: number;
  readonly becomeValid: readonly SiteChange[];
  readonly becomeAmbiguous: readonly SiteChange[];
  readonly becomeInvalid: readonly SiteChange[];
  readonly changeTarget: readonly SiteChange[];
  /** Calls that would mean the same in the new form. */
  readonly couldUse: readonly ExplicitCall[];
  /** Calls that would be ambiguous in the new form. */
  readonly couldNotUse: readonly ExplicitCall[];
  /** Sites that a new rule might affect, but where that cannot be told. */
  readonly unjudgedSites: readonly SiteChange[];
  readonly unjudgedCalls: readonly ExplicitCall[];
}

type ChangeList = 'becomeValid' | 'becomeAmbiguous' | 'becomeInvalid' | 'changeTarget' | 'unjudgedSites';

const CHANGES = { resolved: 'becomeValid', ambiguous: 'becomeAmbiguous', invalid: 'becomeInvalid' } as const;
const CALLS = { resolved: 'couldUse', ambiguous: 'couldNotUse', unknown: 'unjudgedCalls' } as const;

/** Null for a site that stays what it was. */
function classify(before: Site | null, after: Site | null, added: readonly string[]): ChangeList | null {
  const hasNew = (test: (verdict: Candidate['verdict']) => boolean): boolean =>
    !!after?.candidates.some(({ verdict, rules }) => test(verdict) && rules.some((id) => added.includes(id)));
  if (before?.status === 'unknown' || after?.status === 'unknown') {
    const mayApply = hasNew((verdict) => verdict !== 'rejected');
    return mayApply || before?.status !== after?.status ? 'unjudgedSites' : null;
  }
  const [was, is] = [before?.status ?? 'resolved', after?.status ?? 'resolved'];
  if (was !== is) return CHANGES[is];
  if (JSON.stringify(before?.target) !== JSON.stringify(after?.target)) return 'changeTarget';
  // A site stays resolved beside a proposal that only might apply.
  return is === 'resolved' && hasNew((verdict) => verdict === 'unknown') ? 'unjudgedSites' : null;
}

export function impactOf(before: Analysis, after: Analysis, files: readonly SourceFile[]): Impact {
  const added = after.rules.filter(({ id, onlyFlags }) => !onlyFlags && !before.rules.some((rule) => rule.id === id));
  const ids = added.map(({ id }) => id);
  const changes: Record<ChangeList, SiteChange[]> = {
    becomeValid: [],
    becomeAmbiguous: [],
    becomeInvalid: [],
    changeTarget: [],
    unjudgedSites: [],
  };
  const calls: Record<(typeof CALLS)[keyof typeof CALLS], ExplicitCall[]> = {
    couldUse: [],
    couldNotUse: [],
    unjudgedCalls: [],
  };
  let sites = 0;
  for (const file of files) {
    const keyOf = ({ line, column }: Site): string => `${line}:${column}`;
    const byPlace = (found: readonly Site[]): Map<string, Site> => new Map(found.map((site) => [keyOf(site), site]));
    const current = byPlace(after.sitesOf(file));
    const resolutions = before.resolutions(file);
    const old = byPlace(resolutions.map((resolution) => siteOf(before.cx, file, resolution)));
    // Few files have a change, and only a change shows its rewrite.
    let rewritten: Map<string, Site> | undefined;
    const all = [...new Map([...old, ...current])].sort(([, a], [, b]) => a.line - b.line || a.column - b.column);
    sites += all.length;
    for (const [key, { path, line, column, start, end, text }] of all) {
      const list = classify(old.get(key) ?? null, current.get(key) ?? null, ids);
      if (!list) continue;
      rewritten ??= byPlace(sitesOf(before.cx, file, resolutions));
      const pair = { before: rewritten.get(key) ?? null, after: current.get(key) ?? null };
      changes[list].push(Object.freeze({ path, line, column, start, end, text, ...pair }));
    }
    for (const { call, rule, form, status } of findSugarings(after.cx, file, after.rules, added)) {
      const { start, end } = call;
      const text = file.text.slice(start, end);
      calls[CALLS[status]].push(Object.freeze({ ...locate(file, start), start, end, text, rule: rule.id, form }));
    }
  }
  for (const list of [ids, ...Object.values(changes), ...Object.values(calls)]) Object.freeze(list);
  return Object.freeze({ version: 1, rules: ids, sites, ...changes, ...calls });
}
