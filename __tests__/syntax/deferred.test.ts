import { languageOf } from '../../src/language/index.js';
import { enclosingPackage } from '../../src/syntax/header.js';
import { Parser, parse } from '../../src/syntax/parse.js';
import { topLevelOf } from '../../src/syntax/top-level.js';
import { scalaSamples } from '../../tools/fuzz/languages.js';
import { mutateText } from '../../tools/fuzz/mutate.js';
import { Random } from '../../tools/fuzz/random.js';
import { defects, show } from './show.js';

const spans = (items) => items.map(({ start, end }) => [start, end]);

function texts(dialect) {
  const samples = scalaSamples();
  const mutant = (index) => mutateText(new Random(dialect, index), samples, 'rough');
  return [...samples.texts, ...Array.from({ length: 200 }, (_, index) => mutant(index))];
}

describe.each(['scala2', 'scala3'] as const)('%s', (dialect) => {
  const language = languageOf({ dialect });

  test('stepping over bodies changes neither a tree nor its sites, and hides no error', () => {
    let sound = 0;
    for (const text of texts(dialect)) {
      const [lazy, eager] = [0, Infinity].map((deferAbove) => parse(text, dialect, { script: true, deferAbove }));
      expect([text, defects(lazy.unit), lazy.problems.length > 0]).toEqual([text, [], eager.problems.length > 0]);
      if (eager.problems.length > 0) continue;
      sound++;
      expect([show(lazy.unit), spans(lazy.assignments)]).toEqual([show(eager.unit), spans(eager.assignments)]);
    }
    expect(sound).toBeGreaterThan(100);
  });

  test('what is found in a file does not depend on which bodies were read before', () => {
    for (const text of texts(dialect)) {
      const parser = new Parser(text, language, { deferAbove: 0 });
      show(parser.unit());
      const [late, early] = [parser.survey(), parse(text, dialect, { deferAbove: 0 })];
      expect([text, late.problems, spans(late.assignments)]).toEqual([text, early.problems, spans(early.assignments)]);
    }
  });

  test('the top level that is found with no tree is that of the tree, inside the enclosing package', () => {
    for (const text of texts(dialect)) {
      const topLevel = new Parser(text, language, {}).topLevel();
      expect([text, topLevel]).toEqual([text, topLevelOf(parse(text, dialect).unit, false)]);
      const outer = enclosingPackage(text);
      const filled = [...topLevel].filter(([, { names, hasHolder }]) => hasHolder || names.length > 0);
      expect([text, filled.filter(([name]) => outer && !`${name}.`.startsWith(`${outer}.`))]).toEqual([text, []]);
    }
  });
});

test('only the bodies that hold a site or an error are built', () => {
  const bodies = [
    '{ f(1) }',
    '{ if (a) { f(1) } else { a.b = 1 } }',
    '{ a += 1 }',
    '{ f(1 2) }',
    'a match { case 1 => }',
  ];
  const text = `object O {\n${bodies.map((body) => `def f = ${body}\n`).join('')}}`;
  const { unit, assignments, problems } = parse(text, 'scala2', { deferAbove: 0 });
  const methods = unit.statements[0].template.statements;
  expect(methods.map(({ body }) => body.isBuilt)).toEqual([false, true, true, true, false]);
  expect(methods[1].body.statements[0].thenBranch.isBuilt).toBe(false);
  expect([assignments.length, problems.length]).toEqual([2, 1]);
});

test('clauses that cannot be read cost only their match', () => {
  const { problems, assignments } = parse('x = a match { case => 1 }', 'scala2', { script: true, deferAbove: 0 });
  expect(problems).toMatchObject([{ message: 'expected a pattern, but found `=>`' }]);
  expect(assignments).toHaveLength(1);
});
