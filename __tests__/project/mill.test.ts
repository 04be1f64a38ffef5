import { mill } from '../../src/node/builds/mill/index.js';
import { scalaCli } from '../../src/node/builds/scala-cli.js';
import { read } from './readers.js';

describe('Mill', () => {
  test('objects mirror folders, and inherit from the traits of the build', () => {
    const { modules } = read(mill, {
      'build.mill': `package build
        val kit = "0.8"
        trait Base extends ScalaModule { def scalaVersion = "3.3.6"; def scalacOptions = Seq("-a") }
        object libs extends Module { object core extends Base { def mvnDeps = Seq(mvn"g::a:1", mvn"g:b:\${unknown}") } }
        object app extends Base:
          def moduleDeps = Seq(libs.core)
          def scalacOptions = super.scalacOptions() ++ Seq("-b")
          def sources = Task.Sources("code")
          object test extends ScalaTests with TestModule.Utest:
            def mvnDeps = Seq(mvn"g::kit::$kit")`,
    });
    expect(modules['libs.core']).toMatchObject({
      scala: '3.3.6',
      sources: ['libs/core/src'],
      dependencies: ['g:a_3:1', 'g:b:?'],
    });
    expect(modules.app).toMatchObject({ dependsOn: ['libs.core'], scalacOptions: ['-a', '-b'], sources: ['app/code'] });
    expect(modules['app/test']).toMatchObject({ scala: '3.3.6', dependsOn: ['app'], dependencies: ['g:kit_3:0.8'] });
    expect(modules['app/test'].sources).toContain('app/test/src');
  });

  test('Cross gives a row for each version, and platform modules share a folder', () => {
    const { modules } = read(mill, {
      'build.sc': `val versions = Seq("2.13.18", "3.3.6")
        object core extends Module {
          trait Shared extends CrossScalaModule with PlatformScalaModule
          object jvm extends Cross[Jvm](versions)
          trait Jvm extends Shared
          object js extends Cross[Js](versions)
          trait Js extends Shared with ScalaJSModule { def ivyDeps = Agg(ivy"g::a::1") }
        }
        object app extends Cross[App](versions: _*)
        class App(val crossScalaVersion: String) extends CrossSbtModule { def moduleDeps = Seq(core.jvm()) }`,
    });
    expect(modules['core.js@3.3.6'].sources).toEqual(
      expect.arrayContaining(['core/src', 'core/src-3', 'core/src-js', 'core/src-3-js']),
    );
    expect(modules['core.js'].dependencies).toEqual(['g:a_sjs1_2.13:1']);
    expect(modules['app@3.3.6']).toMatchObject({
      dependsOn: ['core@3.3.6'],
      sources: expect.arrayContaining(['app/src/main/scala-3']),
    });
  });

  test('package files, helper files and YAML files add modules', () => {
    const { modules } = read(mill, {
      'build.mill':
        'package build\nobject `package` extends ScalaModule { def scalaVersion = V.scala; def moduleDeps = Seq(build.a) }',
      'v.mill': 'package build\nobject V { val scala = "2.13.18" }',
      'a/package.mill': 'package build.a\nobject `package` extends ScalaModule { def scalaVersion = build.V.scala }',
      'b/package.mill.yaml':
        'extends: ScalaModule\nscalaVersion: 2.10\nmoduleDeps: [a]\nobject test:\n  extends: [ScalaTests]\n  mvnDeps: ["g::k:1"]',
    });
    expect(modules.root).toMatchObject({ scala: '2.13.18', sources: ['src'], dependsOn: ['a'] });
    expect(modules.a).toMatchObject({ scala: '2.13.18', sources: ['a/src'] });
    expect(modules.b).toMatchObject({ scala: '2.10', dependsOn: ['a'] });
    expect(modules['b/test']).toMatchObject({
      sources: ['b/test/src'],
      dependsOn: ['b'],
      dependencies: ['g:k_2.10:1'],
    });
  });

  test('damaged YAML is named with its line, and objects that nest without end stop', () => {
    expect(read(mill, { 'build.mill.yaml': 'extends: ScalaModule\nmvnDeps: [a\nb: }' }).problems).toMatchObject([
      { path: 'build.mill.yaml', line: 3 },
    ]);
    const { modules } = read(mill, {
      'build.mill': 'trait T extends ScalaModule { object t extends T }\nobject a extends T',
    });
    expect(Object.keys(modules)).toHaveLength(13);
  });
});

describe('scala-cli', () => {
  test('directives of all files count, and tests are told by name, folder or directive', () => {
    const { modules } = read(scalaCli, {
      'project.scala':
        '//> using scala 3.3.6, "2.13"\n//> using test.dep g::kit:1 // why\n//> using exclude "old"\n//> using options -source future',
      'A.scala': '/* a licence */\n//> using deps g:a:1 g::b:2,classifier=c\nobject A\n//> using dep g:late:1',
      'A.test.scala': '',
      'test/B.scala': '',
      'C.scala': '//> using target.scope test',
      'old/D.scala': '',
      'inner/project.scala': '//> using scala 2.12',
    });
    const [main, tests, other] = Object.values(modules);
    expect(main).toMatchObject({
      scala: '3.3.6',
      sources: ['A.scala', 'project.scala'],
      dependencies: ['g:a:1', 'g:b_3:2:c'],
      scalacOptions: ['-source:future'],
    });
    expect(tests).toMatchObject({ sources: ['A.test.scala', 'C.scala', 'test/B.scala'], dependencies: ['g:kit_3:1'] });
    expect(other).toMatchObject({ scala: '2.13', isAlternative: true });
  });

  test('a project.scala with no directive is no build', () => {
    expect(read(scalaCli, { 'project.scala': 'class Project' }).modules).toEqual({});
  });
});
