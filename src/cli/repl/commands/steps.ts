import { quote } from '../answer.js';
import type { ReplCommand } from '../command.js';

export const undo: ReplCommand = {
  name: 'undo',
  argument: '',
  summary: 'take back the latest entry or change',
  run(_argument, session) {
    const change = session.undo();
    return [change === null ? 'nothing to undo' : `undid ${quote(change)}`];
  },
};

export const reset: ReplCommand = {
  name: 'reset',
  argument: '',
  summary: 'forget all entries and switches',
  run(_argument, session) {
    session.commit(session.initial, ':reset');
    session.latest = null;
    return ['reset; :undo brings it all back'];
  },
};
