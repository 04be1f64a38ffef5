import type { Language } from '../../language/index.js';
import { classType, missing, NONE } from '../../symbols/create.js';
import type { NameMemo } from '../../symbols/name-memo.js';
import type { SymbolTable } from '../../symbols/table.js';
import type {
  ClassSymbol,
  Header,
  Member,
  MemberLookup,
  Namespace,
  TermSymbol,
  Type,
  TypeSymbol,
  UnknownCause,
} from '../../symbols/type.js';
import type { Assign, Expr, Import, Infix, Node, TypeTree } from '../../syntax/tree.js';
import type { Answer } from './answer.js';

export type { Member, MemberLookup };

/**
 * Typing is recursive: members need types, types need names, names need imports, and imports need expressions. These
 * are the calls that run against the order of the files, so that imports need not.
 */
export interface Typer {
  typeOf(expr: Expr): Type;
  typeOfSymbol(symbol: TermSymbol | TypeSymbol): Type;
  typeOfTree(tree: TypeTree): Type;
  header(symbol: ClassSymbol): Header;
  members(type: Type, name: string, namespace: Namespace): MemberLookup;
  /** The type of an import's qualifier; unknown while that very qualifier is being typed. */
  importedFrom(node: Import): Type;
  /** The overloads that a name or a selection stands for, if it names a method with a parameter list. */
  methodsNamed(expr: Expr): readonly Member<TermSymbol>[] | null;
  /** Whether a call has the expected type once its type arguments are inferred with that in mind. */
  fitsExpected(expr: Expr, expected: Type): Answer;
  /** The type that the context of an expression asks for. */
  expectedType(expr: Expr): Type | null;
  /** The result type of an assignment or an assignment operator, which only the resolver can tell. */
  typeOfSite(site: Assign | Infix): Type;
  /** What a site expects of its value, an index or an operand. The rules decide that, so it too is the resolver's. */
  expectedAtSite(site: Assign | Infix, operand: Expr): Type | null;
}

export interface Context {
  readonly language: Language;
  readonly table: SymbolTable;
  readonly typer: Typer;
  readonly core: Core;
  /** Why any name at all might be defined out of sight, such as a jar that cannot be opened. */
  readonly gap: UnknownCause | null;
  /** For each entry of a REPL, the entry before it. */
  readonly previous: Map<Node, Node>;
  /** For each name, the classes that declare it, among those of long linearizations. */
  readonly declarers: NameMemo<ClassSymbol[]>;
  readonly caches: Caches;
  /** Dropped whenever a method's body is edited. */
  readonly bodyCaches: Caches;
  /** Counts the times that something was asked for while it was being worked out. What saw one is not remembered. */
  cycles: number;
  /** Nested expansions of types, which cyclic definitions would never leave. */
  expansions: number;
  /** Taken since the current request began. */
  steps: number;
  depth: number;
}

/** Counted as the modules load. */
let declaredCaches = 0;

/** Declares a table of remembered answers, of which each program has its own. */
export function cache<K extends object, V>(): (cx: Context) => WeakMap<K, V> {
  const slot = declaredCaches++;
  return ({ caches }) => (caches[slot] ?? newTable(caches, slot)) as WeakMap<K, V>;
}

/** A cache of answers that depend on the bodies of methods other than through their types. */
export function bodyCache<K extends object, V>(): (cx: Context) => WeakMap<K, V> {
  const slot = declaredCaches++;
  return ({ bodyCaches }) => (bodyCaches[slot] ?? newTable(bodyCaches, slot)) as WeakMap<K, V>;
}

/** Remembers an answer under two keys, unless working it out ran into a cycle. */
export function memoized<O extends object, K, V>(
  cx: Context,
  table: (cx: Context) => WeakMap<O, Map<K, V>>,
  owner: O,
  key: K,
  compute: () => V,
): V {
  const owners = table(cx);
  const known = owners.get(owner)?.get(key);
  if (known !== undefined) return known;
  const cycles = cx.cycles;
  const value = compute();
  if (cycles === cx.cycles) owners.set(owner, (owners.get(owner) ?? new Map<K, V>()).set(key, value));
  return value;
}

type Caches = (WeakMap<object, unknown> | undefined)[];

function newTable(caches: Caches, slot: number): WeakMap<object, unknown> {
  const table = new WeakMap();
  caches[slot] = table;
  return table;
}

/** After the stack has overflowed, the counters that each return would have restored are reset. */
export function recoversFromOverflow(cx: Context, error: unknown): boolean {
  if (!(error instanceof RangeError)) return false;
  cx.depth = 0;
  cx.expansions = 0;
  return true;
}

/** The classes that the language's own rules mention. */
export class Core {
  private readonly types = new Map<string, Type>();
  private fromJava: Type | null = null;

  constructor(private readonly table: SymbolTable) {}

  /** By full name, or by its simple name for a class of package `scala`. */
  type(name: string, args: readonly Type[] = NONE): Type {
    let type = this.types.get(name);
    if (!type) {
      const dot = name.lastIndexOf('.');
      const packageName = dot < 0 ? 'scala' : name.slice(0, dot);
      const owner = this.table.packages.named(packageName);
      const symbol = owner && this.table.packages.member(owner, name.slice(dot + 1), 'type');
      type = symbol?.kind === 'class' ? classType(symbol) : missing(`class ${name} was not found`, packageName);
      this.types.set(name, type);
    }
    return args.length > 0 && type.kind === 'class' ? classType(type.symbol, args) : type;
  }

  class(name: string): ClassSymbol | null {
    const type = this.type(name);
    return type.kind === 'class' ? type.symbol : null;
  }

  get object(): Type {
    return this.type('java.lang.Object');
  }

  get string(): Type {
    return this.type('java.lang.String');
  }

  /** `Object` in a Java signature, to which every type conforms. It is told apart by identity. */
  get javaObject(): Type {
    this.fromJava ??= { ...this.object };
    return this.fromJava;
  }

  function(params: readonly Type[], result: Type, context = false): Type {
    return this.type(`${context ? 'Context' : ''}Function${params.length}`, [...params, result]);
  }

  tuple(elements: readonly Type[]): Type {
    return elements.length === 0 ? this.type('Unit') : this.type(`Tuple${elements.length}`, elements);
  }

  seq(element: Type): Type {
    return this.type('scala.collection.immutable.Seq', [element]);
  }
}

/** The simple name of a class of package `scala`; otherwise the empty string. */
export function scalaName(type: Type): string {
  return type.kind === 'class' ? type.symbol.scalaName : '';
}
