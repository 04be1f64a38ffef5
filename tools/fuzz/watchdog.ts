import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { bundle } from './bundle.js';
import type { PlanOptions } from './plan.js';
import type { Outcome } from './target.js';

export interface Job {
  readonly options: PlanOptions;
  readonly from: number;
  readonly to: number;
}

export type Result =
  | { readonly index: number; readonly outcome: Outcome }
  | { readonly index: number; readonly outcome: 'finding'; readonly fault: string };

/** Of processor time, so that a busy machine raises no false alarm. An input takes a few milliseconds. */
const PATIENCE_SECONDS = 10;
/** A worker's stack is otherwise four times that of the main thread, where the product runs. */
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 1024, stackSizeMb: 1 };

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Runs inputs until all are done, or one hangs or kills the worker. Gives the number of the next input. */
function runWorker(script: string, job: Job, report: (result: Result) => void): Promise<number> {
  const worker = new Worker(script, { execArgv: [], workerData: job, resourceLimits: RESOURCE_LIMITS });
  let next = job.from;
  let lastHeard: number | null = null;
  let fault = 'the worker ended early';
  const watch = setInterval(() => {
    if (lastHeard === null || processorSeconds() - lastHeard < PATIENCE_SECONDS) return;
    fault = `a hang: no answer in ${PATIENCE_SECONDS} s`;
    void worker.terminate();
  }, 500);
  worker.on('message', (result: Result | null) => {
    lastHeard = processorSeconds();
    if (result === null) return;
    next = result.index + 1;
    report(result);
  });
  worker.on('error', (error) => {
    fault = error.stack ?? error.message;
  });
  return new Promise((resolve, reject) => {
    worker.on('exit', () => {
      clearInterval(watch);
      if (lastHeard === null) return reject(new Error(`the worker did not start: ${fault}`));
      if (next < job.to) report({ index: next++, outcome: 'finding', fault });
      resolve(next);
    });
  });
}

/** Reports a result for every input of the job, in order. */
export async function runWatched(job: Job, report: (result: Result) => void): Promise<void> {
  const script = path.join(job.options.scratch, 'worker.mjs');
  await bundle(fileURLToPath(new URL('worker.ts', import.meta.url)), script);
  for (let from = job.from; from < job.to; ) from = await runWorker(script, { ...job, from }, report);
}
