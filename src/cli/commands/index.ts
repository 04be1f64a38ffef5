import type { Command } from '../command.js';
import { check } from './check.js';
import { explain } from './explain.js';
import { impact } from './impact.js';
import { lsp } from './lsp.js';
import { members } from './members.js';
import { playground } from './playground.js';
import { project } from './project.js';
import { rewrite } from './rewrite.js';
import { rules } from './rules.js';
import { writes } from './writes.js';

/** In the order of `desugar --help`. */
export const COMMANDS: readonly Command[] = [
  explain,
  check,
  writes,
  rewrite,
  members,
  impact,
  rules,
  project,
  lsp,
  playground,
];
