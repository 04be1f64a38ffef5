import type { Interpolation, Literal } from '../../../syntax/tree.js';
import { UNKNOWN, type Value } from './values.js';

const unescaped = (text: string): string => text.replace(/\\(["'\\])/g, '$1');

export function literalValue({ tag, text }: Literal): Value {
  switch (tag) {
    case 'String':
      return text.startsWith('"""') ? text.slice(3, -3) : unescaped(text.slice(1, -1));
    case 'Char':
      return unescaped(text.slice(1, -1));
    case 'Symbol':
      return text.slice(1);
    case 'Int':
    case 'Long':
      return /^-?\d+L?$/i.test(text) ? Number.parseInt(text, 10) : UNKNOWN;
    case 'Boolean':
      return text === 'true';
    case 'Null':
      return null;
    default:
      return UNKNOWN;
  }
}

/** The texts around the arguments of an interpolation, which the tree does not keep. */
export function interpolationParts({ start, end, interpolator, args }: Interpolation, source: string): string[] {
  const opening = start + interpolator.length;
  const quotes = source.startsWith('"""', opening) ? 3 : 1;
  const starts = [opening + quotes, ...args.map((arg) => arg.end)];
  const ends = [...args.map((arg) => source.lastIndexOf('$', arg.start)), end - quotes];
  return starts.map((from, i) => unescaped(source.slice(from, ends[i])).replaceAll('$$', '$'));
}
