import MagicString from 'magic-string';
import type { SourceFile } from '../symbols/source-file.js';
import type { Analysis } from './analysis.js';
import { locate } from './locate.js';
import type { Diagnostic } from './results.js';
import type { Outcome, Rewrite, RewriteOptions, SourceMap, TextEdit } from './rewrite/model.js';
import { explicitText, sugaredText } from './rewrite/sites.js';
import { agreedText } from './rewrite/versions.js';

export type { Rewrite, RewriteOptions, SkippedSite, SourceMap, TextEdit } from './rewrite/model.js';

function sourceMapOf({ path, text }: SourceFile, edits: readonly TextEdit[]): SourceMap {
  const edited = new MagicString(text);
  for (const { start, end, text: replacement } of edits) {
    if (start === end) edited.appendLeft(start, replacement);
    else edited.update(start, end, replacement);
  }
  const { mappings } = edited.generateMap({ hires: 'boundary' });
  return Object.freeze({ version: 3, sources: [path], sourcesContent: [text], names: [], mappings });
}

function resultOf(file: SourceFile, result: Omit<Rewrite, 'path' | 'map'>): Rewrite {
  let map: SourceMap | null = null;
  for (const list of [result.edits, result.changes, result.skipped, result.syntaxErrors])
    Object.freeze(list).forEach(Object.freeze);
  return Object.freeze({
    path: file.path,
    ...result,
    get map(): SourceMap {
      map ??= sourceMapOf(file, result.edits);
      return map;
    },
  });
}

export function rewriteOf(analysis: Analysis, file: SourceFile, options: RewriteOptions = {}): Rewrite {
  if (file.problems.length > 0) {
    const syntaxErrors = file.problems.map(
      ({ code, start, end, message }): Diagnostic => ({
        ...locate(file, start),
        start,
        end,
        severity: 'error',
        code,
        message,
      }),
    );
    return resultOf(file, { text: file.text, edits: [], changes: [], rewritten: 0, skipped: [], syntaxErrors });
  }
  const own = (chosen: RewriteOptions): Outcome => (options.sugar ? sugaredText : explicitText)(analysis, file, chosen);
  return resultOf(file, {
    ...(options.alsoIn?.length ? agreedText(file, own, options) : own(options)),
    syntaxErrors: [],
  });
}
