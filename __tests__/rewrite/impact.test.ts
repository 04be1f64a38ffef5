import { readFileSync } from 'node:fs';
import { Workspace } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';

const CLASSES = `class Cell { def update(v: Int): Unit = () }
class A {
  def f: Seq[Int] = Nil; def f_=(all: Seq[Int]): Unit = (); def f_=(i: Int, v: Int): Unit = ()
  def g: Seq[Int] = Nil; def g_=(i: Int)(v: Int): Unit = ()
  def both: Array[Int] = Array(0); def both_=(i: Int, v: Int): Unit = ()
  def lone_=(i: Int, v: Int): Unit = ()
  var n = 0; def setN(v: Int): Unit = (); def setName(s: String): Unit = (); def setURL(s: String): Unit = ()
  val row = Array(0)
  def cell: Cell = new Cell; def cell_=(v: Int): Unit = ()
}`;

/** The lists that have entries. */
function impact(statements, options = {}) {
  const workspace = new Workspace(options);
  workspace.setFile('A.scala', CLASSES);
  workspace.setFile('O.scala', `class O(a: A) extends A {\n${statements}\n}`);
  const { version, rules, sites, ...lists } = workspace.impact();
  const filled = Object.entries(lists).filter(([, list]) => list.length > 0);
  return Object.fromEntries(filled.map(([name, list]) => [name, list.map((entry) => entry.form ?? entry.text)]));
}

describe.each(['scala2', 'scala3'])('the proposals in %s', (dialect) => {
  test.each([
    ['a.f(0) = 1; a.g(0) += 1', { becomeValid: ['a.f(0) = 1', 'a.g(0) += 1'] }],
    ['a.both(0) = 1', { becomeAmbiguous: ['a.both(0) = 1'] }],
    ['a.row(0) = 1; a.n = 1; a.row = null; lost.n = 1', {}],
    [
      'a.f_=(0, 1); a f_= (2, 3); f_=(4, 5); a.g_=(6)(7)',
      { couldUse: ['a.f(0) = 1', 'a.f(2) = 3', 'f(4) = 5', 'a.g(6) = 7'] },
    ],
    ['a.both_=(0, 1)', { couldNotUse: ['a.both(0) = 1'] }],
    ['a.lone_=(0, 1); a.f_=(Nil)', {}],
    ['a.cell() = 1; a.cell_=(1)', {}],
    ['lost.f(0) = 1; lost.f_=(0, 1)', { unjudgedSites: ['lost.f(0) = 1'], unjudgedCalls: ['lost.f(0) = 1'] }],
  ])('%s', (statements, expected) => {
    expect(impact(statements, { dialect })).toEqual(expected);
  });
});

test('with no rule beyond the standard ones, nothing changes', () => {
  expect(impact('a.f(0) = 1; a.f_=(0, 1)', { standard: true })).toEqual({});
});

test("a user's rule is run backwards through its name filter", () => {
  const rules = [parseRules(readFileSync('examples/bean-rules.yaml', 'utf8'), 'beans.yaml')];
  expect(impact('a.name = "x"; a.setName("y"); a.setN(1)', { rules })).toEqual({
    becomeValid: ['a.name = "x"'],
    couldUse: ['a.name = "y"'],
  });
});

test('a rule that takes the place of a standard one changes targets, and can break code', () => {
  const text = 'rules:\n  - { id: mine, summary: s, form: $r.$name = $v, rewrite: "$r.set${name|capitalize}($v)" }';
  expect(impact('a.n = 1; a.f = Nil', { rules: [parseRules(text, 'r.yaml')], disable: ['setter'] })).toEqual({
    changeTarget: ['a.n = 1'],
    becomeInvalid: ['a.f = Nil'],
  });
});

test('a site that stays resolved beside an unknown proposal is not judged', () => {
  const source = 'class P extends lost.Base { val rows = Array(0) }; object O { val p = new P; p.rows(0) = 1 }';
  const workspace = new Workspace();
  workspace.setFile('P.scala', source);
  const [{ before, after }, ...others] = workspace.impact().unjudgedSites;
  expect([before.status, after.status, others]).toEqual(['resolved', 'resolved', []]);
  expect(after.candidates.map(({ verdict }) => verdict)).toEqual(['applies', 'unknown', 'unknown']);
});

test('each further proposal makes its own sites valid', () => {
  const enable = ['multiple-assign', 'copy-assign', 'updated-assign', 'curried-update', 'lone-setter'];
  const definitions = `case class P(x: Int); var p = P(0); var m = Map(1 -> 1)
    object c { def update(i: Int)(v: Int): Unit = (); def w_=(v: Int): Unit = () }`;
  const sites = ['(a.n, a.row(0)) = (1, 2)', 'p.x = 1', 'm(1) += 1', 'c(0) = 1', 'c.w = 1'];
  expect(impact(`${definitions}; ${sites.join('; ')}`, { standard: true, enable })).toEqual({ becomeValid: sites });
});

test('a rule that only flags is no new rule', () => {
  const rules = [parseRules(readFileSync('examples/team-rules.yaml', 'utf8'), 'team.yaml')];
  expect(new Workspace({ rules, standard: true }).impact().rules).toEqual([]);
});
