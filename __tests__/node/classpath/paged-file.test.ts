import { join } from 'node:path';
import { PagedFile } from '../../../src/node/classpath/paged-file.js';
import { folderWith } from '../../support/folder.js';

const bytes = Buffer.alloc(40_000, 1);
bytes.writeInt32LE(-123_456, 16_382);
bytes.write('größe\0', 32_765);
const path = join(folderWith({ image: bytes }), 'image');

test('words and strings are read across the ends of pages', () => {
  const file = new PagedFile(path, bytes.length);
  expect(file.word(16_382)).toBe(-123_456);
  expect(file.string(32_765)).toBe('größe');
});

test('nothing is read past the given length, or past the end of the file', () => {
  expect(() => new PagedFile(path, 100).string(0)).toThrow('outside');
  expect(() => new PagedFile(path, 50_000).byte(49_999)).toThrow('ends too early');
});
