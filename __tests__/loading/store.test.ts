import { readdirSync, readFileSync } from 'node:fs';
import { workspaceOver } from '../../src/api/workspace.js';
import { Workspace } from '../../src/index.js';
import { languageOf } from '../../src/language/index.js';
import { SourceStore } from '../../src/loading/store.js';
import { wholeOf } from '../../src/loading/view.js';

function storeOf(files, budget?) {
  const store = new SourceStore(budget);
  for (const [path, text] of Object.entries(files)) store.setFile(path, text);
  return store;
}

/** Sees the folders that have a rank. */
function seeing(store, ranks, more = {}) {
  const rankOf = (path) => ranks[path.split('/')[0]] ?? null;
  const view = { rankOf, paths: () => store.paths().filter((path) => rankOf(path) === 0), ...more };
  return workspaceOver(store, view, { dialect: 'scala3' });
}

const outcomes = (workspace, path) =>
  workspace.sites(path).map(({ status, target }) => (status === 'resolved' ? target.position.path : status));

const BOX = 'package p\nclass Box { var n = 0 }';
const USE = 'package q\nobject Use { def f(b: p.Box) = b.n = 1 }';

test.each([
  [{ app: 0, a: 1, b: 2, j: 3 }, 'a/Box.scala'],
  [{ app: 0, a: 2, b: 1, j: 3 }, 'b/Box.scala'],
  [{ app: 0, a: 1, b: 1 }, 'unknown'],
  [{ app: 0, a: 1, j: 1 }, 'unknown'],
  [{ app: 0 }, 'unknown'],
  [{ app: 0, a: 2, j: 1 }, 'invalid'],
])('with the ranks %j a class comes from %s', (ranks, outcome) => {
  const java = 'package p; public class Box { public final int n = 0; }';
  const store = storeOf({ 'a/Box.scala': BOX, 'b/Box.scala': BOX, 'j/Box.java': java, 'app/Use.scala': USE });
  expect(outcomes(seeing(store, ranks), 'app/Use.scala')).toEqual([outcome]);
});

test('a tie names its files, and a class has the companion of its own file', () => {
  const own = 'package p\nclass Box\nobject Box { extension (b: Box) def update(i: Int, v: Int) = () }\n';
  const store = storeOf({
    'a/1.scala': `${own}object One { val b = Box(); b(0) = 1 }`,
    'a/2.scala': own,
    'a/3.scala': USE,
  });
  const workspace = seeing(store, { a: 0 });
  expect(outcomes(workspace, 'a/1.scala')).toEqual(['a/1.scala']);
  expect(workspace.sites('a/3.scala')[0].cause.message).toBe('p.Box is defined both in a/1.scala and in a/2.scala');
});

test('an edit reaches the workspaces that see the file, and the others keep their answers', () => {
  const store = storeOf({ 'a/Box.scala': BOX, 'b/Box.scala': BOX, 'app/Use.scala': USE });
  const [withA, withB] = [seeing(store, { app: 0, a: 1 }), seeing(store, { app: 0, b: 1 })];
  const before = [withA, withB].map((workspace) => workspace.sites('app/Use.scala'));
  expect(before).toMatchObject([[{ status: 'resolved' }], [{ status: 'resolved' }]]);
  store.setFile('a/Box.scala', BOX.replace('var', 'val'));
  expect(outcomes(withA, 'app/Use.scala')).toEqual(['invalid']);
  expect(withB.sites('app/Use.scala')).toBe(before[1]);
  store.removeFile('b/Box.scala');
  expect(outcomes(withB, 'app/Use.scala')).toEqual(['unknown']);
  expect(() => withB.sites('a/Box.scala')).toThrow('no file');
});

test('a file of another module is parsed in its own syntax', () => {
  const store = storeOf({
    'old/Box.scala': 'package p\nclass Box(val given: Int) { var n = 0 }',
    'app/Use.scala': USE,
  });
  const inScala2 = { languageOf: (path) => (path.startsWith('old') ? languageOf({ scala: '2.13' }) : undefined) };
  expect(outcomes(seeing(store, { app: 0, old: 1 }, inScala2), 'app/Use.scala')).toEqual(['old/Box.scala']);
  expect(outcomes(seeing(store, { app: 0, old: 1 }), 'app/Use.scala')).toEqual(['unknown']);
});

test('the files of a package that is not looked into are not even ranked', () => {
  const store = storeOf({ 'a/Box.scala': BOX, 'app/Use.scala': USE, 'a/Far.scala': 'package far\nclass Far' });
  const ranked = new Set();
  const rankOf = (path) => ranked.add(path) && 0;
  expect(outcomes(seeing(store, {}, { rankOf }), 'app/Use.scala')).toEqual(['a/Box.scala']);
  expect(ranked).toEqual(new Set(['a/Box.scala', 'app/Use.scala']));
});

test.each([
  'package p\nclass Box { var n = 0 }',
  '/* a /* nested */ package x\n */ package p\nclass Box { var n = 0 }',
  '// package x\npackage p; class Box { var n = 0 }',
  'package x\n{ }\npackage p { class Box { var n = 0 } }',
  'package p:\n  class Box { var n = 0 }',
  'package `p`\nclass Box { var n = 0 }',
  'package object p { class Box { var n = 0 } }',
])('a class is found in %j', (text) => {
  const store = storeOf({ 'a/Box.scala': text, 'a/Use.scala': USE });
  expect(outcomes(seeing(store, { a: 0 }), 'a/Use.scala')).toEqual(['a/Box.scala']);
});

test('a store that drops its trees after every file gives the same answers', () => {
  const folder = new URL('../fixtures/lints/', import.meta.url);
  const names = readdirSync(folder).filter((name) => name.endsWith('.scala'));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(new URL(name, folder), 'utf8')]));
  Object.assign(files, { 'Box.scala': BOX, 'Use.scala': USE });
  const store = storeOf(files, { large: 0, answered: 1 });
  const { generation } = store;
  const plain = new Workspace({ dialect: 'scala3' });
  for (const [path, text] of Object.entries(files)) plain.setFile(path, text);
  expect(workspaceOver(store, wholeOf(store), { dialect: 'scala3' }).report()).toEqual(plain.report());
  expect(store.generation).not.toBe(generation);
});
