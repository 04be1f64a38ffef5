import { readFileSync } from 'node:fs';
import { openProject } from '../../src/node/index.js';
import { settingsSchemaText } from '../../tools/settings-schema.js';
import { folderWith } from '../support/folder.js';

const INDEXED = 'class A { def f(i: Int) = 0; def f_=(i: Int, n: Int) = () }\nobject B { def g(a: A) = a.f(0) = 1 }';
const open = (yaml, files = {}, options = {}) => openProject(folderWith({ 'desugar.yaml': yaml, ...files }), options);

test('the published schema is that of the loader', () => {
  expect(JSON.parse(readFileSync('docs/desugar.schema.json', 'utf8'))).toEqual(JSON.parse(settingsSchemaText()));
});

test('switches apply, and options win over them', () => {
  const status = (yaml, options) => open(yaml, { 'A.scala': INDEXED }, options).sites('A.scala')[0].status;
  expect(status('')).toBe('resolved');
  expect(status('version: 1\nstandard: true')).toBe('invalid');
  expect(status('standard: true\nenable: [multi-arg-setter]')).toBe('resolved');
  expect(status('disable: [multi-arg-setter]')).toBe('invalid');
  expect(status('disable: [multi-arg-setter]', { enable: ['multi-arg-setter'] })).toBe('resolved');
  expect(status('standard: true', { discover: false })).toBe('resolved');
});

test('rule files and globs are relative to the file', () => {
  const project = open('rules: [conf/beans.yaml]\nexclude: [old, "src/**/*Gen.scala"]', {
    'conf/beans.yaml': readFileSync('examples/bean-rules.yaml'),
    'src/A.scala': 'object A { new Thread().name = "a" }',
    'src/deep/AGen.scala': '',
    'src/old/B.scala': '',
  });
  expect(project.paths()).toEqual(['src/A.scala']);
  expect(project.sites('src/A.scala')[0].rules).toEqual(['bean-setter']);
});

test('modules overrule the build, or amend it', () => {
  const project = open(
    'modules:\n  - { name: tools, sources: [scripts], scala: 2.10, dependsOn: [core] }\n  - { name: core, scala: 3.3, dependencies: ["g::a:1"] }',
    {
      'build.sbt': 'lazy val core = project',
      'core/src/main/scala/T.scala': 'class T:\n  var n = 0',
      'scripts/U.scala': 'object U { new T().n = 1 }',
    },
  );
  expect(project.sites('scripts/U.scala')[0].target.position.path).toBe('core/src/main/scala/T.scala');
  expect(project.describe().modules).toMatchObject([
    { id: 'tools', scala: '2.10', readAs: '2.12', origin: { kind: 'settings', path: 'desugar.yaml' } },
    { id: 'core', scala: '3.3', missing: ['g:a_3:1'] },
  ]);
});

test.each([
  ['version: 2\nfuture: 1', 1, '`version` must be 1'],
  ['version: 1\nexclud: []', 2, 'unknown key `exclud`'],
  ['standard: maybe', 1, '`standard` must be true or false'],
  ['exclude:\n  - a\n  - [b]', 3, 'an item of `exclude` must be text'],
  ['exclude: [a\nstandard: true', 2, 'not valid YAML'],
  ['standard: true\nstandard: false', 2, 'stands twice'],
  ['exclude: &a [*a]', 1, 'aliases are not supported'],
  ['exclude:\n  - "*a*a*a*a*a*b"', 2, 'at most 5 wildcards'],
  ['- a', 1, 'must be a mapping'],
  ['\nenable: [nothing]', 2, 'unknown id `nothing`'],
  ['\nrules: [absent.yaml]', 2, 'there is no rule file absent.yaml'],
  ['modules:\n  - name: a\n    scala: four', 3, 'must be a Scala version'],
  ['modules:\n  - name: a', 2, 'no module is called `a`'],
  ['modules:\n  - name: a\n    sources: [.]\n    dependsOn: [b]', 4, 'no module is called `b`'],
  ['modules:\n  - name: a\n    sources: [.]\n    dependsOn: [a]', 4, '`a` depends on itself'],
])('%j is refused at line %d', (yaml, line, reason) => {
  const attempt = () => open(yaml, { 'A.scala': '' }).report();
  expect(attempt).toThrow(`desugar.yaml:${line}: `);
  expect(attempt).toThrow(reason);
});

test('a file in a legacy encoding is refused, and not misread', () => {
  expect(() => open(Buffer.from('exclude: [caf\xe9]', 'latin1'))).toThrow(/desugar\.yaml.*UTF-8/);
});

test('a huge file is refused by its size', () => {
  expect(() => open('#'.repeat(2 << 20))).toThrow('larger than the limit of 1 MiB');
});
