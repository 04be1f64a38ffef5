import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strToU8, zipSync } from 'fflate';
import { openClassPath, openModuleClassPath } from '../../../src/node/classpath/index.js';
import { manifestEntries } from '../../../src/node/classpath/manifest.js';
import { JarStore } from '../../../src/node/classpath/store.js';
import { filesOf, jarPath } from '../../classpath/fixtures.js';
import { folderWith } from '../../support/folder.js';
import { moduleImage } from './archives.js';

const depot = filesOf('java')['shop/depot/Depot.class'];
const jarNaming = (entries, files = {}) =>
  zipSync({ 'META-INF/MANIFEST.MF': strToU8(`Manifest-Version: 1.0\r\nClass-Path: ${entries}\r\n\r\n`), ...files });
const open = (path) => openClassPath([path], { jdk: false });

describe('a manifest', () => {
  test('is followed to jars, folders and other manifests, round a cycle', () => {
    const folder = folderWith({
      'path.jar': jarNaming('my%20li\r\n b/next.jar'),
      'my lib/next.jar': jarNaming(`../path.jar ../classes/ ${pathToFileURL(jarPath('scala2'))}`),
      'classes/shop/depot/Depot.class': depot,
    });
    const classpath = open(join(folder, 'path.jar'));
    expect([classpath.lookup('shop.depot', 'Depot').length, classpath.hasPackage('shop')]).toEqual([2, true]);
    expect(classpath.lookup('shop', 'Till')).not.toEqual([]);
    expect([classpath.complete, classpath.warnings()]).toEqual([true, []]);
  });

  test('that names what is not there is a gap in a pathing jar alone', () => {
    const folder = folderWith({
      'path.jar': jarNaming('absent.jar'),
      'library.jar': jarNaming('absent.jar', { 'shop/depot/Depot.class': depot }),
    });
    expect(open(join(folder, 'path.jar')).warnings()).toEqual([
      { path: join(folder, 'absent.jar'), message: 'cannot be opened: it does not exist' },
    ]);
    expect(open(join(folder, 'library.jar')).complete).toBe(true);
  });

  test('gives local files alone, and only from its main section', () => {
    const entries = (text) => manifestEntries(strToU8(text), '/lib/a.jar');
    expect(entries('Class-Path: https://example.com/b.jar //example.com/c.jar %zz d.jar\n')).toEqual(['/lib/d.jar']);
    expect(entries('Manifest-Version: 1.0\n\nName: x\nClass-Path: d.jar\n')).toEqual([]);
  });
});

test.each([
  ['25.0.1', 2],
  ['17.0.15', 0],
  ['1.8.0_452', 0],
])('a JDK %s gives %i signatures for a class that is bundled', (version, count) => {
  const jdk = folderWith({
    release: `JAVA_VERSION="${version}"\n`,
    'lib/modules': moduleImage('java.base', 'java/util', 'Timer', depot),
  });
  expect(openClassPath([], { jdk }).lookup('java.util', 'Timer')).toHaveLength(count);
});

test('class paths that share a store read a table of contents once', () => {
  const path = join(folderWith({ 'a.jar': zipSync({ 'p/A.class': depot }) }), 'a.jar');
  const store = new JarStore();
  expect(openModuleClassPath([path], { store }).hasPackage('p')).toBe(true);
  writeFileSync(path, '');
  expect([openModuleClassPath([path], { store }).hasPackage('p'), open(path).hasPackage('p')]).toEqual([true, false]);
});
