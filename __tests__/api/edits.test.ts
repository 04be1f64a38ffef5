import fc from 'fast-check';
import { Workspace } from '../../src/index.js';

const STATEMENTS = [
  'n += 1',
  'items += "a"',
  'items(0) = seed.toString',
  'val local = new Other; local.mark = n',
  'var n = "shadow"; n += 1',
  'n = "wrong"',
  'println(seed)',
  '// a comment\n    ()',
  'List(new Other).foreach(_.mark += 1)',
  'n += (',
  '} ; def extra(): Unit = {',
];
const RESULTS = [
  'new Other',
  'new Store(1)',
  '{ n += 1; new Other }',
  'List(new Other).head',
  'new Other { var more = 1 }',
  '0',
];
const FIELDS = ['var mark = 0', 'val mark = 0', 'private var mark = 0', 'var mark = ""'];

const store = ({ first, last, made }) => `package shop
class Store(seed: Int) extends Serializable {
  var n = 0
  def first(): Unit = {
    ${first.join('\n    ')}
  }
  val items = scala.collection.mutable.ArrayBuffer("")
  def made = ${made}
  def last(): Unit = {
    ${last.join('\n    ')}
  }
  var late = 0
}`;
const other = (field) => `package shop
class Other { ${field} }
object Use { def run(s: Store): Unit = { s.late += 1; s.made.mark = 2; s.made.more = 1; s.items(1) = "b" } }`;

const body = fc.array(fc.constantFrom(...STATEMENTS), { maxLength: 3 });
const edit = fc.oneof(
  body.map((first) => ({ first })),
  body.map((last) => ({ last })),
  fc.constantFrom(...RESULTS).map((made) => ({ made })),
  fc.constantFrom(...FIELDS, null).map((field) => ({ field })),
);
const START = { first: ['n += 1'], last: ['n = 2'], made: RESULTS[0], field: FIELDS[0] };

function apply(workspace, state) {
  workspace.setFile('Store.scala', store(state));
  if (state.field) workspace.setFile('Other.scala', other(state.field));
  else workspace.removeFile('Other.scala');
  return workspace;
}

const answers = (workspace) => ({
  report: workspace.report(),
  members: workspace.members('Store.scala'),
  text: workspace.rewrite('Store.scala').text,
});

test.each(['scala2', 'scala3'])('any series of edits gives what a fresh workspace gives, in %s', (dialect) => {
  const property = fc.property(fc.array(fc.tuple(edit, fc.boolean()), { minLength: 4, maxLength: 8 }), (steps) => {
    let state = START;
    const edited = apply(new Workspace({ dialect }), state);
    edited.report();
    for (const [change, ask] of steps) {
      state = { ...state, ...change };
      apply(edited, state);
      if (ask) expect(answers(edited)).toEqual(answers(apply(new Workspace({ dialect }), state)));
    }
    expect(answers(edited)).toEqual(answers(apply(new Workspace({ dialect }), state)));
  });
  fc.assert(property, { seed: 2718, numRuns: 25 });
});

test('an edit that makes two methods depend on each other leaves their users unknown', () => {
  const text = (body) => `class D { var n = 0 }\nobject O { def f = ${body}; def g = f; g.n = 1 }`;
  const workspace = new Workspace({ dialect: 'scala3' });
  workspace.setFile('O.scala', text('new D'));
  expect(workspace.sites('O.scala')).toMatchObject([{ status: 'resolved' }]);
  workspace.setFile('O.scala', text('g'));
  expect(workspace.sites('O.scala')).toMatchObject([{ status: 'unknown' }]);
});
