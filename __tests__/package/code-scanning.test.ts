/** What the packed command gives to CI services. */
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describeCode, isAboutTheRun } from '../../src/report/codes.js';
import { projectWithPackage } from './installed.js';

const BAD = `object Bad {
  val n = 0
  n = { 1 }
  val xs = List(List(0))
  xs(0) = List[Int](1)
}
`;
const { cwd, command } = projectWithPackage({
  'src/Bad.scala': BAD,
  'src/Mixer.scala': 'class Mixer { def volume_=(level: Int): Unit = () }',
  'flag.yaml': `version: 2
rules:
  - { id: no-writes, summary: Flags writes., form: $target = $value, severity: warning, message: a write to $target }`,
  'clean/Good.scala': 'object Good { var n = 0; n = 1 }',
  'Twice.scala': `object Twice { val n = 0\n${`  n = 1; n = 1 // ${'-'.repeat(100)}\n`.repeat(2)}}`,
});

/** The schema is of JSON Schema's draft 4, which the ajv that comes with it reads. */
function schemaErrors(log) {
  const load = createRequire(createRequire(import.meta.url).resolve('@microsoft/jest-sarif'));
  const ajv = new (load('ajv'))({ schemaId: 'auto', format: 'full' });
  ajv.addMetaSchema(load('ajv/lib/refs/json-schema-draft-04.json'));
  ajv.validate(load('./schemas/sarif-2.1.0-rtm.5.json'), log);
  return ajv.errors ?? [];
}

function sarifRun(...args) {
  const log = JSON.parse(command('check', '--format', 'sarif', ...args).stdout);
  expect(schemaErrors(log)).toEqual([]);
  return log.runs[0];
}

test('the schema refuses a log with no tool', () => {
  expect(schemaErrors({ version: '2.1.0', runs: [{}] })).toMatchObject([{ params: { missingProperty: 'tool' } }]);
});

test('each result has a region, and a rule with what GitHub shows of it', () => {
  const { results, tool } = sarifRun('src');
  expect(results.map(({ ruleId, level }) => [ruleId, level])).toEqual([
    ['assign-to-val', 'error'],
    ['missing-update', 'error'],
    ['setter-without-getter', 'warning'],
  ]);
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'src/Bad.scala' },
    region: { startLine: 3, startColumn: 3, endLine: 3, endColumn: 12 },
  });
  for (const { ruleId, ruleIndex, level } of results) {
    const { title, description, help } = describeCode(ruleId);
    expect(tool.driver.rules[ruleIndex]).toMatchObject({
      id: ruleId,
      shortDescription: { text: title },
      fullDescription: { text: description },
      help: { text: expect.stringContaining(help) },
      defaultConfiguration: { level },
    });
  }
});

test('every documented code has a description', () => {
  const codes = [
    ...readFileSync('docs/diagnostics.md', 'utf8').matchAll(/^\| `([a-z-]+)` /gm),
    ...readFileSync('docs/warnings.md', 'utf8').matchAll(/^## ([a-z-]+)$/gm),
  ].map(([, code]) => code);
  expect(codes).toEqual(expect.arrayContaining(['type-mismatch', 'field-updater']));
  expect(codes.filter((code) => describeCode(code) === null && !isAboutTheRun(code))).toEqual([]);
});

test("a user's rule gets a description too", () => {
  const { results, tool } = sarifRun('--rules', 'flag.yaml', 'clean');
  expect(results).toMatchObject([{ ruleId: 'no-writes', level: 'warning', message: { text: 'a write to n' } }]);
  expect(tool.driver.rules).toMatchObject([
    { id: 'no-writes', fullDescription: { text: expect.stringContaining('no-writes') } },
  ]);
});

test('Scala in a message is neither a placeholder nor a link', () => {
  const [first, second] = sarifRun('src').results.map(({ message }) => message.text);
  expect(first).toContain('{{ 1 }}');
  expect(second).toContain('List\\[Int\\](1)');
  expect(second).toMatch(/\nx xs.update.*\nhelp: /s);
});

test('class path warnings and unreadable inputs are notifications', () => {
  const { results, tool, invocations } = sarifRun('--classpath', 'lost{0}.jar', 'clean', 'Lost.scala');
  expect([results, tool.driver.rules]).toEqual([[], []]);
  expect(invocations).toMatchObject([
    {
      executionSuccessful: false,
      toolExecutionNotifications: [
        { level: 'error', message: { text: expect.stringContaining('Lost.scala') } },
        {
          level: 'warning',
          message: { text: expect.stringMatching(/^lost\{\{0\}\}.jar: /) },
          locations: [{ physicalLocation: { artifactLocation: { uri: 'lost%7B0%7D.jar' } } }],
        },
      ],
    },
  ]);
});

test('fingerprints tell equal assignments apart', () => {
  const prints = sarifRun('Twice.scala').results.map(({ partialFingerprints }) => JSON.stringify(partialFingerprints));
  expect(new Set(prints).size).toBe(4);
});

test('fingerprints survive new lines above, indentation and line ends', () => {
  const printsOf = (text) => {
    writeFileSync(join(cwd, 'Moving.scala'), text);
    return sarifRun('Moving.scala').results.map(({ partialFingerprints }) => partialFingerprints);
  };
  const before = printsOf(BAD);
  expect(before[0].primaryLocationLineHash).toMatch(/^[0-9a-f]{1,16}:1$/);
  expect(printsOf(`// A comment.\n\n${BAD}`.replaceAll('  ', '\t').replaceAll('\n', '\r\n'))).toEqual(before);
  expect(printsOf(BAD.replace('{ 1 }', '{ 2 }'))[0]).not.toEqual(before[0]);
});
