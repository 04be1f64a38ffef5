import { explainError } from '../errors.js';
import type { Settings } from '../settings.js';
import { type Output, UsageError } from '../terminal.js';
import { briefAnswer, quote } from './answer.js';
import { commandsNamed, quit, splitCommand } from './commands/index.js';
import { EntryReader } from './reader.js';
import { Session } from './session.js';

/** What people type to leave other REPLs. */
const LEAVING = /^(?:exit|quit|sys\.exit|System\.exit)\s*(?:\(\s*\d*\s*\))?;?$/;

/** Answers lines, wherever they come from. */
export class Repl {
  readonly session: Session;
  readonly reader: EntryReader;
  private hasQuit = false;

  constructor(
    settings: Settings,
    private readonly out: Output,
  ) {
    this.session = new Session(settings);
    this.reader = new EntryReader(
      () => this.session.state.switches.dialect,
      (line) => line.startsWith(':') && commandsNamed(splitCommand(line).word).length > 0,
      (text) => this.answer(text),
    );
  }

  get isDone(): boolean {
    return this.hasQuit || this.out.isClosed;
  }

  private answer(text: string): void {
    if (this.isDone) return;
    try {
      this.out.writeLines(text.startsWith(':') ? this.runCommand(text) : this.evaluate(text));
    } catch (error) {
      this.out.writeError(explainError(error));
    }
  }

  private runCommand(line: string): readonly string[] {
    const { word, argument } = splitCommand(line);
    const [command, ...others] = commandsNamed(word);
    if (command === undefined) throw new UsageError(`unknown command :${word}; :help lists the commands`);
    if (others.length > 0) {
      throw new UsageError(`:${word} can mean ${[command, ...others].map(({ name }) => `:${name}`).join(' or ')}`);
    }
    if (argument === '' ? command.argument.startsWith('<') : command.argument === '' && command.name !== 'help') {
      throw new UsageError(`usage: :${command.name} ${command.argument}`.trimEnd());
    }
    this.hasQuit = command === quit;
    return command.run(argument, this.session, this.out.style);
  }

  private evaluate(text: string): readonly string[] {
    const { session, out } = this;
    const entry = { text, file: null };
    const state = session.with(entry);
    const outcome = session.outcomeOf(state);
    const lines = briefAnswer(outcome, out.style);
    const code = text.replace(/^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)+/, '');
    const definitions = session.probe(text, (workspace, path) => workspace.definitions(path));
    if (outcome.sites.length > 0) session.latest = entry;
    if (outcome.diagnostics.some(({ severity }) => severity === 'error')) {
      return definitions.length === 0 ? lines : [...lines, out.style.dim('nothing was defined')];
    }
    if (LEAVING.test(code)) return [out.style.dim('to leave, type :quit or press Ctrl-D')];
    session.commit(state, text);
    const defined = definitions.map(({ keyword, name }) =>
      quote(keyword === 'import' ? `import ${name}` : `defined ${keyword} ${name}`),
    );
    if (defined.length > 0) return [...lines, ...defined.map(out.style.dim)];
    if (lines.length > 0 || code === '') return lines;
    return [out.style.dim('no assignment here; :type shows a type, and :help the other commands')];
  }
}
