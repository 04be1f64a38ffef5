/** The fixtures are what the real tools wrote for one small build, with its folder as /shop and the cache as /cache. */
import { basename } from 'node:path';
import { withRecords } from '../../src/node/builds/records.js';
import { newModule } from '../../src/project/model.js';
import { fixtureFiles, MemoryDisk } from '../../tools/fuzz/memory-disk.js';
import { shown } from './builds.js';

const UPICKLE = { group: 'com.lihaoyi', artifact: 'upickle-core_2.13', version: '4.4.3' };
const MAIN_JARS = ['geny_2.13-1.1.1.jar', 'upickle-core_2.13-4.4.3.jar'];

function declared({ root = '/shop', dependencies = [UPICKLE], scala = '2.13.18', tool = 'sbt' } = {}) {
  const module = (name, scope, more) =>
    newModule({
      name,
      scope,
      scala,
      folder: `${root}/${name}`,
      sources: [
        tool === 'sbt' ? `${root}/${name}/src/${scope}/scala` : `${root}/${name}${scope === 'test' ? '/test' : ''}/src`,
      ],
      origin: { kind: tool, path: root },
      ...more,
    });
  return [
    module('core', 'main', { dependencies }),
    module('app', 'main', { dependsOn: ['core'] }),
    module('app', 'test', { dependsOn: ['app'] }),
  ];
}

/** Every jar that the records name exists, but for those that match `gone`. */
function read(fixture, modules, { root = '/shop', gone = /^$/, files = {} } = {}) {
  const records = fixtureFiles(`records/${fixture}`, root);
  const jars = Object.values(records).flatMap((text) => text.match(/\/cache\/[^"]*\.jar/g) ?? []);
  const present = Object.fromEntries(jars.filter((jar) => !gone.test(jar)).map((jar) => [jar, '']));
  const build = withRecords({ modules, problems: [] }, root, new MemoryDisk({ ...records, ...present, ...files }), {});
  const result = shown(build, root);
  const names = (paths) => paths?.map((path) => basename(path)).sort();
  return {
    ...result,
    recorded: (id) => names(result.modules[id].recorded?.jars),
    extra: (id) => names(result.modules[id].jars),
  };
}

describe.each([
  ['sbt', 'sbt'],
  ['bloop', 'sbt'],
  ['mill', 'mill'],
])('the records of %s', (fixture, tool) => {
  test('give each module its jars, without the standard library and the tools', () => {
    const { ids, recorded, problems } = read(fixture, declared({ tool }));
    expect([ids, problems]).toEqual([['core', 'app', 'app/test'], []]);
    expect([recorded('core'), recorded('app')]).toEqual([MAIN_JARS, MAIN_JARS]);
    expect(recorded('app/test')).toEqual(expect.arrayContaining([...MAIN_JARS, expect.stringMatching(/^junit-4/)]));
  });

  test('hide no library that the build has gained since, even through another module', () => {
    const { recorded, extra } = read(
      fixture,
      declared({ tool, dependencies: [UPICKLE, { group: 'g', artifact: 'new', version: '1' }] }),
    );
    expect([recorded('core'), recorded('app'), extra('app')]).toEqual([undefined, undefined, MAIN_JARS]);
  });

  test('give no older version of a declared library, but may give a higher one', () => {
    const at = (version) => read(fixture, declared({ tool, dependencies: [{ ...UPICKLE, version }] }));
    expect([at('4.10.0').recorded('core'), at('4.10.0').extra('core')]).toEqual([undefined, ['geny_2.13-1.1.1.jar']]);
    expect(at('4.0.0').recorded('core')).toEqual(MAIN_JARS);
  });

  test('are not trusted when a jar is gone, or for another version of Scala', () => {
    expect(read(fixture, declared({ tool }), { gone: /geny/ }).recorded('core')).toBeUndefined();
    const other = read(fixture, declared({ tool, scala: '3.3.9' }));
    expect([other.ids.length, other.recorded('core'), other.extra('core')]).toEqual([3, undefined, []]);
  });
});

describe('the records of Bloop', () => {
  const sources = (root) => ({
    [`${root}/core/src/main/scala/A.scala`]: '',
    [`${root}/app/src/main/scala/B.scala`]: '',
  });

  test('make the modules that still have sources, in a copy of the repository too', () => {
    const { ids, modules } = read('bloop', [], { root: '/copy', files: sources('/copy') });
    expect(ids).toEqual(['app', 'core']);
    expect(modules.app).toMatchObject({
      scala: '2.13.18',
      dependsOn: ['core'],
      sources: expect.arrayContaining(['app/src/main/scala']),
      generated: ['app/target/scala-2.13/src_managed/main'],
    });
  });

  test('add to what the build says, and take nothing away', () => {
    const [core, app] = declared({ scala: null });
    const extra = newModule({ name: 'extra', folder: '/shop/extra', sources: ['/shop/extra'], origin: core.origin });
    const { modules } = read('bloop', [
      core,
      { ...app, dependsOn: ['extra'], sources: [...app.sources, '/shop/more'] },
      extra,
    ]);
    expect(modules.app).toMatchObject({
      scala: '2.13.18',
      dependsOn: ['extra', 'core'],
      sources: expect.arrayContaining(['more', 'app/src/main/scala-2.13']),
    });
    expect(modules.extra.sources).toEqual(['extra']);
  });
});

test.each([
  ['bloop', '.bloop/core.json', '{"project": {', 'it is not JSON, or it is cut short'],
  [
    'sbt',
    'core/target/scala-2.13/update/update_cache_2.13/output',
    '[1]',
    "it is not a report of sbt's, as it has no compile configuration",
  ],
])('a damaged record of %s gets one message, and the others serve', (fixture, path, text, message) => {
  const { problems, recorded } = read(fixture, declared(), { files: { [`/shop/${path}`]: text } });
  expect([problems, recorded('core'), recorded('app')]).toEqual([[`${path}: ${message}`], undefined, MAIN_JARS]);
});

test("Mill's records make the modules that the build does not show, and link them by their class folders", () => {
  const value = ['ref:v0:0a1b2c3d:/shop/out/core/compile.dest/classes', 'qref:v1:0a1b2c3d:../mill-workspace/lib/a.jar'];
  const files = {
    '/shop/core/src/A.scala': '',
    '/shop/app/src/B.scala': '',
    '/shop/app/test/src/C.scala': '',
    '/shop/lib/a.jar': '',
    '/shop/out/app/compileClasspath.json': JSON.stringify({ value }),
  };
  const { ids, modules, recorded } = read('mill', [], { files });
  expect([ids, recorded('app')]).toEqual([['app', 'app/test', 'core'], ['a.jar']]);
  expect(modules.app).toMatchObject({ scala: '2.13.18', sources: ['app/src'], dependsOn: ['core'] });
  expect(modules['app/test'].dependsOn).toEqual(['app']);
});

test.each(['sbt', 'bloop'])('the version in the records of %s replaces a guess', (fixture) => {
  const dependencies = [{ ...UPICKLE, artifact: 'upickle-core_3' }];
  const guessed = declared({ scala: '3', dependencies }).map((module) => ({ ...module, isScalaGuessed: true }));
  const { modules, recorded } = read(fixture, guessed);
  expect([modules.core.scala.slice(0, 4), modules.core.isScalaGuessed, recorded('core')]).toEqual([
    '2.13',
    false,
    MAIN_JARS,
  ]);
});

describe("a record of scala-cli, here made from Bloop's,", () => {
  const readFor = (source) => {
    const { project } = JSON.parse(fixtureFiles('records/bloop', '/')['/.bloop/core.json']);
    const record = {
      project: { ...project, name: 'shop_0a1b', directory: '/shop/.scala-build', sources: ['/shop/A.scala'] },
    };
    const files = { '/shop/.scala-build/.bloop/shop_0a1b.json': JSON.stringify(record), '/shop/A.scala': source };
    return read('bloop', [], { files });
  };

  test('gives the version and the jars', () => {
    const { modules, recorded } = readFor('//> using dep com.lihaoyi::upickle-core:4.4.3');
    expect([modules.shop_0a1b.scala, modules.shop_0a1b.folder, recorded('shop_0a1b')]).toEqual([
      '2.13.18',
      '/shop',
      MAIN_JARS,
    ]);
  });

  test('hides no directive that has changed since', () => {
    const { modules, recorded } = readFor('//> using scala 3.3\n//> using dep g::a:1');
    expect([modules.shop_0a1b.scala, modules.shop_0a1b.dependencies, recorded('shop_0a1b')]).toEqual([
      '3.3',
      ['g:a_3:1'],
      undefined,
    ]);
  });
});
