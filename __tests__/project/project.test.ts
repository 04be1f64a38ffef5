import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, openProject } from '../../src/node/index.js';
import { LocalProject } from '../../src/node/project/local-project.js';
import { folderWith } from '../support/folder.js';

const BUILD =
  'ThisBuild / scalaVersion := "2.13.18"\nlazy val model = project\nlazy val app = project.dependsOn(model)\nlazy val other = project';
const [MODEL, APP] = ['model/src/main/scala/T.scala', 'app/src/main/scala/U.scala'];
const SHOP = {
  'build.sbt': BUILD,
  [MODEL]: 'package p\nclass T { var n = 0 }',
  [APP]: 'package p\nobject U { def f(t: T) = t.n = 1 }',
  'other/src/main/scala/T.scala': 'package p\nclass T { val n = 0 }',
};
const BAD = 'object Bad { val n = 0; n = 1 }';

const verdicts = (project, path) => project.sites(path).map(({ status, target }) => target?.position?.path ?? status);
const findings = (project) =>
  project.report().diagnostics.map(({ path, severity, code }) => `${path} ${severity} ${code}`);

describe('questions', () => {
  test('one file is seen in its module, and only what that module sees is read', () => {
    const root = folderWith(SHOP);
    const project = new LocalProject({ given: [join(root, APP)], options: {} });
    expect(verdicts(project, APP)).toEqual([MODEL]);
    expect(project.files.store.paths().sort()).toEqual([APP, MODEL]);
    expect(project.siteAt(join(root, APP), { line: 2, column: 30 }).text).toBe('t.n = 1');
    expect(project.rewrite(APP).text).toContain('t.n_=(1)');
    expect(project.impact().sites).toBe(1);
    expect(() => project.sites('Absent.scala')).toThrow(InputError);
  });

  test('a missing path is refused, and paths can be absolute', () => {
    const root = folderWith(SHOP);
    expect(() => openProject(join(root, 'absent'))).toThrow('no such file or folder');
    expect(verdicts(openProject(root, { absolutePaths: true }), APP)).toEqual([join(root, MODEL)]);
  });

  test('a module does not see one that it does not depend on, nor its own tests', () => {
    const root = folderWith({
      ...SHOP,
      'build.sbt': BUILD.replace('.dependsOn(model)', ''),
      'app/src/test/scala/T.scala': SHOP[MODEL],
    });
    expect(verdicts(openProject(root), APP)).toEqual(['unknown']);
  });

  test('a module whose edges cannot be read sees the nearest, and a tie is unknown', () => {
    const files = { ...SHOP, 'build.sbt': BUILD.replace('dependsOn(model)', 'dependsOn(Plugin.pick())') };
    expect(verdicts(openProject(folderWith(files)), APP)).toEqual(['unknown']);
    expect(verdicts(openProject(folderWith({ ...files, 'other/src/main/scala/T.scala': '' })), APP)).toEqual([MODEL]);
  });

  test('a cross-built file has a workspace for each version, and `scala` chooses the one that is reported', () => {
    const root = folderWith({
      'build.sbt': 'scalaVersion := "2.13.18"\ncrossScalaVersions := Seq("2.13.18", "3.3.6")',
      'src/main/scala/U.scala': 'object U { def f(t: T) = t += 1 }',
      'src/main/scala-2/T.scala': 'class T { def +=(n: Int) = () }',
      'src/main/scala-3/T.scala': 'class T\nobject T:\n  extension (t: T) def +=(n: Int) = ()',
    });
    const path = 'src/main/scala/U.scala';
    const targets = openProject(root)
      .workspacesOf(path)
      .map((workspace) => workspace.sites(path)[0].target.position.path);
    expect(targets).toEqual(['src/main/scala-2/T.scala', 'src/main/scala-3/T.scala']);
    expect(verdicts(openProject(root, { scala: '3.3' }), path)).toEqual(['src/main/scala-3/T.scala']);
    expect(findings(openProject(root, { scala: '3.3' }))).toEqual([]);
  });

  test('a linked source folder is read once', () => {
    const root = folderWith({
      'build.sbt': 'scalaVersion := "2.13.18"',
      'code/T.scala': SHOP[MODEL],
      'code/U.scala': SHOP[APP],
    });
    mkdirSync(join(root, 'src/main'), { recursive: true });
    symlinkSync('../../code', join(root, 'src/main/scala'));
    const project = openProject(root);
    expect(verdicts(project, 'code/U.scala')).toEqual(['code/T.scala']);
    expect(project.describe().uncompiled).toEqual([]);
  });

  test("the templates of a generator define nothing, and no jar is asked for the repository's own package or for its build", () => {
    const project = openProject(
      folderWith({
        'build.sbt': 'scalaVersion := "2.13.18"',
        'project/B.scala': 'import sbt.Keys\nobject B { Keys.all += 1 }',
        'src/main/codegen/T.scala': SHOP[MODEL],
        'src/main/scala/U.scala': SHOP[APP],
        'src/main/scala/P.scala': 'package p\nclass Written',
        'src/main/scala/V.scala': 'object V { def f(a: p.Generated, b: org.absent.Kit) = { a.n = 1; b.n = 1 } }',
      }),
    );
    expect(project.sites('src/main/scala/U.scala').map(({ status }) => status)).toEqual(['unknown']);
    const blamed = (path) => project.sites(path).map(({ cause }) => cause.package);
    expect([blamed('src/main/scala/V.scala'), blamed('project/B.scala')]).toEqual([
      [undefined, 'org.absent'],
      [undefined],
    ]);
  });

  test("a REPL sees the project's classes", () => {
    const workspace = openProject(folderWith(SHOP)).replWorkspace('app');
    workspace.setFile('input-1', 'val t = new p.T; t.n = 2');
    expect(workspace.sites('input-1')[0].target.position.path).toBe(MODEL);
    expect(openProject(folderWith({ 'A.scala': '' })).replWorkspace('.')).toBeNull();
  });
});

describe('changes', () => {
  test('unsaved text stands in for a file until it is reverted', () => {
    const project = openProject(folderWith(SHOP));
    expect(verdicts(project, APP)).toEqual([MODEL]);
    project.setFile(MODEL, 'package p\nclass T { val n = 0 }');
    expect(verdicts(project, APP)).toEqual(['invalid']);
    project.reload();
    expect(verdicts(project, APP)).toEqual(['invalid']);
    project.revertFile(MODEL);
    expect(verdicts(project, APP)).toEqual([MODEL]);
  });

  test('files come and go, unsaved or on disk', () => {
    const root = folderWith(SHOP);
    const project = openProject(root);
    const [added, saved] = ['app/src/main/scala/new/T.scala', 'model/src/main/scala/S.scala'];
    project.removeFile(MODEL);
    expect(verdicts(project, APP)).toEqual(['unknown']);
    project.setFile(added, SHOP[MODEL]);
    expect(verdicts(project, APP)).toEqual([added]);
    expect(project.paths()).toEqual([APP, 'other/src/main/scala/T.scala', added]);
    project.revertFile(added);
    writeFileSync(join(root, saved), SHOP[MODEL]);
    project.reload([saved]);
    expect(verdicts(project, APP)).toEqual([saved]);
    rmSync(join(root, saved));
    project.reload([saved]);
    expect([verdicts(project, APP), project.problems()]).toEqual([['unknown'], []]);
  });

  test('a change to the build is taken in, from any of its files', () => {
    const root = folderWith({
      ...SHOP,
      'build.sbt': BUILD.replace('(model)', '(LocalProject(V.on))'),
      'project/V.scala': 'object V { val on = "model" }',
    });
    const project = openProject(root);
    expect(verdicts(project, APP)).toEqual([MODEL]);
    project.setFile('project/V.scala', 'object V { val on = "other" }');
    expect(verdicts(project, APP)).toEqual(['invalid']);
    writeFileSync(join(root, 'build.sbt'), BUILD);
    project.reload(['build.sbt']);
    expect(verdicts(project, APP)).toEqual([MODEL]);
  });
});

describe('what is reported', () => {
  test('errors outside every module are notes in a walk, and errors in a file that is asked for', () => {
    const scripted = 'app/src/sbt-test/case/src/main/scala/Bad.scala';
    const root = folderWith({
      ...SHOP,
      'docs/Bad.scala': BAD,
      'docs/Use.scala': SHOP[APP],
      [scripted]: BAD,
      'app/src/sbt-test/case/build.sbt': 'val',
    });
    expect(findings(openProject(root))).toEqual([
      `${scripted} note assign-to-val`,
      'docs/Bad.scala note assign-to-val',
    ]);
    expect(findings(openProject(join(root, 'docs/Bad.scala')))).toEqual(['docs/Bad.scala error assign-to-val']);
  });

  test('a scripted test with no build file is not compiled, even by a build that is read only in part', () => {
    const [scripted, source] = ['app/src/sbt-test/case/Bad.scala', 'app/src/main/scala/Bad.scala'];
    const build = 'lazy val app = project.in(Elsewhere.folder)';
    const project = openProject(folderWith({ 'build.sbt': build, [scripted]: BAD, [source]: BAD }));
    expect(findings(project)).toEqual([`${source} error assign-to-val`, `${scripted} note assign-to-val`]);
  });

  test("a file that sbt's excludeFilter names is not compiled, and defines nothing", () => {
    const project = openProject(
      folderWith({
        'build.sbt': 'Compile / unmanagedSources / excludeFilter := HiddenFileFilter || "Old*" || "Bad.scala"',
        'src/main/scala/Bad.scala': BAD,
        'src/main/scala/OldT.scala': 'package p\nclass T',
        'src/main/scala/T.scala': SHOP[MODEL],
        'src/main/scala/U.scala': SHOP[APP],
      }),
    );
    expect(findings(project)).toEqual(['src/main/scala/Bad.scala note assign-to-val']);
    expect(verdicts(project, 'src/main/scala/U.scala')).toEqual(['src/main/scala/T.scala']);
  });

  test('snippets in one folder each see their own definitions first', () => {
    const snippet = 'class A { var n = 0 }\nobject Test { new A().n = 1 }';
    const project = openProject(folderWith({ 'build.sbt': '', 'neg/a.scala': snippet, 'neg/b.scala': snippet }));
    expect([verdicts(project, 'neg/a.scala'), verdicts(project, 'neg/b.scala')]).toEqual([
      ['neg/a.scala'],
      ['neg/b.scala'],
    ]);
  });

  test('resources and what git ignores are left out, but generated sources define', () => {
    const generated = 'model/target/scala-2.13/src_managed/main/T.scala';
    const root = folderWith({
      ...SHOP,
      [MODEL]: '',
      [generated]: SHOP[MODEL],
      '.gitignore': 'scratch/\n*.tmp.scala\n',
      'app/.gitignore': '!Kept.tmp.scala',
      'scratch/Bad.scala': BAD,
      'app/src/main/scala/Bad.tmp.scala': BAD,
      'app/src/main/scala/Kept.tmp.scala': '',
      'app/src/test/resources/Bad.scala': BAD,
    });
    const project = openProject(root, { exclude: ['other'] });
    expect(project.paths()).toEqual(['app/src/main/scala/Kept.tmp.scala', APP, MODEL]);
    expect(verdicts(project, APP)).toEqual([generated]);
    expect(openProject(join(root, 'scratch')).paths()).toEqual(['scratch/Bad.scala']);
    expect(openProject(join(root, 'app/src/test/resources')).paths()).toHaveLength(1);
  });

  test.each([2, 4])('a file in an index of version %d is not ignored', (version) => {
    const entry = (name, before) => {
      const fixed = Buffer.alloc(62);
      if (version === 4) return Buffer.concat([fixed, Buffer.from([before.length]), Buffer.from(`${name}\0`)]);
      return Buffer.concat([fixed, Buffer.from(name), Buffer.alloc(8 - ((62 + name.length) % 8))]);
    };
    const header = Buffer.from([...Buffer.from('DIRC'), 0, 0, 0, version, 0, 0, 0, 2]);
    const index = Buffer.concat([header, entry('.gitignore', ''), entry('gen/Tracked.scala', '.gitignore')]);
    const root = folderWith({
      '.git/index': index,
      '.gitignore': 'gen',
      'gen/Tracked.scala': '',
      'gen/Other.scala': '',
    });
    expect(openProject(root).paths()).toEqual(['gen/Tracked.scala']);
  });

  test('a damaged build gets one warning, and the folders take over', () => {
    const project = openProject(folderWith({ ...SHOP, 'build.sbt': '\0\0\0(((', 'other/src/main/scala/T.scala': BAD }));
    expect(findings(project)).toEqual(['other/src/main/scala/T.scala error assign-to-val', 'build.sbt warning build']);
    expect(verdicts(project, APP)).toEqual([MODEL]);
  });
});

describe('versions', () => {
  const LIBRARY = 'object L { var rows: Seq[Int] = Nil; rows = scala.collection.mutable.ArrayBuffer(1) }';

  test('an older version gets a notice, and keeps only the errors that cannot rest on the difference', () => {
    const root = folderWith({
      'build.sbt': 'scalaVersion := "2.11.12"',
      'src/main/scala/Bad.scala': `${BAD}\nobject Worse { var n = 0; n = "one" }`,
      'src/main/scala/Gone.scala': 'object Gone { new scala.collection.mutable.ListBuffer[Int].removedSince = 1 }',
    });
    const project = openProject(root);
    expect(findings(project)).toEqual([
      'src/main/scala/Bad.scala error assign-to-val',
      'src/main/scala/Bad.scala error type-mismatch',
      'build.sbt note older-scala',
    ]);
    expect(project.sites('src/main/scala/Gone.scala')).toMatchObject([
      { status: 'unknown', cause: { kind: 'unsupported' } },
    ]);
  });

  test('under a guessed version, an error counts only if every version has it', () => {
    const files = { 'src/main/scala/Bad.scala': BAD, 'src/main/scala/L.scala': LIBRARY };
    const under = (version) =>
      findings(openProject(folderWith({ ...files, 'build.sbt': `scalaVersion := ${version}` })));
    expect(under('"2.13.18"')).toHaveLength(2);
    expect(under('Plugin.version')).toEqual(['src/main/scala/Bad.scala error assign-to-val']);
  });

  const OLD_LOOP = 'def run() = { do println() while (false) }';
  const BROKEN = 'def run() = { val = 1 }';
  const mill = (options) =>
    `object app extends ScalaModule { def scalaVersion = "3.9.0"; def scalacOptions = ${options} }`;
  const sbt = (options) => `scalaVersion := "3.9.0"\nscalacOptions ++= ${options}`;

  test.each([
    ['Seq("-feature")', OLD_LOOP, 'error'],
    ['Plugin.options', OLD_LOOP, 'note'],
    ['Plugin.options', 'def run() = List(1).map: n => n.abs(1)', 'note'],
    ['Plugin.options', BROKEN, 'error'],
    ['Seq("-language:experimental.modularity")', 'def run(n: Int): Sized(n) = ???', 'note'],
  ])('under the options %s, the syntax of `%s` gets a %s', (options, source, severity) => {
    const [ofSbt, ofMill] = ['src/main/scala/A.scala', 'app/src/A.scala'];
    const under = (files) => [...new Set(findings(openProject(folderWith(files))))];
    expect(under({ 'build.sbt': sbt(options), [ofSbt]: source })).toEqual([`${ofSbt} ${severity} syntax-error`]);
    expect(under({ 'build.mill': mill(options), [ofMill]: source })).toEqual([`${ofMill} ${severity} syntax-error`]);
  });
});

describe('with no build', () => {
  test('a given file stands alone', () => {
    const root = folderWith({ 'T.scala': SHOP[MODEL], 'U.scala': SHOP[APP] });
    expect(verdicts(openProject(join(root, 'U.scala')), 'U.scala')).toEqual(['unknown']);
    expect(verdicts(openProject(root), 'U.scala')).toEqual(['T.scala']);
  });

  test('the nearest of two twins is taken', () => {
    const root = folderWith({
      'a/T.scala': SHOP[MODEL],
      'a/x/U.scala': SHOP[APP],
      'b/T.scala': SHOP[MODEL],
      'b/U.scala': SHOP[APP],
      'c/U.scala': SHOP[APP],
    });
    const project = openProject(root);
    expect(['a/x', 'b', 'c'].flatMap((folder) => verdicts(project, `${folder}/U.scala`))).toEqual([
      'a/T.scala',
      'b/T.scala',
      'unknown',
    ]);
  });

  test('version folders see the shared sources, and each file gets a dialect that it parses in', () => {
    const root = folderWith({
      'src/main/scala/T.scala': SHOP[MODEL],
      'src/main/scala-2/U.scala': SHOP[APP],
      'src/main/scala-3/U.scala': 'package p\nobject U:\n  def f(t: T) = t.n = 1',
      'loose/Old.scala': 'class Old { def f() { do () while (false) } }',
      'loose/New.scala': 'enum New { case A }',
    });
    const project = openProject(root);
    expect(project.report().sites.map(({ target }) => target.position.path)).toEqual(
      Array(2).fill('src/main/scala/T.scala'),
    );
    expect(findings(project)).toEqual([]);
  });

  test('a directive gives the version, and names further files', () => {
    const root = folderWith({
      'lib/T.scala': SHOP[MODEL],
      'U.scala': `//> using scala 2.13\n//> using file lib/T.scala\n${SHOP[APP]}`,
    });
    expect(verdicts(openProject(join(root, 'U.scala')), 'U.scala')).toEqual(['lib/T.scala']);
  });
});
