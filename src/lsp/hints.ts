import type { InlayHint, Range } from 'vscode-languageserver';
import type { Target } from '../index.js';
import { qualifiedName } from '../report/writes.js';
import { oneLine, PLAIN } from './markup.js';
import { holds, type Source, spanOf, tokenAt } from './source.js';

const MAX_LABEL_LENGTH = 60;

function isLocalVariable({ owner, symbol, signature }: Target): boolean {
  return owner === null && symbol === null && signature.startsWith('var ');
}

/** The target of each resolved site: after the site, or after its operator if the site goes on below that line. */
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
    const offset = document.positionAt(end).line === line - 1 ? end : tokenAt(source, site).end;
    if (!holds(wanted, offset)) return [];
    const label = oneLine(targets.map(qualifiedName).join(', '), MAX_LABEL_LENGTH);
    return { position: document.positionAt(offset), label, tooltip: PLAIN.block(rewrite ?? ''), paddingLeft: true };
  });
}
