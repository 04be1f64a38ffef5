import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { findSourceFiles } from '../../src/node/walk.js';
import { folderWith } from '../support/folder.js';

function walk(folder, roots = ['.']) {
  const { paths, problems } = findSourceFiles(roots.map((root) => join(folder, root)));
  return [
    ...paths.map((path) => relative(folder, path)),
    ...problems.map(({ path, reason }) => `${relative(folder, path)}: ${reason}`),
  ];
}

test('skips build output and hidden entries', () => {
  const folder = folderWith({
    'A.scala': '',
    'B.java': '',
    'run.sc': '',
    'notes.txt': '',
    '.#A.scala': '',
    '.bloop/C.scala': '',
    'target/Gen.scala': 'package app',
    'core/build/generated/com/build/Gen.scala': 'package com.build',
    'out/Gen.scala': '',
    'node_modules/x/X.scala': '',
  });
  expect(walk(folder)).toEqual(['A.scala', 'B.java', 'run.sc']);
  expect(walk(folder, ['target', '.bloop', 'notes.txt'])).toEqual(['target/Gen.scala', '.bloop/C.scala', 'notes.txt']);
});

test('keeps source packages that are named like build output', () => {
  const kept = {
    'com/x/build/deep/B.scala': 'package com.x\npackage build.deep\n',
    'com/x/target/T.scala': 'package com.x.target;',
    'src/main/scala/out/O.scala': '',
  };
  expect(walk(folderWith(kept))).toEqual(Object.keys(kept));
});

test('a project that lies under a src folder has build output all the same', () => {
  const folder = folderWith({ 'src/app/build.sbt': '', 'src/app/A.scala': '', 'src/app/core/target/G.scala': '' });
  expect(walk(folder)).toEqual(['src/app/A.scala']);
});

test('follows links once, and survives loops and dead ends', () => {
  const folder = folderWith({ 'in/z/A.scala': '', 'lib/L.scala': '' });
  symlinkSync('..', join(folder, 'in/z/up'));
  symlinkSync('z/A.scala', join(folder, 'in/Alias.scala'));
  symlinkSync('../lib', join(folder, 'in/lib'));
  symlinkSync('Self.scala', join(folder, 'in/Self.scala'));
  symlinkSync('nowhere', join(folder, 'in/dead'));
  expect(walk(folder, ['none', 'in', 'in/z/A.scala'])).toEqual([
    'in/z/A.scala',
    'in/lib/L.scala',
    'none: no such file or folder',
    'in/Self.scala: its symbolic links form a loop',
  ]);
});
