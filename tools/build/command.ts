import { createHash } from 'node:crypto';
import type { BuildOptions } from 'esbuild';
import { type Bundle, bundle, COMPACT } from './esbuild.js';
import { onDemand } from './on-demand.js';

/** The command as one function in one file, and src/cli/launch.ts, which compiles and calls it. */
export async function commandBundles(root: string, overrides: BuildOptions): Promise<Bundle[]> {
  const shared: BuildOptions = { format: 'cjs', platform: 'node', outExtension: { '.js': '.cjs' } };
  const [command, launcher] = await Promise.all([
    bundle(root, {
      ...shared,
      entryPoints: { command: 'src/cli/main.ts' },
      plugins: [onDemand],
      ...COMPACT,
      supported: { 'dynamic-import': false },
      define: { 'import.meta.url': 'bundleUrl', 'process.env.NODE_ENV': '"production"', ...overrides.define },
      banner: { js: '(function (module, require, bundleUrl) {' },
      footer: { js: '})' },
    }),
    bundle(root, { ...shared, entryPoints: { desugar: 'src/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  ]);
  const [[name, text]] = command.outputs;
  if (Buffer.byteLength(text) !== text.length) throw new Error(`${name} must be ASCII, as the launcher reads it so`);
  const stamped = `// ${createHash('sha256').update(text).digest('hex')}\n${text}`;
  return [{ ...command, outputs: new Map([[name, stamped]]) }, launcher];
}
