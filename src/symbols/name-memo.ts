/** Terms and types have separate names (SLS 2). */
export type Namespace = 'term' | 'type';

/** Answers that are remembered by name. Most memos stay empty, so each table is made by its first answer. */
export class NameMemo<V> {
  private terms: Map<string, V> | null = null;
  private types: Map<string, V> | null = null;

  get(name: string, namespace: Namespace): V | undefined {
    return (namespace === 'term' ? this.terms : this.types)?.get(name);
  }

  set(name: string, namespace: Namespace, value: V): void {
    if (namespace === 'term') {
      this.terms ??= new Map();
      this.terms.set(name, value);
    } else {
      this.types ??= new Map();
      this.types.set(name, value);
    }
  }
}
