/** Packs numbers little-endian, each as `[size, value]`. */
function pack(...fields) {
  return Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigInt64LE(BigInt(value));
      return bytes.subarray(0, size);
    }),
  );
}

/** One stored entry, with every size and offset in zip64 fields. `claimedSize` is what the directory says. */
export function zip64(path, data, claimedSize = data.length) {
  const name = Buffer.from(path);
  const local = Buffer.concat([pack([4, 0x04034b50]), Buffer.alloc(22), pack([2, name.length], [2, 0]), name, data]);
  const central = Buffer.concat([
    pack([4, 0x02014b50], [8, 0], [8, 0], [4, -1], [4, -1], [2, name.length], [2, 28], [2, 0], [8, 0], [4, -1]),
    name,
    pack([2, 1], [2, 24], [8, claimedSize], [8, claimedSize], [8, 0]),
  ]);
  return Buffer.concat([
    local,
    central,
    pack([4, 0x06064b50], [8, 44], [4, 0], [8, 0], [8, 1], [8, 1], [8, central.length], [8, local.length]),
    pack([4, 0x07064b50], [4, 0], [8, local.length + central.length], [4, 1]),
    pack([4, 0x06054b50], [4, 0], [4, -1], [4, -1], [4, -1], [2, 0]),
  ]);
}

/** A JDK's `lib/modules` with one class. Every slot redirects to the same second hash. */
export function moduleImage(module, folder, base, data) {
  const dotted = folder.replaceAll('/', '.');
  const strings = ['', module, folder, base, 'class', 'packages', dotted];
  const at = (text) => strings.slice(0, strings.indexOf(text)).reduce((sum, each) => sum + each.length + 1, 0);
  const location = (attributes) =>
    Buffer.from([...Object.entries(attributes).flatMap(([kind, value]) => [kind * 8 + 1, value >> 8, value & 255]), 0]);
  const locations = [
    location({ 1: at('packages'), 3: at(dotted), 5: 0, 7: 8 }),
    location({ 1: at(module), 2: at(folder), 3: at(base), 4: at('class'), 5: 8, 7: data.length }),
  ];
  const names = [`/packages/${dotted}`, `/${module}/${folder}/${base}.class`];
  const slots = 3;
  const slotOf = (name, seed) =>
    (Buffer.from(name).reduce((hash, byte) => Math.imul(hash, 0x01000193) ^ byte, seed) & 0x7fffffff) % slots;
  let seed = 1;
  while (slotOf(names[0], seed) === slotOf(names[1], seed)) seed++;
  const offsets = Array.from({ length: slots }, (_, slot) =>
    slot === slotOf(names[1], seed) ? locations[0].length : 0,
  );
  const table = Buffer.concat(locations);
  const text = Buffer.from(`${strings.join('\0')}\0`);
  const words = [0xcafedada, 0x10000, 0, 2, slots, table.length, text.length, ...offsets.map(() => seed), ...offsets];
  return Buffer.concat([pack(...words.map((word) => [4, word])), table, text, pack([4, 0], [4, at(module)]), data]);
}
