import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';

/** The text of each output, by its path in the output folder. */
export type Outputs = Map<string, string>;

export interface Bundle {
  readonly outputs: Outputs;
  readonly metafile: Metafile;
}

/** For a bundle that every start reads whole. The names stay, for stack traces. */
export const COMPACT: BuildOptions = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

export async function bundle(root: string, options: BuildOptions): Promise<Bundle> {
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

/** The names of the package's run-time dependencies. */
export function dependenciesOf(root: string): string[] {
  return Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies);
}

/** The licence of each package that has code in one of the bundles. */
export function licencesOf(root: string, bundles: readonly Bundle[]): string {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    if (licence === undefined) throw new Error(`${folder} is bundled, but has no licence file`);
    const { name, version } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    return `== ${name} ${version} ==\n\n${readFileSync(join(root, folder, licence), 'utf8').trim()}\n`;
  });
  return ['The bundles in this folder contain these packages.\n', ...notices].join('\n');
}
