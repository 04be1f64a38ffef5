import { type Context, cache } from '../types/context.js';

const tablesOf = cache<Context, Map<object, WeakMap<object, unknown>>>();

/** As `cache`, for answers that depend on method bodies, which may change under a program that is kept. */
export function memo<K extends object, V>(): (cx: Context) => WeakMap<K, V> {
  const key = {};
  return (cx) => {
    const tables = tablesOf(cx).get(cx) ?? new Map<object, WeakMap<object, unknown>>();
    const table = tables.get(key) ?? new WeakMap();
    tablesOf(cx).set(cx, tables.set(key, table));
    return table as WeakMap<K, V>;
  };
}

export function forgetMemos(cx: Context): void {
  tablesOf(cx).delete(cx);
}
