import { join } from 'node:path';
import { findDialects } from '../../src/node/dialects.js';
import { folderWith } from '../support/folder.js';

function dialects(build, sources) {
  const folder = folderWith(build);
  return findDialects(Object.entries(sources).map(([path, text]) => ({ path: join(folder, path), text })));
}

test.each([
  ['//> using scala 2.13.18\nobject A', 'scala2'],
  ['#!/usr/bin/env scala\r\n/* c */\r\n//> using dep a:b:1\r\n//> using scala "3"', 'scala3'],
  ['//> using scala lts', 'scala3'],
  ['//> using scalaVersion 2', undefined],
  ['val s = """\n//> using scala 2.13\n"""', undefined],
])('the directive of %j', (text, expected) => {
  expect(dialects({}, { 'A.scala': text })).toEqual([expected]);
});

test.each([
  [{ 'build.sbt': 'ThisBuild / scalaVersion := "2.13.18"' }, 'scala2'],
  [{ 'build.sbt': 'scalaVersion in ThisBuild := "2.12.1"' }, 'scala2'],
  [
    { 'build.sbt': '// scalaVersion := "2.13.1"\nscalaVersion := "3.9.0"\ncrossScalaVersions := Seq("2.13.1")' },
    'scala3',
  ],
  [{ 'build.sbt': 'val home = "https://a/*"; val s = "2.13.1"\nscalaVersion := s' }, 'scala2'],
  [{ 'build.sbt': 'scalaVersion := V.scala', 'project/V.scala': 'object V { val scala = "2.13.1" }' }, 'scala2'],
  [{ 'build.sbt': 'scalaVersion := "2.13.1"', 'core/build.sbt': 'name := "core"' }, 'scala2'],
  [{ 'build.sbt': 'scalaVersion := "2.13.1"', 'core/build.sbt': 'scalaVersion := "3.3.1"' }, 'scala3'],
  [{ 'build.sbt': 'a.settings(scalaVersion := "2.13.1")\nb.settings(scalaVersion := "3.3.1")' }, undefined],
  [{ 'build.sbt': 'scalaVersion := "2.13.1"', 'core/.git': '' }, undefined],
  [{ 'build.mill': 'object core extends ScalaModule { def scalaVersion = "3.9.0" }' }, 'scala3'],
  [{ 'build.sc': 'def scalaVersion: T[String] = T { "2.13.1" }' }, 'scala2'],
  [{ 'build.mill.yaml': 'scalaVersion: 2.13.1' }, 'scala2'],
  [{ 'pom.xml': '<properties><scala.version>2.13.1</scala.version></properties>' }, 'scala2'],
  [{ 'pom.xml': '<artifactId>scala-library</artifactId><artifactId>scala3-library_3</artifactId>' }, 'scala3'],
  [{ 'build.gradle': "implementation 'org.scala-lang:scala-library:2.13.1'" }, 'scala2'],
  [{ 'build.gradle.kts': 'scala { scalaVersion.set("3.9.0") }' }, 'scala3'],
  [{ 'project.scala': '//> using scala 2.13' }, 'scala2'],
])('the build %j', (build, expected) => {
  expect(dialects(build, { 'core/src/A.scala': '' })).toEqual([expected]);
});

test('a directive wins over a versioned folder, and that over the build', () => {
  const sources = {
    'src/main/scala/A.scala': '',
    'src/main/scala-3/B.scala': '',
    'src/main/scala-3/C.scala': '//> using scala 2.13',
  };
  expect(dialects({ 'build.sbt': 'scalaVersion := "2.13.1"' }, sources)).toEqual(['scala2', 'scala3', 'scala2']);
});

test('with no build, a directive holds for its folder', () => {
  const sources = { 'a/Main.scala': '//> using scala 2.13', 'a/b/B.scala': '', 'c/C.scala': '' };
  expect(dialects({}, sources)).toEqual(['scala2', 'scala2', undefined]);
});
