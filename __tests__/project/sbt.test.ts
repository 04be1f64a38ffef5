import { sbt } from '../../src/node/builds/sbt/index.js';
import { read } from './readers.js';

const build = (text, others = {}) => read(sbt, { 'build.sbt': text, ...others });
const rootOf = (text, others) => build(`lazy val root = project.in(file("."))\n${text}`, others).modules.root;

test.each([
  ['scalaVersion := "2.13.18"', '2.13.18'],
  ['ThisBuild / scalaVersion := "3.3.6"', '3.3.6'],
  ['scalaVersion in ThisBuild := "2.11.12"', '2.11.12'],
  ['inThisBuild(Seq(scalaVersion := "2.13.1"))', '2.13.1'],
  ['Global / scalaVersion := "2.12.1"\nThisBuild / scalaVersion := "2.13.1"', '2.13.1'],
  ['crossScalaVersions := Seq("2.13.2", "3.3.1")\nscalaVersion := crossScalaVersions.value.head', '2.13.2'],
  ['scalaVersion := crossScalaVersions.value.last\ncrossScalaVersions := List("2.13.2", "3.3.1")', '3.3.1'],
  ['val v = Map("old" -> "2.12.9", "new" -> "3.3.0")\nscalaVersion := v("old")', '2.12.9'],
  ['val (a, b) = ("2.12.9", "2.13.9")\nscalaVersion := b', '2.13.9'],
  ['val patch = 7\nscalaVersion := s"2.13.${patch + 1}"', '2.13.8'],
  ['scalaVersion := sys.props.getOrElse("scala", "2.13.5")', '2.13.5'],
  ['scalaVersion := sys.env.get("S").filter(_.nonEmpty).getOrElse("2.13.6")', '2.13.6'],
  ['val key = settingKey[String]("")\nThisBuild / key := "3.3.2"\nscalaVersion := key.value', '3.3.2'],
  ['// scalaVersion := "3.3.1"\nscalaVersion := "2.13.3" /* "2.12.1" */', '2.13.3'],
  [
    'scalaVersion := { val b = Seq.newBuilder[String]; Seq(1, 2).foreach(n => b += s"2.13.$n"); b.result().last }',
    '2.13.2',
  ],
  ['', '2.12'],
])('the version of %j is %s', (text, scala) => {
  expect(rootOf(text)).toMatchObject({ scala });
  expect(rootOf(text).isScalaGuessed).toBeUndefined();
});

test('constants come from project/, through imports and packages, and from other sbt files', () => {
  const others = {
    'project/V.scala':
      'package meta\ntrait Base { def minor = "13" }\nobject V extends Base { val scala = s"2.$minor.4" }',
    'deps.sbt': 'libraryDependencies += "g" %% "a" % "1"',
  };
  expect(rootOf('import meta.V._\nscalaVersion := scala', others)).toMatchObject({
    scala: '2.13.4',
    dependencies: ['g:a_2.13:1'],
  });
});

test('a version that cannot be read is a guess, from what the files mention', () => {
  const others = { 'project/v.conf': 'compilers = ["2.13.7"]', '.scalafmt.conf': 'version = 3.6.0' };
  const text = 'libraryDependencies += "io" % "io" % "2.12.0"\nscalaVersion := Config.load().getString("v")';
  expect(rootOf(text, others)).toMatchObject({ scala: '2.13.7', isScalaGuessed: true });
});

test("a bare setting is the root's in sbt 1, and every module's in sbt 2", () => {
  const text = 'scalaVersion := "2.13.18"\nlazy val a = project';
  expect(build(text).modules.a.scala).toBe('2.12');
  expect(build(text, { 'project/build.properties': 'sbt.version=2.0.0' }).modules.a.scala).toBe('2.13.18');
});

test('projects are found however they are written, with their own sbt files', () => {
  const { modules } = build(
    `lazy val a = project
     lazy val b = (project in file("libs/b"))
     lazy val c = Project(id = "see", base = file("libs") / "c")
     def module(name: String) = Project(name, file(s"modules/$name")).settings(scalaVersion := "3.3.1")
     lazy val d = module("d").enablePlugins(SomePlugin).unheardOf(1)`,
    { 'a/build.sbt': 'scalaVersion := "2.13.9"' },
  );
  expect([modules.a, modules.b, modules.see, modules.d].map(({ folder, scala }) => `${folder} ${scala}`)).toEqual([
    'a 2.13.9',
    'libs/b 2.12',
    'libs/c 2.12',
    'modules/d 3.3.1',
  ]);
});

test('dependsOn follows its mapping, and aggregate adds nothing', () => {
  const { modules } = build(`lazy val a = project
    lazy val b = project.dependsOn(a % "compile->compile;test->test")
    lazy val c = project.dependsOn(a % Test, LocalProject("b")).aggregate(d)
    lazy val d = project.dependsOn(ProjectRef(uri("elsewhere"), "x"))`);
  expect(modules['b/test'].dependsOn).toEqual(['b', 'a/test']);
  expect([modules.c.dependsOn, modules['c/test'].dependsOn]).toEqual([['b'], ['c', 'a']]);
  expect([modules.c.isPartial, modules.d.isPartial]).toEqual([undefined, true]);
});

test('a cross build has a row for each generation, with its own folders, options and libraries', () => {
  const { modules } = build(
    `ThisBuild / scalaVersion := "2.13.18"
     ThisBuild / crossScalaVersions := Seq("2.12.20", "2.13.17", "2.13.18", "3.3.6")
     lazy val a = project
     lazy val b = project.dependsOn(a).settings(
       scalacOptions ++= (CrossVersion.partialVersion(scalaVersion.value) match {
         case Some((2, n)) if n >= 13 => Seq("-Xsource:3")
         case Some((3, _)) => Seq("-source", "3.0-migration")
         case _ => Nil
       }),
       Compile / doc / scalacOptions += "-doc",
       Compile / unmanagedSourceDirectories += baseDirectory.value / s"extra-\${scalaBinaryVersion.value}",
       libraryDependencies ++= Seq("x", "y").map(n => "g" %% n % "1"))`,
    { 'b/src/main/scala-2.13+/A.scala': '', 'b/src/main/scala-2.13-/A.scala': '' },
  );
  const rows = ['b', 'b@2.12.20', 'b@3.3.6'].map((id) => modules[id]);
  expect(rows.map(({ scalacOptions }) => scalacOptions)).toEqual([['-Xsource:3'], [], ['-source:3.0-migration']]);
  expect(rows.map(({ dependsOn }) => dependsOn)).toEqual([['a'], ['a@2.12.20'], ['a@3.3.6']]);
  expect(rows.map(({ sources }) => sources.at(-1))).toEqual(
    ['2.13+', '2.13-', '2.13+'].map((v) => `b/src/main/scala-${v}`),
  );
  expect(rows[2].sources).toEqual(expect.arrayContaining(['b/src/main/scala-3', 'b/extra-3']));
  expect(rows[1].dependencies).toEqual(['g:x_2.12:1', 'g:y_2.12:1']);
  expect(modules['b@2.13.17']).toBeUndefined();
});

test('libraries get their suffix and scope', () => {
  const { modules } = build(`lazy val a = project.enablePlugins(ScalaJSPlugin).settings(
    scalaVersion := "3.3.6",
    addCompilerPlugin("org.typelevel" % "kind-projector" % "0.13.3" cross CrossVersion.full),
    libraryDependencies ++= Seq(
      "g" % "plain" % "1" % Provided,
      "g" %%% "js" % "1",
      ("g" %% "old" % "1").cross(CrossVersion.for3Use2_13),
      "g" % "native" % "1" classifier "linux",
      "g" % "vague" % Plugin.version,
      "g" %% "kit" % "1" % "test"))`);
  expect(modules['a.js'].dependencies).toEqual([
    'g:plain:1 private',
    'g:js_sjs1_3:1',
    'g:old_2.13:1',
    'g:native:1:linux',
    'g:vague:?',
  ]);
  expect(modules['a.js/test'].dependencies).toEqual(['g:kit_3:1']);
  expect(modules['a.js'].scalacOptions).toEqual(['-Xplugin:kind-projector']);
});

test('cross projects and matrices share their sources by platform', () => {
  const { modules } = build(
    `ThisBuild / scalaVersion := "2.13.18"
    lazy val full = crossProject(JVMPlatform, JSPlatform).in(file("f")).jsSettings(scalacOptions += "-js")
    lazy val fullJVM = full.jvm.settings(scalacOptions += "-jvm")
    lazy val pure = crossProject(JVMPlatform, JSPlatform).crossType(CrossType.Pure).dependsOn(full)
    lazy val grid = projectMatrix.jvmPlatform(scalaVersions = Seq("3.3.6", "2.13.18")).jsPlatform(Seq("3.3.6"))
    lazy val app = project.dependsOn(grid.jvm("2.13.18"))`,
    { 'grid/src/main/scalajs/A.scala': '', 'grid/src/main/scalajvm-2.13/A.scala': '' },
  );
  expect(modules['full.js'].sources).toEqual(
    expect.arrayContaining(['js', 'shared', 'js-jvm'].map((f) => `f/${f}/src/main/scala`)),
  );
  expect([modules.full.scalacOptions, modules['full.js'].scalacOptions]).toEqual([['-jvm'], ['-js']]);
  expect(modules['pure.js']).toMatchObject({
    dependsOn: ['full.js'],
    sources: expect.arrayContaining(['pure/src/main/scala']),
  });
  expect(['grid.js', 'grid@2.13.18', 'grid'].map((id) => modules[id].sources.at(-1))).toEqual(
    ['scalajs', 'scalajvm-2.13', 'java'].map((name) => `grid/src/main/${name}`),
  );
  expect(modules.app.dependsOn).toEqual(['grid@2.13.18']);
});

test("the build's own plugins, extension methods and composite projects are followed", () => {
  const { modules } = build('import Ops._\nlazy val a = project.enablePlugins(Old)\nlazy val b = Pair("b").using(a)', {
    'project/P.scala': `
      object Common extends AutoPlugin { override def trigger = allRequirements
        override def buildSettings = Seq(scalaVersion := "3.3.6") }
      object Old extends AutoPlugin { override def projectSettings = Seq(scalaVersion := "2.13.18") }
      case class Pair(name: String, deps: Seq[Project] = Nil) extends CompositeProject {
        def componentProjects = for (side <- Seq("In", "Out")) yield Project(name + side, file(side)).dependsOn(deps: _*) }
      object Ops { implicit class PairOps(p: Pair) { def using(d: Project) = p.copy(deps = p.deps :+ d) } }`,
  });
  expect(modules.a.scala).toBe('2.13.18');
  expect(modules.bOut).toMatchObject({ scala: '3.3.6', folder: 'Out', dependsOn: ['a'] });
});

test("Play's layout, a moved source folder, sources in the base folder and lib/", () => {
  const { modules } = build(
    `lazy val web = project.enablePlugins(PlayScala)
     lazy val flat = project.settings(Compile / scalaSource := baseDirectory.value / "code")`,
    {
      'flat/Top.scala': '',
      'flat/lib/a.jar': '',
      'project/plugins.sbt': 'addSbtPlugin("org.playframework" % "sbt-plugin" % "3.0.1")',
    },
  );
  expect(modules.web).toMatchObject({ resources: ['web/conf'], dependencies: ['org.playframework:play_2.12:3.0.1'] });
  expect([modules.web.sources[0], modules['web/test'].sources[0]]).toEqual(['web/app', 'web/test']);
  expect(modules.flat).toMatchObject({
    sources: expect.arrayContaining(['flat/code', 'flat/Top.scala']),
    jars: ['flat/lib/*'],
  });
});

test('folders that cannot be read leave the usual ones', () => {
  expect(rootOf('Compile / unmanagedSourceDirectories := Plugin.folders.value')).toMatchObject({
    sources: ['src/main/scala', 'src/main/java'],
    isPartial: true,
  });
});

test('a class path that is set by hand may hold other projects', () => {
  const { modules } = build(`lazy val a = project
    lazy val b = project.settings(Test / unmanagedClasspath ++= (a / Test / fullClasspath).value)`);
  expect([modules.b.isPartial, modules['b/test'].isPartial]).toEqual([undefined, true]);
});

test("a cross type of the build's own may have other folders", () => {
  const { modules } = build(`lazy val a = crossProject(JVMPlatform).crossType(CrossType.Full)
    lazy val b = crossProject(JVMPlatform).crossType(new CrossType { def projectDir(base: File) = base / "b-jvm" })`);
  expect([modules.a.isPartial, modules.b.isPartial, modules['b/test'].isPartial]).toEqual([undefined, true, true]);
});

test('a cross project tells which platforms it has', () => {
  const { modules } = build(`def pinned(cp: CrossProject) =
      if (cp.projects.contains(JSPlatform)) cp.settings(scalaVersion := "3.3.6") else cp.settings(scalaVersion := "2.13.9")
    lazy val a = pinned(crossProject(JVMPlatform, JSPlatform).in(file("a")))
    lazy val b = pinned(crossProject(JVMPlatform).in(file("b")))`);
  expect([modules.a.scala, modules.b.scala]).toEqual(['3.3.6', '2.13.9']);
});

describe('bad input', () => {
  test('a syntax error is named with its line, and the rest is read', () => {
    const { modules, problems, isPartial } = build(
      'lazy val a = project.settings(scalaVersion := "3.3.6")\nval = 1\nlazy val b = project',
    );
    expect(problems).toMatchObject([{ path: 'build.sbt', line: 2 }]);
    expect([modules.a.scala, modules.b.folder, isPartial]).toEqual(['3.3.6', 'b', true]);
  });

  test('a huge file is refused by its size', () => {
    expect(build(' '.repeat(5 << 20)).problems).toEqual([
      { path: 'build.sbt', message: 'larger than the limit of 4 MiB' },
    ]);
  });

  test.each([
    ['values', 'lazy val x: String = y\nlazy val y: String = x\nscalaVersion := x'],
    ['settings', 'scalaVersion := name.value\nname := scalaVersion.value'],
    ['methods', 'def f(n: Int): String = f(n + 1)\nscalaVersion := f(0)'],
    ['classes', 'trait A extends B\ntrait B extends A\nobject O extends A\nscalaVersion := O.v'],
    ['a string that doubles', 'scalaVersion := (1 to 200).foldLeft("2")((s, _) => s + s)'],
    ['a list that doubles', 'scalaVersion := (1 to 200).foldLeft(Seq[Any](1))((s, _) => Seq(s, s))'],
  ])('a cycle through %s is unknown', (_, text) => {
    expect(rootOf(text).isScalaGuessed).toBe(true);
  });

  test('a build that takes too many steps is cut off, and says so', () => {
    const { problems } = build('def f(n: Int): String = f(n + 1) + f(n + 2)\nscalaVersion := f(0)');
    expect(problems).toMatchObject([{ path: 'build.sbt', message: expect.stringContaining('million steps') }]);
  });

  test('projects that depend on each other are named', () => {
    const { problems } = build(
      'lazy val a: Project = project.dependsOn(b)\nlazy val b: Project = project.dependsOn(a)',
    );
    expect(problems).toMatchObject([
      { path: 'build.sbt', line: 1, message: expect.stringContaining('`a` depends on itself') },
    ]);
  });
});
