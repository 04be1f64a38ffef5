import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Outputs } from './esbuild.js';
import { ENTRY_POINTS } from './library.js';

/** Without it, a project with TypeScript 5's default target knows no `Map` or `Iterable`. */
const LIBRARY = '/// <reference lib="es2022" />';

/** As in the code, the declarations are CommonJS, and the ES modules export them again. */
function entryPoints(): Outputs {
  const outputs: Outputs = new Map([[join('types', 'package.json'), '{ "type": "commonjs" }\n']]);
  for (const [name, source] of Object.entries(ENTRY_POINTS)) {
    for (const ending of ['d.cts', 'd.mts']) {
      outputs.set(join('types', `${name}.${ending}`), `${LIBRARY}\nexport * from './${source}.js';\n`);
    }
  }
  return outputs;
}

/** The declarations that the entry points reach, and no others. `npm run typecheck` does the checking. */
export function declarations(root: string): Outputs {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const scratch = mkdtempSync(join(root, '.cache', 'types-'));
  try {
    const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
    const project = join(root, 'tools', 'build', 'tsconfig.json');
    execFileSync(process.execPath, [tsc, '--project', project, '--outDir', scratch], { stdio: 'inherit' });
    const outputs = entryPoints();
    const reached = new Set(Object.values(ENTRY_POINTS).map((source) => join(`${source}.d.ts`)));
    for (const path of reached) {
      const text = readFileSync(join(scratch, path), 'utf8');
      outputs.set(join('types', path), text);
      for (const [, target] of text.matchAll(/(?:from |import ?\(?)['"](\.[^'"]*)\.js['"]/g)) {
        reached.add(join(dirname(path), `${target}.d.ts`));
      }
    }
    return outputs;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
