import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { decodeLink, encodeLink, LinkError, MAX_FRAGMENT_LENGTH, MAX_STATE_BYTES } from '../../playground/link.js';
import { STORED_LINK, STORED_STATE } from './stored-link.js';

const fragmentOf = (content) => `v1/${deflateSync(JSON.stringify(content)).toString('base64url')}`;

test('a stored link of format 1 opens', async () => {
  expect(await decodeLink(STORED_LINK)).toEqual(STORED_STATE);
  expect(await decodeLink(STORED_LINK.replace('/', '%2F'))).toEqual(STORED_STATE);
});

test('any text survives, in characters that a forum keeps in a link', async () => {
  const text = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)) });
  const property = fc.asyncProperty(text, text, async (source, rules) => {
    const state = { ...STORED_STATE, source, rules };
    const fragment = await encodeLink(state);
    expect(fragment).toMatch(/^v1\/[\w-]*[A-Za-z0-9]$/);
    expect(await decodeLink(fragment)).toEqual(state);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a link that is cut anywhere, or has a character changed, is refused', async () => {
  for (let at = 3; at < STORED_LINK.length - 1; at += 3) {
    const changed = STORED_LINK.slice(0, at) + (STORED_LINK[at] === 'A' ? 'B' : 'A') + STORED_LINK.slice(at + 1);
    await expect(decodeLink(STORED_LINK.slice(0, at))).rejects.toThrow('cut short or changed');
    await expect(decodeLink(changed)).rejects.toThrow('cut short or changed');
  }
});

test.each([
  ['section-2', 'does not start with a format version'],
  ['v2/AAAA', 'in format 2, and this page reads format 1'],
  ['v1/not base64!', 'cut short or changed'],
  [fragmentOf(null), 'its content is'],
  [fragmentOf({ ...STORED_STATE, source: 1 }), 'its source is'],
  [fragmentOf({ ...STORED_STATE, scala: '2.10' }), 'its scala is'],
  [fragmentOf({ ...STORED_STATE, cursor: -1 }), 'its cursor is'],
  [`v1/${'A'.repeat(MAX_FRAGMENT_LENGTH)}`, 'too large: it has 32,003 characters'],
  [fragmentOf({ ...STORED_STATE, source: ' '.repeat(20_000_000) }), 'too large: it expands'],
])('bad link %# gets its message', async (fragment, message) => {
  const error = await decodeLink(fragment).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(LinkError);
  expect(error.message).toContain(message);
});

test('no link is made that would be refused', async () => {
  const noise = createHash('shake256', { outputLength: MAX_FRAGMENT_LENGTH }).digest('hex');
  for (const source of [noise, ' '.repeat(MAX_STATE_BYTES)]) {
    await expect(encodeLink({ ...STORED_STATE, source })).rejects.toThrow('too large for a link');
  }
});
