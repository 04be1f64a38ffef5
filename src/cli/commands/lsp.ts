import type { Command, Invocation } from '../command.js';
import { explainError } from '../errors.js';
import { isTerminal } from '../terminal.js';

async function run({ settings, flags, terminal }: Invocation): Promise<number> {
  if (isTerminal(0))
    terminal.err.write(
      'desugar lsp waits for an editor on standard input (Ctrl-C leaves). See docs/editors.md for the set-up.\n',
    );
  const { serve } = await import('../../lsp/server.js');
  return serve({ options: settings.project, checksProject: flags.checkProject === true, explainError });
}

export const lsp: Command = {
  name: 'lsp',
  summary: 'run the language server',
  description:
    'Runs the language server on standard input and output, for an editor to start. It gives diagnostics, hover, inlay hints, definitions, references to writes, and code actions.',
  examples: ['lsp', 'lsp --standard --check-project'],
  takesPaths: false,
  formats: [],
  flags: {
    '--check-project': 'also report on the files that are not open, at the start and after each change on the disk',
    '--stdio': 'changes nothing; some editors pass it',
  },
  run,
};
