/** Checks and compiles rules/members.yaml. */
import { toJsonSchema } from '@valibot/to-json-schema';
import * as v from 'valibot';
import { parse } from 'yaml';
import {
  type Callable,
  type Case,
  type Condition,
  type Fact,
  type MemberTable,
  MODIFIERS,
  PLACEHOLDERS,
  type Placeholder,
  ROLES,
  type Text,
  TYPED_FACTS,
  WRITTEN_FACTS,
} from '../src/jvm/model.js';

const glossary = (words: object): string =>
  Object.entries(words)
    .map(([word, meaning]) => `${word}: ${meaning}`)
    .join('\n');

const condition = v.array(v.pipe(v.string(), v.regex(/^(not )?[a-z0-9-]+( or (not )?[a-z0-9-]+)*$/)));
const flags = v.optional(
  v.strictObject(v.entriesFromList(MODIFIERS, v.optional(v.union([condition, v.literal(false)])))),
);

const entry = v.strictObject({
  role: v.picklist(ROLES),
  when: v.optional(condition),
  flags,
  cases: v.array(
    v.strictObject({
      when: v.optional(condition),
      name: v.optional(v.pipe(v.string(), v.description('The JVM name. With none, there is no such member.'))),
      access: v.optional(v.picklist(['public', 'private'])),
      flags,
      in: v.optional(v.literal('companion')),
      type: v.optional(v.literal('object')),
      reason: v.optional(v.string()),
    }),
  ),
  callable: v.optional(v.array(v.strictObject({ name: v.string(), when: condition }))),
});

const fileSchema = v.strictObject({
  version: v.literal(1),
  terms: v.pipe(
    v.record(v.string(), v.array(condition)),
    v.description(`Names for conditions, beside these facts:\n${glossary({ ...WRITTEN_FACTS, ...TYPED_FACTS })}`),
  ),
  members: v.pipe(v.array(entry), v.description(`Names and reasons may hold:\n${glossary(PLACEHOLDERS)}`)),
});

type RawEntry = v.InferOutput<typeof entry>;
type Terms = Readonly<Record<string, readonly (readonly string[])[]>>;

/** The text of rules/members.schema.json. */
export function memberSchemaText(): string {
  const { $schema, ...schema } = toJsonSchema(fileSchema);
  return `${JSON.stringify({ $schema, title: 'desugar member table', ...schema }, null, 2)}\n`;
}

function compileCondition(items: readonly string[], terms: Terms, facts: object, open: string[] = []): Condition {
  const word = (name: string): Condition => {
    if (name.startsWith('not ')) return { not: word(name.slice('not '.length)) };
    if (Object.hasOwn(facts, name)) return name as Fact;
    if (Object.hasOwn(TYPED_FACTS, name)) throw new Error(`what is callable cannot depend on \`${name}\``);
    if (!Object.hasOwn(terms, name)) throw new Error(`\`${name}\` is neither a fact nor a term`);
    if (open.includes(name)) throw new Error(`the term \`${name}\` is defined by itself`);
    return anyOf(terms[name].map((one) => compileCondition(one, terms, facts, [...open, name])));
  };
  const anyOf = (any: Condition[]): Condition => (any.length === 1 ? any[0] : { any });
  const all = items.map((item) => anyOf(item.split(' or ').map(word)));
  return all.length === 1 ? all[0] : { all };
}

function compileText<P extends Placeholder>(text: string, allowed: readonly P[]): Text<P> {
  return text.split(/\$\{(\w+)\}/).flatMap((part, index): Text<P> => {
    if (index % 2 === 0) return part ? [part] : [];
    const fill = allowed.find((known) => known === part);
    if (!fill) throw new Error(`\`${part}\` is no placeholder that "${text}" can use`);
    return [{ fill }];
  });
}

function compileCases({ role, cases, flags: shared }: RawEntry, terms: Terms): Case[] {
  const when = (items: readonly string[] = []): Condition =>
    compileCondition(items, terms, { ...WRITTEN_FACTS, ...TYPED_FACTS });
  const text = (written: string): Text => compileText(written, Object.keys(PLACEHOLDERS) as Placeholder[]);
  if (cases.at(-1)?.when) throw new Error(`the last case of ${role} must have no condition`);
  return cases.map(({ name, access, reason, ...raw }): Case => {
    if (name === undefined) return { when: when(raw.when), member: null, reason: reason ? text(reason) : null };
    if (!access || !reason) throw new Error(`the ${role} ${name} needs an access and a reason`);
    const merged = { ...shared, ...raw.flags };
    const member = {
      name: text(name),
      access,
      flags: MODIFIERS.flatMap((flag) => (merged[flag] ? [[flag, when(merged[flag])] as const] : [])),
      inCompanion: raw.in === 'companion',
      isObject: raw.type === 'object',
    };
    return { when: when(raw.when), member, reason: text(reason) };
  });
}

function compileCallables({ role, callable = [] }: RawEntry, terms: Terms): Callable[] {
  return callable.map(({ name, when }) => {
    if (role !== 'setter' && role !== 'bean-getter' && role !== 'bean-setter') {
      throw new Error(`a ${role} cannot be callable`);
    }
    return {
      role,
      name: compileText(name, ['name', 'Name']),
      when: compileCondition(when, terms, WRITTEN_FACTS) as Callable['when'],
    };
  });
}

/** Throws an error that names the cause if the table is not valid. */
export function compileMemberTable(yaml: string): MemberTable {
  const parsed = v.safeParse(fileSchema, parse(yaml));
  if (!parsed.success) throw new Error(v.summarize(parsed.issues));
  const { terms, members } = parsed.output;
  return {
    entries: members.map((raw) => ({
      role: raw.role,
      when: compileCondition(raw.when ?? [], terms, { ...WRITTEN_FACTS, ...TYPED_FACTS }),
      cases: compileCases(raw, terms),
    })),
    callables: members.flatMap((raw) => compileCallables(raw, terms)),
  };
}
