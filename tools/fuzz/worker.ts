import { parentPort, workerData } from 'node:worker_threads';
import { Plan } from './plan.js';
import type { Job, Result } from './watchdog.js';

const { options, from, to }: Job = workerData;
const plan = new Plan(options);

function attempt(index: number): Result {
  try {
    return { index, outcome: plan.trialAt(index).run() };
  } catch (error) {
    return { index, outcome: 'finding', fault: (error instanceof Error && error.stack) || String(error) };
  }
}

parentPort?.postMessage(null);
for (let index = from; index < to; index++) parentPort?.postMessage(attempt(index));
