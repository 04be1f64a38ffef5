import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  StreamMessageWriter,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../generated/version.js';
import type { ProjectOptions } from '../node/index.js';
import { Publisher } from './publisher.js';
import { RecoveringReader } from './reader.js';
import { answerRequests, REQUEST_CAPABILITIES, type Session } from './requests.js';
import { Scheduler } from './scheduler.js';
import { Sources } from './sources.js';
import { WATCHED_EXTENSIONS } from './watcher.js';

export interface ServerSettings {
  readonly options: ProjectOptions;
  /** Reports on the files that are not open too. */
  readonly checksProject: boolean;
  /** The words for an exception. */
  explainError(error: unknown): string;
}

/** The messages before the end of the input may still be in the library's queue, and get this long for their answers. */
const LAST_ANSWERS_MS = 500;

/** What the server sends unasked may fail, as the editor may refuse it or be gone. Nothing depends on it. */
const ignore = (): void => undefined;

/** Runs the language server on standard input and output. The process ends when the editor says so, or goes away. */
export function serve({ options, checksProject, explainError }: ServerSettings): Promise<never> {
  const writer = new StreamMessageWriter(process.stdout);
  const reader = new RecoveringReader(process.stdin, (refusal) => void writer.write(refusal).catch(ignore));
  const connection = createConnection(reader, writer);
  const scheduler = new Scheduler();
  const sources = new Sources({
    options: { ...options, isCancelled: scheduler.isOverdue },
    explainError,
    reloaded: () => publisher.diskChanged(),
    refused: (message) =>
      void connection
        .sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message: `desugar: ${message}` })
        .catch(ignore),
    cannotWatch: (reason) => askClientToWatch(connection, session, reason),
  });
  const session: Session = { sources, scheduler, phase: 'starting', client: {} };
  const publisher = new Publisher(
    sources,
    scheduler,
    {
      publish: (params) => void connection.sendDiagnostics(params).catch(ignore),
      settled: (only) => {
        // An editor asks for the hints of an edited document by itself.
        const concernsOthers = sources.openUris().some((uri) => uri !== only);
        if (concernsOthers && session.client.workspace?.inlayHint?.refreshSupport)
          connection.languages.inlayHint.refresh().catch(ignore);
      },
      explainError,
      log: (message) => connection.console.error(message),
    },
    checksProject,
  );

  connection.onInitialize((params) => {
    session.phase = 'running';
    session.client = params.capabilities ?? {};
    sources.changeFolders(foldersOf(params), []);
    return {
      serverInfo: { name: 'desugar', version },
      capabilities: {
        ...REQUEST_CAPABILITIES,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.onInitialized(() => {
    if (session.client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        sources.changeFolders(
          added.map(({ uri }) => uri),
          removed.map(({ uri }) => uri),
        );
        if (checksProject) sources.openFolders();
        publisher.diskChanged();
      });
    }
    if (!checksProject) return;
    sources.openFolders();
    publisher.diskChanged();
  });
  connection.onShutdown(() => {
    session.phase = 'shut down';
    publisher.stop();
  });
  followTexts(connection, sources, publisher);
  answerRequests(connection, session);

  const leave = (): never => process.exit(session.phase === 'shut down' ? 0 : 1);
  process.stdin.on('end', () => setTimeout(leave, LAST_ANSWERS_MS));
  process.stdout.on('error', leave);
  connection.listen();
  return new Promise(ignore);
}

function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : rootUri ? [rootUri] : [];
}

function followTexts(connection: Connection, sources: Sources, publisher: Publisher): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    if (typeof document.getText() !== 'string') return;
    const isNew = !sources.openUris().includes(document.uri);
    if (!sources.update(document)) return;
    if (isNew) publisher.opened(document.uri);
    else publisher.changed(document.uri);
  });
  documents.onDidSave(({ document }) => sources.changedOnDisk([document.uri]));
  documents.onDidClose(({ document }) => {
    sources.close(document.uri);
    publisher.diskChanged();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => sources.changedOnDisk(changes.map(({ uri }) => uri)));
  documents.listen(connection);
}

function askClientToWatch(connection: Connection, { client }: Session, reason: string): void {
  if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    const watchers = [{ globPattern: `**/*.{${WATCHED_EXTENSIONS}}` }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
  } else connection.console.warn(`${reason}; files that other programs change there are not read again`);
}
