import { detectDialect } from '../../src/syntax/detect.js';
import { isIncomplete } from '../../src/syntax/incomplete.js';

test.each([
  ['class A { var x = 1 }', 'scala3'],
  ['class A:\n  var x = 1', 'scala3'],
  ['class A { def f() { x = 1 } }', 'scala2'],
  ['class A { do x += 1 while (x < 3) }', 'scala2'],
  ['class A { val enum = 1 }', 'scala2'],
  ['class A { def f(: Int }', 'scala3'],
  ['//> using scala 2.13.18\nclass A', 'scala2'],
  ['//> using scala "3.9.0"\nclass A { def f() { } }', 'scala3'],
])('%j is %s', (text, dialect) => {
  expect(detectDialect(text)).toBe(dialect);
});

test.each([
  'class A {',
  'f(1,',
  'val x =',
  'class A:',
  'a +',
  'a.',
  'x =>',
  '"""a',
  's"${',
  '/* a',
  'if a then',
  'a match',
])('%j needs another line', (text) => {
  expect(isIncomplete(text, 'scala3')).toBe(true);
});

test.each(['', '// a', 'a = 1', 'class A', 'import a.*', 'def f = ???', '"a', 'f(1))', 'val = 1', 'def f: Int'])(
  '%j does not',
  (text) => {
    expect(isIncomplete(text, 'scala3')).toBe(false);
  },
);
