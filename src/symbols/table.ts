import type { SignatureSource } from '../classpath/signature.js';
import { Flag } from '../syntax/flags.js';
import type { CompilationUnit, Dialect, Node, PackageDef, Statement, Template } from '../syntax/tree.js';
import { climb } from './climb.js';
import { compiledScope, compiledTypeParams } from './compiled.js';
import { NONE, newClass, newScope } from './create.js';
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
} from './declare.js';
import { Packages } from './packages.js';
import type { SourceFile } from './source-file.js';
import type { ClassSymbol, MemberSymbol, PackageSymbol, Scope, TypeSymbol } from './type.js';

/** The part of a file that lies directly in one package. */
export interface PackageRegion {
  readonly symbol: PackageSymbol;
  /** Wraps the region's top-level values, methods and aliases, or all of a script. */
  readonly holder: ClassSymbol | null;
}

/** Scala 3 wraps all but plain classes and objects. The companion of an opaque type or an implicit class goes with it. */
function heldStatements(statements: readonly Statement[]): Statement[] {
  const isHeld = (node: Statement): boolean => {
    if (node.kind === 'ClassDef') return !!(node.modifiers.flags & Flag.Implicit);
    return node.kind !== 'Erroneous' && node.kind !== 'PackageDef' && (node.kind !== 'Import' || node.isExport);
  };
  const types = new Set(
    statements.flatMap((node) =>
      (node.kind === 'TypeDef' || node.kind === 'ClassDef') && isHeld(node) ? node.name : [],
    ),
  );
  return statements.filter((node) => isHeld(node) || (node.kind === 'ClassDef' && types.has(node.name)));
}

/** Every symbol of one program. Top-level classes are entered at once, and all else when it is first asked for. */
export class SymbolTable {
  readonly packages: Packages;
  private readonly files = new WeakMap<Node, SourceFile>();
  private readonly roots = new WeakMap<Node, Node>();
  private readonly regions = new WeakMap<Node, PackageRegion>();
  private readonly symbols = new WeakMap<Node, MemberSymbol>();
  private readonly scopes = new WeakMap<Node, Scope>();

  constructor(
    dialect: Dialect,
    files: readonly SourceFile[],
    libraries: readonly SignatureSource[],
    private readonly accessors: AccessorPolicy,
  ) {
    this.packages = new Packages(dialect, libraries);
    for (const file of files) this.addFile(file);
  }

  /** After the first look-up, only a script with no package clause may be added, as nothing else can see into it. */
  addFile(file: SourceFile): void {
    this.files.set(file.unit, file);
    this.enterRegion(file, file.unit, this.packages.root);
  }

  /** Notes a new text for a tree that is already entered. */
  replaceFile(file: SourceFile): void {
    this.files.set(file.unit, file);
  }

  fileOf(node: Node): SourceFile | null {
    const root = climb(
      node,
      () => this.roots,
      (outer) => (outer.parent ? null : outer),
    );
    return (root && this.files.get(root)) ?? null;
  }

  regionOf(node: CompilationUnit | PackageDef): PackageRegion {
    return this.regions.get(node) ?? { symbol: this.packages.root, holder: null };
  }

  /** The symbol that a definition, a parameter or a bound variable declares. For an object, its class. */
  symbolOf(node: Node): MemberSymbol | null {
    for (let outer = node.parent; outer && !this.symbols.has(node); outer = outer.parent) {
      if (outer.kind === 'Template') {
        const owner = this.classOf(outer);
        const inCompanion = node.kind === 'EnumCase' || (node.kind === 'ClassDef' && isEnumCase(node));
        this.membersOf((inCompanion && this.companionOf(owner)) || owner);
      } else if (outer.kind === 'PackageDef' || outer.kind === 'CompilationUnit') {
        const { holder } = this.regionOf(outer);
        if (holder) this.membersOf(holder);
      } else {
        const template = outer.kind === 'ClassDef' || outer.kind === 'GivenDef' ? outer.template : null;
        if (template && node.kind === 'Param') this.membersOf(this.classOf(template));
        this.localsOf(outer);
      }
    }
    return this.symbols.get(node) ?? null;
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
    if (symbol.typeParams) return symbol.typeParams;
    if (symbol.signature) return compiledTypeParams(symbol);
    // An enum case with no type parameters and no parents takes those of its enum.
    const { node } = symbol;
    const inherits =
      node?.kind === 'ClassDef' && isEnumCase(node) && node.typeParams.length + node.template.parents.length === 0;
    const declaring = inherits ? node.parent?.parent : node;
    const scope = symbol.form === 'class' && declaring ? this.localsOf(declaring) : null;
    symbol.typeParams = scope?.all.filter((param) => param.kind === 'type') ?? NONE;
    return symbol.typeParams;
  }

  /** The class of a class's companion object, or the companion class of an object's. */
  companionOf(symbol: ClassSymbol): ClassSymbol | null {
    if (symbol.form !== 'class' && symbol.form !== 'object') return null;
    const namespace = symbol.form === 'class' ? 'term' : 'type';
    const { owner, name, node } = symbol;
    const scope = node?.parent && owner?.kind !== 'class' ? this.localsOf(node.parent) : null;
    const siblings = (owner?.kind === 'class' ? this.membersOf(owner) : scope)?.[namespace].get(name);
    const found = siblings ?? (owner?.kind === 'package' ? [this.packages.member(owner, name, namespace)] : NONE);
    for (const other of found) {
      if (other?.kind === 'class') return other;
      if (other?.kind === 'term' && other.moduleClass) return other.moduleClass;
    }
    return null;
  }

  /** What a node other than a template brings into scope for its children. */
  localsOf(node: Node): Scope | null {
    switch (node.kind) {
      case 'Block':
      case 'ExistentialType':
        return this.scopes.get(node) ?? this.declare(node, (at) => declareStatements(at, node.statements));
      case 'CompoundType':
        return this.scopes.get(node) ?? this.declare(node, (at) => declareStatements(at, node.refinement ?? NONE));
      case 'ClassDef':
      case 'GivenDef':
      case 'DefDef':
      case 'Extension':
        return (
          this.scopes.get(node) ??
          this.declare(node, (at) => {
            const template = 'template' in node ? node.template : null;
            declareTypeParams(template ? { ...at, owner: this.classOf(template) } : at, node.typeParams);
            // A class's parameters are members too, and it is the member that a Param node stands for.
            const params = node.paramLists.flatMap((list) => list.params);
            declareParams(template ? { ...at, symbols: new WeakMap() } : at, params);
          })
        );
      case 'TypeDef':
      case 'TypeParam':
      case 'LambdaType':
      case 'PolyLambda':
        return this.scopes.get(node) ?? this.declare(node, (at) => declareTypeParams(at, node.typeParams));
      case 'Lambda':
        return this.scopes.get(node) ?? this.declare(node, (at) => declareParams(at, node.params));
      case 'CaseClause':
      case 'Enumerator': {
        const { pattern } = node;
        return pattern && (this.scopes.get(node) ?? this.declare(node, (at) => declarePattern(at, pattern)));
      }
      case 'PackageDef':
      case 'CompilationUnit':
        return this.scopes.get(node) ?? null;
      default:
        return null;
    }
  }

  private declarer(owner: Declarer['owner']): Declarer {
    return { scope: newScope(), owner, symbols: this.symbols, accessors: this.accessors };
  }

  private declare(node: Node, fill: (at: Declarer) => void): Scope {
    const at = this.declarer(null);
    this.scopes.set(node, at.scope);
    fill(at);
    return at.scope;
  }

  private enterRegion(file: SourceFile, node: CompilationUnit | PackageDef, symbol: PackageSymbol): void {
    const script = file.script && node === file.unit;
    const held = script ? node.statements : heldStatements(node.statements);
    const name = `${file.path.replace(/^.*[\\/]|\.\w+$/g, '')}$package`;
    const holder = held.length > 0 ? newClass({ name, owner: symbol, node }, 'holder', held) : null;
    this.regions.set(node, { symbol, holder });
    if (holder?.module && !script) this.packages.addSource(symbol, holder.module);

    const isHeld = new Set(held);
    const classes: Statement[] = [];
    for (const statement of node.statements) {
      if (statement.kind === 'PackageDef') {
        this.enterRegion(file, statement, this.packages.open(symbol, statement.path));
      } else if (statement.kind === 'ClassDef' && statement.keyword === 'package object' && !script) {
        this.enterTopLevel(this.packages.open(symbol, [statement.name]), [statement]);
      } else if ((statement.kind === 'ClassDef' || statement.kind === 'Erroneous') && !isHeld.has(statement))
        classes.push(statement);
    }
    this.scopes.set(node, this.enterTopLevel(symbol, classes));
  }

  private enterTopLevel(owner: PackageSymbol, statements: readonly Statement[]): Scope {
    const at = this.declarer(owner);
    declareStatements(at, statements);
    for (const member of at.scope.all) this.packages.addSource(owner, member);
    return at.scope;
  }
}
