import { nearestVersion, parseRelease, VERSIONS } from '../../../language/versions.js';
import { rulesText } from '../../../report/rules.js';
import { DIALECTS, rulesUnder } from '../../settings.js';
import { UsageError } from '../../terminal.js';
import { quote } from '../answer.js';
import type { ReplCommand } from '../command.js';
import { languageName, type Session, type Switches, setSwitch } from '../session.js';

function tableOf(session: Session): ReturnType<typeof rulesUnder> {
  return rulesUnder(session.optionsOf(session.state));
}

export const rules: ReplCommand = {
  name: 'rules',
  argument: '',
  summary: 'list the rules in force',
  run(_argument, session, style) {
    const { on, off } = tableOf(session);
    return [rulesText(languageName(session.state.switches), on, off, style).trimEnd()];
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

/** A dialect's name stands for the version that the session started with, if that is of this dialect. */
function languageNamed(word: string, { initial }: Session): Pick<Switches, 'dialect' | 'scala'> {
  const named = DIALECTS.find((known) => known === word);
  if (named) return { dialect: named, scala: named === initial.switches.dialect ? initial.switches.scala : undefined };
  const release = parseRelease(word);
  if (release) return { dialect: nearestVersion(release).dialect, scala: word };
  throw new UsageError(`unknown dialect ${word}; use ${DIALECTS.join(', ')}, or a version such as 2.12`);
}

export const dialect: ReplCommand = {
  name: 'dialect',
  argument: '[scala2|scala3|version]',
  summary: 'show or set the dialect, or the Scala version',
  completes: () => [...DIALECTS, ...VERSIONS.map(({ version }) => version)],
  run(argument, session) {
    const shown = ({ dialect: name, scala }: Switches): string => `dialect: ${name}${scala ? ` (Scala ${scala})` : ''}`;
    if (argument === '') return [shown(session.state.switches)];
    const chosen = languageNamed(argument, session);
    const state = session.after(({ switches }) => {
      Object.assign(switches, chosen);
    });
    session.commit(state, `:dialect ${argument}`);
    const broken = state.entries.filter((_entry, index) =>
      session.outcomeOf(state, index).diagnostics.some(({ code }) => code === 'syntax-error'),
    );
    const name = languageName(state.switches);
    return [
      shown(state.switches),
      ...broken.map(({ file, text }) => `warning: ${name} cannot read ${quote(file ?? text)}; :undo goes back`),
    ];
  },
};
