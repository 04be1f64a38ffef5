import { MAX_NESTING } from '../../../src/syntax/limits.js';
import { MAX_RECURSIVE_RULES } from '../../../src/syntax/matcher.js';
import { Analysis, type First, isLeftRecursive } from './analysis.js';
import { type Branch, type Language, type Rule, readGrammar, type Term } from './grammar.js';

export interface Target extends Language {
  /** Rules to memoise and to count towards the nesting limit. More are added until every cycle has one. */
  readonly recursive: readonly string[];
  /** Rules that first ask the state's `skipRule()` for their value. They are exported, to be matched later. */
  readonly skippable: readonly string[];
  /** The actions that a check notices. Null for a matcher that always runs its actions. */
  readonly watched: readonly string[] | null;
  /** Imports `actions`, the type `State`, and `append`, `NONE`, `UNBUILT` and `tokenSet`. */
  readonly header: string;
}

/** Where the code being written stands. */
interface Context {
  /** The statement that abandons the current alternative. */
  readonly fail: string;
  /** The kinds that the next token is already known to be among. */
  readonly known: ReadonlySet<number> | null;
  /** Inside a lookahead, where a failure says nothing about what was expected. */
  readonly quiet: boolean;
}

/** Writes the statement that ends a matched branch, given the branch's value if it has one. */
type Finish = (value: string | undefined) => string;

/**
 * A TypeScript module that exports `match`, a recursive-descent matcher for the grammar. An alternative is tried only
 * if the next token can start it, neighbours share their common prefix, and left recursion becomes a loop.
 */
export function emitMatcher(target: Target): string {
  const rules = readGrammar(target);
  const emitter = new Emitter(new Analysis(rules), target);
  for (const rule of rules.values()) emitter.rule(rule);
  const [start] = rules.keys();
  return [target.header, ...emitter.tables(), ...emitter.lines, `export const match = ${start};\n`].join('\n');
}

class Emitter {
  readonly lines: string[] = [];
  private readonly sets = new Map<string, string>();
  private readonly recursive: readonly string[];
  private serial = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly target: Target,
  ) {
    this.recursive = analysis.recursiveRules(target.recursive);
    if (this.recursive.length > MAX_RECURSIVE_RULES) throw new Error('the grammar has too many recursive rules');
  }

  tables(): string[] {
    return [...this.sets].map(([kinds, name]) => `const ${name} = tokenSet([${kinds}]);`);
  }

  rule(rule: Rule): void {
    this.serial = 0;
    const type = `${rule.name}Value`;
    this.write(`type ${type} = ${this.typeOf({ kind: 'rule', name: rule.name }) ?? 'null'};`);
    const seeds = rule.branches.filter((branch) => !isLeftRecursive(rule, branch));
    const tails = rule.branches.slice(0, rule.branches.length - seeds.length);
    if (tails.some((branch) => seeds.includes(branch))) throw new Error(`${rule.name}: left recursion must come first`);
    const fail = rule.description ? `return p.miss(from, ${JSON.stringify(rule.description)});` : 'return undefined;';
    const context: Context = { fail, known: null, quiet: false };
    const isSkippable = this.target.skippable.includes(rule.name);
    this.write(`${isSkippable ? 'export ' : ''}function ${rule.name}(p: State): ${type} | undefined {`);
    if (isSkippable) this.write(`const skipped = p.skip${rule.name}();`, 'if (skipped !== undefined) return skipped;');
    this.write('const kinds = p.kinds, from = p.pos;');
    if (tails.length === 0) this.branches(seeds, [], context, (value) => `return ${value ?? 'null'};`);
    else {
      this.write(`let left: ${type};`, 'seed: {');
      this.branches(seeds, [], context, (value) => `left = ${value}; break seed;`);
      this.write('}', 'for (;;) {', 'const grown = p.pos;');
      const rest = tails.map((branch) => ({ ...branch, terms: branch.terms.slice(1) }));
      const stop: Context = { ...context, fail: 'p.pos = grown; return left;' };
      this.branches(rest, ['left'], stop, (value) => `left = ${value}; continue;`, true);
      this.write('}');
    }
    this.write('}');
    if (this.recursive.includes(rule.name)) this.guarded(rule.name, this.recursive.indexOf(rule.name));
  }

  /** See `MatchState.recall`. Each rule has its own copy, in which the call of the rule is direct. */
  private guarded(name: string, id: number): void {
    this.write(
      `function ${name}Guarded(p: State): ${name}Value | undefined {`,
      'const { pos, depths, frontiers } = p;',
      `if (++depths[${id}] > ${MAX_NESTING}) p.tooDeep();`,
      `const isNew = pos >= frontiers[${id}];`,
      `if (isNew) frontiers[${id}] = pos + 1;`,
      `const value = isNew ? ${name}(p) : p.recall(${id}, ${name});`,
      `depths[${id}]--;`,
      'return value;',
      '}',
    );
  }

  private write(...lines: string[]): void {
    this.lines.push(...lines);
  }

  private fresh(prefix: string): string {
    return `${prefix}${this.serial++}`;
  }

  private typeOf(term: Term): string | undefined {
    return this.analysis.types(term).join(' | ') || undefined;
  }

  private test(kinds: Iterable<number>, token: string): string {
    const sorted = [...new Set(kinds)].sort((a, b) => a - b);
    if (sorted.length === 1) return `${token} === ${sorted[0]}`;
    if (sorted.at(-1) === sorted.length - 1) return `${token} < ${sorted.length}`;
    const name = this.sets.get(sorted.join()) ?? `set${this.sets.size}`;
    this.sets.set(sorted.join(), name);
    return `${name}[${token}] === 1`;
  }

  /** Opens a block that runs only if the token can start a match, and returns the context inside it. */
  private attempt(first: First, token: string, outer: Context): Context {
    const label = this.fresh('attempt');
    this.write(first.nullable ? `${label}: {` : `${label}: if (${this.test(first.kinds, token)}) {`);
    return { fail: `break ${label};`, known: first.nullable ? null : first.kinds, quiet: outer.quiet };
  }

  /** Ordered choice, after `values` have been matched. Control never falls out of the code that it writes. */
  private branches(all: readonly Branch[], values: string[], context: Context, finish: Finish, guard = false): void {
    const groups = groupByHead(all);
    if (groups.length === 1 && !guard) {
      this.group(all, values, context, finish);
      return;
    }
    const [pos, token] = [this.fresh('pos'), this.fresh('kind')];
    this.write(`const ${pos}: number = p.pos, ${token}: number = kinds[${pos}];`);
    for (const group of groups) {
      if (group[0].terms.length === 0) {
        this.group(group, values, context, finish);
        return;
      }
      const label = this.fresh('choice');
      const first = this.analysis.firstOfBranches(group);
      this.write(first.nullable ? `${label}: {` : `${label}: if (${this.test(first.kinds, token)}) {`);
      const fail = `p.pos = ${pos}; break ${label};`;
      this.group(group, values, { fail, known: first.nullable ? null : first.kinds, quiet: context.quiet }, finish);
      this.write('}');
    }
    if (!context.quiet && !guard && !context.fail.includes('p.miss')) {
      const expected = new Set(all.flatMap((branch) => this.expected(branch.terms)));
      if (context.known === null && expected.size <= 4) {
        for (const each of expected) this.write(`p.miss(${pos}, ${JSON.stringify(each)});`);
      }
    }
    this.write(context.fail);
  }

  /** What a message calls the things that can start these terms. */
  private expected(terms: readonly Term[]): string[] {
    const [head, ...tail] = terms;
    switch (head?.kind) {
      case undefined:
        return [];
      case 'tokens':
        return [head.expected];
      case 'rule': {
        const rule = this.analysis.rule(head.name);
        if (rule.description) return [rule.description];
        return rule.branches.flatMap((branch) => (isLeftRecursive(rule, branch) ? [] : this.expected(branch.terms)));
      }
      case 'choice':
        return head.branches.flatMap((branch) => this.expected(branch.terms));
      case 'list':
        return this.expected([head.item]);
      case 'some':
      case 'ahead':
        return this.expected(head.body);
      default:
        return this.expected(tail);
    }
  }

  /** Branches that start with the same term. */
  private group(group: readonly Branch[], values: string[], context: Context, finish: Finish): void {
    const [{ terms, action }] = group;
    if (terms.length === 0) {
      if (!action && values.length > 1) throw new Error(`several values and no action near: ${this.lines.at(-1)}`);
      const call = `actions.${action}(${['p', 'p.starts[from]', ...values].join(', ')})`;
      this.write(
        finish(
          action
            ? this.unlessChecking(call, this.target.watched?.includes(action) ? 'p.notice()' : 'UNBUILT')
            : values[0],
        ),
      );
      return;
    }
    const matched = [...values, ...this.term(terms[0], context)];
    const rest = group.map((branch) => ({ ...branch, terms: branch.terms.slice(1) }));
    this.branches(rest, matched, this.after(terms[0], context), finish);
  }

  private unlessChecking(built: string, otherwise: string): string {
    return this.target.watched ? `(p.checking ? ${otherwise} : ${built})` : built;
  }

  private after(term: Term, context: Context): Context {
    return term.kind === 'not' || term.kind === 'ahead' ? context : { ...context, known: null };
  }

  /** Terms that yield one value at most. */
  private sequence(terms: readonly Term[], start: Context): string | undefined {
    const values: string[] = [];
    let context = start;
    for (const term of terms) {
      values.push(...this.term(term, context));
      context = this.after(term, context);
    }
    if (values.length > 1) throw new Error(`a group with several values needs a rule: ${JSON.stringify(terms)}`);
    return values[0];
  }

  /** Writes the code for one term, and returns the variable that holds its value, if it has one. */
  private term(term: Term, context: Context): string[] {
    const type = context.quiet ? undefined : this.typeOf(term);
    const value = this.fresh('v');
    switch (term.kind) {
      case 'tokens':
        this.expect(term, context);
        this.write(type ? `const ${value}: number = p.pos++;` : 'p.pos++;');
        break;
      case 'rule': {
        const call = `${term.name}${this.recursive.includes(term.name) ? 'Guarded' : ''}(p)`;
        this.write(`const ${value}: ${term.name}Value | undefined = ${call};`);
        this.write(`if (${value} === undefined) { ${context.fail} }`);
        break;
      }
      case 'choice': {
        const label = this.fresh('group');
        this.write(type ? `let ${value}: ${type};` : '', `${label}: {`);
        this.branches(term.branches, [], context, (result) => `${type ? `${value} = ${result}; ` : ''}break ${label};`);
        this.write('}');
        break;
      }
      case 'optional':
        if (type) this.write(`let ${value}: ${type} = ${this.analysis.yieldsList(term.body) ? 'NONE' : 'null'};`);
        this.maybe(term.body, context, (result) => (type ? `${value} = ${result};` : ''));
        break;
      case 'many':
      case 'some':
      case 'list': {
        const repeated = term.kind === 'list' ? [term.separator, term.item] : term.body;
        const once =
          term.kind === 'many' ? null : this.sequence(term.kind === 'list' ? [term.item] : term.body, context);
        if (type) this.write(`let ${value}: ${type} = ${once ? this.unlessChecking(`[${once}]`, 'NONE') : 'NONE'};`);
        this.write('for (;;) {');
        this.maybe(
          repeated,
          context,
          (item) =>
            `${type ? `${value} = ${this.unlessChecking(`append(${value}, ${item})`, 'NONE')}; ` : ''}continue;`,
        );
        this.write('break;', '}');
        break;
      }
      case 'ahead':
      case 'not':
        this.lookahead(term.kind, term.body, context);
        break;
    }
    return type ? [value] : [];
  }

  private expect(term: Term & { kind: 'tokens' }, context: Context): void {
    if (context.known && [...context.known].every((kind) => term.kinds.includes(kind))) return;
    const miss = context.quiet || context.known ? '' : `p.miss(p.pos, ${JSON.stringify(term.expected)}); `;
    this.write(`if (!(${this.test(term.kinds, 'kinds[p.pos]')})) { ${miss}${context.fail} }`);
  }

  /** Matches the terms and runs `finish`, or else consumes nothing. */
  private maybe(terms: readonly Term[], context: Context, finish: Finish): void {
    const inner = this.attempt(this.analysis.first(terms), 'kinds[p.pos]', context);
    const pos = this.fresh('pos');
    this.write(`const ${pos}: number = p.pos;`);
    this.write(finish(this.sequence(terms, { ...inner, fail: `p.pos = ${pos}; ${inner.fail}` })), '}');
  }

  private lookahead(kind: 'ahead' | 'not', terms: readonly Term[], context: Context): void {
    const [only] = terms;
    if (terms.length === 1 && only.kind === 'tokens') {
      if (kind === 'ahead') this.expect(only, context);
      else this.write(`if (${this.test(only.kinds, 'kinds[p.pos]')}) { ${context.fail} }`);
      return;
    }
    const [pos, found] = [this.fresh('pos'), this.fresh('found')];
    this.write(`const ${pos}: number = p.pos;`, `let ${found} = false;`);
    let inner = this.attempt(this.analysis.first(terms), 'kinds[p.pos]', { ...context, quiet: true });
    for (const term of terms) {
      this.term(term, inner);
      inner = this.after(term, inner);
    }
    this.write(`${found} = true;`, '}', `p.pos = ${pos};`);
    this.write(`if (${kind === 'ahead' ? '!' : ''}${found}) { ${context.fail} }`);
  }
}

/** Runs of neighbouring branches that start with the same term. */
function groupByHead(branches: readonly Branch[]): Branch[][] {
  const groups: Branch[][] = [];
  for (const branch of branches) {
    const last = groups.at(-1);
    if (last && JSON.stringify(last[0].terms[0]) === JSON.stringify(branch.terms[0])) last.push(branch);
    else groups.push([branch]);
  }
  return groups;
}
