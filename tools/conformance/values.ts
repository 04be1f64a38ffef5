import type { Site } from '../../src/index.js';
import { languageOf } from '../../src/language/index.js';
import type { Syntax } from '../../src/language/syntax.js';
import { forEachNode } from '../../src/syntax/children.js';
import { parse } from '../../src/syntax/parse.js';
import type { Node } from '../../src/syntax/tree.js';
import type { Settings } from './check.js';
import type { Checkout } from './corpus.js';
import { sourcesOf, workspaceOf } from './rewrite.js';

/**
 * A project has few assignments, but many definitions with a declared type. As it compiles, the right side of each could
 * be stored in an array of that type. So each is made such a site, and none may be invalid. No compiler is needed.
 */

const OPENING = '(null: _root_.scala.Array[';
const LISTED = 10;

/** What follows a definition's type to make a site of its right side. Null if the node is no such definition. */
function insertionFor(node: Node, text: string): { at: number; text: string } | null {
  if ((node.kind !== 'ValDef' && node.kind !== 'DefDef') || !node.type) return null;
  const value = node.kind === 'ValDef' ? node.value : node.body;
  const type = text.slice(node.type.start, node.type.end);
  const isDefault = value?.kind === 'Ident' && value.name === '_';
  if (!value || isDefault || value.kind === 'MacroBody' || type.includes('\n')) return null;
  const equals = /^\s*=/.exec(text.slice(node.type.end, value.start));
  return equals && { at: node.type.end + equals[0].length, text: ` ${OPENING}${type}])(0) =` };
}

/** No line is added, so positions can be looked up in the original. */
function withSites(original: string, syntax: Syntax): string {
  const insertions: { at: number; text: string }[] = [];
  const { unit } = parse(original, syntax);
  forEachNode(unit, (node) => {
    const insertion = insertionFor(node, original);
    if (insertion) insertions.push(insertion);
  });
  insertions.sort((a, b) => a.at - b.at);
  const pieces = insertions.map(({ at, text }, i) => original.slice(insertions[i - 1]?.at ?? 0, at) + text);
  return pieces.join('') + original.slice(insertions.at(-1)?.at ?? 0);
}

function madeSites(checkout: Checkout, settings: Settings): Site[] {
  const syntax = languageOf({ scala: checkout.project.scala, scalacOptions: checkout.project.options });
  const files = sourcesOf(checkout).map((file) =>
    file.path.endsWith('.scala') ? { ...file, text: withSites(file.text, syntax) } : file,
  );
  const workspace = workspaceOf(checkout, files, settings);
  return files.flatMap(({ path }) => workspace.sites(path)).filter(({ text }) => text.startsWith(OPENING));
}

export function checkValues(checkouts: readonly Checkout[], settings: Settings): string[] {
  return checkouts.flatMap((checkout) => {
    const { name } = checkout.project;
    const sites = madeSites(checkout, settings);
    const invalid = sites.filter(({ status }) => status === 'invalid');
    const unknown = sites.filter(({ status }) => status === 'unknown');
    console.log(`${name}: ${sites.length} values, ${unknown.length} unknown, ${invalid.length} invalid`);
    for (const { path, line, candidates } of settings.verbose ? invalid : invalid.slice(0, LISTED))
      console.log(`  ${path}:${line}: ${candidates[0]?.reason}`);
    for (const { path, line, cause } of settings.verbose ? unknown : [])
      console.log(`  ${path}:${line}: unknown: ${cause?.message}`);
    if (sites.length === 0) return [`${name}: no value was checked`];
    return invalid.length > 0 ? [`${name}: ${invalid.length} values that compile are called invalid`] : [];
  });
}
