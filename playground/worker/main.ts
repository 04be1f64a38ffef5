/** The library runs here, so that typing never waits for it. */
import type { Reply } from '../answers.js';
import type { Program } from '../state.js';
import { analyse } from './analyse.js';

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', ({ data }: MessageEvent<Program>) => {
  try {
    reply({ kind: 'answers', answers: analyse(data) });
  } catch (error) {
    reply({ kind: 'failure', message: `The analysis failed, which is a bug in desugar: ${error}` });
  }
});
reply({ kind: 'ready' });
