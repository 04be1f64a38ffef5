/** What the expressions of a build file fold to. */

export type Value = string | number | boolean | null | Unknown | List | Path | Name | Callable | Thing;

/** What cannot be told without running the build. In a list, it stands for any number of items. */
export interface Unknown {
  readonly kind: 'unknown';
}

/** A map is a list of pairs, and an option a list of at most one item. */
export interface List {
  readonly kind: 'list';
  readonly shape: 'seq' | 'option' | 'map' | 'tuple';
  readonly items: readonly Value[];
}

/** Absolute, or relative to the root of the build. */
export interface Path {
  readonly kind: 'path';
  readonly path: string;
}

/** A dotted name that the build does not define, such as `CrossType.Pure`. The build tool may know it. */
export interface Name {
  readonly kind: 'name';
  readonly name: string;
}

export interface Args {
  readonly values: readonly Value[];
  readonly named?: ReadonlyMap<string, Value>;
}

export interface Callable {
  readonly kind: 'callable';
  /** Gives undefined where a partial function is not defined. */
  call(args: Args): Value | undefined;
}

/** An object of the build's own, or one of the build tool's. */
export abstract class Thing {
  readonly kind = 'thing';
  /** Selects a member, and calls it if there are arguments. Undefined if there is no such member. */
  abstract invoke(name: string, args: Args | null): Value | undefined;
  abstract hasType(name: string): boolean;
}

/** A longer list or string is unknown, so that a build which doubles one in a loop cannot fill the memory. */
export const MAX_VALUE_LENGTH = 20_000;

export const UNKNOWN: Unknown = { kind: 'unknown' };
export const NO_ARGS: Args = { values: [] };

export function list(items: readonly Value[], shape: List['shape'] = 'seq'): List {
  return { kind: 'list', shape, items: items.length > MAX_VALUE_LENGTH ? [UNKNOWN] : items };
}

export const tuple = (...items: Value[]): List => list(items, 'tuple');
export const option = (value: Value | undefined): List =>
  list(value === undefined || value === null ? [] : [value], 'option');
export const pathValue = (path: string): Path => ({ kind: 'path', path });
export const callable = (call: Callable['call']): Callable => ({ kind: 'callable', call });
export const bounded = (text: string): Value => (text.length > MAX_VALUE_LENGTH ? UNKNOWN : text);

type Tagged = Exclude<Value, string | number | boolean | null>;

export function is<Kind extends Tagged['kind']>(
  value: Value | undefined,
  kind: Kind,
): value is Extract<Tagged, { kind: Kind }> {
  return typeof value === 'object' && value?.kind === kind;
}

export function isUnknown(value: Value | undefined): boolean {
  return value === undefined || is(value, 'unknown') || is(value, 'name');
}

/** The items of a list. Any other value counts as a list of itself. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  return is(value, 'list') && value.shape !== 'tuple' ? value.items : [value === undefined ? UNKNOWN : value];
}

/** The items of nested lists. Lists may share their parts, so the count is bounded as they are opened. */
export function leavesOf(value: Value | undefined): Value[] {
  const leaves: Value[] = [];
  const pending = [...itemsOf(value)].reverse();
  for (let opened = 0; pending.length > 0; opened++) {
    if (opened + pending.length > MAX_VALUE_LENGTH) return [...leaves, UNKNOWN];
    const next = pending.pop() as Value;
    if (is(next, 'list') && next.shape !== 'tuple') pending.push(...next.items.toReversed());
    else leaves.push(next);
  }
  return leaves;
}

export function stringsOf(value: Value | undefined): string[] {
  return leavesOf(value).filter((item) => typeof item === 'string');
}

/** As `toString` would give it. Null if that is not known. */
export function textOf(value: Value | undefined): string | null {
  if (is(value, 'path')) return value.path;
  return value === undefined || typeof value === 'object' ? null : String(value);
}

/** The last part of a dotted name; null for any other value. */
export function lastName(value: Value | undefined): string | null {
  return is(value, 'name') ? value.name.slice(value.name.lastIndexOf('.') + 1) : null;
}

/** The argument at a position, or the one with that name. */
export function argument(args: Args | null, index: number, name: string): Value | undefined {
  return args?.named?.has(name) ? args.named.get(name) : args?.values[index];
}

/** Null if it cannot be told. */
export function areEqual(a: Value, b: Value, depth = 0): boolean | null {
  if (is(a, 'name') && is(b, 'name')) return lastName(a) === lastName(b);
  if (isUnknown(a) || isUnknown(b) || depth > 3) return null;
  if (is(a, 'path') && is(b, 'path')) return a.path === b.path;
  if (a === b || !is(a, 'list') || !is(b, 'list')) return a === b;
  if (a.items.length !== b.items.length) return [...a.items, ...b.items].some(isUnknown) ? null : false;
  return allOf(a.items.map((item, i) => areEqual(item, b.items[i], depth + 1)));
}

export function allOf(answers: readonly (boolean | null)[]): boolean | null {
  return answers.includes(false) ? false : answers.includes(null) ? null : true;
}

const TYPE_NAMES: Readonly<Record<string, readonly string[]>> = {
  string: ['String'],
  number: ['Int', 'Long'],
  boolean: ['Boolean'],
  path: ['File', 'Path', 'PathRef'],
  seq: ['Seq', 'List', 'Set', 'Vector', 'Iterable', 'Array', 'Agg'],
  option: ['Option', 'Some'],
  map: ['Map'],
};

/** Whether a value is known to have the type with this simple name. */
export function hasType(value: Value, name: string): boolean {
  if (is(value, 'thing')) return value.hasType(name);
  const key = is(value, 'list') ? value.shape : is(value, 'path') ? 'path' : typeof value;
  return TYPE_NAMES[key]?.includes(name) ?? false;
}

/** Calls a function, or the `apply` of anything else. `()` after a value that takes no arguments changes nothing. */
export function applyValue(fun: Value, args: Args): Value {
  if (is(fun, 'callable')) return orUnknown(fun.call(args));
  const applied = is(fun, 'thing') ? fun.invoke('apply', args) : undefined;
  if (applied !== undefined) return applied;
  const [key] = args.values;
  if (key === undefined) return fun;
  if (!is(fun, 'list')) return UNKNOWN;
  if (fun.shape === 'map') return orUnknown(entryOf(fun, key));
  return typeof key === 'number' && !fun.items.slice(0, key).some(isUnknown) ? orUnknown(fun.items[key]) : UNKNOWN;
}

export const orUnknown = (value: Value | undefined): Value => (value === undefined ? UNKNOWN : value);

/** Undefined if the map is known not to have the key. */
export function entryOf(map: List, key: Value): Value | undefined {
  for (const pair of map.items.toReversed()) {
    const isSame = is(pair, 'list') ? areEqual(pair.items[0], key) : null;
    if (isSame !== false) return isSame && is(pair, 'list') ? pair.items[1] : UNKNOWN;
  }
  return undefined;
}
