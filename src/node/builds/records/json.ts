import { InputError } from '../../input-error.js';
import type { Disk } from '../reader.js';

/** sbt's report for a module with a thousand libraries takes about a tenth of this. */
export const MAX_RECORD_BYTES = 64 * 1024 * 1024;

/** Undefined if there is no such file. Throws an `InputError` if it is not JSON. */
export function readJson(disk: Disk, path: string): unknown {
  const text = disk.text(path, MAX_RECORD_BYTES);
  if (text === null) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(path, 'it is not JSON, or it is cut short');
  }
}

/** What lies at a path of keys, such as `scala.version`. Undefined if the record has another shape. */
export function field(value: unknown, path: string): unknown {
  let found = value;
  for (const key of path.split('.')) {
    found = typeof found === 'object' && found !== null ? (found as Record<string, unknown>)[key] : undefined;
  }
  return found;
}

export function textAt(value: unknown, path: string): string | undefined {
  const found = field(value, path);
  return typeof found === 'string' ? found : undefined;
}

export function listAt(value: unknown, path: string): readonly unknown[] {
  const found = field(value, path);
  return Array.isArray(found) ? found : [];
}

export function textsAt(value: unknown, path: string): string[] {
  return listAt(value, path).filter((item) => typeof item === 'string');
}
