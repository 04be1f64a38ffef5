import { pad } from '../../../report/printable.js';
import type { ReplCommand } from '../command.js';
import { load, save } from './files.js';
import { type, why } from './inspect.js';
import { members } from './members.js';
import { reset, undo } from './steps.js';
import { dialect, disable, enable, rules } from './switches.js';

const INTRODUCTION = `Type definitions, and then an assignment to see what it calls:

  class Form { var title = "" }
  val form = new Form
  form.title += "!"

Nothing is run. A blank line ends an indented block.
Tab completes, and Ctrl-C drops the entry.
Of the expansions, = applies, x is rejected, and ? cannot be judged.
`;

const help: ReplCommand = {
  name: 'help',
  argument: '',
  summary: 'show this help',
  run(_argument, _session, style) {
    const usages = REPL_COMMANDS.map(({ name, argument }) => `:${name} ${argument}`);
    const width = Math.max(...usages.map(({ length }) => length));
    return [
      INTRODUCTION,
      ...REPL_COMMANDS.map(({ summary }, index) => `${style.bold(pad(usages[index], width))}  ${summary}`),
    ];
  },
};

/** The loop itself ends on it. */
export const quit: ReplCommand = { name: 'quit', argument: '', summary: 'leave, as Ctrl-D does', run: () => [] };

/** In the order of `:help`. */
export const REPL_COMMANDS: readonly ReplCommand[] = [
  why,
  type,
  members,
  rules,
  enable,
  disable,
  dialect,
  load,
  save,
  undo,
  reset,
  help,
  quit,
];

/** The commands that a word after a colon can mean. Any prefix will do. */
export function commandsNamed(word: string): readonly ReplCommand[] {
  const exact = REPL_COMMANDS.filter(({ name }) => name === word);
  return exact.length > 0 || word === '' ? exact : REPL_COMMANDS.filter(({ name }) => name.startsWith(word));
}

export function splitCommand(line: string): { readonly word: string; readonly argument: string } {
  const [word] = line.slice(1).split(/\s/, 1);
  return { word, argument: line.slice(1 + word.length).trim() };
}
