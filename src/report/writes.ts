import type { Target } from '../api/results.js';
import type { Write } from '../api/writes.js';
import { abridge, counted, grouped, printable } from './printable.js';
import type { Style } from './style.js';

const MAX_TEXT_LENGTH = 80;
const LISTED_TARGETS = 8;

export function qualifiedName({ owner, name }: Target): string {
  return owner === null ? name : `${owner}.${name}`;
}

/** One line for each write, starting with its place as compilers print it, so that editors can jump there. */
export function* writesText(writes: readonly Write[], style: Style): Iterable<string> {
  for (const { site } of writes) {
    const { path, line, column, text, target, status, cause } = site;
    const note = target
      ? style.dim(printable(qualifiedName(target)))
      : style.yellow(`perhaps: ${cause ? printable(cause.message) : `the site is ${status}`}`);
    yield `${style.cyan(`${printable(path)}:${line}:${column}`)}: ${abridge(printable(text), MAX_TEXT_LENGTH)}   ${note}\n`;
  }
}

/** `namesakes` are the writes to members of the same name in any class, which may be what the user meant. */
export function writesSummary(name: string, writes: readonly Write[], namesakes: readonly Write[]): string {
  const sure = writes.filter(({ site }) => site.target !== null);
  const files = new Set(sure.map(({ site }) => site.path)).size;
  const doubt = writes.length > sure.length ? `, and perhaps ${grouped(writes.length - sure.length)} more` : '';
  const counts = `${counted(sure.length, 'write')} to ${printable(name)}${files > 0 ? ` in ${counted(files, 'file')}` : ''}${doubt}`;
  const others = [...new Set(namesakes.flatMap(({ site }) => (site.target ? qualifiedName(site.target) : [])))].sort();
  if (others.length === 0) return `${counts}\n`;
  const rest = others.length > LISTED_TARGETS ? ` and ${grouped(others.length - LISTED_TARGETS)} more` : '';
  return `${counts}; there are writes to ${printable(others.slice(0, LISTED_TARGETS).join(', '))}${rest}\n`;
}
