import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { CancelledError, Workspace } from '../../src/index.js';

/** No answer may depend on the questions, cancellations and edits that came before it. */

function open(files, options) {
  const workspace = new Workspace(options);
  for (const [path, text] of Object.entries(files)) workspace.setFile(path, text);
  return workspace;
}

/** A workspace whose questions can be cancelled after a given number of polls. */
function cancellable(files, options) {
  let polls = Infinity;
  const workspace = open(files, { ...options, isCancelled: () => polls-- <= 0 });
  const interrupt = (after, question) => {
    polls = after;
    try {
      question();
      return false;
    } catch (error) {
      if (!(error instanceof CancelledError)) throw error;
      return true;
    } finally {
      polls = Infinity;
    }
  };
  return { workspace, interrupt };
}

const answers = (workspace, path) => ({ sites: workspace.sites(path), diagnostics: workspace.diagnostics(path) });

describe.each(['scala2', 'scala3'])('%s', (dialect) => {
  test.each([
    ['Near.scala', 'Far.scala'],
    ['Far.scala', 'Near.scala'],
  ])('a long chain of values resolves from %s and then %s', (...order) => {
    const chain = Array.from({ length: 120 }, (_, i) => `val v${i + 1} = identity(v${i})`).join('\n');
    const files = {
      'Chain.scala': `class D { var n = 0 }\nobject C { val v0 = new D\n${chain} }`,
      'Near.scala': 'object Near { C.v50.n = 1 }',
      'Far.scala': 'object Far { C.v100.n = 1 }',
    };
    const workspace = open(files, { dialect });
    expect(order.map((path) => workspace.sites(path)[0].status)).toEqual(['resolved', 'resolved']);
  });

  test('a cycle that is longer than the stack is deep ends as unknown', () => {
    const ring = Array.from({ length: 500 }, (_, i) => `def v${i} = identity(v${(i + 1) % 500})`).join('\n');
    const [site] = open({ 'A.scala': `object C { ${ring}\nv0.n = 1 }` }, { dialect }).sites('A.scala');
    expect(site.cause).toMatchObject({ kind: 'inference' });
  });

  test('an edit that closes a cycle makes its sites unknown', () => {
    const text = (body) => `class D { var n = 0 }\nobject O { def f = ${body}; def g = f; def run(): Unit = g.n = 1 }`;
    const workspace = open({ 'A.scala': text('new D') }, { dialect });
    expect(workspace.sites('A.scala')[0].status).toBe('resolved');
    workspace.setFile('A.scala', text('g'));
    expect(workspace.sites('A.scala')[0].status).toBe('unknown');
  });

  const COUNT = 5;
  const index = fc.nat(COUNT - 1);
  const choice = (...forms) =>
    fc.tuple(fc.constantFrom(...forms), index, index).map(([form, i, j]) => form.replace('#', i).replace('@', j));

  /** Objects that refer to one another at random, through inferred types, aliases, imports and parents. */
  const unit = fc.record({
    imported: choice('', 'import O#.Item', 'import O#.{value => other}', 'import O#.value._'),
    parent: choice('', '', 'extends T#', 'extends O#.Inner'),
    above: choice('', '', 'extends T#'),
    alias: choice('D', 'E', 'O#.Item', 'List[O#.Item]'),
    keyword: fc.constantFrom('val', 'def', 'var', 'implicit val'),
    signature: choice('', '', '', ': D', ': O#.Item'),
    body: choice(
      'new D',
      'new E',
      'O#.value',
      'identity(O#.value)',
      'if (true) O#.value else new D',
      'if (true) O#.value else O@.value',
      'List(O#.value).map(x => x).head',
      '{ O#.value.n += 1; new D }',
      '(O#.value, new D)._2',
      'implicitly[D]',
    ),
    site: choice('value.n = 1', 'O#.value.n += 1', 'O#.mark = 2', 'List(value).foreach(_.n = 1)', 'value = O#.value'),
  });
  const textOf = ({ imported, parent, above, alias, keyword, signature, body, site }, i) => `${imported}
trait T${i} ${above} { var mark = ${i} }
object O${i} ${parent} {
  type Item = ${alias}
  class Inner { var mark = 0 }
  ${keyword} value${signature} = ${body}
  def run(): Unit = { ${site} }
}`;
  const pathOf = (i) => `O${i}.scala`;

  const step = fc.record({
    file: index,
    edit: fc.option(unit, { freq: 2 }),
    cancelAfter: fc.option(fc.nat(12)),
    asksMembers: fc.boolean(),
  });

  test('questions in any order, with cancellations and edits, give what a fresh workspace gives', () => {
    const statuses = new Set();
    let cancellations = 0;
    const units = fc.array(unit, { minLength: COUNT, maxLength: COUNT });
    const property = fc.property(units, fc.array(step, { minLength: 6, maxLength: 12 }), (start, steps) => {
      const files = { 'D.scala': 'class D { var n = 0 }; class E extends D' };
      start.forEach((one, i) => {
        files[pathOf(i)] = textOf(one, i);
      });
      const { workspace, interrupt } = cancellable(files, { dialect });
      steps.forEach(({ file, edit, cancelAfter, asksMembers }, turn) => {
        const path = pathOf(file);
        if (edit && turn % 3 === 2) {
          files[path] = textOf(edit, file);
          workspace.setFile(path, files[path]);
        }
        const question = (of) => (asksMembers ? of.members(path) : answers(of, path));
        if (cancelAfter !== null && interrupt(cancelAfter, () => question(workspace))) cancellations++;
        expect(question(workspace)).toEqual(question(open(files, { dialect })));
      });
      for (const { status } of workspace.report().sites) statuses.add(status);
    });
    fc.assert(property, { seed: 1618, numRuns: Number(process.env.HISTORY_RUNS ?? 40) });
    expect([...statuses].sort()).toEqual(['invalid', 'resolved', 'unknown']);
    expect(cancellations).toBeGreaterThan(20);
  });

  test('the fixtures give the same after their sites were typed in a shuffled order, and cancelled at random', () => {
    const folder = new URL('../fixtures/sites/', import.meta.url);
    const texts = readdirSync(folder)
      .map((name) => readFileSync(new URL(name, folder), 'utf8'))
      .filter((text) => text.split('\n')[0].includes(dialect));
    expect(texts.length).toBeGreaterThan(20);
    texts.forEach((text, seed) => {
      const files = { 'A.scala': text };
      const fresh = answers(open(files, { dialect }), 'A.scala');
      const { workspace, interrupt } = cancellable(files, { dialect });
      const { length } = fresh.sites;
      const shuffled = fc.shuffledSubarray([...fresh.sites], { minLength: length });
      const [[sites, polls]] = fc.sample(fc.tuple(shuffled, fc.infiniteStream(fc.nat(6))), { seed, numRuns: 1 });
      for (const site of sites) interrupt(polls.next().value, () => workspace.typeAt('A.scala', site));
      interrupt(seed, () => answers(workspace, 'A.scala'));
      expect(answers(workspace, 'A.scala')).toEqual(fresh);
    });
  });
});
