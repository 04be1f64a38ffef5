import type { Severity, Status } from '../api/results.js';

export type Style = Readonly<Record<'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan', (text: string) => string>>;

/** Colour libraries probe `process.stdout` as they load, which sets up a stream and slows every short run. */
export function createStyle(colour: boolean): Style {
  const paint =
    (on: number, off: number) =>
    (text: string): string =>
      colour ? `\x1b[${on}m${text}\x1b[${off}m` : text;
  return {
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
    cyan: paint(36, 39),
  };
}

export function paintFor(kind: Severity | Status, style: Style): (text: string) => string {
  switch (kind) {
    case 'resolved':
      return style.green;
    case 'error':
    case 'invalid':
    case 'ambiguous':
      return style.red;
    case 'warning':
    case 'unknown':
      return style.yellow;
    case 'note':
      return style.cyan;
  }
}
