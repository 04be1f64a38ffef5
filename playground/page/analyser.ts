import type { Answers, Reply } from '../answers.js';
import type { Program } from '../state.js';

const PATIENCE_SECONDS = 30;

export interface Listener {
  answered(program: Program, answers: Answers): void;
  failed(message: string): void;
}

/** The page's side of the worker. One program is analysed at a time, and only the latest waits its turn. */
export class Analyser {
  private worker: Worker | null = null;
  private isReady = false;
  private running: Program | null = null;
  private waiting: Program | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: Listener) {}

  ask(program: Program): void {
    this.waiting = program;
    this.advance();
  }

  private advance(): void {
    if (this.waiting === null || this.running !== null) return;
    if (this.worker === null) this.start();
    if (!this.isReady) return;
    [this.running, this.waiting] = [this.waiting, null];
    this.worker?.postMessage(this.running);
    this.timer = setTimeout(() => {
      this.stop(`The analysis was stopped after ${PATIENCE_SECONDS} seconds. It runs again at the next edit.`);
      this.advance();
    }, PATIENCE_SECONDS * 1000);
  }

  private start(): void {
    try {
      this.worker = new Worker('worker.js');
    } catch {
      this.stop('A browser starts no worker for a page that is opened as a file. Serve it with: desugar playground');
      return;
    }
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    this.worker.onerror = ({ message }) =>
      this.stop(`The analyser did not start: ${message ?? 'worker.js did not load'}.`);
  }

  private stop(message: string): void {
    clearTimeout(this.timer);
    this.worker?.terminate();
    [this.worker, this.isReady, this.running] = [null, false, null];
    this.listener.failed(message);
  }

  private receive(reply: Reply): void {
    const program = this.running;
    clearTimeout(this.timer);
    [this.isReady, this.running] = [true, null];
    if (this.waiting !== null) this.advance();
    else if (reply.kind === 'failure') this.listener.failed(reply.message);
    else if (reply.kind === 'answers' && program !== null) this.listener.answered(program, reply.answers);
  }
}
