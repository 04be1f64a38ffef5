import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { MAX_ENTRY_BYTES } from '../../../src/node/classpath/container.js';
import { openClassPath } from '../../../src/node/classpath/index.js';
import { findJdk } from '../../../src/node/classpath/jdk.js';
import { mutateBytes } from '../../../tools/fuzz/mutate.js';
import { Random } from '../../../tools/fuzz/random.js';
import { filesOf, jarPath, lines } from '../../classpath/fixtures.js';
import { moduleImage, zip64 } from './archives.js';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'desugar-classpath-')));
afterAll(() => rmSync(scratch, { recursive: true }));

function write(path, bytes) {
  const file = join(scratch, path);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, bytes);
  return file;
}

const open = (...entries) => openClassPath(entries, { jdk: false });
const kinds = (found) => (found === 'unreadable' ? found : found.map((signature) => signature.kind));
const depot = filesOf('java')['shop/depot/Depot.class'];

describe.each([
  ['jars', () => [jarPath('scala3'), jarPath('java')]],
  [
    'a folder',
    () => {
      for (const [path, bytes] of Object.entries({ ...filesOf('scala3'), ...filesOf('java') }))
        write(`out/${path}`, bytes);
      return [join(scratch, 'out')];
    },
  ],
  [
    'a wildcard',
    () => {
      for (const name of ['scala3', 'java']) write(`lib/${name}.jar`, readFileSync(jarPath(name)));
      write('lib/notes.txt', 'not a jar');
      return [join(scratch, 'lib', '*')];
    },
  ],
])('a class path of %s', (_, entries) => {
  const classpath = open(...entries());

  test('has the packages of all its entries', () => {
    const names = ['', 'shop', 'shop.modern', 'shop.depot', 'Shop', 'shop.Till', 'sho', 'java.sql'];
    expect(names.filter((name) => classpath.hasPackage(name))).toEqual(['', 'shop', 'shop.modern', 'shop.depot']);
    expect(['shop', 'shop.modern', 'none'].map((name) => classpath.packageObjects(name))).toEqual([
      ['package'],
      ['Modern$package'],
      [],
    ]);
  });

  test('finds top-level names', () => {
    expect(
      ['Till', '::+', 'till', 'Till$', '../shop/Till'].map((name) => kinds(classpath.lookup('shop', name))),
    ).toEqual([['object'], ['class'], [], [], []]);
    expect(lines(classpath.lookup('shop.depot', 'Depot'))).toContain('java var content: V');
    expect([classpath.complete, classpath.warnings()]).toEqual([true, []]);
  });
});

test('packages are told from objects without the library on the class path', () => {
  expect(lines(open(jarPath('scala2')).lookup('shop', 'Shelf'))).toContain(
    'abstract def nested: scala.collection.mutable/Map[shop/Till.Coin, shop/Till.Coin.type]',
  );
});

test('the first entry that has a name wins', () => {
  const hasSetter = (...jars) =>
    lines(open(...jars.map(jarPath)).lookup('shop', 'Shelf'))
      .join()
      .includes('spare_=');
  expect([hasSetter('scala2', 'scala3'), hasSetter('scala3', 'scala2')]).toEqual([true, false]);
});

test('a package that holds only packages exists, and a folder of resources does not', () => {
  const classpath = open(write('deep.jar', zipSync({ 'a/b/c/Depot.class': depot, 'images/x.png': depot })));
  expect(['a', 'a.b', 'a.b.c', 'images'].map((name) => classpath.hasPackage(name))).toEqual([true, true, true, false]);
});

test.each([
  ['zip64', () => zip64('shop/depot/Depot.class', depot)],
  ['stored', () => zipSync({ 'shop/depot/Depot.class': depot }, { level: 0 })],
  ['scripted', () => Buffer.concat([Buffer.from('#!/bin/sh\n'), readFileSync(jarPath('java'))])],
  [
    'commented',
    () => Buffer.concat([readFileSync(jarPath('java')).subarray(0, -2), Buffer.of(200, 0), Buffer.alloc(200)]),
  ],
])('a %s jar is read', (name, bytes) => {
  expect(kinds(open(write(`${name}.jar`, bytes())).lookup('shop.depot', 'Depot'))).toEqual(['class', 'object']);
});

describe('what cannot be read', () => {
  test.each([
    ['it does not exist', () => join(scratch, 'absent.jar')],
    ['it does not exist', () => join(scratch, 'absent', '*')],
    ['it is not a jar, or it is cut short', () => write('cut.jar', readFileSync(jarPath('java')).subarray(0, 900))],
    ['it is not a jar, or it is cut short', () => write('empty.jar', '')],
  ])('an entry is a gap if %s', (reason, entry) => {
    const classpath = open(entry(), jarPath('java'));
    expect(classpath.complete).toBe(false);
    expect(classpath.warnings()).toEqual([{ path: entry(), message: `cannot be opened: ${reason}` }]);
    expect(kinds(classpath.lookup('shop.depot', 'Depot'))).toEqual(['class', 'object']);
  });

  test('TASTy that is too new gives one warning for its jar', () => {
    const files = filesOf('scala3');
    for (const [name, bytes] of Object.entries(files)) if (name.endsWith('.tasty')) bytes.set([0x80 + 29, 0x80], 4);
    const path = write('future.jar', zipSync(files));
    const classpath = open(path);
    expect([classpath.lookup('shop', 'Till'), classpath.lookup('shop', 'Shelf')]).toEqual(['unreadable', 'unreadable']);
    const reason = 'its TASTy version 29.0 is too new; desugar reads version 28, which Scala 3 has written since 3.0';
    expect(classpath.warnings()).toEqual([{ path, message: `shop/Till.tasty cannot be read: ${reason}` }]);
  });

  const zipped = (edit) => {
    const bytes = Buffer.from(zipSync({ 'p/A.class': depot }));
    edit(bytes, bytes.lastIndexOf('PK\x01\x02'));
    return bytes;
  };

  test.each([
    ['it is larger than the limit of 16 MiB', () => zip64('p/A.class', depot, MAX_ENTRY_BYTES + 1)],
    ['its compressed data is damaged', () => zipped((bytes, record) => bytes.writeUInt32LE(10, record + 24))],
    ['its compressed data is damaged', () => zipped((bytes, record) => bytes.writeUInt32LE(0, record + 16))],
    ['it is not a class file', () => zipSync({ 'p/A.class': new Uint8Array(9) })],
  ])('a class is unreadable if %s', (reason, bytes) => {
    const path = write('bad.jar', bytes());
    const classpath = open(path);
    expect(classpath.lookup('p', 'A')).toBe('unreadable');
    expect(classpath.warnings()).toEqual([{ path, message: `p/A.class cannot be read: ${reason}` }]);
  });

  test('damage anywhere in a jar never throws, and leaves no file open', () => {
    const openFiles = () => (existsSync('/dev/fd') ? readdirSync('/dev/fd').length : 0);
    const before = openFiles();
    const original = readFileSync(jarPath('java'));
    for (let index = 0; index < 300; index++) {
      const classpath = open(write('mutated.jar', mutateBytes(new Random(index), original)));
      const found = classpath.lookup('shop.depot', 'Depot');
      if (found === 'unreadable' || !classpath.complete) expect(classpath.warnings()).toHaveLength(1);
      else lines(found);
    }
    expect(openFiles()).toBeLessThanOrEqual(before);
  });
});

describe('a JDK', () => {
  const jmod = (files) => Buffer.concat([Buffer.from('JM\x01\x00'), zipSync(files)]);

  test.each([
    ['lib/modules', () => moduleImage('java.sql', 'java/sql', 'Depot', depot)],
    ['jmods/java.sql.jmod', () => jmod({ 'classes/java/sql/Depot.class': depot })],
    ['jre/lib/rt.jar', () => zipSync({ 'java/sql/Depot.class': depot })],
  ])('is read from %s', (file, bytes) => {
    const home = `jdk-${file.slice(0, 3)}`;
    write(`${home}/${file}`, bytes());
    const classpath = openClassPath([], { jdk: join(scratch, home) });
    expect([classpath.hasPackage('java.sql'), classpath.hasPackage('java.absent')]).toEqual([true, false]);
    expect(['Depot', 'Absent'].map((name) => kinds(classpath.lookup('java.sql', name)))).toEqual([
      ['class', 'object'],
      [],
    ]);
    expect(classpath.warnings()).toEqual([]);
  });

  test('is opened only for what could be its own, and is not bundled', () => {
    const classpath = openClassPath([jarPath('java')], { jdk: scratch });
    classpath.hasPackage('org.apache');
    classpath.lookup('shop.depot', 'Depot');
    classpath.lookup('java.lang', 'String');
    expect(classpath.warnings()).toEqual([]);
    classpath.hasPackage('java.sql');
    expect(classpath.warnings()).toEqual([{ path: scratch, message: expect.stringContaining('it is not a JDK') }]);
  });

  test('is found by JAVA_HOME, else by the link on the PATH', () => {
    const [named, linked] = ['named', 'linked'].map((name) => dirname(dirname(write(`${name}/lib/jrt-fs.jar`, ''))));
    const launcher = process.platform === 'win32' ? 'java.exe' : 'java';
    mkdirSync(join(scratch, 'bin'));
    symlinkSync(write(`linked/bin/${launcher}`, ''), join(scratch, 'bin', launcher));
    const PATH = [scratch, join(scratch, 'bin')].join(delimiter);
    const homes = [{ JAVA_HOME: named, PATH }, { JAVA_HOME: scratch, PATH }, { PATH }, {}].map(findJdk);
    expect(homes).toEqual([named, linked, linked, null]);
  });
});
