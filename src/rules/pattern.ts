import { type Grammar, grammar, type Node, type Semantics } from 'ohm-js';
import { type KeyPath, Refusal } from './error.js';
import { MAX_TERM_DEPTH } from './limits.js';
import type { NameFilter, NameTemplate, RuleStep, RuleTerm } from './model.js';

const FILTERS: readonly NameFilter[] = ['capitalize', 'decapitalize', 'upper', 'lower'];

type NamePart = NameTemplate[number];

/** Parses the forms and templates of rules by grammars/pattern.ohm. */
export class PatternParser {
  private readonly grammar: Grammar;
  private readonly semantics: Semantics;

  constructor(grammarSource: string) {
    this.grammar = grammar(grammarSource);
    this.semantics = this.grammar.createSemantics();
    this.semantics.addOperation<RuleTerm>('term', {
      Term_assign: (target, _sign, value) => ({ kind: 'assign', target: target.term(), value: value.term() }),
      Operation_infix: (left, name, right) => ({
        kind: 'infix',
        left: left.term(),
        name: name.parts(),
        right: right.term(),
      }),
      Simple_select: (receiver, _dot, name) => ({ kind: 'select', receiver: receiver.term(), name: name.parts() }),
      Simple_call: (fun, _open, args, _close) => ({
        kind: 'call',
        fun: fun.term(),
        args: args.asIteration().children.map((arg: Node) => arg.term()),
      }),
      Simple_parens: (_open, inner, _close) => inner.term(),
      Simple_tuple: (_open, elements, _close) => ({
        kind: 'tuple',
        elements: elements.asIteration().children.map((element: Node) => element.term()),
      }),
      Argument_named: (name, _sign, value) => ({ kind: 'named', name: name.parts(), value: value.term() }),
      Simple_name: (name) => nameAsTerm(name.parts()),
      spread: (_sigil, word, _dots) => ({ kind: 'spread', name: word.sourceString }),
      string: (_open, parts, _close) => ({ kind: 'string', text: parts.children.map((part) => part.part()) }),
    });
    this.semantics.addOperation<RuleStep>('step', {
      Step_val: (_val, _sigil, word, _sign, value) => ({ kind: 'val', name: word.sourceString, term: value.term() }),
      Step_parts: (_val, _open, _sigil, word, _dots, _close, _sign, value) => ({
        kind: 'parts',
        name: word.sourceString,
        term: value.term(),
      }),
      Step_each: (_open, term, _close, _dots) => ({ kind: 'each', lists: [], term: term.term() }),
      Step_do: (term) => ({ kind: 'do', term: term.term() }),
    });
    this.semantics.addOperation<NameTemplate>('parts', {
      name: (parts) => parts.children.map((part) => part.part()),
    });
    this.semantics.addOperation<NamePart>('part', {
      nameText: (chars) => chars.sourceString,
      stringText: (chars) => chars.sourceString,
      variable_bare: (_sigil, word) => ({ variable: word.sourceString, filters: [] }),
      variable_braced: (_open, word, _bars, filters, _close) => ({
        variable: word.sourceString,
        filters: filters.children.map((filter) => filterNamed(filter.sourceString)),
      }),
    });
  }

  parse(text: string, keys: KeyPath): RuleTerm {
    return this.read(text, keys, 'Term', (node) => node.term());
  }

  /** The `lists` of a repeated step are left empty, as only the form can tell which variables are lists. */
  parseStep(text: string, keys: KeyPath): RuleStep {
    return this.read(text, keys, 'Step', (node) => node.step());
  }

  private read<T>(text: string, keys: KeyPath, start: string, build: (node: ReturnType<Semantics>) => T): T {
    if (depthOf(text) > MAX_TERM_DEPTH) {
      throw new Refusal(keys, `parentheses nest deeper than the limit of ${MAX_TERM_DEPTH}`);
    }
    const match = this.grammar.match(text, start);
    if (match.failed()) {
      const rest = text.slice(match.getInterval().startIdx).trim();
      const place = rest === '' ? 'at its end' : `at \`${rest}\``;
      throw new Refusal(keys, `cannot read \`${text.trim()}\` ${place}: expected ${match.getExpectedText()}`);
    }
    try {
      return build(this.semantics(match));
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(keys, error.message) : error;
    }
  }
}

/** Free text, in which `$x` and `${x}` are variables and `$$` is a dollar sign. */
export function parseMessage(text: string): NameTemplate {
  return text
    .trim()
    .split(/(\$\$|\$\p{L}[\p{L}\d]*|\$\{\p{L}[\p{L}\d]*\})/u)
    .map((piece, index): NamePart => {
      if (index % 2 === 0) return piece;
      return piece === '$$' ? '$' : { variable: piece.replace(/[${}]/g, ''), filters: [] };
    })
    .filter((piece) => piece !== '');
}

function nameAsTerm(name: NameTemplate): RuleTerm {
  const [first] = name;
  return name.length === 1 && typeof first === 'object' && first.filters.length === 0
    ? { kind: 'variable', name: first.variable }
    : { kind: 'ident', name };
}

function filterNamed(name: string): NameFilter {
  const filter = FILTERS.find((known) => known === name);
  if (filter === undefined) throw new Refusal([], `unknown filter \`${name}\`; the filters are ${FILTERS.join(', ')}`);
  return filter;
}

function depthOf(text: string): number {
  let depth = 0;
  let deepest = 0;
  for (const char of text) {
    if (char === '(') deepest = Math.max(deepest, ++depth);
    else if (char === ')') depth = Math.max(0, depth - 1);
  }
  return deepest;
}
