import type { Cycles, Definition, Host } from './engine.js';

/** The ways to declare a function whose answers are remembered. They differ only in where settled answers are stored. */

let declaredTables = 0;

function tableAt<K extends object, V>({ queries: { tables } }: Host, slot: number): WeakMap<K, V> {
  tables[slot] ??= new WeakMap();
  return tables[slot] as WeakMap<K, V>;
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
  const slot = declaredTables++;
  const keep = (host: H, value: V, key: K): unknown => tableAt<K, V>(host, slot).set(key, value);
  const definition: Definition<H, K, void, void, V> = { compute, keep, cycles };
  return (host, key) => {
    const known = tableAt<K, V>(host, slot).get(key);
    return known === undefined ? host.queries.ask(definition, host, key, undefined, undefined) : known;
  };
}

/** By an object and any second key. */
export function pairQuery<H extends Host, K extends object, S, V>(
  compute: (host: H, key: K, second: S) => V,
  cycles: Cycles<K, V> | null = null,
): ((host: H, key: K, second: S) => V) & Forgetful<H> {
  const slot = declaredTables++;
  const keep = (host: H, value: V, key: K, second: S): void => {
    const table = tableAt<K, Map<S, V>>(host, slot);
    const answers = table.get(key);
    if (answers) answers.set(second, value);
    else table.set(key, new Map<S, V>().set(second, value));
  };
  const definition: Definition<H, K, S, void, V> = { compute, keep, cycles };
  const answer = (host: H, key: K, second: S): V => {
    const known = tableAt<K, Map<S, V>>(host, slot).get(key)?.get(second);
    return known === undefined ? host.queries.ask(definition, host, key, second, undefined) : known;
  };
  return Object.assign(answer, { forget: (host: H, key: object): void => void tableAt(host, slot).delete(key) });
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
