import { desugar, OptionsError, Workspace } from '../../src/index.js';

function workspaceOf(files, options = {}) {
  const workspace = new Workspace(options);
  for (const [path, text] of Object.entries(files)) workspace.setFile(path, text);
  return workspace;
}

test('a site has the fields of the contract', () => {
  const { version, sites, diagnostics } = desugar(
    'package pkg\nclass A { var n = 0 }\nobject O { def f(a: A) = a.n += 1 }',
    { path: 'A.scala' },
  );
  expect({ version, diagnostics }).toEqual({ version: 1, diagnostics: [] });
  expect(sites).toMatchObject([
    {
      path: 'A.scala',
      line: 3,
      column: 30,
      start: 59,
      end: 67,
      text: 'a.n += 1',
      status: 'resolved',
      rules: ['op-assign', 'setter'],
      target: { owner: 'A', name: 'n_=', symbol: 'pkg/A#`n_=`().', position: { path: 'A.scala', line: 2, column: 15 } },
      rewrite: 'a.n_=(a.n + 1)',
      candidates: [
        { rules: ['op-method'], rewrite: 'a.n.+=(1)', verdict: 'rejected', reason: 'Int has no member +=' },
        { rules: ['op-assign', 'setter'], rewrite: 'a.n_=(a.n + 1)', verdict: 'applies' },
      ],
    },
  ]);
});

test('results are frozen, and survive JSON', () => {
  const report = desugar('object O { var n = 0; n += 1; n = ""; lost = 1 }');
  const isFrozen = (value) =>
    typeof value !== 'object' || !value || (Object.isFrozen(value) && Object.values(value).every(isFrozen));
  expect(isFrozen(report)).toBe(true);
  expect(JSON.parse(JSON.stringify(report))).toEqual(report);
});

test('files see one another, until one is removed', () => {
  const workspace = workspaceOf({
    'B.scala': 'package p\nobject B { def f(a: A) = a.n = 1 }',
    'A.scala': 'package p\nclass A { var n = 0 }',
  });
  expect(workspace.sites('B.scala')[0].target.position.path).toBe('A.scala');
  workspace.removeFile('A.scala');
  expect(workspace.sites('B.scala')[0].status).toBe('unknown');
  expect(() => workspace.sites('A.scala')).toThrow('no file A.scala');
});

test('a Java source gives its fields, and may refer back to Scala', () => {
  const workspace = workspaceOf({
    'J.java': 'package p; public class J { public int size; public final int cap = 1; public static S shared; }',
    'S.scala':
      'package p\nclass S { var n = 0 }\nobject O { def f(j: J) = { j.size += 1; j.cap = 2; J.shared.n = 3 } }',
  });
  expect(workspace.sites('S.scala').map(({ target, status }) => target?.symbol ?? status)).toEqual([
    'p/J#size.',
    'invalid',
    'p/S#`n_=`().',
  ]);
  expect(workspace.sites('J.java')).toEqual([]);
});

test('siteAt finds the innermost site, whatever the line ends', () => {
  const workspace = workspaceOf({ 'a.sc': 'var a = 0\r\nvar u = ()\ru = { a = 1 }\n' });
  const textAt = (line, column) => workspace.siteAt('a.sc', { line, column })?.text ?? null;
  expect([textAt(3, 1), textAt(3, 9), textAt(1, 5), textAt(9, 1), textAt(2, 14)]).toEqual([
    'u = { a = 1 }',
    'a = 1',
    null,
    null,
    null,
  ]);
});

test('REPL entries see and shadow earlier ones', () => {
  const entries = {
    1: 'import scala.collection.mutable',
    2: 'val m = Map(1 -> 2)',
    3: 'm(1) = 3',
    4: 'val m = mutable.Map(1 -> 2)',
    5: 'm(1) = 3',
  };
  expect(
    workspaceOf(entries, { repl: true })
      .report()
      .sites.map(({ status }) => status),
  ).toEqual(['invalid', 'resolved']);
});

test('typeAt and completions answer for a span', () => {
  const text = 'class A { var size = 0; private var hidden = 0 }\nval as = List(new A)\nas.head';
  const workspace = workspaceOf({ 'a.sc': text });
  const span = { start: text.lastIndexOf('as'), end: text.length };
  expect(workspace.typeAt('a.sc', span)).toBe('A');
  expect(workspace.completions('a.sc', span).filter((name) => /size|hidden/.test(name))).toEqual(['size', 'size_=']);
  expect(workspace.completions('a.sc', { start: text.length, end: text.length })).toEqual(
    expect.arrayContaining(['as', 'println']),
  );
});

test('completions list the classes of a library package', () => {
  const text = 'scala.collection.mutable';
  expect(workspaceOf({ 'a.sc': text }).completions('a.sc', { start: 0, end: text.length })).toContain('ArrayBuffer');
});

test('a REPL entry can import the classes of an earlier package', () => {
  const entries = { 1: 'package shop\nclass Till { var sum = 0 }', 2: 'import shop.Till', 3: 'new Till().sum = 1' };
  expect(workspaceOf(entries, { repl: true }).sites('3')[0].target.owner).toBe('Till');
});

test.each([
  ['syntax errors', ')\n'.repeat(10_001)],
  ['assignments', `object O { var n = 0\n${'n = 1\n'.repeat(100_001)} }`],
  ['tokens', 'x;'.repeat(1_500_001)],
])('a file with too many %s is refused', (subject, text) => {
  expect(desugar(text, { dialect: 'scala2' })).toMatchObject({
    sites: [],
    diagnostics: [{ code: 'limit-exceeded', message: expect.stringContaining(subject) }],
  });
});

test('the dialect follows a directive, and then the syntax', () => {
  const rulesOf = (head) => desugar(`${head}\nclass A { private var n = 0; n = 1 }`).sites[0].rules;
  expect([rulesOf(''), rulesOf('//> using scala 2.13.18'), rulesOf('object P { def old() { } }')]).toEqual([
    ['assign'],
    ['setter'],
    ['setter'],
  ]);
});

test('options that cannot be used are refused by name', () => {
  expect(() => new Workspace({ enable: ['seter'] })).toThrow(OptionsError);
  expect(() => new Workspace({ dialect: 'scala4' })).toThrow('scala4');
  expect(() => desugar(undefined)).toThrow('strings');
});
