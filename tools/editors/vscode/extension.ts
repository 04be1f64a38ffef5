/** The VS Code extension. It only starts `desugar lsp`, so an update of the package needs no new extension. */
import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

async function start(): Promise<void> {
  await deactivate();
  const [command = 'desugar', ...args] = workspace.getConfiguration('desugar').get<string[]>('command') ?? [];
  // On Windows, npm installs a command as a batch file, which only a shell can run.
  const options = { shell: process.platform === 'win32' };
  const documentSelector = [
    { scheme: 'file', language: 'scala' },
    { scheme: 'untitled', language: 'scala' },
    { scheme: 'file', language: 'java' },
  ];
  client = new LanguageClient('desugar', 'desugar', { command, args, options }, { documentSelector });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `Could not run ${command}. Install scala-desugar, or change the setting desugar.command.`,
    );
  }
}

export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('desugar.restart', start),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('desugar.command') && start()),
  );
  return start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}
