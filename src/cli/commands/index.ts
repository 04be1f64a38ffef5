import type { Command } from '../command.js';
import { check } from './check.js';
import { explain } from './explain.js';
import { rules } from './rules.js';

/** In the order of `desugar --help`. */
export const COMMANDS: readonly Command[] = [explain, check, rules];
