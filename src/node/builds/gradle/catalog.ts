import { parse } from 'smol-toml';
import { InputError } from '../../input-error.js';
import { GAP, type Table, type Value } from './values.js';

type Toml = Readonly<Record<string, unknown>>;

function tableOf(value: unknown): Toml {
  return typeof value === 'object' && value !== null ? (value as Toml) : {};
}

/** `-`, `_` and `.` all part an alias, so `cats-core` is read as `libs.cats.core`. */
function partsOf(alias: string): string[] {
  return alias.split(/[-_.]/);
}

function put(catalog: Table, path: readonly string[], value: Value): void {
  let level = catalog;
  for (const part of path) {
    const existing = level.get(part);
    const next = existing instanceof Map ? existing : new Map<string, Value>();
    level.set(part, next);
    level = next;
  }
  level.set('', value);
}

function parseToml(text: string, path: string): Toml {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(path, 'its tables nest too deeply');
    if (!(error instanceof Error && 'line' in error)) throw error;
    const reason = error.message.split('\n')[0].replace('Invalid TOML document: ', '');
    throw new InputError(path, `it is not well-formed TOML: ${reason}`, Number(error.line));
  }
}

/** A version catalog as scripts see it, with each library as `group:artifact:version`. */
export function readCatalog(text: string, path: string): Table {
  const toml = parseToml(text, path);
  const versions = tableOf(toml.versions);
  const stated = (written: unknown): string | undefined => {
    const { prefer, strictly, require } = tableOf(written);
    return [written, prefer, strictly, require].find((each) => typeof each === 'string');
  };
  const versionOf = (written: unknown): string => {
    const { ref } = tableOf(written);
    return (typeof ref === 'string' ? stated(versions[ref]) : stated(written)) ?? GAP;
  };
  const catalog: Table = new Map();
  const libraries = new Map<string, string>();
  for (const [alias, version] of Object.entries(versions))
    put(catalog, ['versions', ...partsOf(alias)], stated(version));
  for (const [alias, entry] of Object.entries(tableOf(toml.libraries))) {
    const { module, group, name, version } = tableOf(entry);
    const named = (module === undefined ? [group, name] : [module]).map((part) => stated(part) ?? GAP).join(':');
    const notation =
      typeof entry === 'string' ? entry : version === undefined ? named : `${named}:${versionOf(version)}`;
    libraries.set(partsOf(alias).join('.'), notation);
    put(catalog, partsOf(alias), notation);
  }
  for (const [alias, members] of Object.entries(tableOf(toml.bundles))) {
    const aliases: unknown[] = Array.isArray(members) ? members : [];
    const notations = aliases.map((member) => libraries.get(partsOf(stated(member) ?? '').join('.')));
    put(catalog, ['bundles', ...partsOf(alias)], notations);
  }
  return catalog;
}
