/** Keeps the state in the fragment of the page's address. */
import { decodeLink, encodeLink, LinkError } from '../link.js';
import type { State } from '../state.js';
import { notify } from './notices.js';

/** Safari refuses more than 100 changes of the address in 30 seconds. */
const DELAY_MS = 350;

let timer: ReturnType<typeof setTimeout> | undefined;
/** Compression is asynchronous, and the address must change in the order of the states. */
let writes: Promise<unknown> = Promise.resolve();

async function write(state: State, method: 'pushState' | 'replaceState'): Promise<boolean> {
  try {
    history[method](null, '', `#${await encodeLink(state)}`);
    notify('own link', null);
    return true;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    // An earlier state must not pass for this one.
    history[method](null, '', location.pathname + location.search);
    notify('own link', error.message);
    return false;
  }
}

/** False if the state is too large for a link. With `pushState`, the browser's Back returns to the state before. */
export function save(state: State, method: 'pushState' | 'replaceState' = 'replaceState'): Promise<boolean> {
  clearTimeout(timer);
  const next = (): Promise<boolean> => write(state, method);
  const done = writes.then(next, next);
  writes = done;
  return done;
}

export function saveSoon(state: State): void {
  clearTimeout(timer);
  timer = setTimeout(() => save(state), DELAY_MS);
}

/** Null if the address has no fragment, or one that cannot be read, which gets a message. */
export async function load(): Promise<State | null> {
  clearTimeout(timer);
  notify('opened link', null);
  notify('own link', null);
  try {
    return location.hash.length > 1 ? await decodeLink(location.hash.slice(1)) : null;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    notify('opened link', `${error.message} What you see below is not from the link.`);
    return null;
  }
}
