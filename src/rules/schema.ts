import * as v from 'valibot';
import { MAX_RULES, MAX_STEPS, MAX_TERM_LENGTH } from './limits.js';

function described<S extends v.GenericSchema>(schema: S, text: string): S {
  return v.pipe(schema, v.description(text)) as unknown as S;
}

const id = v.pipe(
  v.string(),
  v.regex(/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/, 'must be lower-case words joined by hyphens, such as bean-setter'),
);

const term = v.pipe(
  v.string(),
  v.maxLength(MAX_TERM_LENGTH, `is longer than the limit of ${MAX_TERM_LENGTH} characters`),
);

const className = v.pipe(
  term,
  v.regex(
    /^[^\s.[\](),]+(\.[^\s.[\](),]+)*$/,
    'must be the full name of a class with no type arguments, such as java.util.List',
  ),
);

const steps = v.pipe(
  v.array(term),
  v.minLength(1, 'needs at least one step'),
  v.maxLength(MAX_STEPS, `holds more than the limit of ${MAX_STEPS} steps`),
);

const sentence = v.pipe(term, v.regex(/\S/, 'must not be empty'));

const dialects = v.optional(
  described(
    v.pipe(v.array(v.picklist(['scala2', 'scala3'])), v.minLength(1, 'needs at least one dialect')),
    'The dialects that this holds in. Both by default.',
  ),
);

const condition = v.strictObject({
  member: v.optional(described(term, 'The selection names an accessible member, of any shape.')),
  'no-member': v.optional(described(term, 'The selection names no member, even by an extension or a conversion.')),
  getter: v.optional(described(term, 'The selection names a member that can be read with no arguments.')),
  variable: v.optional(described(term, 'The term is a local variable, or a field that has no setter.')),
  dynamic: v.optional(described(term, 'The type of the term extends scala.Dynamic.')),
  updatable: v.optional(described(term, 'The dialect lets an assignment operator expand on the term.')),
  'case-field': v.optional(described(term, 'The selection names a field of a case class that is not a var.')),
  conforms: v.optional(described(term, 'The type of the term is the given class, or extends it.')),
  annotated: v.optional(described(term, 'The definition that the term names bears the given annotation.')),
  'type-annotated': v.optional(described(term, 'The class of the type of the term bears the given annotation.')),
  class: v.optional(described(className, 'The class for conforms, annotated or type-annotated, by its full name.')),
  dialects,
});

const yieldTo = v.union([
  id,
  v.strictObject({
    to: id,
    when: v.optional(
      described(v.picklist(['applies', 'exists']), 'Whether the other rule must apply, or its method need only exist.'),
    ),
    dialects,
  }),
]);

const example = v.strictObject({
  source: described(v.string(), 'Scala source. Its last site is the one that is judged.'),
  valid: v.optional(described(v.boolean(), 'False if this rule must not resolve the site.')),
  becomes: v.optional(described(v.string(), 'The explicit form that the site must have.')),
  enable: v.optional(described(v.array(id), 'Further rules that the example needs.')),
  dialects,
});

const rule = v.strictObject({
  id: described(id, 'The name that results carry, and that --enable and --disable take.'),
  summary: described(v.pipe(v.string(), v.minLength(1, 'must not be empty')), 'One sentence on what the rule does.'),
  form: described(term, 'The shape of the sites that the rule matches.'),
  rewrite: v.optional(
    described(
      v.union([term, steps]),
      'What a site becomes: one term, or a list of steps. An assignment other than the form is resolved in turn. A rule with a message may leave it out, and then only flags its form.',
    ),
  ),
  message: v.optional(
    described(sentence, 'Reported at each site of the rule. A $variable stands for its source text.'),
  ),
  severity: v.optional(described(v.picklist(['error', 'warning', 'note']), 'Of the message. A warning by default.')),
  help: v.optional(described(sentence, 'What to do about the message.')),
  status: v.optional(
    described(
      v.picklist(['standard', 'proposal']),
      'A proposal is off under --standard. It is the default for a rule with a rewrite.',
    ),
  ),
  enabled: v.optional(described(v.boolean(), 'False for a rule that waits for --enable.')),
  dialects,
  when: v.optional(described(v.array(condition), 'Conditions, with one test each. All must hold.')),
  yields: v.optional(described(v.array(yieldTo), 'Rules that win over this one.')),
  once: v.optional(described(v.array(v.string()), 'Variables that the rewrite repeats, but that are evaluated once.')),
  tupling: v.optional(described(v.boolean(), 'Whether several arguments may be passed as one tuple. True by default.')),
  examples: v.optional(v.array(example)),
});

/** The shape of a rule file. rules/rules.schema.json is generated from it. */
export const ruleFileSchema = v.strictObject({
  version: v.optional(v.picklist([1, 2], 'must be the number 1 or 2, the versions that this desugar reads')),
  rules: v.pipe(v.array(rule), v.maxLength(MAX_RULES, `holds more than the limit of ${MAX_RULES} rules`)),
});

export type RawFile = v.InferOutput<typeof ruleFileSchema>;
export type RawRule = v.InferOutput<typeof rule>;
export type RawCondition = v.InferOutput<typeof condition>;
