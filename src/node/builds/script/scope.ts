import type { Import } from '../../../syntax/tree.js';
import { is, UNKNOWN, type Value } from './values.js';

export type Binding = () => Value;

/** Works a value out once. One that is defined by itself is unknown. */
export function once(compute: Binding, onCycle?: () => void): Binding {
  let value: Value | undefined;
  let isComputing = false;
  return () => {
    if (isComputing) onCycle?.();
    if (value === undefined) {
      [value, isComputing] = [UNKNOWN, true];
      value = compute();
      isComputing = false;
    }
    return value;
  };
}

/** Classes and traits are bound beside values, under this name. */
export const typeKey = (name: string): string => `type ${name}`;

/** The object that a template's statements belong to. */
export interface Self {
  readonly value: Value;
  /** Of the class or trait whose statements they are. */
  readonly name?: string;
  member(name: string): Value | undefined;
  /** As `super` selects it. */
  inherited(name: string): Value | undefined;
}

/** The names that an expression of a build file can use. */
export class Scope {
  readonly bindings = new Map<string, Binding>();
  private readonly imports: { readonly node: Import; readonly source: Binding }[] = [];

  constructor(
    readonly parent: Scope | null,
    /** Of the file that the scope lies in. */
    readonly text: string = parent?.text ?? '',
    private readonly ownSelf: Self | null = null,
  ) {}

  get self(): Self | null {
    return this.ownSelf ?? this.parent?.self ?? null;
  }

  /** As `C.this` selects it. */
  selfNamed(name: string): Self | null {
    return this.ownSelf?.name === name ? this.ownSelf : (this.parent?.selfNamed(name) ?? null);
  }

  addImport(node: Import, source: Binding): void {
    this.imports.unshift({ node, source: once(source) });
  }

  lookup(name: string): Value | undefined {
    for (let scope: Scope | null = this; scope; scope = scope.parent) {
      const found = scope.own(name);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  assign(name: string, value: Value): void {
    if (this.bindings.has(name)) this.bindings.set(name, () => value);
    else this.parent?.assign(name, value);
  }

  private own(name: string): Value | undefined {
    const binding = this.bindings.get(name);
    if (binding) return binding();
    const member = this.ownSelf?.member(name);
    return member === undefined ? this.imported(name) : member;
  }

  private imported(key: string): Value | undefined {
    const prefix = key.startsWith(typeKey('')) ? typeKey('') : '';
    const name = key.slice(prefix.length);
    for (const { node, source } of this.imports) {
      const selector =
        node.selectors.find((one) => (one.rename ?? one.name) === name) ??
        node.selectors.find(({ kind }) => kind === 'wildcard');
      const from = selector && source();
      const found = is(from, 'thing') ? from.invoke(prefix + (selector?.name || name), null) : undefined;
      if (found !== undefined) return found;
      if (is(from, 'name') && selector?.name && !prefix) return { kind: 'name', name: `${from.name}.${selector.name}` };
    }
    return undefined;
  }
}
