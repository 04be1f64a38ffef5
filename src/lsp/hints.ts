import type { InlayHint, Range } from 'vscode-languageserver';
import { qualifiedName } from '../report/writes.js';
import { oneLine, PLAIN } from './markup.js';
import { endOfLine, holds, isLocalVariable, type Source, spanOf } from './source.js';

const MAX_LABEL_LENGTH = 60;

/** The target of each resolved site: after the site, or at the end of its operator's line if it goes on below. */
export function hintsIn(source: Source, range: Range): InlayHint[] {
  const { document, scope, path } = source;
  const wanted = spanOf(source, range);
  return scope.sites(path).flatMap((site) => {
    const { status, rewrite, line, start, end } = site;
    if (status !== 'resolved' || end < wanted.start || start > wanted.end) return [];
    const targets = (site.targets ?? [site]).flatMap(({ target }) =>
      target && !isLocalVariable(target) ? target : [],
    );
    if (targets.length === 0) return [];
    const offset = Math.min(end, endOfLine(source, line));
    if (!holds(wanted, offset)) return [];
    const label = oneLine(targets.map(qualifiedName).join(', '), MAX_LABEL_LENGTH);
    return { position: document.positionAt(offset), label, tooltip: PLAIN.block(rewrite ?? ''), paddingLeft: true };
  });
}
