import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Bundle, bundle, licencesOf } from './esbuild.js';

const COPIED = ['index.html', 'icon.svg'];

/** The static files of dist/playground/. They refer to each other by relative paths, so any folder of a host will do. */
export async function playgroundBundle(root: string): Promise<Bundle> {
  const built = await bundle(root, {
    platform: 'browser',
    format: 'iife',
    minify: true,
    entryPoints: {
      'playground/page': 'playground/page/main.ts',
      'playground/worker': 'playground/worker/main.ts',
      'playground/style': 'playground/style/index.css',
    },
  });
  const read = (path: string): string => readFileSync(join(root, path), 'utf8');
  for (const name of COPIED) built.outputs.set(join('playground', name), read(`playground/${name}`));
  const licences = [
    read('LICENSE'),
    'worker.js embeds the .idx files of this notice.\n',
    read('data/NOTICE'),
    licencesOf(root, [built]),
  ];
  built.outputs.set(join('playground', 'licences.txt'), licences.join('\n'));
  return built;
}
