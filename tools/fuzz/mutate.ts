import type { Random } from './random.js';

/** What text of one language is mutated with. */
export interface Language {
  readonly texts: readonly string[];
  /** Tokens and fragments that steer its reader down another path. */
  readonly pieces: readonly string[];
}

const ODD_CHARACTERS = ['\0', '\t', '\r', '\f', '\u001b', '\u0085', '\u2028', '\ufeff', '\ud835', '\u{1d465}', 'é'];
const EDGE_BYTES = [0, 1, 0x7f, 0x80, 0x81, 0xfe, 0xff];
const TOKENS = /\w+|[-+*/<>=:!&|]+|\s+|./gs;
const LINES = /.*\n?/g;
const MOST_CHANGES = 4;

type Change = (random: Random, text: string, language: Language) => string;

function splice(random: Random, text: string, removed: number, inserted: string): string {
  const at = random.below(text.length + 1);
  return text.slice(0, at) + inserted + text.slice(at + removed);
}

function changePart(random: Random, text: string, parts: RegExp, change: (part: string) => string): string {
  const found = [...text.matchAll(parts)];
  if (found.length === 0) return text;
  const { 0: part, index } = random.pick(found);
  return text.slice(0, index) + change(part) + text.slice(index + part.length);
}

function anyPart(random: Random, text: string, parts: RegExp): string {
  return random.pick(text.match(parts) ?? ['']);
}

/** Puts one part of the text in the place of another of its kind. */
function exchange(parts: RegExp): Change {
  return (random, text) => changePart(random, text, parts, () => anyPart(random, text, parts));
}

/** These mostly leave the text well-formed, and so reach the stages after the parser: with cycles, clashes and misfits. */
const GENTLE: readonly Change[] = [
  exchange(/\b[A-Z]\w*/g),
  exchange(/\b[A-Z]\w*(\[[^[\]\n]*\])?/g),
  exchange(/(?<=\.|\b(?:val|var|def) |\$)[a-z]\w*/g),
  exchange(/(?<== )[^\n{]+$/gm),
  exchange(/(?<=: )[\w$.]+/g),
  exchange(/\([^()\n]*\)/g),
  exchange(/\b(val|var|def|class|trait|object)\b/g),
  (random, text) => changePart(random, text, /: [A-Z]\w*(?= =)/g, () => ''),
  (random, text) => changePart(random, text, LINES, (line) => line.repeat(random.pick([0, 0, 2]))),
  (random, text) => changePart(random, text, LINES, (line) => line + anyPart(random, text, LINES)),
  (random, text, { texts }) => `${text}\n${random.pick(texts)}`,
];

const ROUGH: readonly Change[] = [
  (random, text) => text.slice(0, random.below(text.length)),
  (random, text) => splice(random, text, 1 + random.below(20), ''),
  (random, text) => splice(random, text, random.below(2), random.pick(ODD_CHARACTERS)),
  (random, text, { pieces }) => splice(random, text, random.below(4), random.pick(pieces)),
  (random, text, { pieces }) => splice(random, text, 0, random.pick(pieces).repeat(2 ** random.below(10))),
  (random, text, { pieces }) => changePart(random, text, TOKENS, () => random.pick(pieces)),
  (random, text, { pieces }) => changePart(random, text, TOKENS, (token) => `${token} ${random.pick(pieces)} `),
  (random, text, { texts }) => changePart(random, text, LINES, () => anyPart(random, random.pick(texts), LINES)),
  (random, text) => changePart(random, text, LINES, (line) => ' '.repeat(random.below(9)) + line.trimStart()),
  exchange(TOKENS),
];

const STYLES = { gentle: [...GENTLE, ...GENTLE, ...GENTLE, ...ROUGH], rough: [...GENTLE, ...ROUGH, ...ROUGH] } as const;

/** One of the language's texts, with a few changes. */
export function mutateText(random: Random, language: Language, style: keyof typeof STYLES): string {
  let text = random.pick(language.texts);
  for (let left = 1 + random.below(MOST_CHANGES); left > 0; left--) {
    text = random.pick(STYLES[style])(random, text, language);
  }
  return text;
}

/** A copy that is cut short, or has a few bytes changed. Most changes keep the length, so that offsets still lead somewhere. */
export function mutateBytes(random: Random, original: Uint8Array): Uint8Array {
  const bytes = Uint8Array.from(original);
  if (random.oneIn(10)) return bytes.slice(0, random.below(bytes.length));
  const anywhere = (): number => random.below(bytes.length);
  const changes: readonly ((at: number) => unknown)[] = [
    (at) => bytes.fill(random.below(256), at, at + 1),
    (at) => bytes.fill(bytes[at] ^ (1 << random.below(8)), at, at + 1),
    (at) => bytes.fill(bytes[at] + random.pick([-1, 1]), at, at + 1),
    (at) => bytes.fill(random.pick(EDGE_BYTES), at, at + random.pick([1, 2, 4, 8])),
    (at) => bytes.copyWithin(anywhere(), at, at + 1 + random.below(16)),
  ];
  for (let left = 1 + random.below(MOST_CHANGES); left > 0; left--) random.pick(changes)(anywhere());
  return bytes;
}
