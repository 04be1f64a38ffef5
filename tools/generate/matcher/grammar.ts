import * as ohm from 'ohm-js';

/** A parsing expression over tokens. A `tokens` term matches one token, and yields its index if it is `kept`. */
export type Term =
  | { readonly kind: 'tokens'; readonly kinds: readonly number[]; readonly kept: boolean; readonly expected: string }
  | { readonly kind: 'rule'; readonly name: string }
  | { readonly kind: 'choice'; readonly branches: readonly Branch[] }
  | { readonly kind: 'optional' | 'many' | 'some' | 'ahead' | 'not'; readonly body: readonly Term[] }
  | { readonly kind: 'list'; readonly item: Term; readonly separator: Term };

export interface Branch {
  readonly terms: readonly Term[];
  /** The function that makes the branch's value. Without one, the branch passes on the value of its terms. */
  readonly action: string | null;
}

export interface Rule {
  readonly name: string;
  readonly description: string | null;
  readonly branches: readonly Branch[];
}

export interface Language {
  readonly source: string;
  /** The token kind of each terminal. */
  readonly terminals: Readonly<Record<string, number>>;
  /** The names of the actions: `Rule`, or `Rule_case` for a labelled alternative. */
  readonly actions: readonly string[];
  /** Token classes that yield no value. */
  readonly punctuation: readonly string[];
}

/** The parts of ohm-js's parsing expressions that are read here; its own types leave them out. */
interface OhmExpr {
  readonly obj: string;
  readonly terms: OhmExpr[];
  readonly factors: OhmExpr[];
  readonly expr: OhmExpr;
  readonly ruleName: string;
  readonly args: OhmExpr[];
}

/** The syntactic rules of a grammar, the start rule first. Its lexical rules name sets of tokens, and are inlined. */
export function readGrammar(language: Language): Map<string, Rule> {
  const definitions = ohm.grammar(language.source).rules;
  const allKinds = Array.from({ length: Math.max(...Object.values(language.terminals)) + 1 }, (_, kind) => kind);
  const unused = new Set(language.actions);
  const bodyOf = (name: string): OhmExpr => definitions[name].body as unknown as OhmExpr;
  const typeOf = (expr: OhmExpr): string => expr.constructor.name;

  function kindsOf(expr: OhmExpr): number[] {
    if (typeOf(expr) === 'Alt') return expr.terms.flatMap(kindsOf);
    if (typeOf(expr) === 'Apply') return expr.ruleName === 'any' ? allKinds : kindsOf(bodyOf(expr.ruleName));
    if (typeOf(expr) === 'Seq' && expr.factors.length === 2 && typeOf(expr.factors[0]) === 'Not') {
      const excluded = kindsOf(expr.factors[0].expr);
      return kindsOf(expr.factors[1]).filter((kind) => !excluded.includes(kind));
    }
    if (typeOf(expr) === 'Terminal' && Object.hasOwn(language.terminals, expr.obj))
      return [language.terminals[expr.obj]];
    throw new Error(`${expr} is not a token or a set of tokens`);
  }

  function sequence(expr: OhmExpr): Term[] {
    return typeOf(expr) === 'Seq' ? expr.factors.flatMap(sequence) : [term(expr)];
  }

  function application({ ruleName: name, args }: OhmExpr, kinds: () => number[]): Term {
    if (name === 'ListOf' || name === 'NonemptyListOf') {
      const list: Term = { kind: 'list', item: term(args[0]), separator: term(args[1]) };
      return name === 'ListOf' ? { kind: 'optional', body: [list] } : list;
    }
    if (/^[A-Z]/.test(name)) return { kind: 'rule', name };
    const expected = definitions[name].description ?? name;
    return { kind: 'tokens', kinds: kinds(), kept: !language.punctuation.includes(name), expected };
  }

  function term(expr: OhmExpr): Term {
    switch (typeOf(expr)) {
      case 'Terminal':
        return { kind: 'tokens', kinds: kindsOf(expr), kept: false, expected: describeTerminal(expr.obj) };
      case 'Apply':
        return application(expr, () => kindsOf(expr));
      case 'Alt':
        return { kind: 'choice', branches: expr.terms.map((each) => ({ terms: sequence(each), action: null })) };
      case 'Seq':
        return { kind: 'choice', branches: [{ terms: sequence(expr), action: null }] };
      case 'Opt':
        return { kind: 'optional', body: sequence(expr.expr) };
      case 'Star':
        return { kind: 'many', body: sequence(expr.expr) };
      case 'Plus':
        return { kind: 'some', body: sequence(expr.expr) };
      case 'Lookahead':
        return { kind: 'ahead', body: sequence(expr.expr) };
      case 'Not':
        return { kind: 'not', body: sequence(expr.expr) };
      default:
        throw new Error(`the matcher generator does not support ${expr}`);
    }
  }

  function branch(rule: string, expr: OhmExpr): Branch {
    const labelled = typeOf(expr) === 'Apply' && expr.ruleName.startsWith(`${rule}_`);
    const name = labelled ? expr.ruleName : rule;
    unused.delete(name);
    return { terms: sequence(labelled ? bodyOf(name) : expr), action: language.actions.includes(name) ? name : null };
  }

  const rules = new Map<string, Rule>();
  for (const name of Object.keys(definitions).filter((each) => /^[A-Z][^_]*$/.test(each))) {
    const body = bodyOf(name);
    const branches = (typeOf(body) === 'Alt' ? body.terms : [body]).map((each) => branch(name, each));
    rules.set(name, { name, description: definitions[name].description ?? null, branches });
  }
  if (unused.size > 0) throw new Error(`no rule has the name of these actions: ${[...unused].join(', ')}`);
  return rules;
}

/** `<indent>` names a token that has no fixed text, and `: of block` is a `:` in one of its roles. */
function describeTerminal(terminal: string): string {
  return /^<\w.*>$/.test(terminal) ? terminal.slice(1, -1) : `\`${terminal.split(' ')[0]}\``;
}
