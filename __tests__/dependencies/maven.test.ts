import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { LocalDisk } from '../../src/node/builds/disk.js';
import { readMaven } from '../../src/node/builds/maven.js';
import { folderWith } from '../support/folder.js';
import { readWith } from './builds.js';
import { dependency, imported, manages, needs, parent, pom, properties, repository, without } from './poms.js';

const read = (files) => readWith(readMaven, files);
const lists = (...names) => `<modules>${names.map((name) => `<module>${name}</module>`).join('')}</modules>`;
const profile = (id, body, activation = '') =>
  `<profile><id>${id}</id><activation>${activation}</activation>${body}</profile>`;
const profiles = (...all) => `<profiles>${all.join('')}</profiles>`;
const plugin = (name, body) => `<plugins><plugin><artifactId>${name}</artifactId>${body}</plugin></plugins>`;
const child = (artifact, ...body) => pom(`:${artifact}`, parent('shop:root:1'), ...body);

describe('a build of several modules', () => {
  const addSource = `<executions><execution><id>more</id><goals><goal>add-source</goal></goals><configuration><sources>
    <source>src/main/scala-\${scala.binary.version}</source><source>\${project.build.directory}/made</source>
    </sources></configuration></execution></executions>`;
  const { ids, modules, problems } = read({
    'pom.xml': pom(
      'shop:root:1',
      properties({ 'scala.version': '2.12.20', 'scala.binary.version': '2.12', spark: '3.5.1' }),
      lists('core', 'app'),
      manages(dependency('g:spark:${spark}', `<scope>provided</scope>${without('g:log')}`), imported('g:bom:1')),
      `<build><pluginManagement>${plugin('build-helper-maven-plugin', addSource)}</pluginManagement></build>`,
      profiles(
        profile('next', properties({ 'scala.version': '2.13.18', 'scala.binary.version': '2.13' })),
        profile('spark-4', properties({ spark: '4.0.0' }) + lists('extra')),
      ),
    ),
    'core/pom.xml': child(
      'core_${scala.binary.version}',
      needs('g:spark', 'g:json'),
      `<build>${plugin('build-helper-maven-plugin', '')}</build>`,
    ),
    'app/pom.xml': child(
      'app',
      needs(
        'shop:core_${scala.binary.version}:${project.version}',
        dependency('shop:core_${scala.binary.version}:1', '<type>test-jar</type><scope>test</scope>'),
        dependency('g:unit:5', '<scope>test</scope>'),
      ),
    ),
    'extra/pom.xml': child('extra', needs('g:spark')),
    ...repository({ 'g:bom:1': `<packaging>pom</packaging>${manages('g:json:7')}` }),
  });

  test('has main and test modules, and each again for a profile of another Scala', () => {
    expect(problems).toEqual([]);
    expect(ids.filter((id) => /^core|^extra$/.test(id))).toEqual([
      'core',
      'core/test',
      'extra',
      'core@2.13.18',
      'core@2.13.18/test',
    ]);
    expect([modules.core.scala, modules['core@2.13.18'].isAlternative]).toEqual(['2.12.20', true]);
  });

  test('links siblings, their tests, and their other versions', () => {
    expect(modules.app).toMatchObject({ dependsOn: ['core'], dependencies: [], isPartial: false });
    expect(modules['app/test']).toMatchObject({ dependsOn: ['app', 'core/test'], dependencies: ['g:unit:5 private'] });
    expect(modules['app@2.13.18'].dependsOn).toEqual(['core@2.13.18']);
  });

  test('takes versions, scopes and exclusions from the management, under the profile that lists the module', () => {
    expect(modules.core).toMatchObject({ dependencies: ['g:spark:3.5.1 private', 'g:json:7'], exclusions: ['g:log'] });
    expect(modules.core.managedVersions).toEqual({ 'g:spark': '3.5.1', 'g:json': '7' });
    expect(modules.extra.dependencies).toEqual(['g:spark:4.0.0 private']);
  });

  test('adds the folders of a managed plugin only where it is used', () => {
    expect(modules.core.sources).toEqual(['core/src/main/scala', 'core/src/main/java', 'core/src/main/scala-2.12']);
    expect(modules.core.generated).toEqual(['core/target/generated-sources', 'core/target/made']);
    expect(modules['core@2.13.18'].sources).toContain('core/src/main/scala-2.13');
    expect(modules.app.sources).toEqual(['app/src/main/scala', 'app/src/main/java']);
  });
});

test.each([
  ['3.9.0', needs('org.scala-lang:scala-library:3.9.0')],
  [
    '3.3.9',
    properties({ 'scala.version': '2.13.18' }) +
      needs('org.scala-lang:scala-library:2.13.18', 'org.scala-lang:scala3-library_3:3.3.9'),
  ],
  [
    '2.12.8',
    `<build>${plugin('scala-maven-plugin', '<configuration><scalaVersion>2.12.8</scalaVersion></configuration>')}</build>`,
  ],
  ['2.13', properties({ 'scala.compat.version': '2.13' })],
  ['2.12', needs('g:spark_2.12:3')],
  [null, '<!-- <scala.version>2.12</scala.version> -->'],
])('the version of Scala is %s', (version, body) => {
  expect(read({ 'pom.xml': pom('g:a:1', body) }).modules.a.scala).toBe(version);
});

test.each([
  ['usual', '<jdk>1.8</jdk>', ''],
  ['other', '<jdk>[11,)</jdk>', ''],
  ['other', '<property><name>!quick</name></property>', ''],
  ['usual', '<property><name>!quick</name></property>', '-Dquick'],
  ['other', '<file><exists>${basedir}/pom.xml</exists></file>', ''],
  ['usual', '<jdk>[11,)</jdk><file><missing>pom.xml</missing></file>', ''],
  ['other', '', '-Pother'],
])('the profile %s is active with %s %s', (active, activation, config) => {
  const both = profiles(
    profile('usual', needs('g:usual:1'), '<activeByDefault>true</activeByDefault>'),
    profile('other', needs('g:other:1'), activation),
  );
  const { modules } = read({ 'pom.xml': pom('g:a:1', both), '.mvn/maven.config': config });
  expect(modules.a.dependencies).toEqual([`g:${active}:1`]);
});

test('folders, options and jars can be set', () => {
  const build = `<build><sourceDirectory>code</sourceDirectory>
    <resources><resource><directory>assets</directory></resource><resource><directory>.</directory></resource></resources>
    ${plugin('scala-maven-plugin', '<configuration><args><arg>-Xsource:3</arg></args></configuration>')}</build>`;
  const system = dependency('g:b:1', '<scope>system</scope><systemPath>${project.basedir}/lib/b.jar</systemPath>');
  expect(read({ 'pom.xml': pom('g:a:1', build, needs(system)) }).modules.a).toMatchObject({
    sources: expect.arrayContaining(['code']),
    resources: ['src/main/resources', 'assets'],
    scalacOptions: ['-Xsource:3'],
    jars: ['lib/b.jar'],
    dependencies: [],
  });
});

test('a parent is found by its path, among the modules, or in a cache', () => {
  const { modules } = read({
    'pom.xml': pom('shop:all:1', lists('a', 'b', 'c', 'base')),
    'base/pom.xml': pom('shop:base:1', properties({ 'scala.version': '2.12.20' })),
    'a/pom.xml': pom(':a', parent('shop:base:1', '<relativePath>../base</relativePath>')),
    'b/pom.xml': pom(':b', parent('shop:base:1')),
    'c/pom.xml': pom(':c', parent('firm:base:4')),
    ...repository({ 'firm:base:4': properties({ 'scala.version': '3.3.9' }) }),
  });
  expect(['a', 'b', 'c'].map((id) => modules[id].scala)).toEqual(['2.12.20', '2.12.20', '3.3.9']);
});

test('a damaged pom gets one message, and a module that needs it is partial', () => {
  const { ids, modules, problems } = read({
    'pom.xml': pom('shop:root:1', lists('core', 'app', '.', 'absent')),
    'core/pom.xml': '<project>\n<artifactId>core</project>',
    'app/pom.xml': `\ufeff\n<?xml version="1.0"?>${child('app', '<name>Ren&eacute;</name>', needs('shop:core:1'))}`,
  });
  expect(problems).toEqual(['core/pom.xml:2: it is not well-formed XML: Missing end tag for element artifactId']);
  expect([ids, modules.app.isPartial]).toEqual([['root', 'root/test', 'app', 'app/test'], true]);
});

test('a module that is a link to its own folder is read once', () => {
  const root = folderWith({ 'pom.xml': pom('g:a:1', lists('loop')) });
  symlinkSync('.', join(root, 'loop'));
  expect(readMaven(root, new LocalDisk(), { HOME: root }).modules.map(({ id }) => id)).toEqual(['a', 'a/test']);
});
