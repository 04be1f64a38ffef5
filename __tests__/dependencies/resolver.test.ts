import { basename, join, relative } from 'node:path';
import { Resolver } from '../../src/node/dependencies/index.js';
import { compareLibraryVersions, isInRange } from '../../src/node/dependencies/versions.js';
import { folderWith } from '../support/folder.js';
import { dependency, imported, manages, needs, parent, pom, properties, repository, spelled, without } from './poms.js';

function resolve(files, declared, options = {}, env = () => ({})) {
  const home = folderWith(files);
  const dependencies = declared.map((each) => {
    const [group, artifact, version = null] = (each.id ?? each).split(':');
    return { group, artifact, version, exclusions: each.exclusions };
  });
  const { jars, missing, problems } = new Resolver({ HOME: home, ...env(home) }).resolve(dependencies, {
    tool: 'sbt',
    ...options,
  });
  return {
    paths: jars.map((jar) => relative(home, jar)),
    jars: jars.map((jar) => basename(jar, '.jar')),
    missing: missing.map(spelled),
    problems: problems.map(({ path, line, message }) => `${basename(path)}${line ? `:${line}` : ''}: ${message}`),
  };
}

describe('two versions of a library', () => {
  const files = repository({
    'g:near:1': needs('g:shared:1'),
    'g:far:1': needs('g:middle:1'),
    'g:middle:1': needs('g:shared:2'),
    'g:shared:1': needs('g:old:1'),
    'g:shared:2': needs('g:new:1'),
    'g:old:1': '',
    'g:new:1': '',
  });
  const winners = (options) =>
    resolve(files, ['g:far:1', 'g:near:1'], options).jars.filter((jar) => /shared|old|new/.test(jar));

  test.each([
    ['maven', undefined, ['shared-1', 'old-1']],
    ['sbt', undefined, ['shared-2', 'new-1']],
    ['maven', '2', ['shared-2', 'new-1']],
    ['sbt', '1', ['shared-1', 'old-1']],
    ['gradle', '1', ['shared-2', 'new-1']],
  ])('under %s, with the managed version %s, give %j', (tool, version, wanted) => {
    expect(winners({ tool, managedVersions: version && { 'g:shared': version } })).toEqual(wanted);
  });
});

test('Maven settles versions among all of a pom, before what other modules bring', () => {
  const files = repository({
    'g:main:1': needs('g:middle:1'),
    'g:middle:1': needs('g:shared:2'),
    'g:unit:1': needs('g:shared:1'),
    ...Object.fromEntries(['g:shared:1', 'g:shared:2', 'g:json:1', 'g:json:2'].map((each) => [each, ''])),
  });
  const declaredInPom = ['main', 'unit'].map((artifact) => ({ group: 'g', artifact, version: '1' }));
  const options = { tool: 'maven', declaredInPom, managedVersions: { 'g:json': '2' } };
  expect(resolve(files, ['g:main:1', 'g:json:1'], options).jars).toEqual(['main-1', 'json-2', 'middle-1', 'shared-1']);
});

test('only compile and runtime dependencies are passed on, and only the first kind can be missing', () => {
  const scoped = ['test', 'provided', 'runtime'].map((scope) => dependency(`g:${scope}:1`, `<scope>${scope}</scope>`));
  const others = [
    dependency('g:optional:1', '<optional>true</optional>'),
    dependency('g:gone:1', '<scope>runtime</scope>'),
  ];
  const libraries = { 'g:test:1': '', 'g:provided:1': '', 'g:runtime:1': '', 'g:optional:1': '' };
  const files = repository({ ...libraries, 'g:a:1': needs(...scoped, ...others, 'g:absent:3') });
  expect(resolve(files, ['g:a:1', 'g:unversioned'])).toMatchObject({
    jars: ['a-1', 'runtime-1'],
    missing: ['g:unversioned:null', 'g:absent:3'],
  });
});

test('an exclusion holds all the way down, unless another path leads there', () => {
  const files = repository({
    'g:a:1': needs(dependency('g:b:1', without('g:d'))),
    'g:b:1': needs('g:c:1'),
    'g:c:1': needs('g:d:1'),
    'g:d:1': '',
    'g:e:1': needs('g:f:1'),
    'g:f:1': needs('g:b:1'),
  });
  expect(resolve(files, ['g:a:1']).jars).toEqual(['a-1', 'b-1', 'c-1']);
  expect(resolve(files, ['g:a:1', 'g:e:1']).jars).toContain('d-1');
  expect(resolve(files, [{ id: 'g:a:1', exclusions: ['*:c'] }]).jars).toEqual(['a-1', 'b-1']);
  expect(resolve(files, ['g:e:1'], { tool: 'maven', managedExclusions: { 'g:b': ['g:*'] } }).jars).toEqual([
    'e-1',
    'f-1',
    'b-1',
  ]);
});

test('versions come from parents, properties, BOMs and ranges, and a library may have moved', () => {
  const files = repository({
    'g:a:1':
      parent('g:base:1') +
      properties({ b: 2 }) +
      needs('g:b', 'g:c', 'g:d:[1,3)', 'g:moved:1', 'g:own:${project.version}'),
    'g:base:1': `<packaging>pom</packaging>${properties({ b: 1 })}${manages('g:b:${b}', imported('g:bom:1'))}`,
    'g:bom:1': `<packaging>pom</packaging>${manages('g:b:9', 'g:c:4')}`,
    'g:moved:1': '<distributionManagement><relocation><groupId>h</groupId></relocation></distributionManagement>',
    ...Object.fromEntries(['g:b:2', 'g:c:4', 'g:d:1', 'g:d:2.5', 'g:d:3', 'g:own:1'].map((each) => [each, ''])),
    'h:moved:1': '',
  });
  delete files['.m2/repository/g/moved/1/moved-1.jar'];
  expect(resolve(files, ['g:a:1'])).toMatchObject({
    jars: ['a-1', 'b-2', 'c-4', 'd-2.5', 'own-1', 'moved-1'],
    missing: [],
  });
});

test('a library whose parent is absent is missing, as it may need more', () => {
  expect(resolve(repository({ 'g:a:1': parent('g:base:1') }), ['g:a:1'])).toMatchObject({
    jars: ['a-1'],
    missing: ['g:a:1'],
  });
});

test('the bundled standard library serves, unless the version is one that it cannot stand for', () => {
  const versions = ['2.11.12', '2.12.8', '2.13.18', '3.9.0', '3.10.0'];
  const files = repository(
    Object.fromEntries(versions.map((version) => [`org.scala-lang:scala-library:${version}`, ''])),
  );
  expect(versions.flatMap((version) => resolve(files, [`org.scala-lang:scala-library:${version}`]).jars)).toEqual([
    'scala-library-2.11.12',
    'scala-library-3.10.0',
  ]);
});

test("Scala 2's own jars share one version, except under Maven", () => {
  const reflect = (version) => `org.scala-lang:scala-reflect:${version}`;
  const files = repository({
    'g:a:1': needs('org.scala-lang:scala-library:2.13.10'),
    ...Object.fromEntries(['2.13.6', '2.13.10', '2.13.18', '2.12.20'].map((version) => [reflect(version), ''])),
  });
  expect(resolve(files, [reflect('2.13.6'), 'g:a:1']).jars[0]).toBe('scala-reflect-2.13.10');
  expect(resolve(files, [reflect('2.12.1')]).jars).toEqual(['scala-reflect-2.12.20']);
  expect(resolve(files, [reflect('2.12.1')], { tool: 'maven' }).missing).toEqual([reflect('2.12.1')]);
});

describe('the caches', () => {
  const descriptor = pom('org.x:a:1+2', needs('org.x:b:1'));
  const ivy = `<ivy-module version="2.0"><dependencies>
    <dependency org="org.x" name="b" rev="1" conf="compile->default(compile)"/>
    <dependency org="org.x" name="tool" rev="1" conf="scala-tool->default"/></dependencies></ivy-module>`;
  const coursier = '.cache/coursier/v1/https/me%40repository.example/content/releases/org/x/a/1%2B2/a-1%2B2';
  const gradle = '.gradle/caches/modules-2/files-2.1/org.x/a/1+2';

  test.each([
    [`${coursier}.jar`, `${coursier}.pom`, descriptor],
    [`${gradle}/0a1b/a-1+2.jar`, `${gradle}/2c3d/a-1+2.pom`, descriptor],
    ['.ivy2/local/org.x/a/1+2/jars/a.jar', '.ivy2/local/org.x/a/1+2/ivys/ivy.xml', ivy],
    ['.ivy2/cache/org.x/a/bundles/a-1+2.jar', '.ivy2/cache/org.x/a/ivy-1+2.xml.original', descriptor],
  ])('have %s', (jar, path, text) => {
    const files = { [jar]: '', [path]: text, ...repository({ 'org.x:b:1': '' }) };
    expect(resolve(files, ['org.x:a:1+2'])).toMatchObject({
      paths: [jar, '.m2/repository/org/x/b/1/b-1.jar'],
      missing: [],
    });
  });

  test('may be moved by settings and by the environment', () => {
    const files = {
      '.m2/settings.xml': '<settings><localRepository>${user.home}/elsewhere</localRepository></settings>',
      ...repository({ 'g:a:1': '' }, 'elsewhere'),
      ...repository({ 'g:b:1': '' }, 'csr/https/repository.example'),
    };
    const env = (home) => ({ COURSIER_CACHE: join(home, 'csr') });
    expect(resolve(files, ['g:a:1', 'g:b:1'], {}, env).jars).toEqual(['a-1', 'b-1']);
  });

  test('cannot be left by way of a name', () => {
    const files = { '.m2/repository/g/keep': '', '.m2/repository/a-...jar': '', '.m2/a/1/a-1.jar': '' };
    expect(resolve(files, ['/..:a:1', 'g:a:..']).jars).toEqual([]);
  });
});

describe('a bad pom', () => {
  const doubling = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`p${n + 1}`, `\${p${n}}\${p${n}}`]));

  test.each([
    ['<dependencies>\n</project', 'a-1.pom:2: it is not well-formed XML: Missing end tag for element dependencies'],
    [parent('g:a:1'), 'a-1.pom: it is its own parent, or the parent of one of its parents'],
    [manages(imported('g:a:1')) + needs('g:b:1'), 'a-1.pom: the BOMs that it imports form a cycle'],
    [properties({ v: '${v}${v}' }) + needs('g:b:${v}'), 'a-1.pom: the property v is defined in terms of itself'],
    [
      properties({ p0: 'x', ...doubling }) + needs('g:b:${p30}'),
      'a-1.pom: the property p13 is longer than the limit of 4096 characters',
    ],
    ['<a>'.repeat(50_000) + '</a>'.repeat(50_000), 'a-1.pom: its elements nest deeper than the limit of 200'],
    [' '.repeat(5 << 20), 'a-1.pom: larger than the limit of 4 MiB'],
  ])('gets one message (%#), and the others are still read', (body, message) => {
    const { jars, problems } = resolve(repository({ 'g:a:1': body, 'g:b:1': '' }), ['g:a:1', 'g:b:1']);
    expect({ jars, problems }).toEqual({ jars: ['a-1', 'b-1'], problems: [message] });
  });

  test.each(['maven', 'sbt'])('that depends on itself is no fault under %s', (tool) => {
    const files = repository({ 'g:a:1': needs('g:b:1'), 'g:b:1': needs('g:a:1') });
    expect(resolve(files, ['g:a:1'], { tool })).toMatchObject({ jars: ['a-1', 'b-1'], problems: [] });
  });
});

test('versions are ordered by number and by qualifier', () => {
  const rising = [
    '1-alpha2',
    '1.0.0-M9',
    '1.0-M10',
    '1.0-RC1',
    '1-SNAPSHOT',
    '1.0.Final',
    '1.0-jre',
    '1.0.1',
    '1.9',
    '1.10',
  ];
  expect(rising.toReversed().sort(compareLibraryVersions)).toEqual(rising);
  expect(compareLibraryVersions('2.0.0', '2')).toBe(0);
  expect(['[1,2)', '(1,2]', '[2]', '(,1],[3,)', '2.+', '1.+'].filter((range) => isInRange('2.0', range))).toEqual([
    '(1,2]',
    '[2]',
    '2.+',
  ]);
});
