import fc from 'fast-check';
import { readClassFile } from '../../src/classpath/class-file/parse.js';
import { definitionsIn, shapesIn } from '../../tools/index/walk.js';
import { filesOf, read } from './fixtures.js';

/** For each file. Set FUZZ_RUNS for a long run. */
const numRuns = Number(process.env.FUZZ_RUNS ?? 300);

function damage(bytes) {
  const position = fc.noBias(fc.nat(bytes.length - 1));
  const edits = fc.array(fc.tuple(position, fc.nat(255)), { minLength: 1, maxLength: 4 });
  return fc.oneof({ weight: 1, arbitrary: position }, { weight: 9, arbitrary: edits });
}

function apply(bytes, change) {
  if (typeof change === 'number') return bytes.slice(0, change);
  const copy = bytes.slice();
  for (const [position, value] of change) copy[position] = value;
  return copy;
}

test.each([
  ['java', 'shop/depot', 'Depot', 'Depot.class'],
  ['java', 'shop/depot', 'Depot', 'Depot$Bay.class'],
  ['scala2', 'shop', 'Shelf', 'Shelf.class'],
  ['scala2', 'shop', 'Till', 'Till.class'],
  ['scala3', 'shop', 'Shelf', 'Shelf.tasty'],
  ['scala3', 'shop/modern', 'Units', 'Units.tasty'],
])('damage to %s %s %s (%s) is refused or decoded, and never thrown', (jar, folder, name, file) => {
  const files = filesOf(jar);
  const path = `${folder}/${file}`;
  const original = files[path];
  const outcomes = new Set();
  const property = fc.property(damage(original), (change) => {
    files[path] = apply(original, change);
    readClassFile(files[path]);
    const result = read(files, folder, name);
    if ('reason' in result) {
      // Every refusal is the reader's own, not an accident caught on the way out.
      expect(result.reason).not.toMatch(/undefined \(|is not (a function|iterable)|call stack|Invalid/);
      outcomes.add('noticed');
      return;
    }
    const definitions = result.flatMap((signature) => [...definitionsIn(signature, '')]);
    const kinds = definitions.flatMap(([, definition]) => [...shapesIn(definition)].map((shape) => shape.kind));
    outcomes.add('decoded');
    if (kinds.includes('unknown')) outcomes.add('noticed');
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(outcomes).toEqual(new Set(['noticed', 'decoded']));
});
