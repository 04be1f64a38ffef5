import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Outputs } from './esbuild.js';
import { ENTRY_POINTS } from './library.js';
import { reachedDeclarations } from './reached.js';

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
    const sources = Object.values(ENTRY_POINTS).map((source) => join(`${source}.d.ts`));
    const reached = reachedDeclarations(sources, (path) => readFileSync(join(scratch, path), 'utf8'));
    return new Map([...entryPoints(), ...[...reached].map(([path, text]) => [join('types', path), text] as const)]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
