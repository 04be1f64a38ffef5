/** What a terminal would obey rather than show: C0 and C1 controls, and the marks that reorder or break a line. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point.
const CONTROLS = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Spells out every control character but the line feed. The escapes are valid in Scala and in JSON. */
export function escapeControls(text: string): string {
  if (text.search(CONTROLS) < 0) return text;
  return text.replace(CONTROLS, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Text from a source, a path or a rule file, made safe to print on one line. */
export function printable(text: string): string {
  if (isPlain(text)) return text;
  const lines = text.split(/[\r\n]+/);
  const joined = lines.length === 1 ? text : lines.map((line) => line.trim()).join(' ');
  return escapeControls(joined.replaceAll('\t', ' '));
}

/** Shortens long text in the middle, where a call has its arguments. */
export function abridge(text: string, length: number): string {
  if (text.length <= length) return text;
  const tail = Math.floor(length / 4);
  return `${sliceWhole(text, 0, length - tail - 1)}…${sliceWhole(text, text.length - tail, text.length)}`;
}

/** A slice that does not split a surrogate pair. */
export function sliceWhole(text: string, start: number, end: number): string {
  const whole = (index: number): number => ((text.charCodeAt(index) & 0xfc00) === 0xdc00 ? index + 1 : index);
  return text.slice(whole(start), whole(end));
}

function isPlain(text: string): boolean {
  return !/[^ -~]/.test(text);
}

/** The columns that printable text takes in a terminal. */
export function widthOf(text: string): number {
  if (isPlain(text)) return text.length;
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;
  let width = 0;
  for (const char of text) width += /[\p{Mn}\p{Cf}]/u.test(char) ? 0 : wide.test(char) ? 2 : 1;
  return width;
}

export function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

/** `1 site`, `7,397 sites`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `toLocaleString` would load the locale data, which takes longer than a small file does. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
