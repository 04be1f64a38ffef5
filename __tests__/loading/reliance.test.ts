import fc from 'fast-check';
import { Loader } from '../../src/api/loader.js';
import { Workspace } from '../../src/index.js';
import { SourceStore } from '../../src/loading/store.js';
import { wholeOf } from '../../src/loading/view.js';

const BASE = {
  'Box.scala': 'package p\nclass Box { var n = 0 }\nobject Shelf { val box = new Box; val extra = new Extra }',
  'Use.scala': 'package p\npackage q\nobject Use { Shelf.box.n = 1; top = 1; r.Far.k = 1; Shelf.box(0) = 1 }',
  'More.scala': 'package p\nobject More { Shelf.extra.m = 1; Array(1)(0) = 1 }',
};

/** Each but the first few changes what some other file means. */
const TEXTS = [
  null,
  'package p\nclass Leaf { new Box().n = 2 }',
  'package p\nclass Leaf { new Box().n = "" }\nclass Other',
  'package z\nclass Leaf { var x = 0; x = 1 }',
  'package p\nclass Extra { var m = 0 }',
  'package p\nclass Extra { val m = 0 }',
  'package p\nclass Box { val n = 0 }',
  'package p\nobject Array',
  'package p.q\nobject Shelf',
  'package p\nvar top = 0',
  'package p\nextension (b: Box) def update(i: Int, v: Int) = ()',
  'package p\npackage object q { val top = 0 }',
  'package p.r\nobject Far { var k = 0 }',
  'package r { object Far { var k = 0 } }',
  'package p.r\nclass Unused',
];

function open(files) {
  const workspace = new Workspace({ dialect: 'scala3' });
  for (const [path, text] of Object.entries(files)) workspace.setFile(path, text);
  return workspace;
}

test('whether or not a program is kept through an edit, it answers as a fresh one', () => {
  const step = fc.tuple(fc.constantFrom('A.scala', 'B.scala'), fc.constantFrom(...TEXTS), fc.nat(4));
  const property = fc.property(fc.array(step, { minLength: 6, maxLength: 10 }), (steps) => {
    const files = { ...BASE };
    const workspace = open(files);
    for (const [path, text, asked] of steps) {
      if (text === null) {
        delete files[path];
        workspace.removeFile(path);
      } else {
        files[path] = text;
        workspace.setFile(path, text);
      }
      const question = Object.keys(files)[asked] ?? 'Use.scala';
      expect(workspace.sites(question)).toEqual(open(files).sites(question));
    }
  });
  fc.assert(property, { seed: 16, numRuns: 60 });
});

test.each([
  ['a file that no other refers to', 'A.scala', TEXTS[2], true],
  ['a file whose class was looked up', 'Box.scala', `${BASE['Box.scala']} `, false],
  ['a file that gets a name which was looked for', 'A.scala', 'package p.q\nobject Shelf', false],
  ['a file that opens a package which was looked for', 'A.scala', 'package p.r\nclass Unused', false],
  ['a file that gets a top-level definition', 'A.scala', 'package p\nval unused = 0', false],
])('whether the program is kept through an edit of %s', (_, path, text, isKept) => {
  const store = new SourceStore();
  for (const [name, own] of Object.entries({ ...BASE, 'A.scala': TEXTS[1] })) store.setFile(name, own);
  const loader = new Loader(store, wholeOf(store), { dialect: 'scala3' });
  const before = loader.load();
  for (const file of before.inputs.sources.ownFiles()) before.diagnosticsOf(file);
  store.setFile(path, text);
  expect(loader.load().cx === before.cx).toBe(isKept);
});
