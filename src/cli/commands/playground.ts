import type { Command, Invocation } from '../command.js';
import { UsageError } from '../terminal.js';

function portOf(flag: string | true | undefined): number | null {
  if (flag === undefined) return null;
  if (/^\d{1,5}$/.test(String(flag)) && Number(flag) < 65_536) return Number(flag);
  throw new UsageError(`--port takes a number from 0 to 65535, not '${flag}'`);
}

async function run({ flags, terminal: { out } }: Invocation): Promise<number> {
  if (flags.out !== undefined && flags.port !== undefined)
    throw new UsageError('--out serves nothing, so it takes no --port');
  const port = portOf(flags.port);
  const { copyPlayground, servePlayground } = await import('../playground-server.js');
  if (flags.out === undefined) {
    out.write(`The playground is at ${await servePlayground(port)}\nPress Ctrl-C to stop.\n`);
  } else {
    out.writeLines(copyPlayground(String(flags.out)));
  }
  return 0;
}

export const playground: Command = {
  name: 'playground',
  summary: 'serve a web page for trying programs and rules',
  description:
    'Serves the playground to this computer alone. The page runs the library in the browser and keeps its state in its link, so it takes neither files nor the global options.',
  examples: ['playground', 'playground --port 9000', 'playground --out site'],
  takesPaths: false,
  formats: [],
  flags: {
    '--port <number>': 'by default 7227, or any free port if that is taken',
    '--out <folder>': "write the page's files for a static host instead",
  },
  run,
};
