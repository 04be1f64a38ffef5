/** Times the language server's first answer, and follows its memory through a long run of edits. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { InlayHint } from 'vscode-languageserver';
import { Client } from './client.js';

export interface ServerFigures {
  /** From the start of the process to the hints of the whole file. */
  readonly firstHints: { readonly seconds: number; readonly processorSeconds: number; readonly count: number };
  /** What stays after a full collection, on the heap and in buffers, at even steps through the edits. */
  readonly memory: readonly { readonly edits: number; readonly bytes: number }[];
  /** The mean for an edit and the hints after it. */
  readonly processorSecondsPerEdit: number;
}

interface Usage {
  readonly processorSeconds: number;
  readonly bytes: number;
}

/** Loaded into the server. On a signal it prints a `Usage`. */
const PROBE = `process.on('SIGUSR2', () => {
  const { user, system } = process.cpuUsage();
  gc(); gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  console.error(JSON.stringify({ processorSeconds: (user + system) / 1e6, bytes: heapUsed + arrayBuffers }));
})`;

const SAMPLES = 10;

/** What stands at the end of the file after each edit. Every name is new, so a table that keeps names would grow. */
function endingFor(edit: number): string {
  const n = Math.floor(edit / 5);
  const body = (statement: string): string =>
    `class Edit${n} { var field${n} = 0; def run(): Unit = { ${statement} } }`;
  return [
    body(`field${n} = 1`),
    body(`val local${n} = 2; field${n} += local${n}`),
    body(`field${n} = (`),
    `import scala.collection.mutable.{Buffer => Buffer${n}}\n${body(`Buffer${n}(1)(0) = 3`)}`,
    '',
  ][edit % 5];
}

function usageOf(client: Client): Promise<Usage> {
  return new Promise((done) => {
    client.process.stderr.once('data', (line) => done(JSON.parse(String(line))));
    client.process.kill('SIGUSR2');
  });
}

/** `bin` is the built command, and `file` a source with sites in the project at `root`. Nothing is written to the disk. */
export async function measureServer(bin: string, root: string, file: string, edits: number): Promise<ServerFigures> {
  const text = readFileSync(resolve(root, file), 'utf8');
  const start = performance.now();
  const probe = `data:text/javascript,${encodeURIComponent(PROBE)}`;
  const client = new Client({ command: ['--expose-gc', '--import', probe, bin, 'lsp'], root });
  const end = { line: text.split('\n').length + 5, character: 0 };
  const params = { textDocument: { uri: client.uri(file) }, range: { start: { line: 0, character: 0 }, end } };
  const hints = async (): Promise<number> => {
    const found = (await client.request('textDocument/inlayHint', params)) as InlayHint[] | null;
    client.received.length = 0;
    if (!found?.length) throw new Error(`the server gave no hints for ${file}`);
    return found.length;
  };
  try {
    await client.initialize();
    client.open(file, text);
    const count = await hints();
    const seconds = (performance.now() - start) / 1000;
    const first = await usageOf(client);
    const memory = [];
    let last = first;
    for (let edit = 1; edit <= edits; edit++) {
      client.change(file, `${text}\n${endingFor(edit - 1)}\n`);
      await hints();
      if (edit % Math.ceil(edits / SAMPLES) !== 0) continue;
      last = await usageOf(client);
      memory.push({ edits: edit, bytes: last.bytes });
    }
    const processorSecondsPerEdit = (last.processorSeconds - first.processorSeconds) / (memory.at(-1)?.edits ?? 1);
    return {
      firstHints: { seconds, processorSeconds: first.processorSeconds, count },
      memory,
      processorSecondsPerEdit,
    };
  } finally {
    client.process.kill();
  }
}
