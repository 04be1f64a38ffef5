import { jsonText } from '../../src/report/json.js';
import { createStyle } from '../../src/report/style.js';
import { summaryText } from '../../src/report/summary.js';
import { checkText, explainText } from '../../src/report/text.js';

const plain = createStyle(false);
const whole = (pieces) => [...pieces].join('');

/** The place of the site between « and », whose operator is its first `=`. */
function marked(annotated) {
  const text = annotated.replace(/[«»]/g, '');
  const [start, end] = [annotated.indexOf('«'), annotated.indexOf('»') - 1];
  const before = text.slice(0, text.indexOf('=', start)).split(/\r?\n/);
  return { text, place: { path: 'A.scala', line: before.length, column: before.at(-1).length + 1, start, end } };
}

function frameOf(annotated) {
  const { text, place } = marked(annotated);
  const diagnostics = [{ ...place, severity: 'error', code: 'c', message: 'm' }];
  return whole(checkText({ version: 1, sites: [], diagnostics }, () => text, plain))
    .trimEnd()
    .split('\n')
    .slice(2);
}

const { text, place } = marked('object A {\n  «form.fields(0) = "a"»\n}');
const target = (signature, position = null) => ({ owner: 'Form', name: 'f', symbol: null, signature, position });
const site = {
  ...place,
  text: 'form.fields(0) = "a"',
  status: 'ambiguous',
  rules: [],
  target: null,
  rewrite: null,
  candidates: [
    { rules: ['curried-setter'], rewrite: 'form.fields_=(0)("a")', verdict: 'rejected', reason: 'too few arguments' },
    { rules: ['update'], rewrite: 'form.fields.update(0, "a")', verdict: 'applies', target: target('Array.update') },
    {
      rules: ['multi-arg-setter'],
      rewrite: 'form.fields_=(0, "a")',
      verdict: 'applies',
      target: target('Form.fields_=', { path: 'Form.scala', line: 4, column: 7 }),
    },
  ],
};
const error = { ...place, severity: 'error', code: 'ambiguous-assignment', message: 'two things', help: 'pick one' };
const report = { version: 1, sites: [site], diagnostics: [error] };

test.each([explainText, checkText])('a site and its error are one message', (render) => {
  expect(whole(render(report, () => text, plain))).toBe(`error[ambiguous-assignment]: two things
  ┌─ A.scala:2:18
 2│   form.fields(0) = "a"
  │   ^^^^^^^^^^^^^^^^^^^^
  = form.fields.update(0, "a")   Array.update
  = form.fields_=(0, "a")        Form.fields_=   Form.scala:4
  x form.fields_=(0)("a")        curried-setter: too few arguments
  help: pick one

`);
});

test.each([
  ['tabs', '\t«a = 1»\r\n', [' 1│     a = 1', '  │     ^^^^^']],
  ['wide and astral characters', '日本; «𝑥 = 1»', [' 1│ 日本; 𝑥 = 1', '  │       ^^^^^']],
  [
    'controls',
    '/*\x1b[2J*/«a = "\u202e\x9b"»',
    [' 1│ /*\\u001b[2J*/a = "\\u202e\\u009b"', `  │ ${' '.repeat(13)}${'^'.repeat(18)}`],
  ],
  ['a site over several lines', '«a\n  .f = {\n  1\n}»', [' 2│   .f = {', '  │   ^^^^^^…']],
  [
    'a long line',
    `${'x'.repeat(500)};«a = 1»;${'y'.repeat(500)}`,
    [` 1│ …${'x'.repeat(57)};a = 1;${'y'.repeat(96)}…`, `  │ ${' '.repeat(59)}^^^^^`],
  ],
])('the frame for %s', (_name, source, expected) => {
  expect(frameOf(source)).toEqual(expected);
});

test('the summary counts verdicts and ranks the missing packages', () => {
  const missing = (name) => ({ ...site, status: 'unknown', cause: { kind: 'missing', message: '', package: name } });
  const sites = [site, missing('akka'), ...Array(1200).fill(missing('cats.effect'))];
  expect(
    summaryText({ ...report, sites }, 1, plain),
  ).toBe(`The missing packages that cost the most answers (give their jars with --classpath):
  cats.effect   1,200 sites
  akka          1 site

1,202 sites in 1 file: 0 resolved, 1 ambiguous, 0 invalid, 1,201 unknown; 1 error
`);
});

test('JSON comes in pieces, and has no raw control character', () => {
  const value = { ...report, absent: undefined, none: [], odd: ['\x1b\x7f\x9b\u2028'] };
  const pieces = [...jsonText(value)];
  expect(JSON.parse(pieces.join(''))).toEqual(value);
  expect(pieces).toContain(JSON.stringify(site));
  expect(pieces).toContain('"\\u001b\\u007f\\u009b\\u2028"');
});
