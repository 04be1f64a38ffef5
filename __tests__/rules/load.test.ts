import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fc from 'fast-check';
import { grammar } from 'ohm-js';
import { parse } from 'yaml';
import { parseRules, RuleError } from '../../src/rules/index.js';
import { allRules } from '../../src/rules/table.js';
import { ruleSchemaText } from '../../tools/rule-schema.js';

const table = readFileSync('rules/assignments.yaml', 'utf8');
const beans = readFileSync('examples/bean-rules.yaml', 'utf8');

/** Four lines: id, summary, form, rewrite. After `rules:`, the first rule's form is on line 4. */
const rule = (form, rewrite, more = '', id = 'mine') =>
  `  - id: ${id}\n    summary: S.\n    form: ${form}\n    rewrite: ${rewrite}\n${more && `    ${more}\n`}`;
const file = (...rules) => `rules:\n${rules.join('')}`;
const plain = (more, id?) => rule('$a.$f = $x', '$a.put("$f", $x)', more, id);
const variable = (name) => ({ kind: 'variable', name });
const part = (name, ...filters) => ({ variable: name, filters });

function refusal(text, earlier = []) {
  try {
    parseRules(text, 'my.yaml', earlier);
  } catch (error) {
    if (error instanceof RuleError) return error.message;
    throw error;
  }
  return 'accepted';
}

test('the compiled table is the loaded one', () => {
  expect(parseRules(table, 'a.yaml').rules).toEqual(allRules());
});

test('the JSON Schema is current (npm run schema)', () => {
  expect(readFileSync('rules/rules.schema.json', 'utf8')).toBe(ruleSchemaText());
});

test('the JSON Schema takes the files that load, and refuses a misspelt key', () => {
  const validate = new Ajv().compile(JSON.parse(ruleSchemaText()));
  const others = ['task', 'team'].map((name) => readFileSync(`examples/${name}-rules.yaml`, 'utf8'));
  expect([table, beans, ...others].map((text) => validate(parse(text)))).toEqual([true, true, true, true]);
  expect(validate(parse(file(plain('mesage: m'))))).toBe(false);
});

test('four keys make a rule', () => {
  expect(parseRules(file(rule('$a $op= $x', '$a.set${op|upper|lower}_=(H, "$op!", $x)')), 'my.yaml')).toEqual({
    path: 'my.yaml',
    rules: [
      {
        id: 'mine',
        summary: 'S.',
        formText: '$a $op= $x',
        rewriteText: '$a.set${op|upper|lower}_=(H, "$op!", $x)',
        form: { kind: 'infix', left: variable('a'), name: [part('op'), '='], right: variable('x') },
        rewrite: {
          kind: 'call',
          fun: { kind: 'select', receiver: variable('a'), name: ['set', part('op', 'upper', 'lower'), '_='] },
          args: [{ kind: 'ident', name: ['H'] }, { kind: 'string', text: [part('op'), '!'] }, variable('x')],
        },
        dialects: ['scala2', 'scala3'],
        status: 'proposal',
        enabled: true,
        when: [],
        yields: [],
        once: [],
        tupling: true,
        examples: [],
      },
    ],
  });
});

test('short yields, and conditions for one dialect', () => {
  const [loaded] = parseRules(
    file(plain('yields: [setter]\n    when: [{ dynamic: $a, dialects: [scala3] }]')),
    'a',
  ).rules;
  expect(loaded.yields).toEqual([{ to: 'setter', when: 'applies', dialects: ['scala2', 'scala3'] }]);
  expect(loaded.when).toEqual([{ test: 'dynamic', subject: variable('a'), dialects: ['scala3'] }]);
});

test.each([
  ['', '1:1: a rule file must be a mapping with the key `rules`'],
  ['rules: [', '1:9: not valid YAML'],
  ['rules: []\n---\nrules: []', '2:1: a rule file holds one YAML document'],
  ['rules: *nowhere', '1:1: not valid YAML'],
  ['version: 3\nrules: []', '1:1: `version` must be the number 1 or 2'],
  ['version:\u00a01\nrules: []', '1:1: not valid YAML: the line has a no-break space'],
  ['rule: []', '1:1: unknown key `rule`'],
  ['rules:\n  - id: a\n', '2:5: the key `summary` is missing'],
  ['rules:\n  - 3\n', '2:5: an item of `rules` must be a mapping, but is 3'],
  [file(plain('yeilds: [setter]')), '6:5: unknown key `yeilds`'],
  [file(plain('yields: [{ to: setter, if: exists }]')), '6:28: unknown key `if`'],
  [file(plain('status: draft')), '6:5: `status` must be "standard" or "proposal", but is "draft"'],
  [file(plain('dialects: []')), '6:5: `dialects` needs at least one dialect'],
  [file(plain('', 'My_Rule')), '2:5: `id` must be lower-case words'],
  [file(plain(), plain()), '6:5: duplicate id `mine`'],
  [file(plain('', 'setter')), '2:5: duplicate id `setter`, which rules/assignments.yaml has too'],
  [file(plain('yields: [seter]')), '6:14: `mine` yields to the unknown rule `seter`'],
  [file(plain('yields: [mine]')), '6:14: `mine` yields to itself'],
  [file(plain('yields: [b]', 'a'), plain('yields: [a]', 'b')), '6:14: `a` yields to itself through `b`'],
  [file(plain('once: [y]')), '6:12: $y is unbound'],
  [file(plain('once: [f]')), '6:12: $f is a name'],
  [file(plain('when: [{ member: $b.$f }]')), '6:14: $b is unbound'],
  [file(plain('when: [{ getter: $a }]')), '6:14: `getter` takes a selection'],
  [file(plain('when: [{ dynamic: $a, variable: $a }]')), '6:12: a condition takes exactly one of'],
  [file(plain('examples: [{ source: s, valid: false, becomes: b }]')), '6:43: an example that is not valid'],
  [file(rule('$a.$f = $x', '$a.put($y)')), '5:5: $y is unbound; the form binds $f, $a, $x'],
  [file(rule('$a.$f = $x', '$a.put($f)')), '5:5: $f is a name in the form, but is used here as an expression'],
  [file(rule('$a($i...) = $x', '$a.put($i)')), '5:5: $i is a list of arguments in the form'],
  [file(rule('$a.$a = $x', '$x.f()')), '4:5: $a is used both as a name and as an expression'],
  [file(rule('$a = $a', '$a.f()')), '4:5: $a is bound twice'],
  [file(rule('$a.$f($x)', '$a.f()')), '4:5: a form must be an assignment'],
  [file(rule('$a + $x', '$a.f()')), '4:5: a form must be an assignment'],
  [file(rule('a.$f = $x', '$x.f()')), '4:5: a form matches each operand with a $variable'],
  [file(rule('$a($i..., $j...) = $x', '$x.f()')), '4:5: an argument list of a form takes one spread'],
  [file(rule('$a.$f$g = $x', '$x.f()')), '4:5: a name in a form takes one variable'],
  [file(rule('$a.${f|upper} = $x', '$x.f()')), '4:5: a form takes no filters'],
  [file(rule('$a.$f = $x', '$a.${f|shout}($x)')), '5:5: unknown filter `shout`'],
  [file(rule('$a.$f = $x', '$a.put($x')), '5:5: cannot read `$a.put($x` at its end: expected'],
  [file(rule('$a.$f = $x', '$x')), '5:5: a rewrite must be a call'],
  [file(rule('$a = $x', `$a${'.f'.repeat(300)}($x)`)), '5:5: `rewrite` is longer than the limit of 400'],
  [file(rule('$a = $x', `${'f('.repeat(17)}$x${')'.repeat(17)}`)), '5:5: parentheses nest deeper than the limit'],
  [file(rule('$a = $x', `$a${'($x)'.repeat(9)}`)), '5:5: $x is used more than the limit of 8 times'],
  [
    file(rule('$a.$f = $x', '$a.inner.$f = $x')),
    '5:5: the rules loop, as each rewrite has the next form: mine -> mine',
  ],
  [
    file(rule('$a.p = $x', '$a.q = $x', '', 'p'), rule('$a.q = $x', '$a.p = $x', '', 'q')),
    '5:5: the rules loop, as each rewrite has the next form: p -> q -> p',
  ],
  [
    file(rule('$a($i) = $x', '$a = $x', '', 'drop'), rule('$a.p = $x', '$a.p($x) = $x', '', 'add')),
    '5:5: the rules loop, as each rewrite has the next form: add -> drop -> add',
  ],
  [file(rule('($a..., $b...) = $x', '$x.f()')), '4:5: a tuple of a form takes one spread'],
  [file(rule('$a($n = $i) = $x', '$x.f()')), '4:5: a form takes no named arguments'],
  [file(rule('$a = $x', '[]')), '5:5: `rewrite` needs at least one step'],
  [file(rule('$a = $x', '{ a: b }')), '5:5: `rewrite` must be text or a list'],
  [file(rule('$a = $x', '[val $t = $x]')), '5:15: the last step must be a call or an assignment'],
  [file(rule('$a = $x', '[val $a = $x, $a.f()]')), '5:15: $a is bound already'],
  [file(rule('$a = $x', '[$t.f(), val $t = $x]')), '5:15: $t is unbound'],
  [file(rule('$a = $x', '[($a.f($x))...]')), '5:15: a repeated step must use a list'],
  [file(rule('($a...) = $x', '[$a.f($x)]')), '5:15: $a is a list of arguments in the form'],
  [file(rule('$a = $x', `[${Array(17).fill('$a.f()')}]`)), '5:5: `rewrite` holds more than the limit of 16 steps'],
  [file(rule('($a, $b) = $x', '["($b, $a) = $x"]')), '5:5: the rules loop'],
  [file(rule('$a.$f = $x', '[$a = $x, $x = $a]')), '5:5: the rules loop'],
  [file(plain('when: [{ conforms: $a }]')), '6:14: `conforms` needs the key `class`'],
  [file(plain('when: [{ dynamic: $a, class: B }]')), '6:27: `dynamic` takes no `class`'],
  [file(plain('when: [{ conforms: $a, class: "B[C]" }]')), '6:28: `class` must be the full name of a class'],
  [file(plain('when: [{ case-field: $a }]')), '6:14: `case-field` takes a selection'],
  [file(plain('severity: error')), '6:5: `severity` needs a `message`'],
  [file(plain('message: " "')), '6:5: `message` must not be empty'],
  [file(plain('message: no $y')), '6:5: $y is unbound'],
  [file(plain('examples: [{ source: s, enable: [nope] }]')), '6:29: unknown rule `nope`'],
  ['rules:\n  - { id: a, summary: S., form: $a = $x }', '2:5: the key `rewrite` is missing'],
  ['rules:\n  - { id: a, summary: S., form: $a = $x, message: m, once: [a] }', '2:54: `once` means nothing'],
  [`${file(plain('yields: [a]'))}  - { id: a, summary: S., form: $a = $x, message: m }`, '6:14: `a` has no rewrite'],
  [`version: 1\n${file(plain('message: m'))}`, '7:5: a message needs `version: 2`'],
  [`version: 1\n${file(rule('($a...) = $x', '$x.f()'))}`, '5:5: a tuple needs `version: 2`'],
  [`version: 1\n${file(plain('when: [{ case-field: $a.$f }]'))}`, '7:5: `case-field` needs `version: 2`'],
])('refuses %j', (text, message) => {
  expect(refusal(text)).toContain(`my.yaml:${message}`);
});

test.each([
  ['a rewrite equal to its form', file(rule('$a.$f = $x', '$a.$f = $x'))],
  ['a rewrite to another name', file(rule('$a.old = $x', '$a.older = $x'))],
  ['a rewrite to another prefix', file(rule('$a.old$f = $x', '$a.new$f = $x'))],
  ['a rewrite to another arity', file(rule('$a($i, $j) = $x', '$a($i)($j) = $x'))],
  ['a rewrite that shrinks the target', file(rule('$a() = $x', '$a = $x'))],
  ['steps that each shrink the target', file(rule('($a, $b...) = $x', '[$a = $x, ($b = $x)...]'))],
  [
    'a cycle across dialects',
    file(
      rule('$a.p = $x', '$a.q = $x', 'dialects: [scala2]', 'p'),
      rule('$a.q = $x', '$a.p = $x', 'dialects: [scala3]', 'q'),
    ),
  ],
])('%s is no loop', (_name, text) => {
  expect(refusal(text)).toBe('accepted');
});

test('a later file sees the earlier ones', () => {
  const earlier = [parseRules(file(rule('$a.p = $x', '$a.q = $x', '', 'p')), 'first.yaml')];
  expect(refusal(file(plain('yields: [p]')), earlier)).toBe('accepted');
  expect(refusal(file(plain('', 'p')), earlier)).toContain('which first.yaml has too');
  expect(refusal(file(rule('$a.q = $x', '$a.p = $x')), earlier)).toContain('my.yaml:5:5: the rules loop');
});

test('a BOM and any line ends give the same rules', () => {
  const clean = parseRules(beans, 'a');
  expect(parseRules(`\uFEFF${beans.replaceAll('\n', '\r\n')}`, 'a')).toEqual(clean);
  expect(parseRules(beans.replaceAll('\n', '\r'), 'a')).toEqual(clean);
});

test('oversized and explosive files are refused', () => {
  expect(refusal('#'.repeat(1_000_001))).toContain('longer than the limit');
  const levels = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
  expect(refusal(`a0: &a0 x\n${levels.join('\n')}`)).toContain('not valid YAML');
  expect(refusal(`rules: ${'['.repeat(50_000)}`)).toContain('nested too deeply');
});

test('a damaged file is loaded or refused, and nothing else', () => {
  const edit = fc.tuple(fc.nat(beans.length), fc.nat(8), fc.constantFrom(...'$ {}[]().:|=-"&*!\n\t', '...', ''));
  fc.assert(
    fc.property(edit, ([at, length, text]) => {
      expect(refusal(beans.slice(0, at) + text + beans.slice(at + length))).toMatch(/^(accepted$|my\.yaml:\d+:\d+: )/);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('the examples in the pattern grammar hold', () => {
  const source = readFileSync('grammars/pattern.ohm', 'utf8');
  const parser = grammar(source);
  const found = [...source.matchAll(/\/\/\+ (.*)\n\s*\/\/- (.*)\n\s*(\w+)/g)];
  expect(found).toHaveLength(6);
  for (const [, good, bad, start] of found) {
    const matches = (text) => parser.match(text, start).succeeded();
    expect(JSON.parse(`[${good}]`).filter((text) => !matches(text))).toEqual([]);
    expect(JSON.parse(`[${bad}]`).filter(matches)).toEqual([]);
  }
});
