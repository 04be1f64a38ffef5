import { lazyClass } from '../../src/classpath/shapes.js';

test('a class whose members cannot be read has an unknown parent, so that none is reported missing', () => {
  const { header, members } = lazyClass(
    () => ({ typeParams: [], parents: [], selfType: null }),
    () => {
      throw new Error('it ends too early');
    },
  );
  expect(header().parents).toEqual([{ kind: 'unknown', cause: expect.stringContaining('it ends too early') }]);
  expect(members()).toEqual([]);
});
