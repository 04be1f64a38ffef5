import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../jvm/cache.js';
import { CURRENT, released } from './builds.js';
import { withRepository } from './inputs.js';
import { finished, type Invocation, measure, node, time } from './measure.js';
import { duration, factor, median, megabytes, type Settings, type Verdict } from './section.js';
import { table } from './tool.js';

/** These runs are short, and so vary more than the others. */
const ROUNDS_PER_RUN = 20;

interface Start {
  readonly name: string;
  readonly invocation: Invocation;
  /** What its output must hold. */
  readonly answer: string;
}

function secondsOf({ name, invocation, answer }: Start): number {
  const { seconds, stdout } = finished(time(invocation), name);
  if (!stdout.includes(answer)) throw new Error(`${name} did not print ${answer}:\n${stdout}`);
  return seconds;
}

export function startup({ runs }: Settings): Promise<Verdict[]> {
  const text = readFileSync(path.join(ROOT, 'examples/Form.scala'), 'utf8');
  return withRepository([['Form.scala', text]], (cwd) => startsIn(cwd, runs));
}

function startsIn(cwd: string, runs: number): Verdict[] {
  const bin = CURRENT.file('desugar.cjs');
  const before = released();
  const small = ['explain', 'Form.scala'];
  const starts: readonly Start[] = [
    { name: '`node -e 0`', invocation: node('-e', '0'), answer: '' },
    {
      name: 'One small file',
      invocation: { ...node(bin, ...small), cwd },
      answer: 'form.defaults.update("size", "L")',
    },
    {
      name: "The REPL's first answer",
      invocation: { ...node(bin), cwd, input: 'val xs = Array(0); xs(0) += 1\n' },
      answer: 'xs.update(0, xs(0) + 1)',
    },
    {
      name: `One small file${before.label}`,
      invocation: { ...node(before.file('desugar.cjs'), ...small), cwd },
      answer: 'form.defaults.update("size", "L")',
    },
  ];
  // Memory is measured apart, since the timer's own start would shrink the ratios. That also warms the file cache.
  const memory = starts.map(({ invocation }) => measure(invocation).bytes);
  const rounds = Array.from({ length: runs * ROUNDS_PER_RUN }, () => starts.map(secondsOf));
  const medians = starts.map((_, index) => median(rounds.map((round) => round[index])));
  const ratios = medians.map((seconds) => seconds / medians[0]);
  const rows = starts.map(({ name }, i) => [name, duration(medians[i]), factor(ratios[i]), megabytes(memory[i])]);
  console.log(`### Start-up\n\nMedians of ${rounds.length} runs.\n`);
  console.log(`${table(['Run', 'Time', 'Against Node', 'Peak memory'], rows)}\n`);
  return starts
    .map(({ name }, i) => ({
      target: `${name}: at most 3× \`node -e 0\``,
      measured: factor(ratios[i]),
      met: ratios[i] <= 3,
    }))
    .slice(1, -1);
}
