import { readFileSync } from 'node:fs';
import { Workspace } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';

const enable = ['multiple-assign', 'curried-update', 'copy-assign', 'updated-assign', 'lone-setter'];
const PRELUDE = `case class P(x: Int, y: Int); case class Ship(at: P)
class A {
  var n = 0; var p = P(0, 0); var names = Set("a")
  def update(i: Int)(s: String): Unit = (); def level_=(v: Int): Unit = (); def add(v: Int): Int = v
}
object O { def make(): A = new A; def run(a: A): Unit = {
  var x = 0; var ship = Ship(P(0, 0)); var m = Map(1 -> 1)

`;
const END = '\n} }\n';

function rewrite(text, options, more = {}) {
  const workspace = new Workspace({ enable, ...options });
  workspace.setFile('A.scala', text);
  return workspace.rewrite('A.scala', more);
}

const inBody = (statements, options, more) => rewrite(PRELUDE + statements + END, options, more);
const bodyOf = ({ text }) => text.slice(PRELUDE.length, -END.length);

test('in Scala 2.12, a named argument is not written where it could be an assignment', () => {
  const source = (type) => `case class B(v: ${type}); object O { def run = { var b = B(1); var v = 0; b.v = 2 } }`;
  expect(rewrite(source('Any'), { scala: '2.12' }).skipped).toMatchObject([{ status: 'unsafe' }]);
  expect(rewrite(source('Int'), { scala: '2.12' }).rewritten).toBe(1);
  expect(rewrite(source('Any'), { scala: '2.13' }).rewritten).toBe(1);
});

describe.each(['scala2', 'scala3'])('in %s', (dialect) => {
  /** `npm run conformance` holds what the results print against what the fixtures state. */
  test.each(['multiple', 'immutable'])('the changed lines of %s', (name) => {
    const source = readFileSync(`__tests__/fixtures/rewrite-proposals/${name}.scala`, 'utf8');
    const { text, skipped } = rewrite(source, { dialect });
    const [before, after] = [source, text].map((one) => one.split('\n'));
    expect(skipped).toEqual([]);
    expect(after.length).toBe(before.length);
    expect(after.filter((line, i) => line !== before[i]).join('\n')).toMatchSnapshot();
  });

  test.each([
    ['a(1) = "s"', 'a.update(1)("s")'],
    ['a.level = 1', 'a.level_=(1)'],
    ['ship.at.x = 4', 'ship = ship.copy(at = ship.at.copy(x = 4))'],
    ['a.p.y = x', 'a.p_=(a.p.copy(y = x))'],
    ['m(x + 1) = 2', 'm = m.updated(x + 1, 2)'],
  ])('%j becomes %j, and comes back', (form, call) => {
    expect(bodyOf(inBody(form, { dialect }))).toBe(call);
    expect(bodyOf(inBody(call, { dialect }, { sugar: true }))).toBe(form);
  });

  test.each([
    'ship = ship.copy(at = ship.at).copy(at = ship.at)',
    'ship = Ship(ship.at.copy(x = 1, y = 2))',
    'make().p = make().p.copy(x = 1)',
    'm = Map(2 -> 2).updated(1, 2)',
  ])('%j has no form to go back to', (statements) => {
    expect(inBody(statements, { dialect }, { sugar: true }).edits).toEqual([]);
  });

  test('a value that cannot be typed by itself stays', () => {
    expect(inBody('(a.names, x) = if (x > 0) (Set.empty, 1) else (Set.empty, 2)', { dialect }).edits).toEqual([]);
  });

  test("the steps of a user's rule are written in order, after its operands", () => {
    const rules = parseRules(
      `version: 2
rules:
  - id: logged
    summary: s
    form: $r.$name = $v
    rewrite:
      - val $held = $v
      - println($held)
      - $r.add($held)
    once: [r]
    when: [no-member: $r.$name]
`,
      'r.yaml',
    );
    expect(bodyOf(inBody('make().more = x', { dialect, rules: [rules] }))).toBe(
      '{ val tmp1 = make(); val tmp2 = x; println(tmp2); tmp1.add(tmp2); () }',
    );
  });
});
