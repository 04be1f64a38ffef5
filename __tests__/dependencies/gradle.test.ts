import { readGradle } from '../../src/node/builds/gradle.js';
import { readWith } from './builds.js';
import { manages, repository } from './poms.js';

const read = (files) => readWith(readGradle, { 'settings.gradle': "rootProject.name = 'shop'", ...files });

test('Groovy: shared blocks, applied scripts, maps and conditions', () => {
  const { ids, modules, problems } = read({
    'settings.gradle': `rootProject.name = 'shop'
      include 'core',
        'web:app'
      project(':web:app').projectDir = file('application')`,
    'gradle.properties': 'scalaVersion = 2.12.20',
    'gradle/versions.gradle': `ext { versions = [:] }
      if (hasProperty('scalaVersion')) { versions['scala'] = scalaVersion } else { versions.scala = '2.13.18' }
      versions += [json: '4.0', base: versions.scala.substring(0, versions.scala.lastIndexOf('.'))]`,
    'build.gradle': `apply from: "$rootDir/gradle/versions.gradle"
      buildscript { dependencies { classpath 'g:plugin:1' } }
      def quoted = name =~ /it's (odd/
      subprojects {
        dependencies { implementation "org.scala-lang:scala-library:$versions.scala" }
        tasks.withType(ScalaCompile) { scalaCompileOptions.additionalParameters = ['-Xsource:3'] }
      }
      project(':core') {
        dependencies {
          // api 'g:commented:1'
          api("g:json_\${versions.base}:$versions.json") { exclude group: 'g', module: 'log' }
          compileOnly group: 'g', name: 'spark', version: '3.5'
          implementation files('lib/a.jar'), fileTree(dir: 'jars', include: '*.jar')
        }
        sourceSets.main.scala.srcDirs = ['code', "$buildDir/made"]
      }`,
    'application/build.gradle': `dependencies {
        implementation project(':core')
        testImplementation project(':core').sourceSets.test.output
        testImplementation 'g:unit_' + whatever() + ':5'
      }
      sourceSets { it2 { scala { srcDir 'checks' } } }`,
  });
  expect([problems, ids.filter((id) => id.startsWith('web:'))]).toEqual([
    [],
    ['web:app', 'web:app/test', 'web:app+it2/test'],
  ]);
  expect(modules.core).toMatchObject({
    scala: '2.12.20',
    scalacOptions: ['-Xsource:3'],
    dependencies: ['org.scala-lang:scala-library:2.12.20', 'g:json_2.12:4.0', 'g:spark:3.5 private'],
    exclusions: ['g:log'],
    jars: ['core/lib/a.jar', 'core/jars/*'],
    sources: ['core/code', 'core/src/main/java'],
    generated: ['core/build/made'],
    isPartial: false,
  });
  expect(modules['web:app']).toMatchObject({
    dependsOn: ['core'],
    sources: ['application/src/main/scala', 'application/src/main/java'],
  });
  expect(modules['web:app/test']).toMatchObject({
    dependsOn: ['web:app', 'core/test'],
    dependencies: ['g:unit_2.12:5'],
  });
  expect(modules['web:app+it2/test'].sources).toContain('application/checks');
  expect(modules.shop.dependencies).toEqual([]);
});

test('Kotlin: a version catalog, a convention plugin, accessors and a platform', () => {
  const { modules, problems } = readWith(readGradle, {
    'settings.gradle.kts': 'listOf("price-list", "app").forEach { include(":$it") }',
    'gradle/libs.versions.toml': `[versions]
      scala = "3.3.9"
      [libraries]
      scala = { module = "org.scala-lang:scala3-library_3", version.ref = "scala" }
      cats = "g:cats_3:2"
      cats-effect = { group = "g", name = "effect_3", version = { strictly = "3" } }
      json = { module = "g:json" }
      [bundles]
      cats = ["cats", "cats.effect"]`,
    'buildSrc/src/main/kotlin/shop.scala.gradle.kts': 'dependencies { implementation(libs.scala) }',
    'price-list/build.gradle.kts': `plugins { id("shop.scala") }
      val unit: String by extra("5")
      dependencies {
        api(libs.bundles.cats)
        implementation(platform("g:bom:1"))
        implementation(libs.json)
        "testImplementation"("g:unit:$unit")
        testImplementation("g:tool_\${libs.versions.scala.get()}:1") { isTransitive = false }
      }
      sourceSets.named("main") { scala.setSrcDirs(listOf("code")) }`,
    'app/build.gradle.kts':
      'dependencies { implementation(projects.priceList); testImplementation(testFixtures(project(":price-list"))) }',
    ...repository({ 'g:bom:1': manages('g:json:7') }),
  });
  expect(problems).toEqual([]);
  expect(modules['price-list']).toMatchObject({
    dependencies: ['org.scala-lang:scala3-library_3:3.3.9', 'g:cats_3:2', 'g:effect_3:3', 'g:json:null'],
    managedVersions: { 'g:json': '7' },
    sources: ['price-list/code', 'price-list/src/main/java'],
  });
  expect(modules['price-list/test']).toMatchObject({
    dependencies: ['g:unit:5', 'g:tool_3.3.9:1'],
    exclusions: ['*:*'],
  });
  expect(modules.app).toMatchObject({ scala: '3.3.9', dependsOn: ['price-list'], isPartial: false });
  expect(modules['app/test'].dependsOn).toEqual(['app', 'price-list/test']);
});

test.each([
  ['3.9.0', "dependencies { implementation 'org.scala-lang:scala-library:3.9.0' }"],
  ['3.3.9', "scala { scalaVersion = '3.3.9' }"],
  ['2.13.1', `def v = findProperty('v') ?: '2.13.1'\ndependencies { api "org.scala-lang:scala-library:$v" }`],
  ['2.12.1', `def v = System.getenv('V') != null ? System.getenv('V') : '2.12.1'\nscala.scalaVersion.set(v)`],
  ['2.12.2', `ext.v = '2.12.2'\nif (today()) { v = '2.13.2' }\nconfigurations { def v = '3' }\nscala.scalaVersion = v`],
  [null, 'dependencies { api "org.scala-lang:scala-library:${computed()}" }'],
])('the version of Scala is %s', (version, script) => {
  expect(read({ 'build.gradle': script }).modules.shop.scala).toBe(version);
});

test('what cannot be read makes a module partial, and computed projects are found by their folders', () => {
  const { modules } = read({
    'settings.gradle': 'rootDir.eachDir { include it.name }',
    'a/build.gradle': 'dependencies { implementation chosenProject() }',
    'b/b.gradle': "dependencies { implementation project(':a') }",
  });
  expect([modules.a.isPartial, modules.b.isPartial, modules.b.dependsOn]).toEqual([true, false, ['a']]);
});

test.each([
  [{ 'build.gradle': '\ndependencies {\n' }, 'build.gradle:2: a } is missing for the bracket on this line'],
  [{ 'build.gradle': "\n\nname = 'a" }, 'build.gradle:3: a string never ends'],
  [{ 'build.gradle': '('.repeat(9999) }, 'build.gradle:1: its brackets nest deeper than the limit of 100'],
  [
    { 'build.gradle': "apply from: 'build.gradle'" },
    'build.gradle: it applies itself, directly or through other scripts',
  ],
  [
    { 'gradle/libs.versions.toml': '[versions]\na = ' },
    expect.stringMatching(/^gradle.libs.versions.toml:2: it is not well-formed TOML/),
  ],
  [
    { 'build.gradle': `ext.l = [1, 2, 3, 4, 5, 6, 7, 8, 9]\n${'l.each { '.repeat(20)}${'}'.repeat(20)}` },
    'build.gradle: reading it takes more steps, or nests deeper, than the limit allows',
  ],
])('a bad file gets one message (%#)', (files, message) => {
  expect(read(files)).toMatchObject({ ids: ['shop', 'shop/test'], problems: [message] });
});

test('long chains and doubling values end', () => {
  const script = `def a = 'x'${" + 'x'".repeat(20_000)}\next.s = 'x'\next.l = [s]\n${'s += s\nl += l\n'.repeat(99)}`;
  expect(read({ 'build.gradle': `${script}dependencies { api 'g:a:1' }` }).modules.shop.dependencies).toEqual([
    'g:a:1',
  ]);
});
