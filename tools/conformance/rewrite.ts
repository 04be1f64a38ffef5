import { cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import { type Rewrite, Workspace } from '../../src/index.js';
import { encodeText, openClassPath, readSourceFile, type SourceFile } from '../../src/node/index.js';
import { digest, filesUnder, readIfPresent, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compile, withScratchFolder } from '../jvm/compilers.js';
import type { Settings } from './check.js';
import type { Checkout } from './corpus.js';
import { percent } from './targets.js';

/** Of the sugared sites of each project, with its class path. */
const EXPLICIT_SHARE = 0.98;
const QUOTED_LINES = 30;

export function sourcesOf({ src }: Checkout): SourceFile[] {
  return filesUnder(src, /\.(scala|java)$/).map((file) => ({
    ...readSourceFile(file),
    path: path.relative(src, file),
  }));
}

export function workspaceOf(
  checkout: Checkout,
  files: readonly SourceFile[],
  settings: Settings,
  enable: readonly string[] = [],
): Workspace {
  const classpath = openClassPath(settings.classpath ? checkout.classpath : []);
  const workspace = new Workspace({ dialect: checkout.project.dialect, standard: true, enable, classpath });
  for (const file of files) workspace.setFile(file.path, file.text);
  return workspace;
}

function rewriteAll(checkout: Checkout, files: readonly SourceFile[], settings: Settings): Rewrite[] {
  const workspace = workspaceOf(checkout, files, settings);
  return files.filter((file) => file.path.endsWith('.scala')).map((file) => workspace.rewrite(file.path));
}

/** Compiles to class files. Gives the compiler's complaints, or null. A success is remembered for the same sources. */
function compileRewritten(checkout: Checkout, files: readonly SourceFile[]): string | null {
  const { project, folder, src, classpath, fingerprint } = checkout;
  const stamp = path.join(folder, 'rewritten.stamp');
  const key = digest(COMPILERS[project.dialect].artifact, fingerprint, files);
  if (readIfPresent(stamp) === key) return null;
  const root = path.join(folder, 'rewritten');
  rmSync(stamp, { force: true });
  rmSync(root, { recursive: true, force: true });
  cpSync(src, root, { recursive: true });
  for (const file of files) writeWhole(path.join(root, file.path), encodeText(file, file.path));
  console.error(`${project.name}: compiling the rewritten sources`);
  const sources = files.map((file) => path.join(root, file.path));
  const options = ['-nowarn', ...(project.options ?? []), ...(project.isLibrary ? ['-sourcepath', root] : [])];
  const { ok, stdout, stderr } = withScratchFolder((output) =>
    compile(project.dialect, { sources, output, classpath, options }),
  );
  if (!ok) return `${stdout}${stderr}`.split('\n').slice(0, QUOTED_LINES).join('\n');
  writeWhole(stamp, key);
  return null;
}

function checkProject(checkout: Checkout, settings: Settings): string[] {
  const { project, folder } = checkout;
  const files = sourcesOf(checkout);
  const rewrites = rewriteAll(checkout, files, settings);
  const texts = new Map(rewrites.map((rewrite) => [rewrite.path, rewrite.text]));
  const after = files.map((file) => ({ ...file, text: texts.get(file.path) ?? file.text }));
  const skipped = rewrites.flatMap((rewrite) => rewrite.skipped);
  const listed = skipped.map(({ path: file, line, status, reason }) => `${file}:${line}  ${status}: ${reason}\n`);
  writeWhole(path.join(folder, 'not-rewritten.txt'), listed.join(''));

  const done = rewrites.reduce((sum, { rewritten }) => sum + rewritten, 0);
  const share = done / (done + skipped.length);
  const unsafe = skipped.filter(({ status }) => status === 'unsafe').length;
  const linesOf = ({ text }: SourceFile): number => text.split('\n').length;
  const shifted = files.filter((file, index) => linesOf(file) !== linesOf(after[index])).length;
  const unparsed = rewrites.filter(({ syntaxErrors }) => syntaxErrors.length > 0);
  const unsettled = rewriteAll(checkout, after, settings).filter(({ edits }) => edits.length > 0);
  const errors = compileRewritten(checkout, after);
  console.log(
    `${project.name}: ${done} of ${done + skipped.length} sugared sites made explicit (${percent(share)}), ${unsafe} unsafe, ` +
      `${shifted} files with more lines, ${errors === null ? 'compiles' : 'does not compile'}`,
  );
  return [
    ...(share >= EXPLICIT_SHARE || !settings.classpath
      ? []
      : [`only ${percent(share)} of its sugared sites are made explicit`]),
    ...unparsed.map((rewrite) => `${rewrite.path} does not parse`),
    ...unsettled.map((rewrite) => `a second rewrite changes ${rewrite.path}`),
    ...(errors === null ? [] : [`it does not compile after rewriting:\n${errors}`]),
  ].map((line) => `${project.name}: ${line}`);
}

/** Rewrites each project whole, and has the reference compiler compile the result. */
export function checkRewrites(checkouts: readonly Checkout[], settings: Settings): string[] {
  console.log();
  return checkouts.flatMap((checkout) => checkProject(checkout, settings));
}
