import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import { diagnosticsOf, problemDiagnostic } from './diagnostics.js';
import type { Scheduler } from './scheduler.js';
import type { Sources } from './sources.js';

/** Diagnostics wait for this long a pause in the typing. */
const TYPING_PAUSE_MS = 100;

export interface Audience {
  publish(params: PublishDiagnosticsParams): void;
  /** The open documents are done, after a change to this one alone or, with null, to others too. */
  settled(only: string | null): void;
  explainError(error: unknown): string;
  log(message: string): void;
}

class Superseded extends Error {}

/** Sends the diagnostics of the open documents after each change, the edited one first, and those of the build files. */
export class Publisher {
  /** The latest list of each file, as JSON. A file whose list is empty has no entry. */
  private readonly sent = new Map<string, string>();
  /** Documents that the editor awaits an answer for, even one that has not changed. */
  private readonly edited = new Set<string>();
  private areClosedFilesDue = false;
  private hasDiskChanged = false;
  private round = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly scheduler: Scheduler,
    private readonly audience: Audience,
    private readonly checksProject: boolean,
  ) {}

  opened(uri: string): void {
    this.edited.add(uri);
    this.schedule(0);
  }

  changed(uri: string): void {
    this.edited.add(uri);
    this.schedule(TYPING_PAUSE_MS);
  }

  /** Also after a document is closed, as its file goes back to the text on the disk. */
  diskChanged(): void {
    this.areClosedFilesDue = this.checksProject;
    this.hasDiskChanged = true;
    this.schedule(0);
  }

  stop(): void {
    this.round++;
    clearTimeout(this.timer);
  }

  private schedule(delay: number): void {
    this.stop();
    this.timer = setTimeout(() => {
      this.publishAll(this.round).catch((error) => {
        if (!(error instanceof Superseded)) this.audience.log(this.audience.explainError(error));
      });
    }, delay);
  }

  private async publishAll(round: number): Promise<void> {
    const { sources, edited } = this;
    const check = (): void => {
      if (round !== this.round) throw new Superseded();
    };
    const open = sources.openUris();
    const only = edited.size === 1 && !this.hasDiskChanged ? [...edited][0] : null;
    for (const uri of new Set([...open.filter((one) => edited.has(one)), ...open])) await this.publish(uri, check);
    check();
    edited.clear();
    this.hasDiskChanged = false;
    this.audience.settled(only);
    const closed = this.checksProject ? sources.closedUris() : [];
    this.publishOthers([...open, ...closed]);
    if (!this.areClosedFilesDue) return;
    for (const uri of closed) await this.publish(uri, check);
    check();
    this.areClosedFilesDue = false;
    this.publishOthers([...open, ...closed]);
  }

  private async publish(uri: string, check: () => void): Promise<void> {
    try {
      await this.scheduler.run(() => {
        const source = this.sources.sourceOf(uri);
        const own = source ? diagnosticsOf(source) : [];
        const version = source?.isOpen ? source.document.version : undefined;
        this.send(uri, [...(this.problems().get(uri) ?? []), ...own], version);
      }, check);
    } catch (error) {
      check();
      this.send(uri, [
        problemDiagnostic({ path: uri, message: this.audience.explainError(error), severity: 'warning' }),
      ]);
    }
  }

  /** Shows the problems of the other files, which come to light as the sources are analysed, and clears what is stale. */
  private publishOthers(analysed: readonly string[]): void {
    const problems = this.problems();
    const others = new Set([...this.sent.keys(), ...problems.keys()]);
    for (const uri of analysed) others.delete(uri);
    for (const uri of others) this.send(uri, problems.get(uri) ?? []);
  }

  private problems(): Map<string, Diagnostic[]> {
    const byUri = new Map<string, Diagnostic[]>();
    for (const { uri, problem } of this.sources.problems())
      byUri.set(uri, [...(byUri.get(uri) ?? []), problemDiagnostic(problem)]);
    return byUri;
  }

  private send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    const json = diagnostics.length > 0 ? JSON.stringify(diagnostics) : undefined;
    if (!this.edited.delete(uri) && json === this.sent.get(uri)) return;
    if (json === undefined) this.sent.delete(uri);
    else this.sent.set(uri, json);
    this.audience.publish({ uri, version, diagnostics });
  }
}
