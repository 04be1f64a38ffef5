import type { Branch, Rule, Term } from './grammar.js';

/** The tokens that a match can start with, and whether it can succeed on any token by consuming nothing. */
export interface First {
  readonly kinds: ReadonlySet<number>;
  readonly nullable: boolean;
}

const EMPTY: First = { kinds: new Set(), nullable: true };

function union(firsts: readonly First[]): First {
  return { kinds: new Set(firsts.flatMap((each) => [...each.kinds])), nullable: firsts.some((each) => each.nullable) };
}

export function isLeftRecursive(rule: Rule, branch: Branch): boolean {
  const [head] = branch.terms;
  return head?.kind === 'rule' && head.name === rule.name;
}

function rulesIn(term: Term): string[] {
  switch (term.kind) {
    case 'tokens':
      return [];
    case 'rule':
      return [term.name];
    case 'choice':
      return term.branches.flatMap((branch) => branch.terms.flatMap(rulesIn));
    case 'list':
      return [term.item, term.separator].flatMap(rulesIn);
    default:
      return term.body.flatMap(rulesIn);
  }
}

export class Analysis {
  private readonly firsts = new Map<string, First | 'pending'>();

  constructor(private readonly rules: ReadonlyMap<string, Rule>) {}

  rule(name: string): Rule {
    const rule = this.rules.get(name);
    if (!rule) throw new Error(`there is no rule ${name}`);
    return rule;
  }

  first(terms: readonly Term[]): First {
    if (terms.length === 0) return EMPTY;
    const [head, ...tail] = terms;
    if (head.kind === 'not') {
      const rest = this.first(tail);
      const [only] = head.body;
      if (head.body.length > 1 || only.kind !== 'tokens') return rest;
      return { ...rest, kinds: new Set([...rest.kinds].filter((kind) => !only.kinds.includes(kind))) };
    }
    const first = this.firstOfTerm(head);
    return first.nullable ? union([{ ...first, nullable: false }, this.first(tail)]) : first;
  }

  firstOfBranches(branches: readonly Branch[]): First {
    return union(branches.map((branch) => this.first(branch.terms)));
  }

  /** The TypeScript types that a term's value can have: none if it yields no value. */
  types(term: Term, within: readonly string[] = []): string[] {
    const ofAll = (terms: readonly Term[]): string[] => [...new Set(terms.flatMap((each) => this.types(each, within)))];
    const listOf = (types: string[]): string[] => (types.length > 0 ? [`(${types.join(' | ')})[]`] : []);
    switch (term.kind) {
      case 'tokens':
        return term.kept ? ['number'] : [];
      case 'rule':
        if (within.includes(term.name)) return [];
        return this.types({ kind: 'choice', branches: this.rule(term.name).branches }, [...within, term.name]);
      case 'choice': {
        const types = term.branches.map(({ action, terms }) =>
          action ? [`ReturnType<typeof actions.${action}>`] : ofAll(terms),
        );
        return [...new Set(types.flat())];
      }
      case 'optional': {
        const types = ofAll(term.body);
        return types.length === 0 || this.yieldsList(term.body) ? types : [...types, 'null'];
      }
      case 'many':
      case 'some':
        return listOf(ofAll(term.body));
      case 'list':
        return listOf(ofAll([term.item]));
      case 'ahead':
      case 'not':
        return [];
    }
  }

  /** An optional list that is absent is the empty list. */
  yieldsList(terms: readonly Term[]): boolean {
    return terms.flatMap((term) => this.types(term)).every((type) => type.endsWith('[]'));
  }

  /** Rules such that every cycle of calls passes through one of them, starting from the `preferred` ones. */
  recursiveRules(preferred: readonly string[]): string[] {
    const chosen = new Set(preferred);
    const finished = new Set<string>();
    const visit = (name: string, path: readonly string[]): void => {
      if (path.includes(name)) chosen.add(name);
      if (finished.has(name) || path.includes(name)) return;
      const rule = this.rule(name);
      const terms = rule.branches.flatMap((branch) => branch.terms.slice(isLeftRecursive(rule, branch) ? 1 : 0));
      for (const callee of terms.flatMap(rulesIn)) if (!chosen.has(callee)) visit(callee, [...path, name]);
      finished.add(name);
    };
    for (const name of this.rules.keys()) visit(name, []);
    return [...chosen];
  }

  private firstOfTerm(term: Term): First {
    switch (term.kind) {
      case 'tokens':
        return { kinds: new Set(term.kinds), nullable: false };
      case 'rule':
        return this.firstOfRule(this.rule(term.name));
      case 'choice':
        return this.firstOfBranches(term.branches);
      case 'list':
        return this.first([term.item]);
      case 'some':
      case 'ahead':
        return this.first(term.body);
      case 'optional':
      case 'many':
        return { ...this.first(term.body), nullable: true };
      case 'not':
        return EMPTY;
    }
  }

  private firstOfRule(rule: Rule): First {
    const known = this.firsts.get(rule.name);
    if (known === 'pending') throw new Error(`${rule.name} is left-recursive through another rule`);
    if (known) return known;
    this.firsts.set(rule.name, 'pending');
    const first = this.firstOfBranches(rule.branches.filter((branch) => !isLeftRecursive(rule, branch)));
    this.firsts.set(rule.name, first);
    return first;
  }
}
