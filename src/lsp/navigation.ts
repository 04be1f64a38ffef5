import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageserver';
import type { WriteTarget } from '../index.js';
import { headOf, holds, isLocalVariable, locationOf, placeOf, rangeOf, type Source, tokenAt } from './source.js';

/** From an operator to the declaration of what it calls, or of each reading of an ambiguous site. Names are left to Metals. */
export function definitionsAt(source: Source, position: Position): Location[] {
  const offset = source.document.offsetAt(position);
  const site = source.scope
    .sites(source.path)
    .find((one) => one.line === position.line + 1 && holds(tokenAt(source, one), offset));
  const named = site ? (site.targets ?? [site]).flatMap(({ candidates }) => candidates) : [];
  const applying = named.filter(({ verdict }) => verdict === 'applies');
  return (site?.status === 'invalid' ? named : applying).flatMap(
    ({ target }) => (target?.position && locationOf(source, target.position)) ?? [],
  );
}

export function targetAt(source: Source, position: Position): WriteTarget | null {
  return source.scope.workspaceOf(source.path).targetAt(source.path, placeOf(source, position));
}

/** A site that is only spelt like a write is left out, since the protocol has no way to mark a doubt. */
function writeRanges(source: Source, target: WriteTarget): Range[] {
  const writes = source.scope.workspaceOf(source.path).writes(target, source.path);
  return writes.filter(({ match }) => match !== 'name').map(({ site }) => rangeOf(source, headOf(source, site)));
}

export function highlightsAt(source: Source, position: Position): DocumentHighlight[] {
  const target = targetAt(source, position);
  if (target === null) return [];
  const declaration = target.position?.path === source.path ? locationOf(source, target.position) : null;
  return [
    ...(declaration ? [{ range: declaration.range, kind: DocumentHighlightKind.Text }] : []),
    ...writeRanges(source, target).map((range) => ({ range, kind: DocumentHighlightKind.Write })),
  ];
}

export interface Search {
  /** Answers a question between the editor's other requests. */
  step<T>(question: () => T): Promise<T>;
  progress(done: number, total: number): void;
}

/** The writes to a target in all files. A file that is edited during the search is searched again at its end. */
export async function writesAcross(from: Source, target: WriteTarget, search: Search): Promise<Location[]> {
  const { scope } = from;
  const found = new Map<string, { readonly text: string | undefined; readonly locations: Location[] }>();
  const allPaths = (): string[] =>
    isLocalVariable(target) ? [from.path] : [...new Set([from.path, ...scope.paths()])];
  const searchFile = (path: string): void => {
    const source = from.sibling(path);
    const locations = source ? writeRanges(source, target).map((range) => ({ uri: source.document.uri, range })) : [];
    found.set(path, { text: scope.textOf(path), locations });
  };
  for (let pending = allPaths(); pending.length > 0; ) {
    for (const [index, path] of pending.entries()) {
      search.progress(index, pending.length);
      await search.step(() => searchFile(path));
    }
    pending = allPaths().filter((path) => !found.has(path) || found.get(path)?.text !== scope.textOf(path));
  }
  return allPaths().flatMap((path) => found.get(path)?.locations ?? []);
}
