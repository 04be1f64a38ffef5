import { run } from '../jvm/process.js';
import { JVM_OPTIONS, parser, typer, warmTyper } from './peers.js';
import {
  checkOutNamed,
  explainProject,
  factor,
  figuresTable,
  LEAST_BYTES,
  percent,
  race,
  type Settings,
  sizeOf,
  throughLibrary,
  type Verdict,
} from './section.js';

export function peers({ project = 'scala-compiler', runs, slowRuns }: Settings): Verdict[] {
  const checkout = checkOutNamed(project);
  const [jvm] = run('java', ['--version']).stdout.split('\n');
  console.log(
    `### Beside a compiler and two parsers\n\nOn ${project}. The compiler runs on ${jvm} with \`${JVM_OPTIONS.join(' ')}\`.\n`,
  );
  const [ours, library] = race([explainProject(checkout), throughLibrary(checkout)], runs);
  const parsers = [parser('tree-sitter-scala', checkout), parser('scalameta-parsers', checkout)];
  const others = race([typer(checkout), warmTyper(checkout), ...parsers], slowRuns);
  const [compiler, , treeSitter] = others;
  console.log(`${figuresTable([ours, library, ...others])}\n`);
  const verdict = (target: string, measured: string, met: boolean): Verdict => ({
    target: `${project}: ${target}`,
    measured,
    met: sizeOf(checkout.src).bytes >= LEAST_BYTES ? met : null,
  });
  const [overTyper, overParser] = [compiler.seconds / ours.seconds, treeSitter.seconds / ours.seconds];
  const memory = ours.bytes / compiler.bytes;
  return [
    verdict("at least 20× as fast as the cold compiler's typer", factor(overTyper), overTyper >= 20),
    verdict("at least 2× as fast as tree-sitter's parse", factor(overParser), overParser >= 2),
    verdict("under 50% of the compiler's memory", percent(memory), memory < 0.5),
  ];
}
