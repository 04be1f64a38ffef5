/** The packed package in the hands of Node, jest, TypeScript and esbuild. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { node } from '../support/command.js';
import { folderWith } from '../support/folder.js';
import { projectWithPackage } from './installed.js';

const REQUIRES = `
  const { desugar, RuleError } = require('scala-desugar');
  const { InputError, openClassPath, openProject, readSourceFile } = require('scala-desugar/node');
  const { parseRules } = require('scala-desugar/rules');`;
const IMPORTS = REQUIRES.replace(/const (.*) = require\((.*)\)/g, 'import $1 from $2');

/** Needs the signatures of each bundled library and of the JDK, a rule file, the readers of a project, and the errors of two entry points. */
const ANSWERS = `
  const thrown = (action) => { try { action(); } catch (error) { return error; } };
  const rules = [parseRules(readSourceFile('rules.yaml').text, 'rules.yaml')];
  const answers = [
    ...['2.12', '2.13', '3.3', '3.9'].map((scala) =>
      desugar(readSourceFile('A.scala').text, { scala, rules, classpath: openClassPath([]) }).sites.map((site) => site.rewrite)),
    openProject('maven').report().sites.map((site) => site.rewrite),
    thrown(() => parseRules('', 'empty.yaml')) instanceof RuleError,
    thrown(() => readSourceFile('Missing.scala')) instanceof InputError,
  ];`;
const PRINTS = `${ANSWERS}\nconsole.log(JSON.stringify(answers));`;
const REWRITES = ['m.update(1, 3)', 't.setName("a")'];
const EXPECTED = [...Array(5).fill(REWRITES), true, true];
const PRINTED = { status: 0, stdout: `${JSON.stringify(EXPECTED)}\n`, stderr: '' };

const TYPED = `
  import { desugar, type RuleSet, type Site } from 'scala-desugar';
  import { openClassPath, openProject } from 'scala-desugar/node';
  import { parseRules } from 'scala-desugar/rules';
  const rules: RuleSet[] = [parseRules('', '')];
  export const sites: readonly Site[] = desugar('', { classpath: openClassPath([]), rules }).sites;
  export const root: string = openProject('.').root;
  // @ts-expect-error
  desugar('', { dialect: 'scala4' });
  // @ts-expect-error
  openClassPath(1);
  // @ts-expect-error
  parseRules(1);`;

const SOURCE = 'object O { val m = collection.mutable.Map(1 -> 2); m(1) = 3; val t = new Thread; t.name = "a" }';
const RULES = readFileSync('examples/bean-rules.yaml', 'utf8');
const INPUTS = {
  'A.scala': SOURCE,
  'rules.yaml': RULES,
  'maven/.git/HEAD': '',
  'maven/.gitignore': 'Ignored.scala',
  'maven/desugar.yaml': 'version: 1\nrules: [rules.yaml]\nexclude: ["**/Excluded.*"]',
  'maven/rules.yaml': RULES,
  'maven/pom.xml': '<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version></project>',
  'maven/src/main/scala/A.scala': SOURCE,
  'maven/src/main/scala/Ignored.scala': 'object Ignored { var n = 0; n = 1 }',
  'maven/src/main/scala/Excluded.scala': 'object Excluded { var n = 0; n = 1 }',
};
const { cwd } = projectWithPackage({
  ...INPUTS,
  'package.json': '{}',
  'requires.cjs': REQUIRES + PRINTS,
  'imports.mjs': IMPORTS + PRINTS,
  'use.test.js': `${REQUIRES}${ANSWERS}\ntest('answers', () => expect(answers).toEqual(${JSON.stringify(EXPECTED)}));`,
  'use.ts': TYPED,
  'use.mts': TYPED,
});

/** A Node that has no such flag cannot require an ES module in any case. */
const AS_OLD_NODE = ['--no-experimental-require-module'].filter((flag) =>
  process.allowedNodeEnvironmentFlags.has(flag),
);

test.each(['requires.cjs', 'imports.mjs'])('%s runs on a Node that cannot require ES modules', (program) => {
  expect(node([...AS_OLD_NODE, program], { cwd })).toEqual(PRINTED);
});

test('require and import give the very same exports', () => {
  const program = `
    for (const name of ['scala-desugar', 'scala-desugar/node', 'scala-desugar/rules'])
      import(name).then((imported) => console.log(util.isDeepStrictEqual({ ...imported }, require(name))));`;
  expect(node([...AS_OLD_NODE, '--eval', program], { cwd }).stdout).toBe('true\ntrue\ntrue\n');
});

test('jest requires it with no configuration', () => {
  const { status, stderr } = node([resolve('node_modules/jest/bin/jest.js'), '--no-cache'], { cwd });
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
  expect(status).toBe(0);
});

test.each([
  ['typescript-5', '--module commonjs use.ts'],
  ['typescript-5', '--module node16 use.ts use.mts'],
  ['typescript-5', '--module esnext --moduleResolution bundler use.ts'],
  ['typescript', '--module nodenext use.ts use.mts'],
])('%s checks the declarations under %s', (compiler, flags) => {
  const tsc = resolve('node_modules', compiler, 'bin/tsc');
  const args = [tsc, '--strict', '--noEmit', '--skipDefaultLibCheck', ...flags.split(' ')];
  expect(node(args, { cwd })).toMatchObject({ status: 0, stdout: '' });
});

test.each([
  ['requires.cjs', 'cjs'],
  ['requires.cjs', 'esm'],
  ['imports.mjs', 'cjs'],
  ['imports.mjs', 'esm'],
])('esbuild bundles %s for Node as %s, and the bundle runs far from the package', (entry, format) => {
  const options = { bundle: true, platform: 'node', format, write: false };
  const { outputFiles, warnings } = buildSync({ ...options, entryPoints: [join(cwd, entry)] });
  expect(warnings).toEqual([]);
  const elsewhere = folderWith(INPUTS);
  const bundle = join(elsewhere, format === 'cjs' ? 'bundle.cjs' : 'bundle.mjs');
  writeFileSync(bundle, outputFiles[0].text);
  expect(node([bundle], { cwd: elsewhere })).toEqual(PRINTED);
});

test('the main entry point and the rules bundle for a browser, and run with nothing of Node', () => {
  const contents = `
    import { desugar } from 'scala-desugar';
    import { parseRules } from 'scala-desugar/rules';
    for (const site of desugar(source, { rules: [parseRules(yaml, 'rules.yaml')] }).sites) answer(site.rewrite);`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: cwd },
    bundle: true,
    platform: 'browser',
    write: false,
  });
  const answers = [];
  const given = { source: SOURCE, yaml: RULES, answer: (text) => answers.push(text) };
  runInNewContext(outputFiles[0].text, { atob, TextDecoder, TextEncoder, ...given });
  expect(answers).toEqual(REWRITES);
});
