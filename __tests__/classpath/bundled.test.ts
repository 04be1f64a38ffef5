import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { bundledLibrary } from '../../src/classpath/bundled.js';
import { indexBytes as embeddedBytes } from '../../src/classpath/index/embedded.js';
import { INDEX_NAMES } from '../../src/classpath/index/format.js';
import { SignatureIndex } from '../../src/classpath/index/read.js';
import { indexBytes } from '../../src/node/classpath/index-data.js';
import { definitionsIn, shapesIn } from '../../tools/index/walk.js';
import { writeIndex } from '../../tools/index/write.js';
import { filesOf, lines, read } from './fixtures.js';

describe.each(['scala2', 'scala3'])('the library of %s', (dialect) => {
  const library = bundledLibrary(dialect);

  test.each([
    ['scala.collection.mutable', 'MapOps', 'def update: (key: K, value: V)scala/Unit'],
    ['scala.collection.mutable', 'Growable', 'final def +=: (elem: A)Growable.this'],
    ['scala', 'Array', 'def update: (i: scala/Int, x: T)scala/Unit'],
    ['scala', 'Predef', 'type String: java.lang/String'],
    ['scala', 'package', 'type List: [+A] =>> scala.collection.immutable/List[A]'],
    ['java.lang', 'String', 'java def length: ()scala/Int'],
    ['java.lang', 'Integer', 'final java val MAX_VALUE: 2147483647'],
    ['java.io', 'StreamTokenizer', 'java var nval: scala/Double'],
    ['java.util', 'AbstractList', 'protected java [util] var modCount: scala/Int'],
  ])('%s.%s has %s', (packageName, name, line) => {
    expect(lines(library.lookup(packageName, name))).toContain(line);
  });

  test('knows its packages and package objects', () => {
    const names = ['', 'java', 'scala.collection', 'scala.Predef', 'java.sql', 'cats'];
    expect(names.filter((name) => library.hasPackage(name))).toEqual(['', 'java', 'scala.collection']);
    expect(library.packageObjects('scala')).toContain('package');
    expect(library.packageObjects('scala').includes('IArray$package')).toBe(dialect === 'scala3');
    expect([library.lookup('scala', 'Absent'), library.lookup('cats', 'Monad')]).toEqual([[], []]);
  });

  test('has a hidden Java class only if the API mentions it', () => {
    expect(library.lookup('java.lang', 'AbstractStringBuilder')).toHaveLength(2);
    expect(library.lookup('java.lang', 'StringLatin1')).toEqual([]);
  });
});

test('each version has its own collections and aliases', () => {
  const has = (version, packageName, name, line) =>
    lines(bundledLibrary(version).lookup(packageName, name)).some((each) => each.includes(line));
  const versions = ['2.12', '2.13', '3.3', '3.9'];
  expect(versions.filter((v) => has(v, 'scala.collection.mutable', 'ArrayBuffer', 'def +=:'))).toEqual(['2.12']);
  expect(versions.filter((v) => has(v, 'scala', 'package', 'scala.collection/Seq['))).toEqual(['2.12']);
  expect(versions.filter((v) => bundledLibrary(v).lookup('scala', 'Conversion').length > 0)).toEqual(['3.3', '3.9']);
  expect(versions.filter((v) => bundledLibrary(v).lookup('scala', 'NamedTuple').length > 0)).toEqual(['3.9']);
});

test('Scala 3.3 has the package objects of both of its libraries', () => {
  expect(bundledLibrary('3.3').packageObjects('scala')).toEqual(expect.arrayContaining(['package', 'IArray$package']));
});

test("Scala 3's additions are in Predef itself", () => {
  const names = (dialect) =>
    bundledLibrary(dialect)
      .lookup('scala', 'Predef')[0]
      .members()
      .map((each) => each.name);
  expect(names('scala3')).toEqual(expect.arrayContaining(['summon', 'nn']));
  expect(names('scala2')).not.toContain('summon');
});

describe.each(INDEX_NAMES)('%s.idx', (name) => {
  const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

  test('is what versions.json records, on disk and embedded', () => {
    const versions = JSON.parse(readFileSync(new URL('../../data/versions.json', import.meta.url), 'utf8'));
    const recorded = versions.find((entry) => entry.file === `${name}.idx`).sha256;
    expect([sha256(indexBytes(name)), sha256(embeddedBytes(name))]).toEqual([recorded, recorded]);
  });

  test('decodes in full, with nothing unknown but match types', () => {
    const index = new SignatureIndex(indexBytes(name));
    const causes = new Set();
    for (const packageName of index.packageNames()) {
      for (const signature of index.topLevelNames(packageName).flatMap((top) => index.lookup(packageName, top))) {
        for (const [, definition] of definitionsIn(signature, packageName)) {
          for (const shape of shapesIn(definition)) if (shape.kind === 'unknown') causes.add(shape.cause);
        }
      }
    }
    expect([...causes]).toEqual(name.startsWith('scala3') ? ['match types are not reduced'] : []);
  });
});

test.each([
  ['scala2', 'shop', 'Shelf'],
  ['scala3', 'shop', 'Till'],
  ['scala3', 'shop/modern', 'Units'],
  ['java', 'shop/depot', 'Depot'],
])('an index gives back what was read from %s %s %s', (jar, folder, name) => {
  const signatures = read(filesOf(jar), folder, name);
  const bytes = writeIndex(new Map([['p', { objects: [], classes: new Map([[name, signatures]]) }]]));
  expect(lines(new SignatureIndex(bytes).lookup('p', name))).toEqual(lines(signatures));
});
