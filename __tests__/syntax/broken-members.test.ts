import { Workspace } from '../../src/index.js';

test.each([
  ['def f: Int = 0\n  def 5f_=(n: Int): Unit = ()', 'a.f = 1'],
  ['def f: Int = 0\n  def f _=(n: Int): Unit = ()', 'a.f = 1'],
  ['def f: Int = 0\n  def f_=(n: ): Unit = ()', 'a.f += 1'],
  ['def f: Int = 0\n  def f_=(s: String) = ()\n  def f_=(n: ): Unit = ()', 'a.f = 1'],
  ['def update(s: String, n: Int) = ()\n  def update(i: Int, n: ) = ()', 'a(0) = 1'],
  ['def update(i: Int, n: ) = ()\n  def update(s: String, n: Int) = ()', 'a(0) = 1'],
  ['var e, f: = 0', 'a.f = 1'],
  ['var (e, f = (0, 0)', 'a.f = 1'],
  ['var f: Int = = 0', 'a.f += 1'],
  ['val f: Int = 0\n  def f_=(n: ) = ()', 'a.f = 1'],
  ['def +=(n: ) = ()', 'a += 1'],
])('a class with %j causes no error at %s', (members, site) => {
  for (const dialect of ['scala2', 'scala3']) {
    const workspace = new Workspace({ dialect });
    workspace.setFile('A.scala', `class A {\n  ${members}\n}\n`);
    workspace.setFile('Use.scala', `object Use { def run(a: A) = ${site} }`);
    expect(workspace.diagnostics('A.scala')).toContainEqual(expect.objectContaining({ code: 'syntax-error' }));
    expect(workspace.sites('Use.scala')).toMatchObject([{ status: 'unknown' }]);
  }
});
