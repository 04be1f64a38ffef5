import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  type Diagnostic,
  type InitializeResult,
  type PublishDiagnosticsParams,
  type Range,
  StreamMessageReader,
} from 'vscode-languageserver/node';

/** Any message from the server. */
export interface Received {
  readonly id?: number | string | null;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string };
}

export interface ClientOptions {
  /** The arguments of `node` that start the server. */
  readonly command: readonly string[];
  /** The editor's folder, against which paths are resolved. */
  readonly root: string;
  /** The server's environment, if not this process's. */
  readonly env?: NodeJS.ProcessEnv;
}

const PATIENCE_MS = 45_000;

export function frame(message: object | string): string {
  const body = typeof message === 'string' ? message : JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** Talks to the language server as an editor does, for tests and benchmarks. It grants whatever the server asks. */
export class Client {
  readonly process: ChildProcessWithoutNullStreams;
  /** Every message so far. */
  readonly received: Received[] = [];
  stderr = '';
  private readonly root: string;
  private readonly exit: Promise<unknown[]>;
  private readonly versions = new Map<string, number>();
  private readonly published = new Map<string, readonly Diagnostic[]>();
  private readonly listeners = new Set<() => void>();
  private lastId = 0;

  constructor({ command, root, env }: ClientOptions) {
    this.root = root;
    this.process = spawn(process.execPath, command, { cwd: root, env });
    this.exit = once(this.process, 'exit');
    this.process.stderr.on('data', (chunk) => {
      this.stderr += chunk;
    });
    new StreamMessageReader(this.process.stdout).listen((message) => this.receive(message as Received));
  }

  uri(path: string): string {
    return /^\w\w+:/.test(path) ? path : pathToFileURL(resolve(this.root, path)).href;
  }

  async initialize(capabilities: ClientCapabilities = {}, params: object = {}): Promise<InitializeResult> {
    const rootUri = this.uri('.');
    const result = await this.request('initialize', { processId: process.pid, rootUri, capabilities, ...params });
    this.notify('initialized', {});
    return result as InitializeResult;
  }

  notify(method: string, params?: unknown): void {
    this.process.stdin.write(frame({ method, params }));
  }

  /** Gives the id, for `response` and for cancelling. */
  send(method: string, params?: unknown): number {
    this.process.stdin.write(frame({ id: ++this.lastId, method, params }));
    return this.lastId;
  }

  response(id: number): Promise<Received> {
    return this.until(() => this.received.findLast((message) => message.id === id && message.method === undefined));
  }

  async request(method: string, params?: unknown): Promise<unknown> {
    const { result, error } = await this.response(this.send(method, params));
    if (error) throw new Error(`${method}: ${error.message} (${error.code})`);
    return result;
  }

  open(path: string, text = readFileSync(resolve(this.root, path), 'utf8'), languageId = 'scala'): void {
    this.versions.set(path, 1);
    this.notify('textDocument/didOpen', { textDocument: { uri: this.uri(path), languageId, version: 1, text } });
  }

  /** With no range, the text replaces the whole document. */
  change(path: string, text: string, range?: Range): void {
    const version = (this.versions.get(path) ?? 0) + 1;
    this.versions.set(path, version);
    const textDocument = { uri: this.uri(path), version };
    this.notify('textDocument/didChange', { textDocument, contentChanges: [{ text, range }] });
  }

  close(path: string): void {
    this.notify('textDocument/didClose', { textDocument: { uri: this.uri(path) } });
  }

  /** The latest diagnostics of a file, as soon as they pass a test. */
  diagnostics(path: string, test = (_: readonly Diagnostic[]): boolean => true): Promise<readonly Diagnostic[]> {
    return this.until(() => {
      const latest = this.published.get(this.uri(path));
      return latest && test(latest) ? latest : undefined;
    });
  }

  /** Looks again after each message, until something is found. */
  until<T>(find: () => T | undefined): Promise<T> {
    return new Promise((done, fail) => {
      const timer = setTimeout(() => {
        const latest = JSON.stringify(this.received.slice(-3));
        fail(new Error(`the server did not send what was awaited; its last messages: ${latest}\n${this.stderr}`));
      }, PATIENCE_MS).unref();
      const look = (): void => {
        const found = find();
        if (found === undefined) return;
        clearTimeout(timer);
        this.listeners.delete(look);
        done(found);
      };
      this.listeners.add(look);
      look();
    });
  }

  async exitCode(): Promise<unknown> {
    return (await this.exit)[0];
  }

  /** Ends the server as the protocol says, and gives its exit code. */
  async stop(): Promise<unknown> {
    await this.request('shutdown');
    this.notify('exit');
    return this.exitCode();
  }

  private receive(message: Received): void {
    const { id, method, params } = message;
    this.received.push(message);
    if (method !== undefined && id !== undefined) this.process.stdin.write(frame({ id, result: null }));
    if (method === 'textDocument/publishDiagnostics') {
      const { uri, diagnostics } = params as PublishDiagnosticsParams;
      this.published.set(uri, diagnostics);
    }
    for (const look of [...this.listeners]) look();
  }
}
