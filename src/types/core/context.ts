import type { Language } from '../../language/index.js';
import type { Queries } from '../../query/engine.js';
import { classType, missing, NONE, unknown } from '../../symbols/create.js';
import type { NameMemo } from '../../symbols/name-memo.js';
import type { SymbolTable } from '../../symbols/table.js';
import type {
  ClassSymbol,
  Header,
  Member,
  MemberLookup,
  NamedType,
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
  /** The type of an import's qualifier. */
  importedFrom(node: Import): Type;
  /** The overloads that a name or a selection stands for, if it names a method with a parameter list. */
  methodsNamed(expr: Expr): readonly Member<TermSymbol>[] | null;
  /** Whether a call has the expected type once its type arguments are inferred with that in mind. */
  fitsExpected(expr: Expr, expected: Type): Answer;
  /** The part of a value that surely keeps it from having the expected type. */
  misfitIn(expr: Expr, expected: Type): Misfit | null;
  /** The type that the context of an expression asks for. */
  expectedType(expr: Expr): Type | null;
  /** What an applied match type, or one of the library's type functions, comes to. Null for any other type. */
  reduce(type: NamedType, definition: Member): Type | null;
  /** What the patterns around a node say that a type parameter is. Null if they say nothing of it. */
  refinementAt(at: Node, param: TypeSymbol): Type | null;
  /** The result type of an assignment or an assignment operator, which only the resolver can tell. */
  typeOfSite(site: Assign | Infix): Type;
  /** What a site expects of its value, an index or an operand. The rules decide that, so it too is the resolver's. */
  expectedAtSite(site: Assign | Infix, operand: Expr): Type | null;
}

/** What the qualifier of an import stands for while it is itself being typed. */
export const CYCLIC_IMPORT = unknown('inference', 'the type of an import depends on itself');

export interface Context {
  readonly language: Language;
  readonly table: SymbolTable;
  readonly typer: Typer;
  readonly core: Core;
  /** Why any name at all might be defined out of sight, such as a jar that cannot be opened. */
  readonly gap: UnknownCause | null;
  /** The full names of what the compiler imports into every file. */
  readonly rootImports: readonly string[];
  /** For each entry of a REPL, the entry before it. */
  readonly previous: Map<Node, Node>;
  /** For each name, the classes that declare it, among those of long linearizations. */
  readonly declarers: NameMemo<ClassSymbol[]>;
  readonly queries: Queries;
}

/** Whether an exception is the overflow of the stack. The named limits do not bound every way that recursions combine. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError;
}

/** The classes that the language's own rules mention. */
export class Core {
  private readonly types = new Map<string, Type>();
  private fromJava: Type | null = null;

  constructor(
    private readonly table: SymbolTable,
    private readonly language: Language,
  ) {}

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

  isObject(type: Type): boolean {
    return type.kind === 'class' && type.symbol === this.class('java.lang.Object');
  }

  isAnyOrObject(type: Type): boolean {
    return scalaName(type) === 'Any' || this.isObject(type);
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
    return this.type(this.language.repeatedIsImmutable ? 'scala.collection.immutable.Seq' : 'scala.collection.Seq', [
      element,
    ]);
  }
}

/** The simple name of a class of package `scala`; otherwise the empty string. */
export function scalaName(type: Type): string {
  return type.kind === 'class' ? type.symbol.scalaName : '';
}

/** An argument, an element or a branch of a value, with the type that it would need to have. */
export interface Misfit {
  readonly value: Expr;
  readonly wanted: Type;
}
