import type { Location } from '../api/results.js';
import type { Rewrite } from '../api/rewrite.js';
import { abridge, counted, grouped, printable } from './printable.js';
import { paintFor, type Style } from './style.js';

const MAX_TEXT_LENGTH = 80;
const STATUSES = ['ambiguous', 'invalid', 'unknown', 'unsafe'] as const;

export const placeText = ({ path, line, column }: Location): string => `${printable(path)}:${line}:${column}`;
export const codeText = (text: string): string => abridge(printable(text), MAX_TEXT_LENGTH);

/** What was left as it is, and why: a line for each site and each syntax error. */
export function* skippedText(rewrites: readonly Rewrite[], style: Style): Iterable<string> {
  for (const { skipped, syntaxErrors } of rewrites) {
    for (const error of syntaxErrors)
      yield `${placeText(error)}: ${style.red(error.code)}: ${printable(error.message)}; the file is left as it is\n`;
    for (const site of skipped) {
      const status = paintFor(site.status === 'unsafe' ? 'warning' : site.status, style)(site.status);
      yield `${placeText(site)}: ${status}: ${style.bold(codeText(site.text))}: ${printable(site.reason)}\n`;
    }
  }
}

/** Empty unless going back to sugar has written forms that only a proposal allows. */
export function proposalsNote(rewrites: readonly Rewrite[]): string {
  const ids = [...new Set(rewrites.flatMap(({ proposals = [] }) => proposals))];
  if (ids.length === 0) return '';
  return `note: the new text uses ${printable(ids.join(', '))}, which the Scala compilers lack; --standard writes only what they accept\n`;
}

export function rewriteSummary(rewrites: readonly Rewrite[], style: Style): string {
  const sites = rewrites.reduce((sum, { rewritten }) => sum + rewritten, 0);
  const changed = rewrites.filter(({ edits }) => edits.length > 0).length;
  const skipped = rewrites.flatMap((rewrite) => rewrite.skipped);
  const broken = rewrites.filter(({ syntaxErrors }) => syntaxErrors.length > 0).length;
  const left = STATUSES.flatMap((status) => {
    const count = skipped.filter((site) => site.status === status).length;
    return count > 0 ? `${grouped(count)} ${status}` : [];
  });
  if (broken > 0) left.push(`${counted(broken, 'file')} with syntax errors`);
  const done = style.bold(`${counted(sites, 'site')} rewritten in ${counted(changed, 'file')}`);
  return `${done}${left.length > 0 ? `; left as they are: ${left.join(', ')}` : ''}\n`;
}
