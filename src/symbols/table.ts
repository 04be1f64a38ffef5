import type { Language } from '../language/index.js';
import { Flag } from '../syntax/flags.js';
import { heldStatements } from '../syntax/top-level.js';
import type {
  ClassDef,
  CompilationUnit,
  DefDef,
  Extension,
  GivenDef,
  Node,
  PackageDef,
  Statement,
  Template,
} from '../syntax/tree.js';
import { climb } from './climb.js';
import { compiledScope, compiledTypeParams } from './compiled.js';
import { enter, NONE, newClass, newScope } from './create.js';
import {
  type AccessorPolicy,
  type Declarer,
  declareClassParts,
  declareCompanionParts,
  declareParams,
  declarePattern,
  declareStatements,
  declareTypeParams,
  isEnumCase,
  takesTypeParamsOfEnum,
} from './declare.js';
import { type Libraries, Packages, type TopSymbols } from './packages.js';
import type { SourceFile, Sources } from './source-file.js';
import type { ClassSymbol, MemberSymbol, PackageSymbol, Scope, TypeSymbol } from './type.js';

/** The part of a file that lies directly in one package. */
export interface PackageRegion {
  readonly symbol: PackageSymbol;
  /** Wraps the region's top-level values, methods and aliases, or all of a script. */
  readonly holder: ClassSymbol | null;
}

const holderName = ({ path }: SourceFile): string => `${path.replace(/^.*[\\/]|\.\w+$/g, '')}$package`;

const itself = <T>(value: T): T => value;
const ifRoot = (_: unknown, node: Node): Node | null => (node.parent ? null : node);

/** Every symbol of one program. Each is made when it is first asked for, the top-level classes of a file together. */
export class SymbolTable {
  readonly packages: Packages;
  private readonly entered = new WeakMap<SourceFile, TopSymbols>();
  private readonly roots = new WeakMap<Node, Node>();
  private readonly regions = new WeakMap<Node, PackageRegion>();
  private readonly symbols = new WeakMap<Node, MemberSymbol>();
  private readonly scopes = new WeakMap<Node, Scope>();

  constructor(
    language: Language,
    private readonly sources: Sources,
    libraries: Libraries,
    private readonly accessors: AccessorPolicy,
  ) {
    this.packages = new Packages(language, sources, libraries, (file) => this.enterFile(file));
  }

  fileOf(node: Node): SourceFile | null {
    const root = climb(this.roots, node, itself, ifRoot);
    return root && this.sources.fileWithRoot(root);
  }

  regionOf(node: CompilationUnit | PackageDef): PackageRegion {
    const file = this.regions.has(node) ? null : this.fileOf(node);
    if (file) this.enterFile(file);
    return this.regions.get(node) ?? { symbol: this.packages.root, holder: null };
  }

  /** The symbol that a definition, a parameter or a bound variable declares. For an object, its class. */
  symbolOf(node: Node): MemberSymbol | null {
    let symbol = this.symbols.get(node);
    for (let outer = node.parent; outer && !symbol; outer = outer.parent) {
      const scope = this.declaringScope(outer, node);
      if (scope && !this.symbols.has(node)) this.noteNodes(scope, outer);
      symbol = this.symbols.get(node);
    }
    return symbol ?? null;
  }

  /** The scope in which a node would declare one of its descendants. */
  private declaringScope(outer: Node, node: Node): Scope | null {
    switch (outer.kind) {
      case 'Template': {
        const owner = this.classOf(outer);
        const inCompanion = node.kind === 'EnumCase' || (node.kind === 'ClassDef' && isEnumCase(node));
        return this.membersOf((inCompanion && this.companionOf(owner)) || owner);
      }
      case 'PackageDef':
      case 'CompilationUnit': {
        const { holder } = this.regionOf(outer);
        return holder && this.membersOf(holder);
      }
      case 'ClassDef':
      case 'GivenDef':
        // A class's parameters are members too, and it is the member that a Param node stands for.
        if (outer.template && node.kind === 'Param') return this.membersOf(this.classOf(outer.template));
        return this.localsOf(outer);
      default:
        return this.localsOf(outer);
    }
  }

  /** Few nodes are ever asked for their symbol, so only classes are noted as they are declared. */
  private noteNodes(scope: Scope, outer: Node): void {
    const isClass = 'template' in outer && !!outer.template;
    for (; scope.noted < scope.all.length; scope.noted++) {
      const symbol = scope.all[scope.noted];
      const { node } = symbol;
      if (!node || node.kind === 'Erroneous' || symbol.flags & Flag.Synthetic || this.symbols.has(node)) continue;
      if (!isClass || symbol.kind !== 'term' || symbol.form !== 'param') this.symbols.set(node, symbol);
    }
  }

  classOf(template: Template): ClassSymbol {
    const node = template.parent ?? template;
    const declared = node.kind === 'New' ? this.symbols.get(node) : this.symbolOf(node);
    if (declared?.kind === 'class') return declared;
    const anonymous = newClass({ name: '$anon', node, flags: Flag.Final }, 'anonymous', template.statements);
    this.symbols.set(node, anonymous);
    return anonymous;
  }

  /** What the class itself declares. */
  membersOf(symbol: ClassSymbol): Scope {
    if (symbol.scope) return symbol.scope;
    if (symbol.signature) {
      symbol.scope = compiledScope(symbol);
      return symbol.scope;
    }
    const at = this.declarer(symbol);
    symbol.scope = at.scope;
    if (symbol.form === 'class') declareClassParts(at, symbol);
    declareStatements(at, symbol.statements);
    const companion = symbol.form === 'object' ? this.companionOf(symbol) : null;
    if (companion) declareCompanionParts(at, companion);
    return at.scope;
  }

  typeParamsOf(symbol: ClassSymbol): readonly TypeSymbol[] {
    return symbol.typeParams ?? this.findTypeParams(symbol);
  }

  private findTypeParams(symbol: ClassSymbol): readonly TypeSymbol[] {
    if (symbol.signature) return compiledTypeParams(symbol);

    const { node } = symbol;
    const inherits = node?.kind === 'ClassDef' && isEnumCase(node) && takesTypeParamsOfEnum(node);
    const declaring = inherits ? node.parent?.parent : node;
    const scope = symbol.form === 'class' && declaring ? this.localsOf(declaring) : null;
    symbol.typeParams = scope?.all.filter((param) => param.kind === 'type') ?? NONE;
    return symbol.typeParams;
  }

  /** The class of a class's companion object, or the companion class of an object's. */
  companionOf(symbol: ClassSymbol): ClassSymbol | null {
    if (symbol.companion === undefined) symbol.companion = this.findCompanion(symbol);
    return symbol.companion;
  }

  private findCompanion(symbol: ClassSymbol): ClassSymbol | null {
    if (symbol.form !== 'class' && symbol.form !== 'object') return null;
    const namespace = symbol.form === 'class' ? 'term' : 'type';
    const { owner, name, node } = symbol;
    const scope = node?.parent && owner?.kind !== 'class' ? this.localsOf(node.parent) : null;
    const siblings = (owner?.kind === 'class' ? this.membersOf(owner) : scope)?.[namespace].get(name);
    const found =
      siblings ??
      (owner?.kind === 'package'
        ? [this.packages.memberSeenFrom(node && this.fileOf(node), owner, name, namespace)]
        : NONE);
    for (const other of found) {
      if (other?.kind === 'class') return other;
      if (other?.kind === 'term' && other.moduleClass) return other.moduleClass;
    }
    return null;
  }

  /** What a node other than a template brings into scope for its children. */
  localsOf(node: Node): Scope | null {
    const known = this.scopes.get(node);
    if (known) return known;
    switch (node.kind) {
      case 'PackageDef':
      case 'CompilationUnit':
        this.regionOf(node);
        return this.scopes.get(node) ?? null;
      case 'Block':
      case 'ExistentialType':
        return this.declare(node, declareStatements, node.statements);
      case 'CompoundType':
        return this.declare(node, declareStatements, node.refinement ?? NONE);
      case 'ClassDef':
      case 'GivenDef':
        return this.declareSignature(node, node.template);
      case 'DefDef':
      case 'Extension':
        return this.declareSignature(node, null);
      case 'TypeDef':
      case 'TypeParam':
      case 'LambdaType':
      case 'PolyLambda':
        return this.declare(node, declareTypeParams, node.typeParams);
      case 'Lambda':
        return this.declare(node, declareParams, node.params);
      case 'FunctionType':
        return node.named && this.declare(node, declareParams, node.named);
      case 'CaseClause':
      case 'Enumerator':
        return node.pattern && this.declare(node, declarePattern, node.pattern);
      default:
        return null;
    }
  }

  private declareSignature(node: ClassDef | GivenDef | DefDef | Extension, template: Template | null): Scope {
    const { typeParams, paramLists } = node;
    const at = this.declarer(null);
    this.scopes.set(node, at.scope);
    if (typeParams.length > 0) declareTypeParams(template ? { ...at, owner: this.classOf(template) } : at, typeParams);
    for (let i = 0; i < paramLists.length; i++) declareParams(at, paramLists[i].params);
    return at.scope;
  }

  private declarer(owner: Declarer['owner']): Declarer {
    return { scope: newScope(), owner, symbols: this.symbols, accessors: this.accessors };
  }

  private declare<Parts>(node: Node, fill: (at: Declarer, parts: Parts) => void, parts: Parts): Scope {
    const at = this.declarer(null);
    this.scopes.set(node, at.scope);
    fill(at, parts);
    return at.scope;
  }

  private enterFile(file: SourceFile): TopSymbols {
    const known = this.entered.get(file);
    if (known) return known;
    const top: TopSymbols = new Map();
    this.enterRegion(file, top, file.unit, this.packages.root);
    this.entered.set(file, top);
    return top;
  }

  private enterRegion(
    file: SourceFile,
    top: TopSymbols,
    node: CompilationUnit | PackageDef,
    symbol: PackageSymbol,
  ): void {
    const script = file.script && node === file.unit;
    const held = script ? node.statements : heldStatements(node.statements);
    const holder = held.length > 0 ? newClass({ name: holderName(file), owner: symbol, node }, 'holder', held) : null;
    this.regions.set(node, { symbol, holder });
    if (holder && !script) enter(scopeIn(top, symbol), holder);

    const isHeld = new Set(held);
    const classes: Statement[] = [];
    for (const statement of node.statements) {
      if (statement.kind === 'PackageDef') {
        this.enterRegion(file, top, statement, this.packages.open(symbol, statement.path));
      } else if (statement.kind === 'ClassDef' && statement.keyword === 'package object' && !script) {
        this.enterTopLevel(top, this.packages.open(symbol, [statement.name]), [statement]);
      } else if ((statement.kind === 'ClassDef' || statement.kind === 'Erroneous') && !isHeld.has(statement))
        classes.push(statement);
    }
    this.scopes.set(node, this.enterTopLevel(top, symbol, classes));
  }

  private enterTopLevel(top: TopSymbols, owner: PackageSymbol, statements: readonly Statement[]): Scope {
    const at = this.declarer(owner);
    declareStatements(at, statements);
    for (const member of at.scope.all) enter(scopeIn(top, owner), member);
    return at.scope;
  }
}

function scopeIn(top: TopSymbols, owner: PackageSymbol): Scope {
  const scope = top.get(owner) ?? newScope();
  top.set(owner, scope);
  return scope;
}
