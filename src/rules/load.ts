import type { Dialect } from '../syntax/tree.js';
import { compileRule } from './compile.js';
import { withRawFile } from './document.js';
import { Refusal } from './error.js';
import { loopFrom } from './loops.js';
import type { Rule, RuleSet } from './model.js';
import type { PatternParser } from './pattern.js';
import { checkVersion1 } from './version.js';

/** Loads one rule file, as an addition to the built-in rules and the `earlier` files. */
export function loadRules(
  text: string,
  path: string,
  builtIn: RuleSet | null,
  earlier: readonly RuleSet[],
  parser: PatternParser,
): RuleSet {
  return withRawFile(text, path, (file, lineOf) => {
    const rules = file.rules.map((rule, index) => compileRule(rule, ['rules', index], parser));
    if (file.version === 1) checkVersion1(rules);
    const standard = builtIn
      ? [{ ...builtIn, rules: builtIn.rules.filter(({ status }) => status === 'standard') }]
      : [];
    checkIds(rules, [...standard, ...earlier]);
    const sets = [builtIn?.rules ?? [], ...earlier.map((set) => set.rules), rules];
    const byId = new Map(sets.flat().map((rule) => [rule.id, rule]));
    checkLinks(rules, byId);
    // A file that loads today must not be refused once desugar ships one more rule that is off.
    checkLoops(
      rules,
      [...byId.values()].filter((rule) => rule.enabled || !builtIn?.rules.includes(rule)),
    );
    const exampleLines = rules.map(({ examples }, index) =>
      examples.map((_, position) => lineOf(['rules', index, 'examples', position])),
    );
    return exampleLines.flat().length > 0 ? { path, rules, exampleLines } : { path, rules };
  });
}

/** A file may state an earlier rule again, unchanged. */
function checkIds(rules: readonly Rule[], earlier: readonly RuleSet[]): void {
  rules.forEach((rule, index) => {
    const keys = ['rules', index, 'id'];
    if (rules.findIndex(({ id }) => id === rule.id) < index) throw new Refusal(keys, `duplicate id \`${rule.id}\``);
    const owner = earlier.find((set) =>
      set.rules.some((other) => other.id === rule.id && JSON.stringify(other) !== JSON.stringify(rule)),
    );
    if (owner) {
      throw new Refusal(
        keys,
        `duplicate id \`${rule.id}\`, which ${owner.path} has too; to replace that rule, take another id and disable it`,
      );
    }
  });
}

function checkLinks(rules: readonly Rule[], byId: ReadonlyMap<string, Rule>): void {
  rules.forEach((rule, index) => {
    rule.yields.forEach((link, position) => {
      const keys = ['rules', index, 'yields', position];
      if (!byId.has(link.to)) throw new Refusal(keys, `\`${rule.id}\` yields to the unknown rule \`${link.to}\``);
      if (byId.get(link.to)?.onlyFlags) throw new Refusal(keys, `\`${link.to}\` has no rewrite to yield to`);
      if (link.dialects.some((dialect) => yieldsTo(link.to, rule.id, dialect, byId))) {
        throw new Refusal(
          keys,
          `\`${rule.id}\` yields to itself${link.to === rule.id ? '' : ` through \`${link.to}\``}`,
        );
      }
    });
    rule.examples.forEach(({ enable }, position) => {
      const stray = enable?.find((id) => !byId.has(id));
      if (stray) throw new Refusal(['rules', index, 'examples', position, 'enable'], `unknown rule \`${stray}\``);
    });
  });
}

function checkLoops(rules: readonly Rule[], all: readonly Rule[]): void {
  for (const start of all) {
    const loop = loopFrom(start, all);
    if (loop === null) continue;
    const index = rules.findIndex((rule) => loop.includes(rule));
    const chain = loop.map(({ id }) => id).join(' -> ');
    throw new Refusal(['rules', index, 'rewrite'], `the rules loop, as each rewrite has the next form: ${chain}`);
  }
}

function yieldsTo(from: string, to: string, dialect: Dialect, byId: ReadonlyMap<string, Rule>): boolean {
  const reached = new Set([from]);
  for (const id of reached) {
    for (const link of byId.get(id)?.yields ?? []) if (link.dialects.includes(dialect)) reached.add(link.to);
  }
  return reached.has(to);
}
