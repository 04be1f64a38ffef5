import type { Dialect } from '../syntax/tree.js';
import { type Bindings, checkForm, checkRewrite, checkTemplate, checkVariable } from './check.js';
import { withRawRules } from './document.js';
import { type KeyPath, Refusal } from './error.js';
import { loopFrom } from './loops.js';
import type { Condition, ConditionTest, Rule, RuleSet, Yield } from './model.js';
import type { PatternParser } from './pattern.js';
import type { RawCondition, RawRule } from './schema.js';

const BOTH: readonly Dialect[] = ['scala2', 'scala3'];
const TESTS: readonly ConditionTest[] = ['member', 'no-member', 'getter', 'variable', 'dynamic', 'updatable'];
const SELECTION_TESTS: readonly ConditionTest[] = ['member', 'no-member', 'getter'];

/** Loads one rule file, as an addition to the `earlier` ones. */
export function loadRules(text: string, path: string, earlier: readonly RuleSet[], parser: PatternParser): RuleSet {
  return withRawRules(text, path, (raw) => {
    const rules = raw.map((rule, index) => compile(rule, ['rules', index], parser));
    checkIds(rules, earlier);
    const others = earlier.flatMap((set) => set.rules).filter((other) => !rules.some(({ id }) => id === other.id));
    checkLinks(rules, [...others, ...rules]);
    return { path, rules };
  });
}

function compile(raw: RawRule, keys: KeyPath, parser: PatternParser): Rule {
  const form = parser.parse(raw.form, [...keys, 'form']);
  const bindings = checkForm(form, [...keys, 'form']);
  const rewrite = parser.parse(raw.rewrite, [...keys, 'rewrite']);
  checkRewrite(rewrite, bindings, [...keys, 'rewrite']);
  const dialects = raw.dialects ?? BOTH;
  return {
    id: raw.id,
    summary: raw.summary.trim(),
    formText: raw.form.trim(),
    rewriteText: raw.rewrite.trim(),
    form,
    rewrite,
    dialects,
    status: raw.status ?? 'proposal',
    enabled: raw.enabled ?? true,
    when: (raw.when ?? []).map((item, index) => compileCondition(item, bindings, [...keys, 'when', index], parser)),
    yields: (raw.yields ?? []).map(
      (item): Yield =>
        typeof item === 'string'
          ? { to: item, when: 'applies', dialects: BOTH }
          : { to: item.to, when: item.when ?? 'applies', dialects: item.dialects ?? BOTH },
    ),
    once: (raw.once ?? []).map((item, index) => compileOnce(item, bindings, [...keys, 'once', index])),
    tupling: raw.tupling ?? true,
    examples: (raw.examples ?? []).map((example, index) => {
      if (example.valid === false && example.becomes !== undefined) {
        throw new Refusal([...keys, 'examples', index, 'becomes'], 'an example that is not valid becomes nothing');
      }
      return {
        source: example.source,
        valid: example.valid ?? true,
        becomes: example.becomes?.trim() ?? null,
        dialects: example.dialects ?? dialects,
      };
    }),
  };
}

function compileCondition(raw: RawCondition, bindings: Bindings, keys: KeyPath, parser: PatternParser): Condition {
  const given = TESTS.flatMap((test) => {
    const text = raw[test];
    return text === undefined ? [] : [{ test, text }];
  });
  if (given.length !== 1) throw new Refusal(keys, `a condition takes exactly one of ${TESTS.join(', ')}`);
  const [{ test, text }] = given;
  const at = [...keys, test];
  const subject = parser.parse(text, at);
  checkTemplate(subject, bindings, at);
  if (SELECTION_TESTS.includes(test) && subject.kind !== 'select') {
    throw new Refusal(at, `\`${test}\` takes a selection, such as $receiver.$name`);
  }
  if (subject.kind === 'assign') throw new Refusal(at, `\`${test}\` takes an expression, not an assignment`);
  return { test, subject, dialects: raw.dialects ?? BOTH };
}

function compileOnce(text: string, bindings: Bindings, keys: KeyPath): string {
  const name = text.replace(/^\$/, '');
  if (checkVariable(name, bindings, keys) === 'a name') {
    throw new Refusal(keys, `$${name} is a name, and names are not evaluated`);
  }
  return name;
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

function checkLinks(rules: readonly Rule[], all: readonly Rule[]): void {
  const byId = new Map(all.map((rule) => [rule.id, rule]));
  rules.forEach((rule, index) => {
    rule.yields.forEach((link, position) => {
      const keys = ['rules', index, 'yields', position];
      if (!byId.has(link.to)) throw new Refusal(keys, `\`${rule.id}\` yields to the unknown rule \`${link.to}\``);
      if (link.dialects.some((dialect) => yieldsTo(link.to, rule.id, dialect, byId))) {
        throw new Refusal(
          keys,
          `\`${rule.id}\` yields to itself${link.to === rule.id ? '' : ` through \`${link.to}\``}`,
        );
      }
    });
  });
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
