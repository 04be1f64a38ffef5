import { Workspace } from '../../src/index.js';

const SHARED = `object Shared {
  def run(a: A): Unit = {
    a.same = { a.field = 1; 2 }
    a.lost = 3
  }
}`;

function workspaceOf(scala, members, shared = SHARED) {
  const workspace = new Workspace({ scala });
  workspace.setFile('Shared.scala', shared);
  workspace.setFile('A.scala', `class A ${members}`);
  return workspace;
}

const ALL = '{ var same, field, lost = 0 }';

test('a site stays unless every version writes it alike, and the sites around it do not', () => {
  const old = workspaceOf('2.12', 'extends Base { var same = 0 }');
  old.setFile('Base.java', 'public class Base extends lib.Gone { public int field; }');
  const { text, rewritten, skipped } = workspaceOf('3.3', ALL).rewrite('Shared.scala', { alsoIn: [old] });
  expect(text).toBe(SHARED.replace('a.same = { a.field = 1; 2 }', 'a.same_=({ a.field = 1; 2 })'));
  expect(rewritten).toBe(1);
  expect(skipped).toMatchObject([
    { text: 'a.field = 1', status: 'unsafe', reason: expect.stringMatching(/another version .* another form/) },
    { text: 'a.lost = 3', status: 'unsafe', reason: expect.stringMatching(/another version .* is unknown/) },
  ]);
});

test('versions that agree lose nothing', () => {
  const first = workspaceOf('2.13', ALL);
  const alsoIn = ['2.12', '3.3', '3.9'].map((scala) => workspaceOf(scala, ALL));
  expect(first.rewrite('Shared.scala', { alsoIn })).toMatchObject({
    text: first.rewrite('Shared.scala').text,
    rewritten: 3,
    skipped: [],
  });
});

test('a site that the versions evaluate differently stays', () => {
  const shared = 'object Shared { def i() = 0; def run(a: A): Unit = a(i()) += 1 }';
  const members = '{ def apply(i: => Int) = i; def update(i: => Int, v: Int) = () }';
  const [two, three] = ['2.13', '3.9'].map((scala) => workspaceOf(scala, members, shared));
  expect(two.rewrite('Shared.scala').rewritten).toBe(1);
  expect(two.rewrite('Shared.scala', { alsoIn: [three] })).toMatchObject({
    edits: [],
    skipped: [{ status: 'unsafe' }],
  });
});

test('a file that one version cannot parse stays whole', () => {
  const shared = 'object Shared { def run(a: A) { a.same = 1 } }';
  const result = workspaceOf('2.12', ALL, shared).rewrite('Shared.scala', {
    alsoIn: [workspaceOf('3.3', ALL, shared)],
  });
  expect(result).toMatchObject({ edits: [], skipped: [{ reason: expect.stringMatching(/syntax error/) }] });
});

test('a call goes back to sugar only if it can in every version', () => {
  const shared = 'object Shared { def run(a: A): Unit = { a.same_=(1); a.lost_=(2) } }';
  const alsoIn = [workspaceOf('2.12', '{ var same = 0; def lost_=(n: Int) = () }', shared)];
  expect(workspaceOf('3.9', ALL, shared).rewrite('Shared.scala', { sugar: true, alsoIn }).text).toBe(
    shared.replace('a.same_=(1)', 'a.same = 1'),
  );
});
