/** What an expression of a script is known to be. Undefined is unknown, and null is the script's own `null`. */
export type Value = string | boolean | null | undefined | readonly Value[] | Table | ProjectReference | Bom;

/** A map, or a level of a version catalog, whose own value is under the empty key. */
export type Table = Map<string, Value>;

export class ProjectReference {
  constructor(
    /** Such as `:core:api`. */
    readonly path: string,
    /** Whether its tests or test fixtures are meant. */
    readonly isTest = false,
  ) {}
}

/** What `platform(...)` makes of a dependency. */
export class Bom {
  constructor(readonly notation: Value) {}
}

/** Stands in a string for a part that is unknown. */
export const GAP = '\0';

/** A few lines could otherwise double a text or a list without end. */
export const MAX_VALUE_LENGTH = 4096;

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

/** An entry of a version catalog, without the entries whose names go on from its own. */
export function plain(value: Value): Value {
  return value instanceof Map && value.has('') ? value.get('') : value;
}

/** A string with no unknown part. */
export function known(value: Value): string | undefined {
  const text = plain(value);
  return typeof text === 'string' && !text.includes(GAP) ? text : undefined;
}

/** Lists hold no lists, so that none grows by nesting. */
export function listOf(values: readonly Value[]): readonly Value[] {
  const items: Value[] = [];
  for (const value of values.map(plain)) {
    if (items.length > MAX_VALUE_LENGTH) break;
    items.push(...(isList(value) ? value : [value]));
  }
  return items;
}

export function joined(parts: readonly Value[]): string {
  let text = '';
  for (const part of parts.map(plain)) {
    text += typeof part === 'string' ? part : GAP;
    if (text.length > MAX_VALUE_LENGTH) return GAP;
  }
  return text;
}

export function sum(left: Value, right: Value): Value {
  if (isList(left)) return listOf([left, right]);
  if (left instanceof Map && !left.has('')) return right instanceof Map ? new Map([...left, ...right]) : left;
  return typeof plain(left) === 'string' || typeof plain(right) === 'string' ? joined([left, right]) : undefined;
}

/** By Groovy's rules. */
export function truthOf(value: Value): boolean | undefined {
  return value === undefined || value === GAP ? undefined : Boolean(value);
}

/** The methods of strings, lists and Gradle's providers that builds compute versions with. */
export function callMethod(receiver: Value, name: string, args: readonly Value[]): Value {
  const [first, second] = args.map(known);
  if (/^(?:getOrElse|orElse)$/.test(name)) return receiver === null ? args[0] : receiver;
  if (/^(?:get|getOrNull|toString|trim|asProvider|toList|toTypedArray)$/.test(name) && args.length === 0)
    return receiver;
  if (isList(receiver)) {
    if (name === 'take') return receiver.slice(0, Number(first));
    if (name !== 'join' && name !== 'joinToString') return undefined;
    return joined(receiver.flatMap((item, index) => (index === 0 ? [item] : [first, item])));
  }
  if (first === undefined) return undefined;
  if (receiver instanceof Map && name === 'get') return receiver.get(first);
  const text = known(receiver);
  if (text === undefined) return undefined;
  switch (name) {
    case 'startsWith':
      return text.startsWith(first);
    case 'endsWith':
      return text.endsWith(first);
    case 'contains':
      return text.includes(first);
    case 'equals':
      return text === first;
    case 'lastIndexOf':
      return String(text.lastIndexOf(first));
    case 'substring':
      if (args.length === 1) return text.slice(Number(first));
      return second === undefined ? undefined : text.slice(Number(first), Number(second));
    case 'substringBeforeLast':
      return text.includes(first) ? text.slice(0, text.lastIndexOf(first)) : text;
    case 'replace':
      return second === undefined ? undefined : joined([text.replaceAll(first, () => second)]);
    case 'split':
    case 'tokenize':
      return text.split(first.replace(/^\\|^\[(.)\]$/, '$1'));
    default:
      return undefined;
  }
}
