import { Workspace } from '../../src/index.js';

function sites(scala, code) {
  const workspace = new Workspace({ scala });
  const members = 'var x = 0; var on = false; def run(body: => Unit) = true; def set(x: Int) = (); def ~(u: Unit) = ()';
  workspace.setFile('A.scala', `case class P(x: Int)\nobject A { ${members}; def f = ${code} }`);
  return workspace.sites('A.scala').map(({ text, status }) => `${text}: ${status}`);
}

test.each([
  ['run(x = 1)', ['x = 1: resolved']],
  ['synchronized(x = 1)', ['x = 1: resolved']],
  ['scala.util.Try(x = 1)', ['x = 1: resolved']],
  ['this ~ (x = 1)', ['x = 1: resolved']],
  ['on = run(x = 1)', ['on = run(x = 1): resolved', 'x = 1: resolved']],
  ['run(x = "a")', ['x = "a": invalid']],
  ['unseen(x = 1)', ['x = 1: unknown']],
  ['set(x = 1)', []],
  ['P(x = 1).copy(x = 2)', []],
  ['new P(x = 1)', []],
  ['unseen(y = 1)', []],
])('the sites of %s in Scala 2.12', (code, expected) => {
  expect(sites('2.12', code)).toEqual(expected);
});

test('from Scala 2.13 on, such an argument is always named', () => {
  expect(sites('2.13', 'run(x = 1)')).toEqual([]);
});
