import { readDefinition } from '../../src/classpath/tasty/definition.js';
import { TastyFile } from '../../src/classpath/tasty/file.js';
import { Tag } from '../../src/classpath/tasty/tags.js';
import { filesOf, lines, read } from './fixtures.js';

const PATH = 'shop/modern/Gauge.tasty';
const original = filesOf('scala3')[PATH];

/** `Gauge` as TASTy 28.40, after a change to the tag of one of the trees of `var reading`. */
function readNewer(pick, tag) {
  const bytes = Uint8Array.from(original);
  bytes[5] = 0x80 + 40;
  if (pick) {
    const file = new TastyFile(bytes);
    const inside = (address, wanted) => file.node(address).children.find((child) => file.tag(child) === wanted);
    const reading = inside(inside(inside(file.topLevel()[0], Tag.TypeDef), Tag.Template), Tag.ValDef);
    file.trees[pick(readDefinition(file, reading), inside)] = tag;
  }
  return read({ [PATH]: bytes }, 'shop/modern', 'Gauge');
}

test('a newer minor version with known tags reads as the older one does', () => {
  expect(lines(readNewer())).toEqual(lines(read({ [PATH]: original }, 'shop/modern', 'Gauge')));
  expect(lines(readNewer())).toContain('var reading: scala/Int');
});

test.each([
  ['type', (reading) => reading.type, 125],
  ['modifier', (reading, inside) => inside(reading.address, Tag.Mutable), 58],
])('a new kind of %s makes that one member unknown', (_, pick, tag) => {
  const members = readNewer(pick, tag)[0].members();
  const typeOf = (name) => members.find((member) => member.name === name).type();
  expect(typeOf('reading').cause).toContain('its TASTy version 28.40 has a construct that is too new');
  expect(typeOf('<init>').kind).toBe('method');
});

test('a new kind of member makes its class unreadable', () => {
  expect(readNewer((reading) => reading.address, 200).reason).toContain('too new');
});
