import { measureServer } from '../editors/measure.js';
import { CURRENT } from './builds.js';
import { layeredModules } from './generate.js';
import { withRepository } from './inputs.js';
import { factor, type Settings, type Verdict } from './section.js';
import { count, table } from './tool.js';

export const USUAL_EDITS = 5000;
const PROJECT_LINES = 20_000;
/** V8's compiled code goes on growing a little. */
const MOST_GROWTH = 1.1;

export function server({ edits }: Settings): Promise<Verdict[]> {
  const sources = [...layeredModules(PROJECT_LINES, 1)];
  const [file] = sources[sources.length - 1];
  return withRepository(sources, async (root) => {
    const { memory } = await measureServer(CURRENT.file('desugar.cjs'), root, file, edits);
    const sizes = memory.map(({ bytes }) => bytes);
    const heading = ['After edits', ...memory.map((sample) => count(sample.edits))];
    const row = ['MB in use', ...sizes.map((bytes) => (bytes / 1e6).toFixed(1))];
    console.log(`### The language server's memory\n\n${table(heading, [row])}\n`);
    // Memory rises and falls as programs are kept and made anew, so peaks are compared.
    const half = sizes.length >> 1;
    const growth = Math.max(...sizes.slice(half)) / Math.max(...sizes.slice(0, half));
    const target = `The server's memory: at most ${MOST_GROWTH}× from the first half of the edits to the second`;
    return [{ target, measured: factor(growth), met: edits >= USUAL_EDITS ? growth <= MOST_GROWTH : null }];
  });
}
