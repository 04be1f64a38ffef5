import { clearLine, createInterface, cursorTo } from 'node:readline';
import { version } from '../../generated/version.js';
import { printable } from '../../report/printable.js';
import type { Output } from '../terminal.js';
import { type Completion, complete } from './complete.js';
import { HISTORY_LINES, History } from './history.js';
import type { Repl } from './repl.js';
import { languageName } from './session.js';

const PROMPT = 'desugar> ';
const CONTINUE = '       | ';
/** Lines that come sooner after each other are a paste. */
const PASTE_GAP_MS = 15;

/** The REPL on a terminal, until Ctrl-D or `:quit`. */
export function interact(repl: Repl, out: Output): Promise<number> {
  const { reader, session } = repl;
  const history = new History(process.env);
  const completer = (line: string): Completion => {
    if (line.trim() === '') return [[`${line}  `], line];
    try {
      return complete(line, session);
    } catch {
      // An exception here would end the session, and Tab is not worth that.
      return [[], line];
    }
  };
  const { stdin: input, stdout: output } = process;
  const editor = createInterface({ input, output, completer, history: history.load(), historySize: HISTORY_LINES });
  let lines: string[] = [];
  let timer: NodeJS.Timeout | undefined;

  const prompt = (text: string): void => {
    editor.setPrompt(text);
    editor.prompt(true);
  };
  const answer = (): void => {
    clearTimeout(timer);
    if (editor.terminal) {
      cursorTo(output, 0);
      clearLine(output, 0);
    }
    history.add(lines);
    for (const line of lines) reader.push(line);
    lines = [];
    reader.pause(true);
  };

  editor.on('line', (line) => {
    lines.push(line);
    if (editor.terminal) prompt(CONTINUE);
    clearTimeout(timer);
    timer = setTimeout(() => {
      answer();
      if (repl.isDone) editor.close();
      else prompt(reader.isEmpty ? PROMPT : CONTINUE);
    }, PASTE_GAP_MS);
  });
  editor.on('SIGINT', () => {
    const isIdle = editor.line === '' && reader.isEmpty && lines.length === 0;
    clearTimeout(timer);
    lines = [];
    reader.discard();
    editor.write(null, { ctrl: true, name: 'e' });
    out.write(`^C\n${isIdle ? '(Ctrl-D or :quit leaves)\n' : ''}`);
    // The editor clears from where it believes its first row is, so give it as many rows as the dropped line took.
    out.write('\n'.repeat(editor.getCursorPos().rows));
    editor.setPrompt(PROMPT);
    editor.write(null, { ctrl: true, name: 'u' });
  });

  const { switches } = session.state;
  out.writeLines([
    `${out.style.bold(`desugar ${version}`)} (${languageName(switches)}, proposals ${switches.standard ? 'off' : 'on'})`,
    ...(session.project ? [`The classes of the project in ${printable(session.project.root)} can be imported.`] : []),
    'Type definitions, then an assignment to see what it calls. :help tells more.',
  ]);
  prompt(PROMPT);
  return new Promise((resolve) => {
    editor.on('close', () => {
      answer();
      reader.flush();
      resolve(0);
    });
  });
}
