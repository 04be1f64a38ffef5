import { printable } from '../../../report/printable.js';
import { UsageError } from '../../terminal.js';
import { fullAnswer, quote } from '../answer.js';
import type { ReplCommand } from '../command.js';

export const why: ReplCommand = {
  name: 'why',
  argument: '[assignment]',
  summary: 'show all expansions of this or the latest assignment',
  completes: 'code',
  run(argument, session, style) {
    const entry = argument === '' ? session.latest : { text: argument, file: null };
    if (entry === null) throw new UsageError('there is no assignment yet; type one, such as a.f = 1');
    // An entry that was kept is judged in its place, before any later redefinition.
    const index = session.state.entries.indexOf(entry);
    const outcome = index < 0 ? session.outcomeOf(session.with(entry)) : session.outcomeOf(session.state, index);
    const lines = fullAnswer(outcome, style);
    if (lines.length === 0) throw new UsageError(`there is no assignment in ${quote(entry.text)}`);
    return lines;
  },
};

export const type: ReplCommand = {
  name: 'type',
  argument: '<expression>',
  summary: 'show the type of an expression',
  completes: 'code',
  run(argument, session, style) {
    return session.probe(argument, (workspace, path) => {
      const diagnostics = workspace.diagnostics(path).filter(({ severity }) => severity === 'error');
      if (diagnostics.length > 0) return fullAnswer({ text: argument, sites: [], diagnostics }, style);
      const found = workspace.typeAt(path, { start: 0, end: argument.length });
      if (found === null) throw new UsageError(`cannot tell the type of ${quote(argument)}`);
      return [printable(found)];
    });
  },
};
