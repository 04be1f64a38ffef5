import { rulesText } from '../../../report/rules.js';
import { DIALECTS, rulesUnder } from '../../settings.js';
import { UsageError } from '../../terminal.js';
import { quote } from '../answer.js';
import type { ReplCommand } from '../command.js';
import { type Session, setSwitch } from '../session.js';

function tableOf(session: Session): ReturnType<typeof rulesUnder> {
  return rulesUnder(session.optionsOf(session.state));
}

export const rules: ReplCommand = {
  name: 'rules',
  argument: '',
  summary: 'list the rules in force',
  run(_argument, session, style) {
    const { on, off } = tableOf(session);
    return [rulesText(session.state.switches.dialect, on, off, style).trimEnd()];
  },
};

function switchCommand(name: string, on: boolean): ReplCommand {
  return {
    name,
    argument: '<id>...',
    summary: `switch rules or warnings ${on ? 'on' : 'off'}`,
    completes: (session) => (on ? tableOf(session).off : tableOf(session).on.map(({ id }) => id)),
    run(argument, session) {
      const ids = argument.split(/[\s,]+/).filter((id) => id !== '');
      const state = session.after(({ switches }) => {
        for (const id of ids) setSwitch(switches, id, on);
      });
      session.commit(state, `:${name} ${argument}`);
      return [`${name}d ${ids.join(', ')}`];
    },
  };
}

export const enable = switchCommand('enable', true);
export const disable = switchCommand('disable', false);

export const dialect: ReplCommand = {
  name: 'dialect',
  argument: '[scala2|scala3]',
  summary: 'show or set the dialect',
  completes: () => DIALECTS,
  run(argument, session) {
    if (argument === '') return [`dialect: ${session.state.switches.dialect}`];
    const chosen = DIALECTS.find((known) => known === argument);
    if (chosen === undefined)
      throw new UsageError(`unknown dialect ${argument}; the dialects are ${DIALECTS.join(', ')}`);
    const state = session.after(({ switches }) => {
      switches.dialect = chosen;
    });
    session.commit(state, `:dialect ${chosen}`);
    const broken = state.entries.filter((_entry, index) =>
      session.outcomeOf(state, index).diagnostics.some(({ code }) => code === 'syntax-error'),
    );
    return [
      `dialect: ${chosen}`,
      ...broken.map(({ file, text }) => `warning: ${chosen} cannot read ${quote(file ?? text)}; :undo goes back`),
    ];
  },
};
