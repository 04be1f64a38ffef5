import { workspaceOver } from '../../src/api/workspace.js';
import { SourceStore } from '../../src/loading/store.js';

/** A file's rank is the first character of its path. */
function outcomes(files) {
  const store = new SourceStore();
  for (const [path, text] of Object.entries(files)) store.setFile(path, text);
  const view = { rankOf: (path) => Number(path[0]), paths: () => store.paths() };
  const { sites } = workspaceOver(store, view, { dialect: 'scala3' }).report();
  return sites.map(({ status, target }) => (status === 'resolved' ? target.position.path : status));
}

const USE = 'package p\nobject Use { n = 1 }';

test.each(['package p\nvar n = 0', 'package object p { var n = 0 }'])('the definitions of %j are ranked', (text) => {
  expect(outcomes({ '2.scala': text, '1.scala': text, '0.scala': USE })).toEqual(['1.scala']);
  expect(outcomes({ '1a.scala': text, '1b.scala': text, '0.scala': USE })).toEqual(['unknown']);
});

test('a tie of package objects does not matter to a name that only one has', () => {
  const files = { '1a.scala': 'package object p { var n = 0 }', '1b.scala': 'package object p', '0.scala': USE };
  expect(outcomes(files)).toEqual(['1a.scala']);
});

test('a file sees its own definitions first, by any path', () => {
  const text = 'package p\nvar n = 0\nobject Box { var k = 0 }\n';
  const uses = 'object Use { n = 1; p.n = 1; p.Box.k = 1; Box.k = 1 }';
  expect(outcomes({ '0a.scala': text + uses, '0b.scala': text })).toEqual(Array(4).fill('0a.scala'));
});
