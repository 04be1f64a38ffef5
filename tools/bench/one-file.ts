import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Report } from '../../src/index.js';
import { Client } from '../editors/client.js';
import { CURRENT } from './builds.js';
import { FILES, typicalFiles, withBuildOf } from './inputs.js';
import { plainEnvironment, time } from './measure.js';
import {
  checkOutNamed,
  duration,
  explainWithNoFlags,
  LEAST_PROJECT_LINES,
  lineCount,
  median,
  percent,
  race,
  type Settings,
  sizeOf,
  type Verdict,
} from './section.js';
import { count, table } from './tool.js';

async function firstHints(root: string, file: string): Promise<number> {
  const start = performance.now();
  const client = new Client({ command: [CURRENT.file('desugar.cjs'), 'lsp'], root, env: plainEnvironment() });
  try {
    await client.initialize();
    client.open(file);
    const range = { start: { line: 0, character: 0 }, end: { line: 1_000_000, character: 0 } };
    const hints = await client.request('textDocument/inlayHint', { textDocument: { uri: client.uri(file) }, range });
    if (!Array.isArray(hints) || hints.length === 0) throw new Error(`the server has no hints for ${file}`);
    return (performance.now() - start) / 1000;
  } finally {
    await client.stop();
  }
}

export function oneFile({ project = 'scala3-compiler', runs }: Settings): Promise<Verdict[]> {
  const checkout = checkOutNamed(project);
  return withBuildOf(checkout, async (root) => {
    const textOf = (file: string): string => readFileSync(path.join(root, file), 'utf8');
    const all = explainWithNoFlags(project, root, '.', CURRENT);
    const report: Report = JSON.parse(time(all.invocation).stdout);
    const files = typicalFiles(report, textOf).slice(0, FILES);
    const [whole, ...alone] = race(
      [all, ...files.map((file) => explainWithNoFlags(path.basename(file), root, file, CURRENT))],
      runs,
    );
    const hints: number[] = [];
    for (const file of files) {
      const times: number[] = [];
      for (let run = 0; run < runs; run++) times.push(await firstHints(root, file));
      hints.push(median(times));
    }

    const withShare = (seconds: number): string => `${duration(seconds)}, ${percent(seconds / whole.seconds)}`;
    const rows = alone.map(({ name, work, seconds }, i) => [
      name,
      count(lineCount(textOf(files[i]))),
      withShare(seconds),
      withShare(hints[i]),
      work,
    ]);
    console.log(
      `### One file in its project\n\nAs an sbt build with no flags, ${project} takes ${duration(whole.seconds)}: ${whole.work}.\n`,
    );
    console.log(`${table(['File', 'Lines', 'The command', 'First hints', 'Work done'], rows)}\n`);
    const verdict = (way: string, times: readonly number[]): Verdict => {
      const share = median(times) / whole.seconds;
      const met = sizeOf(checkout.src).lines >= LEAST_PROJECT_LINES ? share <= 0.25 : null;
      return { target: `One file, ${way}: at most 25% of the whole project`, measured: percent(share), met };
    };
    return [
      verdict(
        'from the command',
        alone.map(({ seconds }) => seconds),
      ),
      verdict('as first hints', hints),
    ];
  });
}
