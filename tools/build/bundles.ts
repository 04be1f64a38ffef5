import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';

/** The text of each output, by its path in the output folder. */
export type Outputs = Map<string, string>;

/** They take 35 to 70 ms each to load, and only `--rules` needs them. */
const LOADED_ON_DEMAND = ['ohm-js', 'valibot', 'yaml'];

async function bundle(root: string, options: BuildOptions): Promise<{ outputs: Outputs; metafile: Metafile }> {
  const outdir = join(root, 'dist');
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    outdir,
    bundle: true,
    target: 'es2023',
    logLevel: 'warning',
    ...options,
    write: false,
    metafile: true,
  });
  return { outputs: new Map(outputFiles.map(({ path, text }) => [relative(outdir, path), text])), metafile };
}

/** The entry points share chunks, so that `instanceof` holds across them. */
export async function libraryBundles(root: string, overrides: BuildOptions): Promise<Outputs> {
  const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const shared: BuildOptions = { format: 'esm', splitting: true, external: Object.keys(dependencies) };
  const [node, browser] = await Promise.all([
    bundle(root, {
      ...shared,
      ...overrides,
      platform: 'node',
      entryPoints: { index: 'src/index.ts', node: 'src/node/index.ts', rules: 'src/rules/index.ts' },
    }),
    bundle(root, {
      ...shared,
      platform: 'browser',
      entryPoints: { 'browser/index': 'src/index.ts', 'browser/rules': 'src/rules/index.ts' },
      chunkNames: 'browser/[name]-[hash]',
    }),
  ]);
  return new Map([...node.outputs, ...browser.outputs]);
}

/** The command as one function in one file, for src/cli/launch.ts to compile and call. */
export async function commandBundles(root: string, overrides: BuildOptions): Promise<Outputs> {
  const shared: BuildOptions = { format: 'cjs', platform: 'node', outExtension: { '.js': '.cjs' } };
  const [command, launcher] = await Promise.all([
    bundle(root, {
      ...shared,
      entryPoints: { command: 'src/cli/main.ts' },
      external: LOADED_ON_DEMAND,
      // Every start reads the whole file. The names stay, for stack traces.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': 'bundleUrl', 'process.env.NODE_ENV': '"production"', ...overrides.define },
      banner: { js: '(function (module, require, bundleUrl) {' },
      footer: { js: '})' },
    }),
    bundle(root, { ...shared, entryPoints: { desugar: 'src/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  ]);
  const [[name, text]] = command.outputs;
  if (Buffer.byteLength(text) !== text.length) throw new Error(`${name} must be ASCII, as the launcher reads it so`);
  return new Map([
    [name, `// ${createHash('sha256').update(text).digest('hex')}\n${text}`],
    ['THIRD-PARTY.txt', licencesOf(root, command.metafile)],
    ...launcher.outputs,
  ]);
}

function licencesOf(root: string, { inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (licence === undefined) throw new Error(`${folder} is bundled, but has no licence file`);
    const { name, version } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    return `== ${name} ${version} ==\n\n${readFileSync(join(root, folder, licence), 'utf8').trim()}\n`;
  });
  return ['command.cjs contains these packages.\n', ...notices].join('\n');
}
