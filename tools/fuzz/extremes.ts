import { zipSync } from 'fflate';
import { MAX_ENTRY_BYTES } from '../../src/node/classpath/container.js';
import { MAX_FILE_BYTES } from '../../src/node/read.js';
import { MAX_RULE_FILE_LENGTH, MAX_RULES } from '../../src/rules/limits.js';
import { MAX_NESTING } from '../../src/syntax/limits.js';

/** An input at or past a limit, or far larger in one way than real code is. */
export interface Extreme {
  readonly name: string;
  /** By file name. `rules.yaml` is given as `--rules`, and `lib.jar` as `--classpath`. */
  files(): Readonly<Record<string, string | Uint8Array>>;
}

const MANY = 10_000;
const DEPTHS = [MAX_NESTING / 4, MAX_NESTING - 10, 100_000];
const CONTROLS = '\u001b[31m\u001b]0;title\u0007\u009b\u202e';

function times(count: number, line: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => line(index)).join(separator);
}

function source(name: string, text: () => string): Extreme {
  return { name, files: () => ({ 'A.scala': text() }) };
}

const PRELUDE = `class C { var n = 0; var c: C = this; def f(i: Int): C = this; def +=(i: Int): C = this }
class Box[T](var v: T)
`;

/** Statements in a method, with a few things to assign to. */
function body(name: string, text: () => string): Extreme {
  const members = 'var x = 0; var u: Any = (); val xs = Array(0); val c = new C; def id[T](t: T): T = t';
  return source(name, () => `${PRELUDE}object A {\n${members}\ndef run(): Unit = {\n${text()}\n}\n}\n`);
}

/** What goes before the nest, its opening, its core, its closing, and what goes after. */
const NESTS: Readonly<Record<string, readonly [string, string, string, string, string]>> = {
  parentheses: ['x = ', '(', '1', ')', ''],
  braces: ['x = ', '{', '1', '}', ''],
  calls: ['id(', 'id(', 'c', ')', ').n = 1'],
  indices: ['xs(', 'xs(', '0', ')', ') += 1'],
  tuples: ['u = ', '(1, ', '1', ')', ''],
  lambdas: ['', 'List(c).foreach(c => ', 'c.n += 1', ')', ''],
  interpolations: ['u = ', 's"${', 'x += 1', '}"', ''],
  comments: ['x = ', '/* ', '', ' */', '1'],
  xml: ['u = ', '<a>{', 'x = 1', '}</a>', ''],
  objects: ['', 'object O { ', 'x += 1', '}', ''],
  'anonymous-classes': ['', 'new C { n += 1; ', 'x = 1', '}', ''],
  matches: ['', 'c match { case c => ', 'c.n += 1', '}', ''],
  'type-arguments': ['val b: ', 'Box[', 'C', ']', ' = null; b.v = b.v'],
  'function-types': ['var g: ', '(C => ', 'C', ')', ' = null; g = g'],
  refinements: ['var r: ', 'C { def r: ', 'C', '}', ' = null; r = r; r.n = 1'],
  patterns: ['u match { case ', 'Some(', 'd: C', ')', ' => d.n = 1 }'],
  assignments: ['', 'u = ', '1', '', ''],
  'operator-assignments': ['', 'x += { ', '', '; 1 }', ''],
  'assignments-in-indices': ['', 'xs({ ', '', '; 0 }) += 1', ''],
  'assignments-in-receivers': ['', '({ ', '', '; c }).n += 1', ''],
};

const nests = Object.entries(NESTS).flatMap(([name, [before, open, core, close, after]]) =>
  DEPTHS.map((depth) =>
    body(`nested-${name}-${depth}`, () => before + open.repeat(depth) + core + close.repeat(depth) + after),
  ),
);

function filled(unit: string, bytes: number): string {
  const frame = (text: string): string => `object A { var x = 0; def run(): Unit = {\nx = 1\n${text}\n} }\n`;
  return frame(unit.repeat((bytes - frame('').length) / unit.length)).padEnd(bytes);
}

const METHOD = '{\n  // Adds up.\n  val total = List(1, 2, 3).map(each => each + 1).sum\n  println(total.toString)\n';

const sizes = [
  source('size-limit-code', () => filled(`${METHOD}  x += total\n};\n`, MAX_FILE_BYTES)),
  source('size-limit-sites', () => filled('x += 1\n', MAX_FILE_BYTES)),
  source('size-limit-tokens', () => filled('x;', MAX_FILE_BYTES)),
  source('size-limit-errors', () => filled(')\n', MAX_FILE_BYTES)),
  source('size-limit-blank', () => filled('\n', MAX_FILE_BYTES)),
  source('size-past-limit', () => filled('\n', MAX_FILE_BYTES + 1)),
  body('huge-string', () => `u = "${'a'.repeat(MAX_FILE_BYTES - 1000)}"`),
  body('huge-name', () => `c.${'a'.repeat(1_000_000)} += 1`),
  body('huge-number', () => `x = ${'9'.repeat(1_000_000)}`),
  body('one-line-of-sites', () => 'x += 1; '.repeat(5 * MANY)),
];

const chains = [
  body('chain-operators', () => `x = x${' + x'.repeat(10 * MANY)}`),
  body('chain-right-operators', () => `(${'c :: '.repeat(10 * MANY)}Nil).head.n = 1`),
  body('chain-prefixes', () => `x = ${'- '.repeat(10 * MANY)}1`),
  body('chain-calls', () => `c${'.f(1)'.repeat(10 * MANY)}.n += 1`),
  body('chain-selections', () => `c${'.c'.repeat(10 * MANY)}.n += 1`),
  body('chain-argument-lists', () => `xs${'(0)'.repeat(10 * MANY)} = 1`),
  body('chain-else-if', () => `${times(MANY, (i) => `if (x == ${i}) x += 1 else`)} x = 0`),
  body('chain-else-if-value', () => `val d = ${times(MANY, (i) => `if (x == ${i}) c else`)} c\nd.n = 1`),
  body('chain-plus-equals', () => `c${' += 1'.repeat(MANY)}`),
  body('chain-calls-with-sites', () => `c${'.f({ x += 1; x })'.repeat(MANY)}.n = 1`),
  body('chain-generators', () => `for {\n${times(MANY, (i) => `c${i} <- List(c)`)}\n} c${MANY - 1}.n = 1`),
  body('chain-compound-type', () => `var d: C${' with C'.repeat(MANY)} = null; d = d; d.n = 1`),
  body('chain-type-path', () => `var d: c${'.c'.repeat(MANY)}.type = null; d.n = 1`),
  body('chain-alternatives', () => `x match { case y @ (0${' | 1'.repeat(10 * MANY)}) => x = y }`),
  body('chain-cons-pattern', () => `List(c) match { case ${'_ :: '.repeat(MANY)}d :: _ => d.n = 1 }`),
  body('chain-inferred', () => `val v0 = c\n${times(MANY, (i) => `val v${i + 1} = v${i}`)}\nv${MANY}.n = 1`),
  body('chain-doubling', () => `val v0 = c\n${times(99, (i) => `var v${i + 1} = (v${i}, v${i})`)}\nv99 = v98`),
  body('chain-aliases', () => `type T0 = C\n${times(MANY, (i) => `type T${i + 1} = T${i}`)}\n(c: T${MANY}).n = 1`),
  body('chain-doubling-aliases', () => {
    const aliases = (name: string): string => times(40, (i) => `type ${name}${i + 1} = (${name}${i}, ${name}${i})`);
    return `type S0 = C; type T0 = C\n${aliases('S')}\n${aliases('T')}\nvar s: S40 = null; var t: T40 = null; s = t`;
  }),
  source(
    'chain-classes',
    () => `class C0 { var n = 0 }\n${times(MANY, (i) => `class C${i + 1} extends C${i} { n = 1 }`)}`,
  ),
  source('chain-diamonds', () => {
    const level = (i: number): string => `trait L${i} extends D${i}; trait R${i} extends D${i}`;
    return `trait D0 { var n = 0 }\n${times(99, (i) => `${level(i)}; trait D${i + 1} extends L${i} with R${i} { n = 1 }`)}`;
  }),
  source('chain-packages', () => `package a${'.a'.repeat(MANY)}\nclass A { var n = 0; n = 1 }`),
  body('cycle-inheritance', () => 'class P extends Q; class Q extends P; new P().n = 1'),
  body('cycle-aliases', () => 'type P = Box[Q]; type Q = R; type R = Q; (null: P).v.n = 1'),
  body('cycle-imports', () => 'import p._; import q._; object p extends q.Q; object q extends p.P; n = 1'),
  body('cycle-inference', () => 'def p = q; def q = p; p.n += 1'),
];

const wide = (name: string, each: (i: number) => string, site: (i: number) => string): Extreme =>
  source(
    `many-${name}`,
    () => `${times(MANY, (i) => `class T${i}`)}\nobject A {\n${times(MANY, each)}\n${times(100, site)}\n}`,
  );

const widths = [
  wide(
    'imports',
    (i) => `object O${i} { var n${i} = 0 }; import O${i}._`,
    (i) => `n${i} += 1`,
  ),
  wide(
    'overloads',
    (i) => `def update(i: Int, t: T${i}): Unit = ()`,
    (i) => `A(0) = new T${i}`,
  ),
  wide(
    'rejected-overloads',
    (i) => `def update(i: Int, t: T${i}): Unit = ()`,
    (i) => `A(0) = ${i}`,
  ),
  wide(
    'conversions',
    (i) => `implicit class R${i}(t: T${i}) { var n = 0 }`,
    (i) => `new T${i}().n += 1`,
  ),
  wide(
    'implicit-values',
    (i) => `implicit val t${i}: T${i} = null`,
    (i) => `var v${i} = implicitly[T${i}]; v${i} = t${i}`,
  ),
  body('many-cases', () => `x match {\n${times(5 * MANY, (i) => `case ${i} => x += 1`)}\n}`),
  body('many-case-types', () => {
    const cases = times(MANY, (i) => `case ${i} => new T${i}`);
    return `${times(MANY, (i) => `class T${i} extends C`)}\nval d = x match {\n${cases}\n}\nd.n = 1`;
  }),
  body('many-locals', () => times(5 * MANY, (i) => `var v${i} = 0; v${i} += x`)),
  body('many-arguments', () => `val all = Array(c${', c'.repeat(10 * MANY)}); all(0).n = 1`),
  source(
    'many-parameters',
    () => `class A(${times(MANY, (i) => `p${i}: Int`, ', ')}) {\n${times(MANY, (i) => `def f${i} = p${i}`)}\n}`,
  ),
  source('many-parents', () => {
    const traits = times(MANY / 5, (i) => `trait T${i} { var n${i} = 0 }`);
    return `${traits}\nclass A extends ${times(MANY / 5, (i) => `T${i}`, ' with ')} { n0 = 1 }`;
  }),
  body('many-errors', () => times(5 * MANY, () => 'val = (')),
  body('many-invalid-sites', () => times(5 * MANY, (i) => `c.missing${i} = 1`)),
];

const SITES = `${PRELUDE}object A { val c = new C; c.n = 1; c.f(0) = 1; c.n += 1 }`;
const rule = (id: string, form: string, rewrite: string): string =>
  `  - { id: ${id}, summary: A rule., form: '${form}', rewrite: '${rewrite}' }`;

function rules(name: string, text: () => string, scala = SITES): Extreme {
  return {
    name: `rules-${name}`,
    files: () => ({ 'A.scala': scala, 'rules.yaml': `version: 1\nrules:\n${text()}\n` }),
  };
}

const setter = (i: number): string => rule(`r${i}`, '$a.$f = $v', `$a.set${i}($v)`);
const step = (i: number, rewrite: string): string => rule(`r${i}`, `$a.n${i || ''} = $v`, `$a.n${i + 1} = ${rewrite}`);
const fork = (i: number): string =>
  rule(`r${i}`, `$a.n${Math.floor(i / 50) || ''} = $v`, `$a.n${Math.floor(i / 50) + 1} = $v`);

const ruleFiles = [
  rules('most', () => times(MAX_RULES, setter)),
  rules('too-many', () => times(MAX_RULES + 1, setter)),
  rules('too-long', () => `#${' '.repeat(MAX_RULE_FILE_LENGTH)}`),
  rules('deep-yaml', () => `  ${'['.repeat(400_000)}${']'.repeat(400_000)}`),
  rules('many-keys', () => times(50_000, (i) => `  k${i}: 1`)),
  rules('aliases', () => `  - &a0 [x]\n${times(30, (i) => `  - &a${i + 1} [${`*a${i}, `.repeat(9)}]`)}`),
  rules('deep-term', () => rule('r', '$a.$f = $v', `$a.set${'(g'.repeat(100)}($v${')'.repeat(101)}`)),
  rules('loop', () => rule('r', '$a.$f = $v', '$a.$f.$f = $v')),
  rules('copying', () => times(30, (i) => step(i, `$v.f(${times(7, () => '$v', ', ')})`))),
  rules('forking', () => times(MAX_RULES, fork)),
  rules(
    'control-characters',
    () =>
      `  - { id: r, summary: ${JSON.stringify(CONTROLS)}, form: ${JSON.stringify(`$a.${CONTROLS} = $v`)}, rewrite: $a.f($v) }`,
  ),
];

function jar(name: string, bytes: () => Uint8Array): Extreme {
  return { name: `jar-${name}`, files: () => ({ 'A.scala': 'object A { new p.Big().n = 1 }', 'lib.jar': bytes() }) };
}

const others = [
  jar('entry-at-limit', () => zipSync({ 'p/Big.class': new Uint8Array(MAX_ENTRY_BYTES) })),
  jar('entry-past-limit', () => zipSync({ 'p/Big.class': new Uint8Array(MAX_ENTRY_BYTES + 1) })),
  jar('entry-understated', () => {
    const bytes = Buffer.from(zipSync({ 'p/Big.class': new Uint8Array(4 * MAX_ENTRY_BYTES) }));
    // The unpacked size, in the entry's record in the central directory.
    bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
    return bytes;
  }),
  {
    name: 'java-nested',
    files: () => ({
      'A.scala': 'object A { new B().n = null }',
      'B.java': `class B { public ${'B<'.repeat(MANY)}B${'>'.repeat(MANY)} n; ${'class I {'.repeat(MANY)}${'}'.repeat(MANY)} }`,
    }),
  },
  body(
    'control-characters-in-source',
    () => `u = "${CONTROLS}"\nc.\`${CONTROLS}\` = 1\nvar \`a${CONTROLS}\` = 0; \`a${CONTROLS}\` += 1`,
  ),
  body('control-characters-as-tokens', () => `x = ${CONTROLS} // ${CONTROLS}`),
  { name: 'control-characters-in-path', files: () => ({ [`${CONTROLS}.scala`]: SITES }) },
];

export const EXTREMES: readonly Extreme[] = [...nests, ...chains, ...widths, ...ruleFiles, ...others, ...sizes];
