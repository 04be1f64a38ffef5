import { isAssignmentOperator, isRightAssociative, needsBackticks, precedence } from '../../src/syntax/operators.js';

test('precedence rises as in SLS 6.12.3', () => {
  expect(['+=', 'max', '||', '^', '&&', '==', '<=', '::', '+', '%', '~>'].map(precedence)).toEqual([
    ...Array(11).keys(),
  ]);
});

test('assignment operators', () => {
  const names = ['+=', '::=', '<<=', '<=', '>=', '!=', '==', '=+=', 'x_=', '+'];
  expect(names.filter(isAssignmentOperator)).toEqual(['+=', '::=', '<<=']);
});

test('associativity', () => {
  expect(['::', '+:', ':+'].filter(isRightAssociative)).toEqual(['::', '+:']);
});

test('backticks', () => {
  expect(['x', 'x_=', 'unary_!', '+', 'end', 'open', 'é', '$a'].filter(needsBackticks)).toEqual([]);
  const quoted = ['type', 'given', '=', '_', 'a b', 'a-b', '+_=', 'unary_!_=', '1a', '//', ''];
  expect(quoted.filter(needsBackticks)).toEqual(quoted);
});
