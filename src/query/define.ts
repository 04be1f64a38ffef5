import type { Cycles, Definition, Host } from './engine.js';

/** The ways to declare a function whose answers are remembered. They differ only in where settled answers are stored. */

let declaredTables = 0;

function newTable<K extends object, V>(): (host: Host) => WeakMap<K, V> {
  const slot = declaredTables++;
  return ({ queries: { tables } }) => {
    tables[slot] ??= new WeakMap();
    return tables[slot] as WeakMap<K, V>;
  };
}

export interface Forgetful<H> {
  /** Frees the answers under a key, where they are large and no longer needed. Asking again gives equal ones. */
  forget(host: H, key: object): void;
}

/** By one object. No answer may be `undefined`. */
export function query<H extends Host, K extends object, V>(
  compute: (host: H, key: K) => V,
  cycles: Cycles<K, V> | null = null,
): (host: H, key: K) => V {
  const tableOf = newTable<K, V>();
  const ask = fieldQuery(compute, (host, value, key) => tableOf(host).set(key, value), cycles);
  return (host, key) => {
    const known = tableOf(host).get(key);
    return known === undefined ? ask(host, key) : known;
  };
}

/** By an object and any second key. */
export function pairQuery<H extends Host, K extends object, S, V>(
  compute: (host: H, key: K, second: S) => V,
  cycles: Cycles<K, V> | null = null,
): ((host: H, key: K, second: S) => V) & Forgetful<H> {
  const tableOf = newTable<K, Map<S, V>>();
  const keep = (host: H, value: V, key: K, second: S): void => {
    const table = tableOf(host);
    table.set(key, (table.get(key) ?? new Map<S, V>()).set(second, value));
  };
  const ask = fieldQuery(compute, keep, cycles);
  const answer = (host: H, key: K, second: S): V => {
    const known = tableOf(host).get(key)?.get(second);
    return known === undefined ? ask(host, key, second) : known;
  };
  return Object.assign(answer, { forget: (host: H, key: object): void => void tableOf(host).delete(key as K) });
}

/**
 * For the hottest answers, which live in a field of a symbol, a type or a frame. The caller reads the field, and asks
 * only if it is empty. Nothing but `keep` may write the field.
 */
export function fieldQuery<H extends Host, V, A, B = void, C = void>(
  compute: (host: H, a: A, b: B, c: C) => V,
  keep: (host: H, value: V, a: A, b: B, c: C) => unknown,
  cycles: Cycles<A, V> | null = null,
): (host: H, a: A, b: B, c: C) => V {
  const definition: Definition<H, A, B, C, V> = { compute, keep, cycles };
  return (host, a, b, c) => host.queries.ask(definition, host, a, b, c);
}
