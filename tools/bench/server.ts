import { Client } from '../editors/client.js';
import { run, succeeded } from '../jvm/process.js';
import { CURRENT } from './builds.js';
import { layeredModules } from './generate.js';
import { withRepository } from './inputs.js';
import { factor, megabytes, type Settings, type Verdict } from './section.js';
import { count, table } from './tool.js';

export const USUAL_EDITS = 5000;
const STAGES = 5;
const SAMPLES_PER_STAGE = 20;
const PROJECT_LINES = 20_000;
/** The collector's own swings are within this. */
const MOST_GROWTH = 1.1;

export async function startServer(root: string): Promise<Client> {
  const client = new Client({ command: [CURRENT.file('desugar.cjs'), 'lsp'], root });
  await client.initialize();
  return client;
}

/** Throws if there are none. */
export async function hintsOf(client: Client, file: string): Promise<void> {
  const range = { start: { line: 0, character: 0 }, end: { line: 1_000_000, character: 0 } };
  const hints = await client.request('textDocument/inlayHint', { textDocument: { uri: client.uri(file) }, range });
  if (!Array.isArray(hints) || hints.length === 0) throw new Error(`the server has no hints for ${file}`);
}

function residentBytes({ process: { pid } }: Client): number {
  return 1024 * Number(succeeded(run('ps', ['-o', 'rss=', '-p', String(pid)]), "reading the server's memory").stdout);
}

export function server({ edits }: Settings): Promise<Verdict[]> {
  const sources = [...layeredModules(PROJECT_LINES, 1)];
  const [file, text] = sources[sources.length - 1];
  const perStage = Math.ceil(edits / STAGES);
  return withRepository(sources, async (root) => {
    const client = await startServer(root);
    const peaks = Array<number>(STAGES).fill(0);
    try {
      client.open(file);
      for (let edit = 0; edit < STAGES * perStage; edit++) {
        // Each text has names that no other has, as typing makes them.
        client.change(
          file,
          `${text}class AddedByTheEdit${edit} { var countOfTheEdit${edit} = 0; countOfTheEdit${edit} += 1 }\n`,
        );
        await hintsOf(client, file);
        client.received.length = 0;
        const stage = Math.floor(edit / perStage);
        if (edit % Math.ceil(perStage / SAMPLES_PER_STAGE) === 0)
          peaks[stage] = Math.max(peaks[stage], residentBytes(client));
      }
    } finally {
      await client.stop();
    }
    const heading = peaks.map((_, stage) => `To edit ${count((stage + 1) * perStage)}`);
    console.log(`### The language server's memory\n\n${table(heading, [peaks.map(megabytes)])}\n`);
    // In the first stage the heap grows to its working size.
    const growth = peaks[STAGES - 1] / peaks[1];
    const target = `The server's memory: at most ${MOST_GROWTH}× from the second fifth of the edits to the last`;
    return [{ target, measured: factor(growth), met: edits >= USUAL_EDITS ? growth <= MOST_GROWTH : null }];
  });
}
