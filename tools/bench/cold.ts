import { type Checkout, checkOut } from '../conformance/corpus.js';
import { selectProjects } from '../conformance/projects.js';
import { run } from '../jvm/process.js';
import { JVM_OPTIONS, parser, typer } from './peers.js';
import {
  duration,
  explainProject,
  factor,
  megabytes,
  percent,
  race,
  type Settings,
  sizeOf,
  type Verdict,
} from './section.js';
import { count, table } from './tool.js';

const PROJECTS = ['scala-compiler', 'scala3-compiler'];
const LEAST_BYTES = 3e6;

function coldRun(checkout: Checkout, runs: number): Verdict[] {
  const { name } = checkout.project;
  const { files, lines, bytes } = sizeOf(checkout.src);
  const parsers = [parser('tree-sitter-scala', checkout), parser('scalameta-parsers', checkout)];
  const all = race([explainProject(checkout), typer(checkout), ...parsers], runs);
  const [ours, compiler, treeSitter] = all;
  const rows = all.map((each) => [
    each.name,
    duration(each.seconds),
    factor(each.seconds / ours.seconds),
    duration(each.processorSeconds),
    megabytes(each.bytes),
    each.work,
  ]);
  console.log(`${name}: ${count(files)} Scala files, ${count(lines)} lines, ${(bytes / 1e6).toFixed(1)} MB.\n`);
  console.log(`${table(['Program', 'Time', 'Against ours', 'Processor time', 'Peak memory', 'Work done'], rows)}\n`);
  const verdict = (target: string, measured: string, met: boolean): Verdict => ({
    target: `${name}: ${target}`,
    measured,
    met: bytes >= LEAST_BYTES ? met : null,
  });
  const [overTyper, overParser] = [compiler.seconds / ours.seconds, treeSitter.seconds / ours.seconds];
  const memory = ours.bytes / compiler.bytes;
  return [
    verdict("at least 20× as fast as the compiler's typer", factor(overTyper), overTyper >= 20),
    verdict("at least 2× as fast as tree-sitter's parse", factor(overParser), overParser >= 2),
    verdict("under 50% of the compiler's memory", percent(memory), memory < 0.5),
  ];
}

export function cold({ project, runs }: Settings): Verdict[] {
  const [jvm] = run('java', ['--version']).stdout.split('\n');
  console.log(`### A whole project\n\nThe compilers run on ${jvm} with \`${JVM_OPTIONS.join(' ')}\`.\n`);
  return selectProjects(project ? [project] : PROJECTS, false).flatMap((each) => coldRun(checkOut(each), runs));
}
