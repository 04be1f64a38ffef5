import type { SignatureSource } from '../classpath/signature.js';
import type { Language } from '../language/index.js';
import { builtin } from './builtins.js';
import { bindersOf, symbolFromSignature } from './compiled.js';
import { declaredIn, enter, NONE, newScope, newTerm, newType, typed, unknown } from './create.js';
import { NameMemo } from './name-memo.js';
import type { ClassSymbol, MemberSymbol, Namespace, PackageSymbol, Scope } from './type.js';

interface Contents {
  readonly symbol: PackageSymbol;
  /** What the workspace's Scala sources declare. */
  readonly sources: Scope;
  readonly sourceHolders: ClassSymbol[];
  readonly compiled: Scope;
  readonly asked: Set<string>;
  readonly children: Map<string, PackageSymbol | null>;
  holders: readonly ClassSymbol[] | null;
  /** The libraries that have this package. Null until a name is in none, as finding out may open a JDK. */
  libraries: readonly SignatureSource[] | null;
}

/** The packages and their top-level members. Sources win over libraries, and an earlier library over a later one. */
export class Packages {
  private readonly contents = new Map<PackageSymbol, Contents>();
  private readonly byName = new Map<string, PackageSymbol>();
  readonly root: PackageSymbol = this.create('', null);

  constructor(
    private readonly language: Language,
    private readonly libraries: readonly SignatureSource[],
  ) {}

  /** Declares a package that a source file opens. All of these come before the first look-up. */
  open(outer: PackageSymbol, path: readonly string[]): PackageSymbol {
    return path.reduce((owner, name) => {
      const { children } = this.of(owner);
      const child = children.get(name) ?? this.create(name, owner);
      children.set(name, child);
      return child;
    }, outer);
  }

  addSource(owner: PackageSymbol, symbol: MemberSymbol): void {
    const holder = symbol.kind === 'term' ? symbol.moduleClass : null;
    if (holder && (holder.form === 'holder' || holder.name === 'package')) this.of(owner).sourceHolders.push(holder);
    enter(this.of(owner).sources, symbol);
  }

  child(owner: PackageSymbol, name: string): PackageSymbol | null {
    const { children, libraries } = this.of(owner);
    let child = children.get(name);
    if (child === undefined) {
      if (libraries?.length === 0) return null;
      const fullName = owner.fullName ? `${owner.fullName}.${name}` : name;
      // The bundled index comes last, and answers without opening a JDK.
      child = (libraries ?? this.libraries).findLast((library) => library.hasPackage(fullName))
        ? this.create(name, owner)
        : null;
      children.set(name, child);
    }
    return child;
  }

  named(fullName: string): PackageSymbol | null {
    const known = this.byName.get(fullName);
    if (known) return known;
    let found: PackageSymbol | null = this.root;
    for (const name of fullName ? fullName.split('.') : NONE) found = found && this.child(found, name);
    return found;
  }

  /** The top-level class or object of that name. Members of package objects are not among these. */
  member(owner: PackageSymbol, name: string, namespace: Namespace): MemberSymbol | null {
    const contents = this.of(owner);
    if (contents.libraries?.length !== 0 && !contents.asked.has(name)) {
      contents.asked.add(name);
      this.load(contents, name);
    }
    return (
      declaredIn(contents.compiled, name, namespace)?.[0] ??
      declaredIn(contents.sources, name, namespace)?.at(-1) ??
      null
    );
  }

  /** The names of top-level classes and objects, as far as they can be listed. */
  topLevelNames(owner: PackageSymbol): string[] {
    const { term, type } = this.of(owner).sources;
    return [
      ...term.keys(),
      ...type.keys(),
      ...this.libraries.flatMap((library) => library.topLevelNames?.(owner.fullName) ?? []),
    ];
  }

  /** The package object, and the holders of top-level definitions. */
  holders(owner: PackageSymbol): readonly ClassSymbol[] {
    const contents = this.of(owner);
    if (!contents.holders) {
      const names = new Set(this.libraries.flatMap((library) => library.packageObjects(owner.fullName)));
      const compiled = [...names].flatMap((name) => {
        const symbol = this.member(owner, name, 'term');
        return symbol?.kind === 'term' && symbol.moduleClass?.signature ? [symbol.moduleClass] : [];
      });
      contents.holders = [...contents.sourceHolders, ...compiled];
    }
    return contents.holders;
  }

  private load(contents: Contents, name: string): void {
    const { symbol, sources, compiled } = contents;
    const special = symbol.fullName === 'scala' ? builtin(name, this.language) : null;
    if (special) enter(compiled, symbolFromSignature(special, symbol, bindersOf(null)));
    if (special || sources.term.has(name) || sources.type.has(name)) return;
    for (const library of contents.libraries ?? this.libraries) {
      const found = library.lookup(symbol.fullName, name);
      if (found === 'unreadable') {
        const damaged = unknown(
          'missing',
          `the definition of ${symbol.fullName ? `${symbol.fullName}.` : ''}${name} cannot be read`,
        );
        enter(compiled, typed(newTerm({ name, owner: symbol }, 'val'), damaged));
        enter(compiled, typed(newType({ name, owner: symbol }, false), damaged));
        return;
      }
      for (const signature of found) enter(compiled, symbolFromSignature(signature, symbol, bindersOf(null)));
      if (found.length > 0) return;
    }
    contents.libraries ??= this.libraries.filter((library) => !symbol.owner || library.hasPackage(symbol.fullName));
  }

  private of(symbol: PackageSymbol): Contents {
    const contents = this.contents.get(symbol);
    if (!contents) throw new Error(`package ${symbol.fullName} belongs to another program`);
    return contents;
  }

  private create(name: string, owner: PackageSymbol | null): PackageSymbol {
    const fullName = owner?.fullName ? `${owner.fullName}.${name}` : name;
    const symbol: PackageSymbol = { kind: 'package', name, fullName, owner, lookups: new NameMemo() };
    this.byName.set(fullName, symbol);
    this.contents.set(symbol, {
      symbol,
      sources: newScope(),
      sourceHolders: [],
      compiled: newScope(),
      asked: new Set(),
      children: new Map(),
      holders: null,
      libraries: null,
    });
    return symbol;
  }
}
