import type { Diagnostic, Severity } from '../../api/results.js';
import type { ProjectProblem } from './description.js';
import { isOlder } from './findings.js';
import type { Layout } from './layout.js';
import type { Unit } from './unit.js';

/** One for each file, of the builds and the caches that have been read. */
export function problemsOf({ discovery, classPaths }: Layout, nameOf: (path: string) => string): ProjectProblem[] {
  const inBuilds = (discovery?.builds ?? []).flatMap(({ problems, isFixture }) => (isFixture ? [] : problems));
  const all = [...inBuilds.map((problem) => ({ ...problem, path: nameOf(problem.path) })), ...classPaths.problems];
  return all.filter((problem, i) => all.findIndex(({ path }) => path === problem.path) === i);
}

function notice(severity: Severity, code: string, { path, line = 1, message }: ProjectProblem): Diagnostic {
  return Object.freeze({ path, line, column: 1, start: 0, end: 0, severity, code, message });
}

/** The diagnostics that are about the project, and not about a source. */
export function noticesOf(
  layout: Layout,
  units: ReadonlySet<Unit>,
  problems: readonly ProjectProblem[],
  nameOf: (path: string) => string,
): Diagnostic[] {
  const older = new Map(
    [...units].filter((unit) => unit.isCompiled && isOlder(unit)).map((unit) => [unit.choice.scala, unit]),
  );
  return [
    ...problems.map((problem) => notice('warning', 'build', problem)),
    ...Array.from(older, ([scala, { module, sights }]) =>
      notice('note', 'older-scala', {
        path: module ? nameOf(module.origin.path) : ([...sights().keys()][0] ?? ''),
        message: `Scala ${scala} is read as 2.12, the nearest supported version; an error that may rest on the difference is not reported`,
      }),
    ),
    ...layout.classPaths.warnings().map((warning) => notice('warning', 'classpath', warning)),
  ];
}
