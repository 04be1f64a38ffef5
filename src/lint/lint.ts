import type { Program } from '../jvm/program.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Node } from '../syntax/tree.js';
import type { Repair } from './repairs.js';

export interface Complaint {
  readonly start: number;
  readonly end: number;
  readonly message: string;
  /** What to do about it, in words. */
  readonly help: string;
  /** The parts of the help that need no judgement, as edits. */
  repairs?(): readonly Repair[];
}

/** It runs on every file of every run, so it must look at the text before it walks a tree or asks for a type. */
export interface Lint {
  /** The code of its diagnostics. */
  readonly id: string;
  check(program: Program, file: SourceFile): readonly Complaint[];
}

/** The span of a definition's name. */
export function nameSpan(file: SourceFile, node: Node): Pick<Complaint, 'start' | 'end'> {
  if (!('nameStart' in node) || !node.name) return { start: node.start, end: node.end };
  const quotes = file.text[node.nameStart] === '`' ? 2 : 0;
  return { start: node.nameStart, end: node.nameStart + node.name.length + quotes };
}
