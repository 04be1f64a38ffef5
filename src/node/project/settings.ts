import { dirname, resolve } from 'node:path';
import * as v from 'valibot';
import { isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import type { Options } from '../../api/options.js';
import { OptionsError, Workspace } from '../../api/workspace.js';
import { parseRules } from '../../rules/index.js';
import type { RuleSet } from '../../rules/model.js';
import { LocalDisk } from '../builds/disk.js';
import type { Disk } from '../builds/reader.js';
import { isTooWild, MAX_GLOB_WILDCARDS } from '../globs.js';
import { InputError } from '../input-error.js';
import { foldersOf, surroundingsOf } from './root.js';
import { type RawSettings, settingsSchema } from './settings-schema.js';

export const MAX_SETTINGS_BYTES = 1024 * 1024;

type KeyPath = readonly (string | number)[];

/** A `desugar.yaml` that has been checked. Its paths are relative to its folder. */
export interface SettingsFile extends RawSettings {
  readonly path: string;
  readonly folder: string;
  /** An error that points at a key. */
  refusal(keys: KeyPath, reason: string): InputError;
}

/** Throws an `InputError` that names the line. */
export function readSettings(path: string, disk: Disk): SettingsFile {
  const lineCounter = new LineCounter();
  const text = (disk.text(path, MAX_SETTINGS_BYTES) ?? '').replace(/\r\n?/g, '\n');
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: 'silent', uniqueKeys: false });
  const errorAt = (offset: number, reason: string): InputError =>
    new InputError(path, reason, lineCounter.linePos(offset).line);
  const offsetOf = (keys: KeyPath): number => {
    const parent = document.getIn(keys.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === keys.at(-1))?.key
      : document.getIn(keys, true);
    return isNode(node) && node.range ? node.range[0] : keys.length > 0 ? offsetOf(keys.slice(0, -1)) : 0;
  };
  const refusal = (keys: KeyPath, reason: string): InputError => errorAt(offsetOf(keys), reason);
  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === 'RESOURCE_EXHAUSTION') throw errorAt(fault.pos[0], 'the YAML is nested too deeply');
  if (fault) throw errorAt(fault.pos[0], `not valid YAML: ${fault.message}`);
  visit(document, {
    Alias(_, { range }) {
      throw errorAt(range?.[0] ?? 0, 'aliases are not supported; put a glob that starts with * in quotes');
    },
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key, value } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) throw errorAt(key.range?.[0] ?? 0, `the key \`${key.value}\` stands twice`);
        seen.add(key.value);
        // As a number, 2.10 would be 2.1.
        if (key.value === 'scala' && isScalar(value) && typeof value.value === 'number') value.value = value.source;
      }
    },
  });
  if (document.contents && !isMap(document.contents))
    throw refusal([], 'the file must be a mapping, such as `version: 1`');
  const result = v.safeParse(settingsSchema(), document.toJS() ?? {});
  if (result.success) {
    const wild = result.output.exclude?.findIndex(isTooWild) ?? -1;
    if (wild >= 0) throw refusal(['exclude', wild], `a glob may have at most ${MAX_GLOB_WILDCARDS} wildcards`);
    return { ...result.output, path, folder: dirname(path), refusal };
  }
  const issue =
    result.issues.find(({ path }) => path?.[0].key === 'version') ??
    result.issues.find(({ expected }) => expected === 'never') ??
    result.issues[0];
  const keys = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
  throw refusal(keys, describe(issue, keys));
}

const KINDS = new Map([
  ['string', 'text'],
  ['boolean', 'true or false'],
  ['Array', 'a list'],
  ['Object', 'a mapping'],
]);

function describe({ expected, input, kind, type, message }: v.GenericIssue, keys: KeyPath): string {
  const key = `\`${keys.findLast((step) => typeof step === 'string')}\``;
  if (expected === 'never') return `unknown key ${key}`;
  if (input === undefined) return `the key ${key} is missing`;
  const subject = typeof keys.at(-1) === 'number' ? `an item of ${key}` : key;
  return kind === 'validation' || type === 'literal'
    ? `${subject} ${message}`
    : `${subject} must be ${KINDS.get(expected ?? '') ?? `one of ${expected}`}`;
}

/** The options with what the first `desugar.yaml` around some paths, or around the current folder, adds to them. */
export function withSettingsAround(paths: readonly string[], options: Options): Options {
  const disk = new LocalDisk();
  for (const folder of foldersOf(paths, disk)) {
    const { settingsFile } = surroundingsOf(folder, disk);
    if (settingsFile) return withSettings(options, readSettings(settingsFile, disk), disk);
  }
  return options;
}

/** The options with what the file adds to them. Where the two differ, the options win. */
export function withSettings<T extends Options>(options: T, file: SettingsFile, disk: Disk): T {
  const rules: RuleSet[] = [];
  file.rules?.forEach((name, index) => {
    const path = resolve(file.folder, name);
    const text = disk.text(path);
    if (text === null) throw file.refusal(['rules', index], `there is no rule file ${name}`);
    rules.push(parseRules(text, path, rules));
  });
  const ids = new Set(options.rules?.flatMap((set) => set.rules.map(({ id }) => id)));
  // A file that is also given as an option counts once.
  const all = [...rules.filter((set) => !set.rules.some(({ id }) => ids.has(id))), ...(options.rules ?? [])];
  for (const key of ['enable', 'disable'] as const) {
    file[key]?.forEach((id, index) => {
      try {
        new Workspace({ rules: all, [key]: [id] });
      } catch (error) {
        throw error instanceof OptionsError ? file.refusal([key, index], error.message) : error;
      }
    });
  }
  const { enable = [], disable = [] } = options;
  return {
    ...options,
    rules: all,
    standard: options.standard ?? file.standard,
    enable: [...new Set([...(file.enable ?? []), ...enable])],
    disable: [...new Set([...(file.disable ?? []).filter((id) => !enable.includes(id)), ...disable])],
  };
}
