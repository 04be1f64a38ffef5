import { type Dialect, isIncomplete } from '../../index.js';

/** At the start of a line, these go on with the statement before, even though it could end there. */
const CONTINUATION =
  /^(?:[.)\]}]|(?:else|catch|finally|yield|then|match|extends|with|derives)\b|end\s+[\w`]+\s*(?:\/\/.*)?$|case\s+(?!class\b|object\b))/;
const ANNOTATION = /^\s*@[\w.]+(?:\(.*\))?\s*$/;
const TEMPLATE = /^(?:[a-z]+(?:\[\w+\])?\s+)*?(class|trait|enum|object|type)\s+([^\s([{:]+)/;

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/**
 * Cuts lines into entries. An entry that could end is held until the next line shows that it does, or until the input
 * pauses, so that pasted and piped code may have blank lines and indented blocks.
 */
export class EntryReader {
  private lines: string[] = [];

  constructor(
    private readonly dialect: () => Dialect,
    private readonly isCommand: (line: string) => boolean,
    private readonly submit: (text: string) => void,
  ) {}

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  push(line: string): void {
    const trimmed = line.trim();
    if (!this.isEmpty && trimmed !== '' && this.endsBefore(line)) this.flush();
    if (this.isEmpty && trimmed.startsWith(':')) this.submit(trimmed);
    else if (!this.isEmpty || trimmed !== '') this.lines.push(line);
  }

  /** Nothing more has come. A typist ends an indented block with a blank line, and gives up with two. */
  pause(isTyped: boolean): void {
    if (this.isEmpty) return;
    const blanks = this.lines.length - 1 - this.lines.findLastIndex((line) => line.trim() !== '');
    if (this.isOpen()) {
      if (isTyped && blanks >= 2) this.flush();
      return;
    }
    const last = this.lines[this.lines.length - 1];
    if (blanks > 0 || indentOf(last) <= indentOf(this.lines[0])) this.flush();
  }

  flush(): void {
    const text = this.lines.join('\n').trimEnd();
    this.discard();
    if (text !== '') this.submit(text);
  }

  discard(): void {
    this.lines = [];
  }

  private isOpen(): boolean {
    return ANNOTATION.test(this.lines[this.lines.length - 1]) || isIncomplete(this.lines.join('\n'), this.dialect());
  }

  private endsBefore(line: string): boolean {
    if (this.isCommand(line)) return true;
    if (indentOf(line) > indentOf(this.lines[0]) || CONTINUATION.test(line.trimStart())) return false;
    if (line.trimStart().startsWith('//') && this.lines.length > 1) return false;
    return !this.isOpen() && !this.belongsToTemplate(line.trimStart());
  }

  /** A body whose brace stands on its own line, or a companion, which must be in the same entry to be one. */
  private belongsToTemplate(line: string): boolean {
    const first = TEMPLATE.exec(this.lines.find((one) => !/^\s*(\/[/*]|\*|@)/.test(one))?.trimStart() ?? '');
    if (first === null) return false;
    const next = TEMPLATE.exec(line);
    if (next === null) return line.startsWith('{') && this.lines.length === 1 && !this.lines[0].includes('{');
    return first[2] === next[2] && (first[1] === 'object') !== (next[1] === 'object');
  }
}
