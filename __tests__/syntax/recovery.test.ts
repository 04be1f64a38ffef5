import { MAX_NESTING, MAX_SOURCE_LENGTH } from '../../src/syntax/limits.js';
import { parse } from '../../src/syntax/parse.js';
import { scalaSamples } from '../../tools/fuzz/languages.js';
import { mutateText } from '../../tools/fuzz/mutate.js';
import { Random } from '../../tools/fuzz/random.js';
import { defects } from './show.js';

describe.each(['scala2', 'scala3'] as const)('%s', (dialect) => {
  test.each([
    ['val x = ', ';', 'expected an expression, but found `;`'],
    ['val x =', '', 'expected an expression, but found the end of the line'],
    ['def f(x: ', ') = 1', 'expected a type, but found `)`'],
    ['def f(x ', 'Int) = 1', 'expected `:`, but found `Int`'],
    ['f(1 ', '2)', 'expected `)`, but found `2`'],
    ['f().', '', 'expected a name or `match`, but found the end of the line'],
    ['f', '(1, 2', 'this `(` is never closed: expected `)`'],
    ['f(1)', ')', 'this `)` closes nothing'],
    ['def f = ', '{\n    g()', 'this `{` is never closed: expected `}`'],
    ['x = ', '"abc', 'this string is never closed: expected `"`'],
    ['x = ', '\u0001', 'the character U+0001 is not allowed here'],
  ])('an error in %j%j costs one statement', (before, after, message) => {
    const head = `class A {\n  def first = a = 1\n  ${before}`;
    const { problems, assignments } = parse(`${head}${after}\n  def last = b = 2\n}\n`, dialect);
    expect(problems).toMatchObject([{ code: 'syntax-error', message }]);
    expect(Math.abs(problems[0].start - head.length)).toBeLessThanOrEqual(1);
    expect(assignments.map((site) => site.parent?.parent?.kind)).toEqual(['Template', 'Template']);
  });

  test('annotations on lines of their own belong to the broken definition', () => {
    expect(parse(`${'@a\n'.repeat(20_000)}def f(: Int)`, dialect).unit.statements).toMatchObject([{ defines: 'f' }]);
  });

  test('a broken definition keeps its name', () => {
    expect(parse('private def f(: Int) = 1', dialect).unit.statements).toMatchObject([
      { kind: 'Erroneous', defines: 'f' },
    ]);
  });

  test.each([
    ['operators', `a${' + a'.repeat(100_000)}`],
    ['right-associative operators', `a${' :: a'.repeat(100_000)}`],
    ['calls', `a${'.f(1)'.repeat(100_000)}`],
    ['else-ifs', `${'if (a) b else '.repeat(5_000)}c`],
  ])('a long chain of %s parses', (_, chain) => {
    const { problems, assignments } = parse(`x = ${chain}`, dialect, { script: true });
    expect([problems, assignments.length]).toEqual([[], 1]);
  });

  // With exponential backtracking these would never end.
  test.each([
    ['(', 'a', ')'],
    ['(a: T) => (', 'a', ')'],
    ['f { x => ', 'a', '}'],
    ['f(using ', 'a b 1 2', ')'],
    ['(a: (', '1 2', '))'],
    ['if (a) if (b) c else (', '1 2', ')'],
    ['new { val a = ', '1', '}'],
    ['a match { case _ => ', 'case', '}'],
  ])('%j nests', (open, core, close) => {
    const { problems } = parse(`${open.repeat(60)}${core}${close.repeat(60)}`, dialect, { script: true });
    expect(problems.filter(({ code }) => code === 'limit-exceeded')).toEqual([]);
  });

  test.each(['(', '{', 'a = ', 'x => ', 's"${', 'val a: A => '])('endless %j exceeds the limit', (open) => {
    const text = open.startsWith('val') ? `val a: ${'A => '.repeat(10_000)}A` : `${open.repeat(10_000)}a`;
    expect(parse(text, dialect).problems).toMatchObject([
      { code: 'limit-exceeded', message: expect.stringContaining(String(MAX_NESTING)) },
    ]);
  });

  test('mutated and truncated text yields a sound tree, and a problem for each Erroneous node', () => {
    const samples = scalaSamples();
    for (let index = 0; index < 2000; index++) {
      const text = mutateText(new Random(dialect, index), samples, 'rough');
      const { unit, problems } = parse(text, dialect, { script: true });
      expect([text, defects(unit)]).toEqual([text, []]);
      expect(problems.length).toBeGreaterThanOrEqual(unit.statements.filter(({ kind }) => kind === 'Erroneous').length);
      expect(problems.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length))).toEqual([]);
    }
  });
});

test('a file that is too long is refused', () => {
  expect(parse(' '.repeat(MAX_SOURCE_LENGTH + 1), 'scala3').problems).toMatchObject([{ code: 'limit-exceeded' }]);
});
