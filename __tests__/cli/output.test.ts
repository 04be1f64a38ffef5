import { run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const SOURCE = `class A(n: Int) extends Serializable {
  var f = n; val g = 0; val cells = Array(0)
  def size = n
  f = 1; cells(0) = 1
  g = 1
  g = 2
  unseen.h = 1
  f = {
    size
  }
}`;
const cwd = folderWith({
  'A.scala': SOURCE,
  'sub/B.scala': 'class B { var m = 0; m = 1 }',
  'C.scala:1': 'class C { var c = 0\n c = 1 }',
});
const desugar = (line) => run(line.split(' '), { cwd });

function selected(line) {
  const { status, stdout, stderr } = desugar(`explain --format json ${line}`);
  expect([status, stderr]).toEqual([0, '']);
  const { sites, diagnostics } = JSON.parse(stdout);
  return [...sites.map(({ text }) => text.replace(/\s+/g, ' ')), ...diagnostics.map(({ code }) => code)];
}

test('check closes with counts by code, and --quiet shows the errors alone', () => {
  const closing =
    /\nBy code:\n {2}2 error\[assign-to-val\]\n {2}1 warning\[captured-parameter\]\n\n.*; 2 errors, 1 warning\n$/;
  const [loud, quiet] = [desugar('check A.scala'), desugar('check --quiet A.scala')];
  expect([loud.status, quiet.status]).toEqual([1, 1]);
  expect(loud.stdout).toMatch(closing);
  expect(quiet.stdout).toMatch(closing);
  expect(loud.stdout.match(/^(error|warning)/gm)).toEqual(['warning', 'error', 'error']);
  expect(quiet.stdout.match(/^(error|warning)/gm)).toEqual(['error', 'error']);
  expect(JSON.parse(desugar('check -q --format json A.scala').stdout).diagnostics).toHaveLength(2);
});

test.each([
  ['--status unknown A.scala', ['unseen.h = 1']],
  ['--status invalid,unknown A.scala', ['g = 1', 'g = 2', 'unseen.h = 1', 'assign-to-val', 'assign-to-val']],
  ['--rule update A.scala', ['cells(0) = 1']],
  ['--rule setter --status unknown A.scala', ['unseen.h = 1']],
  ['A.scala:4', ['f = 1', 'cells(0) = 1']],
  ['./A.scala:4:19:', ['cells(0) = 1']],
  ['A.scala:6-7', ['g = 2', 'unseen.h = 1', 'assign-to-val']],
  ['A.scala:7 A.scala:1', ['unseen.h = 1', 'captured-parameter']],
  ['A.scala:9', ['f = { size }']],
  ['A.scala:3', []],
  ['A.scala:7 sub', ['unseen.h = 1', 'm = 1']],
  ['sub/B.scala:9 sub', ['m = 1']],
  ['C.scala:1', ['c = 1']],
])('explain %s', (line, expected) => {
  expect(selected(line)).toEqual(expected);
});

test.each([
  ['--status broken A.scala', 'unknown status `broken`; use resolved, ambiguous, invalid, unknown'],
  ['--rule setters A.scala', 'unknown rule `setters`'],
  ['A.scala:0', 'count from 1'],
  ['A.scala:7-3', 'the last line comes before the first'],
  ['sub:3', 'a folder has no lines'],
  ['Nowhere.scala:3', 'Nowhere.scala: no such file'],
])('explain %s is refused', (line, message) => {
  expect(desugar(`explain ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
