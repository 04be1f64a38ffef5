import type { SourceFile } from '../symbols/source-file.js';
import { countBelow } from '../syntax/bisect.js';
import { lineStarts } from '../syntax/line-starts.js';
import type { Node } from '../syntax/tree.js';
import { nodesAt } from './nodes.js';
import { insertion, type Repair } from './repairs.js';

/** The comment `// desugar:ignore CODE`, which silences that code on its own line, or on the next if it stands alone. */

const MARK = 'desugar:ignore';
const COMMENT = /(?:\/\/|\/\*)[ \t]*desugar:ignore[ \t]+([a-z\d-]+(?:[ \t]*,[ \t]*[a-z\d-]+)*)/g;

interface Placed {
  readonly code: string;
  /** Of the operator, for a diagnostic about a site. */
  readonly line: number;
  readonly start: number;
}

const isText = ({ kind }: Node): boolean => kind === 'Literal' || kind === 'Interpolation' || kind === 'Xml';

/** Whether an offset lies in a string or an XML literal. */
function isInText(file: SourceFile, offset: number): boolean {
  const innermost = nodesAt(file, offset).findLast(({ start, end }) => start < offset && offset < end);
  return !!innermost && isText(innermost);
}

/** Each silenced code after its line, as in `12 assign-to-val`. */
function silencedIn(file: SourceFile, starts: readonly number[]): Set<string> {
  const { text } = file;
  const lineAt = (line: number): string => text.slice(starts[line - 1], starts[line]).trim();
  const silenced = new Set<string>();
  for (const { index, 1: codes } of text.matchAll(COMMENT)) {
    if (isInText(file, index)) continue;
    let line = countBelow(starts, index + 1);
    while (line < starts.length && /^\/\/|^\/\*(?:(?!\*\/).)*\*\/$/.test(lineAt(line))) line++;
    for (const code of codes.split(',')) silenced.add(`${line} ${code.trim()}`);
  }
  return silenced;
}

export function withoutSilenced<T extends Placed>(file: SourceFile, diagnostics: readonly T[]): readonly T[] {
  if (diagnostics.length === 0 || !file.text.includes(MARK)) return diagnostics;
  const starts = lineStarts(file.text);
  const silenced = silencedIn(file, starts);
  return diagnostics.filter(
    ({ code, line, start }) =>
      !silenced.has(`${line} ${code}`) && !silenced.has(`${countBelow(starts, start + 1)} ${code}`),
  );
}

/** Puts the comment on a line of its own above the diagnostic, unless that would be inside a string. */
export function silencing(file: SourceFile, { code, start }: Placed): Repair[] {
  const { text } = file;
  const starts = lineStarts(text);
  const lineStart = starts[countBelow(starts, start + 1) - 1];
  const before = text.slice(lineStart, start);
  if (isInText(file, lineStart) || before.includes('*/')) return [];
  const indent = /^[ \t]*/.exec(before)?.[0];
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const edit = insertion(file, lineStart, `${indent}// ${MARK} ${code}${newline}`);
  return [{ title: `Silence ${code} here`, edits: [edit] }];
}
