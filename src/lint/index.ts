import type { Program } from '../jvm/program.js';
import type { SourceFile } from '../symbols/source-file.js';
import { isStackOverflow } from '../types/core/context.js';
import { beanCollision } from './bean-collision.js';
import { capturedParameter } from './captured-parameter.js';
import { fieldUpdater } from './field-updater.js';
import type { Complaint, Lint } from './lint.js';
import { refusedField } from './refused-field.js';
import type { Repair } from './repairs.js';
import { setterWithoutGetter } from './setter-without-getter.js';
import { shadowedField } from './shadowed-field.js';

const WARNINGS: readonly Lint[] = [capturedParameter, shadowedField, beanCollision, setterWithoutGetter, fieldUpdater];

export const WARNING_IDS: readonly string[] = WARNINGS.map(({ id }) => id);

export interface LintResult extends Omit<Complaint, 'repairs'> {
  readonly severity: 'error' | 'warning';
  readonly code: string;
}

function complaints(lint: Lint, program: Program, file: SourceFile): readonly Complaint[] {
  try {
    return lint.check(program, file);
  } catch (error) {
    // Types that nest past the stack are unknown, and nothing is warned of on a guess.
    if (!isStackOverflow(error)) throw error;
    return [];
  }
}

export function lintFile(program: Program, file: SourceFile, disabled: readonly string[]): LintResult[] {
  const run = (lint: Lint, severity: LintResult['severity']): LintResult[] =>
    complaints(lint, program, file).map(({ start, end, message, help }) => ({
      severity,
      code: lint.id,
      start,
      end,
      message,
      help,
    }));
  return [
    ...(program.proposals.size > 0 ? run(refusedField, 'error') : []),
    ...WARNINGS.filter(({ id }) => !disabled.includes(id)).flatMap((lint) => run(lint, 'warning')),
  ];
}

/** The repairs of the diagnostic that has this code and start; none if no lint gives that code. */
export function lintRepairs(program: Program, file: SourceFile, code: string, start: number): readonly Repair[] {
  const lint = [refusedField, ...WARNINGS].find(({ id }) => id === code);
  const complaint = lint && complaints(lint, program, file).find((one) => one.start === start);
  return complaint?.repairs?.() ?? [];
}
