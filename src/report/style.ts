import picocolors from 'picocolors';
import type { Severity, Status } from '../api/results.js';

export type Style = ReturnType<typeof picocolors.createColors>;

export function createStyle(colour: boolean): Style {
  return picocolors.createColors(colour);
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
