import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../conformance/corpus.js';
import { cachePath, filesUnder, writeWhole } from '../jvm/cache.js';
import { longFile, manyFiles, type Sources, wideClass } from './generate.js';
import {
  checkOutNamed,
  duration,
  explain,
  factor,
  megabytes,
  race,
  type Settings,
  sizeOf,
  type Verdict,
} from './section.js';
import { count, table } from './tool.js';

const SHAPES = { 'More files': manyFiles, 'One longer file': longFile, 'One wider class': wideClass } as const;
/** Below this, the start of the process hides how the rest grows. */
export const USUAL_LINES = 20_000;
const MILLION = 1_000_000;

/** Gives the folder. */
function written(name: string, sources: Sources): string {
  const folder = cachePath('bench', 'inputs', name);
  rmSync(folder, { recursive: true, force: true });
  for (const [file, text] of sources) writeWhole(path.join(folder, file), text);
  return folder;
}

function tenfold({ lines, slowRuns }: Settings): Verdict[] {
  const results = Object.entries(SHAPES).map(([name, generate]) => {
    const contestants = [lines, 10 * lines].map((size) =>
      explain(`${name}, ${count(size)} lines`, written(`${generate.name}-${size}`, generate(size)), 'scala3'),
    );
    const [small, large] = race(contestants, slowRuns);
    return { name, small, large, time: large.seconds / small.seconds, memory: large.bytes / small.bytes };
  });
  const rows = results.map(({ name, small, large, time, memory }) => [
    name,
    `${duration(small.seconds)}, ${megabytes(small.bytes)}`,
    `${duration(large.seconds)}, ${megabytes(large.bytes)}`,
    factor(time),
    factor(memory),
    large.work,
  ]);
  const heading = ['Growth', `${count(lines)} lines`, `${count(10 * lines)} lines`, 'Time', 'Memory', 'Work done'];
  console.log(`${table(heading, rows)}\n`);
  return results.map(({ name, time, memory }) => ({
    target: `${name}: 10× the input in at most 12× the time and memory`,
    measured: `${factor(time)}, ${factor(memory)}`,
    met: lines >= USUAL_LINES ? Math.max(time, memory) <= 12 : null,
  }));
}

/** The Scala 3 compiler, and copies of its main package under other names until there are enough lines. */
function* compilerCopies({ src }: Checkout, lines: number): Sources {
  const core = path.join(src, 'dotty/tools/dotc');
  const copies = Math.ceil((lines - sizeOf(src).lines) / sizeOf(core).lines);
  for (const file of filesUnder(src, /\.(scala|java)$/)) {
    const [name, text] = [path.relative(src, file), readFileSync(file, 'utf8')];
    yield [name, text];
    for (let copy = 1; copy <= copies && file.startsWith(core); copy++) {
      yield [name.replace('dotc', `dotc${copy}`), text.replace(/\bdotc\b/g, `dotc${copy}`)];
    }
  }
}

function million({ lines: smallest, slowRuns }: Settings): Verdict[] {
  const wanted = (MILLION * smallest) / USUAL_LINES;
  const compiler = checkOutNamed('scala3-compiler');
  const inputs = [
    { name: 'Generated files', folder: written('generated', manyFiles(wanted)), classpath: [] },
    {
      name: 'Copies of scala3-compiler',
      folder: written('copies', compilerCopies(compiler, wanted)),
      classpath: compiler.classpath,
    },
  ];
  const contestants = inputs.map(({ name, folder, classpath }) => explain(name, folder, 'scala3', classpath));
  const results = race(contestants, slowRuns).map((figures, i) => ({
    ...figures,
    lines: sizeOf(inputs[i].folder).lines,
  }));
  const rows = results.map((each) => [
    each.name,
    count(each.lines),
    duration(each.seconds),
    megabytes(each.bytes),
    each.work,
  ]);
  console.log(`${table(['Input', 'Lines', 'Time', 'Peak memory', 'Work done'], rows)}\n`);
  return results.map(({ name, lines, bytes }) => ({
    target: `${name}: a million lines in under 1 GB`,
    measured: megabytes(bytes),
    met: lines >= MILLION ? bytes < 1e9 : null,
  }));
}

export function scaling(settings: Settings): Verdict[] {
  console.log('### Growth\n');
  return [...tenfold(settings), ...million(settings)];
}
