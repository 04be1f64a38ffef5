import { Flag } from '../../src/syntax/flags.js';
import { parse } from '../../src/syntax/parse.js';
import { BOTH, SCALA2, SCALA3 } from './samples.js';
import { defects, shape } from './show.js';

describe.each([
  ['scala2', [...BOTH, ...SCALA2]],
  ['scala3', [...BOTH, ...SCALA3]],
] as const)('%s', (dialect, samples) => {
  test.each(samples)('%j', (text, tree) => {
    expect(shape(text, dialect)).toBe(tree);
    expect(defects(parse(text, dialect).unit)).toEqual([]);
  });
});

function statements(text: string) {
  return parse(text, 'scala3', { script: true }).unit.statements;
}

test('modifiers become flags', () => {
  const [a, b, c] = statements('private[this] lazy val a = 1; protected[p] var b = 1; case class C(using d: D)');
  expect(a).toMatchObject({ modifiers: { flags: Flag.Private | Flag.Local | Flag.Lazy | Flag.Val, within: null } });
  expect(b).toMatchObject({ modifiers: { flags: Flag.Protected | Flag.Var, within: 'p' } });
  expect(c).toMatchObject({
    modifiers: { flags: Flag.Case },
    paramLists: [{ mode: 'using', params: [{ modifiers: { flags: Flag.Given } }] }],
  });
});

test('import selectors', () => {
  expect(statements('import a.{b as c, d => _, given, *}; export e.f as g')).toMatchObject([
    {
      isExport: false,
      selectors: [{ name: 'b', rename: 'c' }, { rename: '_' }, { kind: 'given' }, { kind: 'wildcard' }],
    },
    { isExport: true, qualifier: { name: 'e' }, selectors: [{ name: 'f', rename: 'g' }] },
  ]);
});

test('a typed placeholder gives its type to the parameter', () => {
  expect(statements('f(_: Int)')).toMatchObject([{ style: 'placeholder', params: [{ type: { name: 'Int' } }] }]);
});

test('assignments are listed in source order, with spans that hold no layout', () => {
  const text = 'object A:\n  a.b =\n    c += 1 // note\n\n  f(n = 1, s"${d.e_=(2)}")\n';
  const found = parse(text, 'scala3').assignments.map(({ start, end }) => text.slice(start, end));
  expect(found).toEqual(['a.b =\n    c += 1', 'c += 1', 'd.e_=(2)']);
});

test('only a script may hold an expression at the top level', () => {
  expect(parse('a = 1', 'scala3').problems).toMatchObject([{ code: 'syntax-error', start: 0 }]);
  expect(parse('a = 1', 'scala3', { script: true }).problems).toEqual([]);
});
