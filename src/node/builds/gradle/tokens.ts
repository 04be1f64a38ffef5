import { InputError } from '../../input-error.js';

/** What Groovy and Kotlin scripts have in common, with brackets already paired. */
export type Token =
  | { readonly kind: 'word' | 'symbol' | 'newline'; readonly text: string }
  | { readonly kind: 'string'; readonly text: '"'; readonly parts: readonly (string | readonly Token[])[] }
  | { readonly kind: 'group'; readonly text: '(' | '[' | '{'; readonly tokens: readonly Token[] };

/** Real scripts nest about a dozen deep. */
export const MAX_SCRIPT_DEPTH = 100;

const CLOSERS = { '(': ')', '[': ']', '{': '}' } as const;
const SKIPPED = /[^\S\r\n]+|\\\r?\n|(?:\/\/|#!)[^\r\n]*/y;
const WORD = /\d[\w.]*|[\w$\u0080-\uffff]+|`[^`\n]*`/y;
const SYMBOL = /\?[:.]|[=!+<>]=|->|&&|\|\||<<|!!|./sy;
const QUOTE = /"""|'''|["']/y;
/** Groovy's `/pattern/`, which may hold any quote or bracket. */
const SLASHY = /\/(?:\\.|[^/\\\n]){1,500}\//y;
const NAME_IN_STRING = /\$([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*)/y;

class Scanner {
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly path: string,
  ) {}

  /** Up to and including `closer`, or to the end of the script if that is null. */
  tokens(closer: string | null, depth: number): Token[] {
    const start = this.at;
    if (depth > MAX_SCRIPT_DEPTH) throw this.fault(`its brackets nest deeper than the limit of ${MAX_SCRIPT_DEPTH}`);
    const found: Token[] = [];
    while (this.at < this.source.length) {
      if (this.take(SKIPPED) !== null || this.skipComment()) continue;
      const token = this.token(found.at(-1), depth);
      if (token.kind === 'newline' && found.at(-1)?.kind === 'newline') continue;
      if (token.kind !== 'symbol' || !/^[)\]}]$/.test(token.text)) found.push(token);
      else if (token.text === closer) return found;
      else throw this.fault(`this ${token.text} closes nothing`);
    }
    if (closer !== null) throw this.fault(`a ${closer} is missing for the bracket on this line`, start);
    return found;
  }

  private token(previous: Token | undefined, depth: number): Token {
    const quote = this.take(QUOTE);
    if (quote !== null) return this.string(quote, depth);
    const word = this.take(WORD);
    if (word !== null) return { kind: 'word', text: word.replaceAll('`', '') };
    const pattern = previous === undefined || previous.kind === 'symbol' ? this.take(SLASHY) : null;
    if (pattern !== null) return { kind: 'string', text: '"', parts: [pattern.slice(1, -1)] };
    const text = this.take(SYMBOL) ?? '';
    if (text === '(' || text === '[' || text === '{') {
      return { kind: 'group', text, tokens: this.tokens(CLOSERS[text], depth + 1) };
    }
    return { kind: /^[\r\n;]$/.test(text) ? 'newline' : 'symbol', text };
  }

  private string(quote: string, depth: number): Token {
    const { source } = this;
    const start = this.at;
    const isKotlin = this.path.endsWith('.kts');
    const interpolates = quote[0] === '"';
    const parts: (string | Token[])[] = [];
    let text = '';
    while (!source.startsWith(quote, this.at)) {
      const char = source[this.at];
      if (char === undefined || (char === '\n' && quote.length === 1)) throw this.fault('a string never ends', start);
      const name = interpolates && char === '$' ? this.take(NAME_IN_STRING) : null;
      if (name !== null) {
        // Kotlin takes one name, where Groovy goes on over the dots.
        const [head, ...rest] = name.slice(1).split('.');
        const selections = rest.flatMap((each): Token[] => [
          { kind: 'symbol', text: '.' },
          { kind: 'word', text: each },
        ]);
        parts.push(text, [{ kind: 'word', text: head }, ...(isKotlin ? [] : selections)]);
        text = isKotlin ? name.slice(head.length + 1) : '';
      } else if (interpolates && source.startsWith('${', this.at)) {
        this.at += 2;
        parts.push(text, this.tokens('}', depth + 1));
        text = '';
      } else {
        if (char === '\\' && !(isKotlin && quote.length === 3)) this.at++;
        text += source[this.at++] ?? '';
      }
    }
    this.at += quote.length;
    return { kind: 'string', text: '"', parts: [...parts, text] };
  }

  private skipComment(): boolean {
    if (!this.source.startsWith('/*', this.at)) return false;
    const end = this.source.indexOf('*/', this.at + 2);
    if (end < 0) throw this.fault('a comment never ends');
    this.at = end + 2;
    return true;
  }

  private take(pattern: RegExp): string | null {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source)) return null;
    const text = this.source.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return text;
  }

  private fault(reason: string, offset = this.at): InputError {
    return new InputError(this.path, reason, this.source.slice(0, offset).split(/\r\n?|\n/).length);
  }
}

/** Throws an `InputError` if the brackets, strings or comments do not close. */
export function tokenize(source: string, path: string): Token[] {
  return new Scanner(source, path).tokens(null, 0);
}
