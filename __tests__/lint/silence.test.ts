import { desugar, Workspace } from '../../src/index.js';

const left = (body, newline = '\n') =>
  desugar(`object O {\n  val a = 0\n${body}\n}`.replaceAll('\n', newline)).diagnostics.map(
    ({ line, code }) => `${line - 2} ${code}`,
  );

test.each([
  ['at the end of its line', 'a = 1 // desugar:ignore assign-to-val\na = 2', ['2 assign-to-val']],
  ['alone on the line before', '// desugar:ignore assign-to-val\na = 1\na = 2', ['3 assign-to-val']],
  ['above other comments', '// desugar:ignore assign-to-val\n// It is meant.\n/* So. */\na = 1', []],
  ['with a reason', 'a = 1 // desugar:ignore assign-to-val -- a macro makes it a var', []],
  ['with several codes', 'a = 1; O.b = 1 //desugar:ignore missing-member, assign-to-val', []],
  ['as a block comment', '/* desugar:ignore assign-to-val */ a = 1\na = 2', ['2 assign-to-val']],
  ['above a site whose operator comes later', '// desugar:ignore assign-to-val\nO\n  .a = 1', []],
  ['for another code', 'a = 1 // desugar:ignore missing-member', ['1 assign-to-val']],
  ['for a longer code', 'a = 1 // desugar:ignore assign-to-value', ['1 assign-to-val']],
  ['with no code', 'a = 1 // desugar:ignore', ['1 assign-to-val']],
  ['above a blank line', '// desugar:ignore assign-to-val\n\na = 1', ['3 assign-to-val']],
  ['in a string', 'a = "// desugar:ignore assign-to-val".length', ['1 assign-to-val']],
  ['in an interpolation', 'a = s"$a // desugar:ignore assign-to-val".length', ['1 assign-to-val']],
  ['outside the site that holds its own', '// desugar:ignore assign-to-val\na = {\n  a = 1; 2 }', ['3 assign-to-val']],
])('the comment %s', (_where, body, expected) => {
  expect(left(body)).toEqual(expected);
  expect(left(body, '\r\n')).toEqual(expected);
});

test('a silenced site keeps its verdict', () => {
  const { sites, diagnostics } = desugar('object O { val a = 0; a = 1 } // desugar:ignore assign-to-val');
  expect([sites[0].status, diagnostics]).toEqual(['invalid', []]);
});

test('an edit that only adds or removes the comment is followed', () => {
  const workspace = new Workspace();
  const counts = ['', '// desugar:ignore assign-to-val', ''].map((comment) => {
    workspace.setFile('O.scala', `object O {\n  val a = 0\n  def f(): Unit = {\n    a = 1 ${comment}\n  }\n}`);
    return workspace.diagnostics('O.scala').length;
  });
  expect(counts).toEqual([1, 0, 1]);
});
