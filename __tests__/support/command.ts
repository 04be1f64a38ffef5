import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

/** The built command. `npm test` builds it first. */
export const bin = resolve('dist/desugar.cjs');

export function node(args, { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}

export const run = (args, options = {}) => node([bin, ...args], options);
