import {
  type Args,
  applyValue,
  areEqual,
  bounded,
  callable,
  entryOf,
  is,
  isUnknown,
  itemsOf,
  type List,
  list,
  MAX_VALUE_LENGTH,
  option,
  orUnknown,
  textOf,
  tuple,
  UNKNOWN,
  type Value,
} from './values.js';

const UNCHANGED = new Set(['view', 'iterator', 'asScala', 'asJava', 'seq', 'toIndexedSeq', 'result']);
const TO_SEQ = new Set(['toSeq', 'toList', 'toVector', 'toArray', 'toSet', 'toIterable']);

/** The methods of sequences, options, maps and tuples. Undefined for any other. */
export function listMember(self: List, name: string, args: Args | null): Value | undefined {
  const { items, shape } = self;
  if (shape === 'tuple') return /^_\d$/.test(name) ? items[Number(name[1]) - 1] : undefined;
  if (UNCHANGED.has(name)) return self;
  if (TO_SEQ.has(name)) return list(items);
  const [first = UNKNOWN] = args?.values ?? [];
  return (
    (shape === 'map' ? mapMember(self, name, args?.values ?? []) : undefined) ??
    combined(self, name, first) ??
    transformed(self, name, first) ??
    (items.some((item) => is(item, 'unknown')) ? undefined : measured(self, name, args?.values ?? []))
  );
}

function mapMember(self: List, name: string, [key, fallback]: readonly Value[]): Value | undefined {
  const part = (pair: Value, index: number): Value => (is(pair, 'list') ? orUnknown(pair.items[index]) : UNKNOWN);
  switch (name) {
    case 'keys':
    case 'keySet':
    case 'keysIterator':
      return list(self.items.map((pair) => part(pair, 0)));
    case 'values':
    case 'valuesIterator':
      return list(self.items.map((pair) => part(pair, 1)));
    case 'mapValues':
      return list(
        self.items.map((pair) => tuple(part(pair, 0), applyValue(key, { values: [part(pair, 1)] }))),
        'map',
      );
    case 'updated':
      return list([...self.items, tuple(key, fallback)], 'map');
    case 'get':
    case 'getOrElse':
    case 'contains': {
      const found = entryOf(self, key);
      if (is(found, 'unknown')) return found;
      if (name === 'getOrElse') return found === undefined ? orUnknown(fallback) : found;
      return name === 'get' ? option(found) : found !== undefined;
    }
    default:
      return undefined;
  }
}

function combined({ items, shape }: List, name: string, other: Value): Value | undefined {
  const joined = shape === 'map' ? shape : 'seq';
  const without = (others: readonly Value[]): List =>
    list(
      items.filter((item) => !others.some((one) => areEqual(item, one))),
      joined,
    );
  switch (name) {
    case '++':
    case 'concat':
    case 'union':
      return list([...items, ...itemsOf(other)], joined);
    case ':::':
    case '++:':
      return list([...itemsOf(other), ...items]);
    case ':+':
    case '+':
    case 'appended':
      return list([...items, other], joined);
    case '::':
    case '+:':
      return list([other, ...items]);
    case 'diff':
    case '--':
      return without(itemsOf(other));
    case '-':
      return without([other]);
    case 'distinct':
    case 'distinctBy':
      return list([...new Set(items)]);
    case 'reverse':
      return list(items.toReversed());
    case 'toMap':
      return list(items, 'map');
    case 'head':
    case 'get':
      return orUnknown(items[0]);
    case 'last':
      return orUnknown(items.at(-1));
    default:
      return undefined;
  }
}

function flattened(results: readonly Value[]): Value[] {
  const lists = results.map(itemsOf);
  return lists.reduce((sum, one) => sum + one.length, 0) > MAX_VALUE_LENGTH ? [UNKNOWN] : lists.flat();
}

function transformed({ items, shape }: List, name: string, fun: Value): Value | undefined {
  const call = (item: Value): Value => (is(item, 'unknown') ? item : applyValue(fun, { values: [item] }));
  const shaped = (results: readonly Value[]): List =>
    list(results, shape === 'map' && !results.every((one) => is(one, 'list') && one.shape === 'tuple') ? 'seq' : shape);
  const kept = (wanted: boolean): Value[] =>
    items.flatMap((item) => {
      const answer = call(item);
      return typeof answer !== 'boolean' ? [UNKNOWN] : answer === wanted ? [item] : [];
    });
  const collected = (): Value[] =>
    items
      .map((item) => (is(fun, 'callable') ? fun.call({ values: [item] }) : UNKNOWN))
      .filter((one) => one !== undefined);
  switch (name) {
    case 'map':
    case 'foreach':
      return shaped(items.map(call));
    case 'flatMap':
      return shaped(flattened(items.map(call)));
    case 'flatten':
      return shaped(flattened(items));
    case 'filter':
    case 'withFilter':
    case 'filterNot':
      return shaped(kept(name !== 'filterNot'));
    case 'collect':
      return shaped(collected());
    case 'collectFirst':
      return option(collected()[0]);
    case 'find':
      return option(kept(true)[0]);
    case 'exists':
    case 'forall': {
      const found = kept(name === 'exists');
      if (found.length > 0 && found.every((item) => is(item, 'unknown'))) return UNKNOWN;
      return found.length > 0 === (name === 'exists');
    }
    default:
      return undefined;
  }
}

/** What needs every item to be known. */
function measured(self: List, name: string, [first = UNKNOWN, second, third]: readonly Value[]): Value | undefined {
  const { items } = self;
  const count = typeof first === 'number' ? first : null;
  switch (name) {
    case 'isEmpty':
      return items.length === 0;
    case 'nonEmpty':
    case 'isDefined':
      return items.length > 0;
    case 'size':
    case 'length':
      return items.length;
    case 'headOption':
      return option(items[0]);
    case 'lastOption':
      return option(items.at(-1));
    case 'tail':
      return list(items.slice(1));
    case 'init':
      return list(items.slice(0, -1));
    case 'take':
      return count === null ? UNKNOWN : list(items.slice(0, count));
    case 'drop':
      return count === null ? UNKNOWN : list(items.slice(count));
    case 'getOrElse':
      return items.length > 0 ? items[0] : first;
    case 'orElse':
      return items.length > 0 ? self : first;
    case 'contains': {
      const answers = items.map((item) => areEqual(item, first));
      return answers.includes(true) || (answers.includes(null) && UNKNOWN);
    }
    case 'fold':
    case 'foldLeft':
      return callable(({ values: [step] }) =>
        items.reduce(
          (sum, item) =>
            applyValue(step, { values: self.shape === 'option' && name === 'fold' ? [item] : [sum, item] }),
          first,
        ),
      );
    case 'groupBy':
      return grouped(items, first);
    case 'mkString': {
      const texts = items.map(textOf);
      if (texts.includes(null) || texts.join('').length > MAX_VALUE_LENGTH) return UNKNOWN;
      const [start, between, end] = (third === undefined ? ['', first, ''] : [first, second, third]).map(textOf);
      return (between?.length ?? 0) * texts.length > MAX_VALUE_LENGTH
        ? UNKNOWN
        : bounded(`${start}${texts.join(between ?? '')}${end}`);
    }
    default:
      return undefined;
  }
}

function grouped(items: readonly Value[], keyOf: Value): Value {
  const groups = new Map<Value, Value[]>();
  for (const item of items) {
    const key = applyValue(keyOf, { values: [item] });
    if (isUnknown(key)) return UNKNOWN;
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return list(
    [...groups].map(([key, group]) => tuple(key, list(group))),
    'map',
  );
}
