import type { BuildProblem } from '../../../project/model.js';
import { parse } from '../../../syntax/parse.js';
import type { Dialect, Statement } from '../../../syntax/tree.js';
import { InputError } from '../../input-error.js';
import type { Disk } from '../reader.js';

export interface Script {
  readonly path: string;
  readonly text: string;
  /** Without the package clauses around them. */
  readonly statements: readonly Statement[];
  /** The names in its package clauses. */
  readonly packages: readonly string[];
}

export const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

/** Parses a build file written in Scala. What is wrong with it goes to the problems, and the rest is still read. */
export function readScript(path: string, dialect: Dialect, disk: Disk, problems: BuildProblem[]): Script | null {
  let text: string | null;
  try {
    text = disk.text(path);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push({ path, message: error.reason });
    return null;
  }
  if (text === null) return null;
  let parsed = parse(text, dialect, { script: true });
  if (parsed.problems.length > 0) {
    const other = parse(text, dialect === 'scala2' ? 'scala3' : 'scala2', { script: true });
    if (other.problems.length < parsed.problems.length) parsed = other;
  }
  const [problem] = parsed.problems;
  if (problem) {
    problems.push({
      path,
      line: lineAt(text, problem.start),
      message: `${problem.message}; the rest of the build is read without this part`,
    });
  }
  const packages: string[] = [];
  const opened = (statements: readonly Statement[]): Statement[] =>
    statements.flatMap((node) => {
      if (node.kind !== 'PackageDef') return [node];
      packages.push(...node.path);
      return opened(node.statements);
    });
  return { path, text, statements: opened(parsed.unit.statements), packages };
}
