import { cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import { type Rewrite, type RewriteOptions, type Site, Workspace } from '../../src/index.js';
import { encodeText, openClassPath, readSourceFile, type SourceFile } from '../../src/node/index.js';
import { digest, filesUnder, readIfPresent, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compile, withScratchFolder } from '../jvm/compilers.js';
import type { Settings } from './check.js';
import type { Checkout } from './corpus.js';
import { percent } from './targets.js';

/** Of the sugared sites of each project, with its class path. */
const EXPLICIT_SHARE = 0.98;
/** Of the plain setter and `update` sites of each project, after rewriting and then `--sugar`. */
const RESTORED_SHARE = 0.98;
/** The projects that are compiled once more, after going back to sugar. Each is quick to compile. */
const COMPILED_IN_SUGAR = ['akka-actor', 'upickle', 'scala-xml', 'scala-swing', 'parallel-collections'];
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
  const workspace = new Workspace({
    scala: checkout.project.scala,
    scalacOptions: checkout.project.options,
    standard: true,
    enable,
    classpath,
  });
  for (const file of files) workspace.setFile(file.path, file.text);
  return workspace;
}

const scalaPaths = (workspace: Workspace): string[] => workspace.paths().filter((file) => file.endsWith('.scala'));

function rewriteAll(workspace: Workspace, options: RewriteOptions = {}): Rewrite[] {
  return scalaPaths(workspace).map((file) => workspace.rewrite(file, options));
}

function withTexts(files: readonly SourceFile[], rewrites: readonly Rewrite[]): SourceFile[] {
  const texts = new Map(rewrites.map((rewrite) => [rewrite.path, rewrite.text]));
  return files.map((file) => ({ ...file, text: texts.get(file.path) ?? file.text }));
}

function plainSites(workspace: Workspace): Site[] {
  const sites = scalaPaths(workspace).flatMap((file) => workspace.sites(file));
  return sites.filter(({ rules }) => ['setter', 'update'].includes(rules.join()));
}

/** The first sites that have no twin among the later ones of their file. Each of those is the twin of only one. */
function lostSites(first: readonly Site[], later: readonly Site[], spelling: (text: string) => string): Site[] {
  const keyOf = (site: Site): string => `${site.path} ${spelling(site.text)}`;
  const twins = new Map<string, number>();
  for (const site of later) twins.set(keyOf(site), (twins.get(keyOf(site)) ?? 0) + 1);
  return first.filter((site) => {
    const left = twins.get(keyOf(site)) ?? 0;
    twins.set(keyOf(site), left - 1);
    return left <= 0;
  });
}

/** `explicit` holds the rewritten files, and `first` are the plain sites that the project had before. */
function checkSugar(
  checkout: Checkout,
  explicit: readonly SourceFile[],
  first: readonly Site[],
  settings: Settings,
): string[] {
  const { project, folder } = checkout;
  const sugared = withTexts(explicit, rewriteAll(workspaceOf(checkout, explicit, settings), { sugar: true }));
  const later = plainSites(workspaceOf(checkout, sugared, settings));
  // Spaces that align an `=` with its neighbours have no place in a call.
  const lost = lostSites(first, later, (text) => text.replace(/(?<=\S) +/g, ' '));
  const inexact = lostSites(first, later, (text) => text);
  writeWhole(
    path.join(folder, 'not-restored.txt'),
    lost.map((site) => `${site.path}:${site.line}\n${site.text}\n\n`).join(''),
  );
  const shareOf = ({ length }: readonly Site[]): number => (first.length > 0 ? 1 - length / first.length : 1);
  const isCompiled = COMPILED_IN_SUGAR.includes(project.name);
  const errors = isCompiled ? compileRewritten(checkout, 'sugared', sugared) : null;
  console.log(
    `${project.name}: of ${first.length} plain sites, ${percent(shareOf(lost))} read as before after --sugar, ` +
      `${percent(shareOf(inexact))} to the last space${isCompiled ? (errors === null ? ', compiles' : ', does not compile') : ''}`,
  );
  return [
    ...(shareOf(lost) >= RESTORED_SHARE ? [] : [`only ${percent(shareOf(lost))} of its plain sites come back`]),
    ...(errors === null ? [] : [`it does not compile after --sugar:\n${errors}`]),
  ];
}

/** Compiles to class files. Gives the compiler's complaints, or null. A success is remembered for the same sources. */
function compileRewritten(
  checkout: Checkout,
  stage: 'rewritten' | 'sugared',
  files: readonly SourceFile[],
): string | null {
  const { project, folder, src, classpath, fingerprint } = checkout;
  const stamp = path.join(folder, `${stage}.stamp`);
  const key = digest(COMPILERS[project.scala].artifact, fingerprint, files);
  if (readIfPresent(stamp) === key) return null;
  const root = path.join(folder, stage);
  rmSync(stamp, { force: true });
  rmSync(root, { recursive: true, force: true });
  cpSync(src, root, { recursive: true });
  for (const file of files) writeWhole(path.join(root, file.path), encodeText(file, file.path));
  console.error(`${project.name}: compiling the ${stage} sources`);
  const sources = files.map((file) => path.join(root, file.path));
  const options = ['-nowarn', ...(project.options ?? []), ...(project.isLibrary ? ['-sourcepath', root] : [])];
  const { ok, stdout, stderr } = withScratchFolder((output) =>
    compile(project.scala, { sources, output, classpath, options }),
  );
  if (!ok) return `${stdout}${stderr}`.split('\n').slice(0, QUOTED_LINES).join('\n');
  writeWhole(stamp, key);
  return null;
}

function checkProject(checkout: Checkout, settings: Settings): string[] {
  const { project, folder } = checkout;
  const files = sourcesOf(checkout);
  const workspace = workspaceOf(checkout, files, settings);
  const rewrites = rewriteAll(workspace);
  const after = withTexts(files, rewrites);
  const skipped = rewrites.flatMap((rewrite) => rewrite.skipped);
  const listed = skipped.map(({ path: file, line, status, reason }) => `${file}:${line}  ${status}: ${reason}\n`);
  writeWhole(path.join(folder, 'not-rewritten.txt'), listed.join(''));

  const done = rewrites.reduce((sum, { rewritten }) => sum + rewritten, 0);
  const share = done / (done + skipped.length);
  const unsafe = skipped.filter(({ status }) => status === 'unsafe').length;
  const linesOf = ({ text }: SourceFile): number => text.split('\n').length;
  const shifted = files.filter((file, index) => linesOf(file) !== linesOf(after[index])).length;
  const unparsed = rewrites.filter(({ syntaxErrors }) => syntaxErrors.length > 0);
  const unsettled = rewriteAll(workspaceOf(checkout, after, settings)).filter(({ edits }) => edits.length > 0);
  const errors = compileRewritten(checkout, 'rewritten', after);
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
    ...checkSugar(checkout, after, plainSites(workspace), settings),
  ].map((line) => `${project.name}: ${line}`);
}

/** Rewrites each project whole, has the reference compiler compile the result, and goes back to sugar. */
export function checkRewrites(checkouts: readonly Checkout[], settings: Settings): string[] {
  console.log();
  return checkouts.flatMap((checkout) => checkProject(checkout, settings));
}
