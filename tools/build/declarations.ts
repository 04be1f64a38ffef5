import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Outputs } from './bundles.js';

const ENTRY_POINTS = ['index.d.ts', 'node/index.d.ts', 'rules/index.d.ts'];

/** The declarations that the entry points reach, and no others. `npm run typecheck` does the checking. */
export function declarations(root: string): Outputs {
  mkdirSync(join(root, '.cache'), { recursive: true });
  const scratch = mkdtempSync(join(root, '.cache', 'types-'));
  try {
    const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
    const project = join(root, 'tools', 'build', 'tsconfig.json');
    execFileSync(process.execPath, [tsc, '--project', project, '--outDir', scratch], { stdio: 'inherit' });
    const outputs: Outputs = new Map();
    const reached = new Set(ENTRY_POINTS.map((path) => join(path)));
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
