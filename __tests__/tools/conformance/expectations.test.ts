import { disagreements, expectationsOf, withoutErrors } from '../../../tools/conformance/expectations.js';

const standard = new Set(['setter', 'update', 'op-assign']);
const update = { line: 1, rules: ['update'], owner: 'Array', name: 'update' };
const error = { line: 1, message: 'type\nmismatch' };

function check(comment, sites, errors = []) {
  return disagreements(expectationsOf(`a(0) = 1  //> ${comment}`, standard), { sites, errors }).map(({ got }) => got);
}

test('an expectation that the compiler shares passes', () => {
  expect(check('update Array.update', [update])).toEqual([]);
  expect(check('update .update', [update])).toEqual([]);
  expect(check('none', [])).toEqual([]);
  expect(check('error', [update], [error])).toEqual([]);
});

test("any other is disputed, with the compiler's view", () => {
  expect(check('update Buffer.update', [update])).toEqual(['update Array.update']);
  expect(check('update update', [update])).toEqual(['update Array.update']);
  expect(check('op-assign,update .update', [update])).toEqual(['update .update']);
  expect(check('none', [update])).toEqual(['update Array.update']);
  expect(check('error', [update])).toEqual(['update Array.update']);
  expect(check('update .update', [])).toEqual(['none']);
  expect(check('update .update', [update], [error])).toEqual(['error (type mismatch)']);
  expect(check('update .update', [{ line: 1, unjudged: 'no tree' }])).toEqual(['unjudged (no tree)']);
});

test('an error on a line with no expectation is disputed', () => {
  expect(check('update .update', [update], [{ ...error, line: 2 }])).toEqual(['error (type mismatch)']);
});

test('to a compiler, a proposal is an error, and an ambiguity is its standard candidate', () => {
  expect(check('op-assign,multi-arg-setter A.f_=', [], [error])).toEqual([]);
  expect(check('multi-arg-setter A.f_=', [update])).toEqual(['update Array.update']);
  expect(check('ambiguous multi-arg-setter update', [update])).toEqual([]);
  expect(check('ambiguous multi-arg-setter update', [], [error])).toEqual(['error (type mismatch)']);
  expect(check('ambiguous multi-arg-setter curried-setter', [], [error])).toEqual([]);
});

test('error lines are replaced at their own indentation', () => {
  const text = 'def f =\n  n = 1  //> error\n  a(0) = 1  //> update .update';
  expect(withoutErrors(text, expectationsOf(text, standard))).toBe('def f =\n  ()\n  a(0) = 1  //> update .update');
});
