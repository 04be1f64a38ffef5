import type { SourceOptions } from './options.js';
import type { Report } from './results.js';
import { Workspace } from './workspace.js';

/** Explains every assignment in one source text. */
export function desugar(source: string, options: SourceOptions = {}): Report {
  const workspace = new Workspace(options);
  workspace.setFile(options.path ?? 'input.scala', source);
  return workspace.report();
}
