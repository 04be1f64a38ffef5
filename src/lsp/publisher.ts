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
        if (!(error instanceof Superseded)) throw error;
      });
    }, delay);
  }

  private async publishAll(round: number): Promise<void> {
    const { sources, scheduler, edited } = this;
    const check = (): void => {
      if (round !== this.round) throw new Superseded();
    };
    const problems = new Map<string, Diagnostic[]>();
    for (const { uri, problem } of sources.problems())
      problems.set(uri, [...(problems.get(uri) ?? []), problemDiagnostic(problem)]);
    const publish = async (uri: string): Promise<void> => {
      const own = problems.get(uri) ?? [];
      try {
        await scheduler.run(() => {
          const source = sources.sourceOf(uri);
          this.send(
            uri,
            [...own, ...(source ? diagnosticsOf(source) : [])],
            source?.isOpen ? source.document.version : undefined,
          );
        }, check);
      } catch (error) {
        check();
        this.send(uri, [
          problemDiagnostic({ path: uri, message: this.audience.explainError(error), severity: 'warning' }),
        ]);
      }
    };
    const open = sources.openUris();
    const only = edited.size === 1 && !this.hasDiskChanged ? [...edited][0] : null;
    for (const uri of new Set([...open.filter((one) => edited.has(one)), ...open])) await publish(uri);
    check();
    edited.clear();
    this.hasDiskChanged = false;
    this.audience.settled(only);
    const closed = this.checksProject ? sources.closedUris() : [];
    const covered = new Set([...open, ...closed]);
    for (const uri of new Set([...this.sent.keys(), ...problems.keys()]))
      if (!covered.has(uri)) this.send(uri, problems.get(uri) ?? []);
    if (!this.areClosedFilesDue) return;
    for (const uri of closed) await publish(uri);
    check();
    this.areClosedFilesDue = false;
  }

  private send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    const json = diagnostics.length > 0 ? JSON.stringify(diagnostics) : undefined;
    if (!this.edited.delete(uri) && json === this.sent.get(uri)) return;
    if (json === undefined) this.sent.delete(uri);
    else this.sent.set(uri, json);
    this.audience.publish({ uri, version, diagnostics });
  }
}
