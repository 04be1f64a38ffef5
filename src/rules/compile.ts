import type { Dialect } from '../syntax/tree.js';
import { type Bindings, checkForm, checkRewrite, checkStep, checkTemplate, checkVariable } from './check.js';
import { type KeyPath, Refusal } from './error.js';
import type { Condition, NameTemplate, Notice, Rule, RuleExample, RuleTerm, Yield } from './model.js';
import { type PatternParser, parseMessage } from './pattern.js';
import type { RawCondition, RawRule } from './schema.js';

/** Turns one rule, as its file gives it, into a `Rule`. */

type Test = Condition['test'];

const BOTH: readonly Dialect[] = ['scala2', 'scala3'];
const TESTS: readonly Test[] = [
  'member',
  'no-member',
  'getter',
  'variable',
  'dynamic',
  'updatable',
  'case-field',
  'conforms',
  'annotated',
  'type-annotated',
];
const SELECTION_TESTS: readonly Test[] = ['member', 'no-member', 'getter', 'case-field'];

export function compileRule(raw: RawRule, keys: KeyPath, parser: PatternParser): Rule {
  const form = parser.parse(raw.form, [...keys, 'form']);
  const bindings = checkForm(form, [...keys, 'form']);
  const notice = compileNotice(raw, bindings, keys);
  const onlyFlags = raw.rewrite === undefined;
  if (onlyFlags) checkFlag(raw, keys);
  const rewrite = raw.rewrite ?? raw.form;
  const dialects = raw.dialects ?? BOTH;
  return {
    id: raw.id,
    summary: raw.summary.trim(),
    formText: raw.form.trim(),
    rewriteText: [rewrite]
      .flat()
      .map((step) => step.trim())
      .join('; '),
    form,
    rewrite: compileRewrite(rewrite, bindings, [...keys, 'rewrite'], parser),
    dialects,
    status: raw.status ?? (onlyFlags ? 'standard' : 'proposal'),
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
    examples: compileExamples(raw, dialects, [...keys, 'examples']),
    ...(notice && { notice }),
    ...(onlyFlags && { onlyFlags }),
  };
}

function checkFlag(raw: RawRule, keys: KeyPath): void {
  if (raw.message === undefined) {
    throw new Refusal(keys, 'the key `rewrite` is missing; a rule that only flags its form needs a `message`');
  }
  const idle = (['once', 'tupling'] as const).find((key) => raw[key] !== undefined);
  if (idle) throw new Refusal([...keys, idle], `\`${idle}\` means nothing in a rule with no rewrite`);
}

function compileRewrite(
  raw: string | readonly string[],
  bindings: Bindings,
  keys: KeyPath,
  parser: PatternParser,
): RuleTerm {
  if (typeof raw === 'string') {
    const rewrite = parser.parse(raw, keys);
    checkRewrite(rewrite, bindings, keys);
    return rewrite;
  }
  const bound = new Map(bindings);
  const steps = raw.map((text, index) => checkStep(parser.parseStep(text, [...keys, index]), bound, [...keys, index]));
  const last = steps.length - 1;
  if ('name' in steps[last]) throw new Refusal([...keys, last], 'the last step must be a call or an assignment');
  return { kind: 'block', steps };
}

function compileNotice(raw: RawRule, bindings: Bindings, keys: KeyPath): Notice | null {
  const compile = (text: string, key: string): NameTemplate => {
    const template = parseMessage(text);
    for (const part of template) if (typeof part !== 'string') checkVariable(part.variable, bindings, [...keys, key]);
    return template;
  };
  if (raw.message === undefined) {
    const idle = (['severity', 'help'] as const).find((key) => raw[key] !== undefined);
    if (idle) throw new Refusal([...keys, idle], `\`${idle}\` needs a \`message\``);
    return null;
  }
  return {
    severity: raw.severity ?? 'warning',
    message: compile(raw.message, 'message'),
    ...(raw.help !== undefined && { help: compile(raw.help, 'help') }),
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
  const dialects = raw.dialects ?? BOTH;
  if (test === 'conforms' || test === 'annotated' || test === 'type-annotated') {
    if (raw.class === undefined) throw new Refusal(at, `\`${test}\` needs the key \`class\` beside it`);
    return { test, subject, dialects, className: raw.class };
  }
  if (raw.class !== undefined) throw new Refusal([...keys, 'class'], `\`${test}\` takes no \`class\``);
  return { test, subject, dialects };
}

function compileOnce(text: string, bindings: Bindings, keys: KeyPath): string {
  const name = text.replace(/^\$/, '');
  if (checkVariable(name, bindings, keys) === 'a name') {
    throw new Refusal(keys, `$${name} is a name, and names are not evaluated`);
  }
  return name;
}

function compileExamples(raw: RawRule, dialects: readonly Dialect[], keys: KeyPath): RuleExample[] {
  return (raw.examples ?? []).map((example, index) => {
    if (example.valid === false && example.becomes !== undefined) {
      throw new Refusal([...keys, index, 'becomes'], 'an example that is not valid becomes nothing');
    }
    return {
      source: example.source,
      valid: example.valid ?? true,
      becomes: example.becomes?.trim() ?? null,
      dialects: example.dialects ?? dialects,
      ...(example.enable && { enable: example.enable }),
    };
  });
}
