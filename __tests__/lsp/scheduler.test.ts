import { CancelledError } from '../../src/index.js';
import { Scheduler } from '../../src/lsp/scheduler.js';

/** A question that polls until it is told to stop, for its first attempts. */
function slowFor(attempts, scheduler, events) {
  return () => {
    events.push('attempt');
    if (attempts-- === 0) return 'answer';
    setImmediate(() => events.push('message'));
    while (!scheduler.isOverdue());
    throw new CancelledError();
  };
}

test('a long question is interrupted for waiting messages, and asked again', async () => {
  const [scheduler, events] = [new Scheduler(), []];
  expect(await scheduler.run(slowFor(2, scheduler, events), () => {})).toBe('answer');
  expect(events).toEqual(['attempt', 'message', 'attempt', 'message', 'attempt']);
  expect(scheduler.isOverdue()).toBe(false);
});

test('it is not asked again once its answer is unwanted', async () => {
  const [scheduler, events] = [new Scheduler(), []];
  const check = () => {
    if (events.includes('message')) throw new Error('unwanted');
  };
  await expect(scheduler.run(slowFor(5, scheduler, events), check)).rejects.toThrow('unwanted');
  expect(events).toEqual(['attempt', 'message']);
});
