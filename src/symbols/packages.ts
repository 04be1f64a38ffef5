import type { SignatureSource } from '../classpath/signature.js';
import type { Language } from '../language/index.js';
import { Flag } from '../syntax/flags.js';
import { builtin } from './builtins.js';
import { bindersOf, symbolFromSignature } from './compiled.js';
import { declaredIn, enter, NONE, newScope, newTerm, newType, typed, unknown } from './create.js';
import { NameMemo } from './name-memo.js';
import type { Definer, SourceFile, Sources } from './source-file.js';
import type { ClassSymbol, MemberSymbol, Namespace, PackageSymbol, Scope, Type } from './type.js';

export interface Libraries {
  /** The classes of the Java files among the sources. */
  readonly java: SignatureSource;
  /** An earlier one wins over a later one. */
  readonly compiled: readonly SignatureSource[];
}

/** What one file declares directly in each package. */
export type TopSymbols = Map<PackageSymbol, Scope>;

interface Contents {
  readonly symbol: PackageSymbol;
  /** The winning definition of each name that has been asked for. */
  readonly members: Scope;
  readonly asked: Set<string>;
  readonly children: Map<string, PackageSymbol | null>;
  holders: readonly ClassSymbol[] | null;
  /** The libraries that have this package. Null until a name is in none, as finding out may open a JDK. */
  libraries: readonly SignatureSource[] | null;
}

function placeholder(owner: PackageSymbol, name: string, namespace: Namespace, type: Type): MemberSymbol {
  const declared = { name, owner, flags: Flag.Placeholder };
  return typed(namespace === 'term' ? newTerm(declared, 'val') : newType(declared, false), type);
}

const qualified = ({ fullName }: PackageSymbol, name: string): string => (fullName ? `${fullName}.${name}` : name);

/** The packages and their top-level members. Sources win over libraries, and a file over those of a higher rank. */
export class Packages {
  private readonly contents = new Map<PackageSymbol, Contents>();
  private readonly byName = new Map<string, PackageSymbol>();
  private readonly holderFiles = new Map<ClassSymbol, Definer>();
  /** The symbols that stand for several definitions of one rank. */
  private readonly ties = new Set<MemberSymbol>();
  readonly root: PackageSymbol = this.create('', null);

  constructor(
    private readonly language: Language,
    private readonly sources: Sources,
    private readonly libraries: Libraries,
    private readonly symbolsOf: (file: SourceFile) => TopSymbols,
  ) {}

  /** Declares a package that a source file opens. */
  open(outer: PackageSymbol, path: readonly string[]): PackageSymbol {
    return path.reduce((owner, name) => {
      const { children } = this.of(owner);
      const child = this.child(owner, name) ?? this.create(name, owner);
      children.set(name, child);
      return child;
    }, outer);
  }

  child(owner: PackageSymbol, name: string): PackageSymbol | null {
    const { children, libraries } = this.of(owner);
    let child = children.get(name);
    if (child === undefined) {
      const fullName = qualified(owner, name);
      // The bundled index comes last, and answers without opening a JDK.
      const exists =
        this.sources.hasPackage(fullName) ||
        (libraries ?? this.libraries.compiled).findLast((library) => library.hasPackage(fullName));
      child = exists ? this.create(name, owner) : null;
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
    if (!contents.asked.has(name)) {
      for (const symbol of this.load(contents, name)) enter(contents.members, symbol);
      contents.asked.add(name);
    }
    return declaredIn(contents.members, name, namespace)?.[0] ?? null;
  }

  /** As `member`, but a file that defines the name, as a class or as an object, sees only its own definitions. */
  memberSeenFrom(
    file: SourceFile | null,
    owner: PackageSymbol,
    name: string,
    namespace: Namespace,
  ): MemberSymbol | null {
    const own = file && this.symbolsOf(file).get(owner);
    if (!own?.term.has(name) && !own?.type.has(name)) return this.member(owner, name, namespace);
    return declaredIn(own, name, namespace)?.at(-1) ?? null;
  }

  /** The names of top-level classes and objects, as far as they can be listed. */
  topLevelNames({ fullName }: PackageSymbol): string[] {
    const compiled = this.libraries.compiled.flatMap((library) => library.topLevelNames?.(fullName) ?? []);
    return [...this.sources.names(fullName), ...compiled];
  }

  /** The package object, and the holders of top-level definitions, by rank. */
  holders(owner: PackageSymbol): readonly ClassSymbol[] {
    const contents = this.of(owner);
    if (!contents.holders) {
      const names = new Set(this.libraries.compiled.flatMap((library) => library.packageObjects(owner.fullName)));
      const fromSources = this.sources.holders(owner.fullName).flatMap((definer) => this.holdersIn(definer, owner));
      for (const { name } of fromSources) names.delete(name);
      const compiled = [...names].flatMap((name) => {
        const symbol = this.member(owner, name, 'term');
        return symbol?.kind === 'term' && symbol.moduleClass?.signature ? [symbol.moduleClass] : [];
      });
      contents.holders = [...fromSources, ...compiled];
    }
    return contents.holders;
  }

  /** The file that a holder is written in. Undefined for a compiled one. */
  definerOf(holder: ClassSymbol): Definer | undefined {
    return this.holderFiles.get(holder);
  }

  /** A symbol of unknown type, for a name that several files of one rank define. */
  tie(owner: PackageSymbol, name: string, namespace: Namespace, files: readonly Definer[]): MemberSymbol {
    const more = files.length > 2 ? `, and in ${files.length - 2} more` : '';
    const message = `${qualified(owner, name)} is defined both in ${files[0].path} and in ${files[1].path}${more}`;
    const symbol = placeholder(owner, name, namespace, unknown('unsupported', message));
    this.ties.add(symbol);
    return symbol;
  }

  isTie(symbol: MemberSymbol): boolean {
    return this.ties.size > 0 && this.ties.has(symbol);
  }

  /** A package object hides those of a higher rank. */
  private holdersIn(definer: Definer, owner: PackageSymbol): ClassSymbol[] {
    const declared = definer.file && this.symbolsOf(definer.file).get(owner);
    return (declared?.all ?? NONE).flatMap((symbol) => {
      const holder = symbol.kind === 'term' ? symbol.moduleClass : null;
      if (!holder || (holder.form !== 'holder' && holder.name !== 'package')) return NONE;
      if (holder.name === 'package' && this.sources.definers(owner.fullName, 'package')[0]?.rank < definer.rank)
        return NONE;
      this.holderFiles.set(holder, definer);
      return holder;
    });
  }

  private load(contents: Contents, name: string): readonly MemberSymbol[] {
    const { symbol } = contents;
    const special = symbol.fullName === 'scala' ? builtin(name, this.language) : null;
    const definers = this.sources.definers(symbol.fullName, name);
    const declared = definers.length > 0 ? this.fromSources(symbol, name, definers) : NONE;
    if (special) return [symbolFromSignature(special, symbol, bindersOf(null)), ...declared];
    if (definers.length > 0) return declared;
    for (const library of contents.libraries ?? this.libraries.compiled) {
      const found = this.fromLibrary(library, symbol, name);
      if (found.length > 0) return found;
    }
    contents.libraries ??= this.libraries.compiled.filter(
      (library) => !symbol.owner || library.hasPackage(symbol.fullName),
    );
    return NONE;
  }

  private fromSources(owner: PackageSymbol, name: string, definers: readonly Definer[]): readonly MemberSymbol[] {
    if (definers.length === 1 && !definers[0].file) return this.fromLibrary(this.libraries.java, owner, name);
    return (['term', 'type'] as const).flatMap((namespace) => {
      const symbolIn = ({ file }: Definer): MemberSymbol | undefined => {
        const scope = file && this.symbolsOf(file).get(owner);
        return scope ? declaredIn(scope, name, namespace)?.at(-1) : undefined;
      };
      const rivals = definers.filter((definer) => !definer.file || symbolIn(definer));
      if (rivals.length === 0) return NONE;
      return (
        (rivals.length === 1 && symbolIn(rivals[0])) ||
        this.tie(owner, name, namespace, rivals.length > 1 ? rivals : definers)
      );
    });
  }

  private fromLibrary(library: SignatureSource, owner: PackageSymbol, name: string): readonly MemberSymbol[] {
    const found = library.lookup(owner.fullName, name);
    if (found !== 'unreadable') return found.map((signature) => symbolFromSignature(signature, owner, bindersOf(null)));
    const damaged = unknown('missing', `the definition of ${qualified(owner, name)} cannot be read`);
    return [placeholder(owner, name, 'term', damaged), placeholder(owner, name, 'type', damaged)];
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
      members: newScope(),
      asked: new Set(),
      children: new Map(),
      holders: null,
      libraries: null,
    });
    return symbol;
  }
}
