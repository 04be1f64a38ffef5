import { MAX_SCRIPT_DEPTH, type Token } from './tokens.js';

/** The part of Groovy and Kotlin that builds declare things with. Whatever else is met becomes `other`. */
export type Expression =
  | { readonly kind: 'string'; readonly parts: readonly (string | Expression)[] }
  | { readonly kind: 'name'; readonly name: string }
  /** `a.b`, and also `a["b"]`. */
  | { readonly kind: 'select'; readonly target: Expression; readonly key: Expression }
  | { readonly kind: 'call'; readonly callee: Expression; readonly args: readonly Argument[]; readonly block?: Block }
  | { readonly kind: 'list'; readonly items: readonly Argument[] }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'assign'; readonly adds: boolean; readonly target: Expression; readonly value: Expression }
  /** A variable of the block that it stands in. */
  | { readonly kind: 'local'; readonly name: string; readonly value: Expression }
  | { readonly kind: 'if'; readonly condition: Expression; readonly yes: Block; readonly no: Block }
  | { readonly kind: 'other' };

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

export interface Block {
  /** The name of a closure's parameter. */
  readonly parameter: string;
  readonly statements: readonly Expression[];
}

const OTHER: Expression = { kind: 'other' };
/** From the loosest to the tightest. */
const OPERATORS = [['?:'], ['||'], ['&&'], ['==', '!='], ['to'], ['+']];
const DECLARATIONS = new Set(['def', 'val', 'var', 'String', 'List', 'Map']);
const MODIFIERS = new Set(['final', 'const', 'private', 'static', 'internal', 'return']);

export function constant(text: string): Expression {
  return { kind: 'string', parts: [text] };
}

function blockOf(...statements: Expression[]): Block {
  return { parameter: 'it', statements };
}

class Parser {
  private at = 0;
  /** Each step of a chain, such as `a + b + c` or `else if`, nests the tree, so steps count as brackets do. */
  private steps = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly depth: number,
  ) {}

  block(): Block {
    const first = this.tokens.findIndex(({ kind }) => kind !== 'newline');
    const hasParameter = this.tokens[first + 1]?.text === '->';
    if (hasParameter) this.at = first + 2;
    const statements: Expression[] = [];
    for (this.skipLines(); this.at < this.tokens.length; this.skipLines()) {
      this.steps = 0;
      statements.push(this.statement());
      while (this.peek() && this.peek()?.kind !== 'newline') this.at++;
    }
    return { parameter: hasParameter ? this.tokens[first].text : 'it', statements };
  }

  private statement(): Expression {
    while (MODIFIERS.has(this.peek()?.text ?? '')) this.at++;
    if (DECLARATIONS.has(this.peek()?.text ?? '') && this.peek(1)?.kind === 'word') return this.declaration();
    const target = this.expression();
    const operator = this.take('=', '+=', '<<');
    if (operator) {
      this.skipLines();
      return { kind: 'assign', adds: operator !== '=', target, value: this.expression() };
    }
    const next = this.peek()?.kind;
    // Groovy calls with no parentheses.
    if ((next !== 'word' && next !== 'string') || (target.kind !== 'name' && target.kind !== 'select')) return target;
    return { kind: 'call', callee: target, args: this.argumentList() };
  }

  private declaration(): Expression {
    const name = this.tokens[this.at + 1].text;
    this.at += 2;
    if (this.peek()?.kind === 'group') return OTHER;
    while (this.peek() && this.peek()?.kind !== 'newline' && !/^(?:=|by)$/.test(this.peek()?.text ?? '')) this.at++;
    const operator = this.take('=', 'by');
    if (!operator) return OTHER;
    this.skipLines();
    const value = this.expression();
    if (operator === '=') return { kind: 'local', name, value };
    // `by project` names a property that is there already, and `by extra("1.0")` makes one.
    const [initial] = value.kind === 'call' ? value.args : [];
    return initial ? { kind: 'assign', adds: false, target: { kind: 'name', name }, value: initial.value } : OTHER;
  }

  private argumentList(): Argument[] {
    const args: Argument[] = [];
    const before = this.steps;
    do {
      this.steps = before;
      this.skipLines();
      const first = this.peek();
      if (!first) break;
      const isNamed = /^[:=]$/.test(this.peek(1)?.text ?? '') && first.kind !== 'group';
      if (isNamed) this.at += 2;
      this.skipLines();
      const name = first.kind === 'string' ? String(first.parts[0]) : first.text;
      args.push({ ...(isNamed && { name }), value: this.expression() });
      while (this.peek() && this.peek()?.text !== ',' && this.peek()?.kind !== 'newline') this.at++;
    } while (this.takeAfterLines(','));
    return args;
  }

  expression(): Expression {
    if (!this.step()) return OTHER;
    const condition = this.binary(0);
    if (!this.takeAfterLines('?')) return condition;
    this.skipLines();
    const yes = blockOf(this.expression());
    if (!this.takeAfterLines(':')) return OTHER;
    this.skipLines();
    return { kind: 'if', condition, yes, no: blockOf(this.expression()) };
  }

  private binary(level: number): Expression {
    if (level === OPERATORS.length) return this.postfix();
    let left = this.binary(level + 1);
    for (let operator = this.takeAfterLines(...OPERATORS[level]); operator; ) {
      this.skipLines();
      const right = this.binary(level + 1);
      left = this.step() ? { kind: 'binary', operator, left, right } : OTHER;
      operator = this.takeAfterLines(...OPERATORS[level]);
    }
    return left;
  }

  private postfix(): Expression {
    if (this.take('!')) return this.step() ? { kind: 'not', operand: this.postfix() } : OTHER;
    let target = this.primary();
    for (let next = this.suffix(target); next; next = this.suffix(target)) target = this.step() ? next : OTHER;
    return target;
  }

  private suffix(target: Expression): Expression | null {
    if (this.takeAfterLines('.', '?.')) {
      const key = this.peek()?.kind === 'word' ? constant(this.tokens[this.at++].text) : this.primary();
      return { kind: 'select', target, key };
    }
    if (this.take('!!')) return target;
    // A cast and a type argument change no value.
    if (this.take('as')) this.at += this.peek(1)?.text === '?' ? 2 : 1;
    else if (this.peek()?.text === '<' && this.peek(2)?.text === '>') this.at += 3;
    else return this.application(target);
    return target;
  }

  private application(target: Expression): Expression | null {
    const next = this.peek();
    if (next?.kind !== 'group') return null;
    this.at++;
    if (next.text === '{') {
      const block = this.inner(next.tokens).block();
      return target.kind === 'call' ? { ...target, block } : { kind: 'call', callee: target, args: [], block };
    }
    const args = this.inner(next.tokens).argumentList();
    if (next.text === '(') return { kind: 'call', callee: target, args };
    return { kind: 'select', target, key: args[0]?.value ?? OTHER };
  }

  private primary(): Expression {
    this.take('new', '*');
    const token = this.peek();
    if (!token || token.kind === 'newline' || token.kind === 'symbol') return OTHER;
    this.at++;
    if (token.kind === 'string') {
      const parts = token.parts.map((part) => (typeof part === 'string' ? part : this.inner(part).expression()));
      return { kind: 'string', parts };
    }
    if (token.kind === 'group') {
      if (token.text === '{') return OTHER;
      if (token.tokens[0]?.text === ':') return { kind: 'call', callee: { kind: 'name', name: 'mapOf' }, args: [] };
      const items = this.inner(token.tokens).argumentList();
      return token.text === '(' && items.length === 1 ? items[0].value : { kind: 'list', items };
    }
    if (token.text === 'if') return this.conditional();
    return /^\d/.test(token.text) ? constant(token.text) : { kind: 'name', name: token.text };
  }

  private conditional(): Expression {
    const condition = this.primary();
    const branch = (): Block => {
      this.skipLines();
      const next = this.peek();
      if (next?.kind !== 'group' || next.text !== '{') return blockOf(this.statement());
      this.at++;
      return this.inner(next.tokens).block();
    };
    const yes = branch();
    return { kind: 'if', condition, yes, no: this.takeAfterLines('else') ? branch() : blockOf() };
  }

  private inner(tokens: readonly Token[]): Parser {
    return new Parser(tokens, this.depth + this.steps);
  }

  private step(): boolean {
    return this.depth + ++this.steps <= 2 * MAX_SCRIPT_DEPTH;
  }

  private peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  private take(...texts: readonly string[]): string | null {
    const text = this.peek()?.text;
    return text !== undefined && texts.includes(text) ? this.tokens[this.at++].text : null;
  }

  private takeAfterLines(...texts: readonly string[]): string | null {
    const start = this.at;
    this.skipLines();
    const text = this.take(...texts);
    if (text === null) this.at = start;
    return text;
  }

  private skipLines(): void {
    while (this.peek()?.kind === 'newline') this.at++;
  }
}

/** It never fails: what is not understood is skipped to the end of its line. */
export function parseScript(tokens: readonly Token[]): Block {
  return new Parser(tokens, 0).block();
}
