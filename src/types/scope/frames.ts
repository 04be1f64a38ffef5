import { fieldQuery, pairQuery, query } from '../../query/define.js';
import { climb } from '../../symbols/climb.js';
import { enter, NONE, newScope, pathType, thisType } from '../../symbols/create.js';
import { NameMemo } from '../../symbols/name-memo.js';
import type { ClassSymbol, PackageSymbol, Scope, Type } from '../../symbols/type.js';
import { countWhile } from '../../syntax/bisect.js';
import { Flag } from '../../syntax/flags.js';
import type {
  Apply,
  Block,
  ClassDef,
  CompilationUnit,
  ExistentialType,
  Import,
  Node,
  PackageDef,
  Statement,
  Template,
} from '../../syntax/tree.js';
import type { Context } from '../core/context.js';
import type { Binding } from './binding.js';
import { isEarly, isSelfInvocation } from './construction.js';
import { rootImportsOf } from './root-imports.js';

/** One nesting level of the scope at some point in a file (SLS 2). */
export interface Frame {
  readonly outer: Frame | null;
  readonly node: Node;
  readonly locals: Scope | null;
  /** The class whose members are in scope through `this`. */
  readonly self: ClassSymbol | null;
  readonly package: PackageSymbol | null;
  /** What the compiler imports by itself: `Predef`, `scala`, `java.lang`, or an enum's cases. */
  readonly opened: Type | null;
  /** All the imports of this level, of which the first `importCount` come before the point. */
  readonly imports: Imports;
  readonly importCount: number;
  /** It has nothing but local definitions. Such levels are quick to search, and too many to be worth a memo. */
  readonly isPlain: boolean;
  /** What names mean from here outwards. Only a class or imports are slow enough to search for this to pay. */
  readonly bindings: NameMemo<Binding> | null;
}

export interface Imports {
  readonly clauses: readonly Import[];
  readonly hasWildcard: readonly boolean[];
  /** The base classes of each qualifier, once asked for. Null unless the index of declarers can answer for them. */
  readonly classes: (ReadonlySet<ClassSymbol> | null | undefined)[];
  /** The names that any selector takes, gives or hides. */
  readonly mentioned: ReadonlySet<string>;
}

const NO_IMPORTS = importsOf(NONE);

function importsOf(clauses: readonly Import[]): Imports {
  const mentioned = new Set<string>();
  for (const { selectors } of clauses) {
    for (const { name, rename } of selectors) mentioned.add(name).add(rename ?? name);
  }
  const hasWildcard = clauses.map(({ selectors }) => selectors.some(({ kind }) => kind !== 'name'));
  return { clauses, hasWildcard, classes: clauses.map(() => undefined), mentioned };
}

type Leveled = Block | ExistentialType | Template | PackageDef | CompilationUnit;

/** A node whose imports give its children different scopes. */
interface Level {
  readonly node: Leveled;
  readonly imports: Imports;
  /** By the number of imports in force, and then again for a package's top-level definitions. */
  readonly frames: (Frame | undefined)[];
}

const distantFrames = query((_: Context, __: Context) => new WeakMap<Node, Frame>());
const distantFramesOf = (cx: Context): WeakMap<Node, Frame> => distantFrames(cx, cx);

function newFrame(
  outer: Frame | null,
  node: Node,
  parts: Partial<Frame>,
  imports = NO_IMPORTS,
  importCount = 0,
): Frame {
  const { locals = null, self = null, package: owner = null, opened = null } = parts;
  const isPlain = !self && !owner && !opened && importCount === 0;
  const bindings = self || importCount > 0 ? new NameMemo<Binding>() : null;
  return { outer, node, locals, self, package: owner, opened, imports, importCount, isPlain, bindings };
}

const isImport = (node: Statement): node is Import => node.kind === 'Import' && !node.isExport;

/** The scope in which a node stands. */
export function frameAt(cx: Context, at: Node): Frame | null {
  if (at.kind === 'CompilationUnit') return frameInside(cx, at, null);
  return climb(cx, at, distantFramesOf, frameAround);
}

export function* framesAround(frame: Frame | null): Iterable<Frame> {
  for (let at = frame; at; at = at.outer) yield at;
}

export const importsInForce = ({ imports, importCount }: Frame): readonly Import[] =>
  imports.clauses.slice(0, importCount);

function frameAround(cx: Context, child: Node): Frame | null {
  const { parent } = child;
  return parent && frameInside(cx, parent, child);
}

/** The scope that a node makes for one of its children, or after all of them. Null if it makes none. */
export function frameInside(cx: Context, node: Node, child: Node | null): Frame | null {
  switch (node.kind) {
    case 'Block':
    case 'ExistentialType':
      return blockFrame(cx, node) ?? leveled(cx, node, child, false);
    case 'CompoundType':
      return isAmong(node.parts, child) ? null : plainFrame(cx, node);
    case 'Template':
      if (child && child === node.self) return null;
      if (child?.kind === 'Parent') return isEarly(node, node.statements[0]) ? earlyFrame(cx, node) : null;
      return child && isEarly(node, child) ? earlyFrame(cx, node) : leveled(cx, node, child, false);
    case 'Apply':
      return child !== node.fun && isSelfInvocation(node) ? selfInvocationFrame(cx, node) : null;
    case 'PackageDef':
    case 'CompilationUnit':
      return packageFrame(cx, node, child);
    case 'For': {
      const index = child?.kind === 'Enumerator' ? node.enumerators.indexOf(child) : node.enumerators.length;
      const before = node.enumerators[index - 1];
      return before ? plainFrame(cx, before) : null;
    }
    case 'CaseClause':
      return child === node.pattern ? null : plainFrame(cx, node);
    case 'FunctionType':
      return node.named ? plainFrame(cx, node) : null;
    case 'ClassDef':
    case 'GivenDef':
    case 'DefDef':
    case 'Extension':
    case 'TypeDef':
    case 'TypeParam':
    case 'LambdaType':
    case 'PolyLambda':
    case 'Lambda':
      return child?.kind === 'Annotation' ? null : plainFrame(cx, node);
    default:
      return null;
  }
}

const isAmong = (nodes: readonly (Node | null)[], node: Node | null): boolean => nodes.includes(node);

function partsOf(cx: Context, node: Leveled, isHeld: boolean): Partial<Frame> {
  if (node.kind === 'Template') {
    const self = cx.table.classOf(node);
    const cases = self.flags & Flag.Enum && !(self.flags & Flag.Case) ? cx.table.companionOf(self)?.module : null;
    return { self, opened: cases ? pathType(cases, self.owner?.kind === 'class' ? thisType(self.owner) : null) : null };
  }
  const locals = cx.table.localsOf(node);
  if (node.kind === 'Block' || node.kind === 'ExistentialType') return { locals };
  const { symbol, holder } = cx.table.regionOf(node);
  return { locals, self: isHeld ? holder : null, package: cx.previous.has(node) ? null : symbol };
}

/** For a node that has no imports, and so makes one scope for all its children. If it declares nothing, it adds no level. */
function newPlainFrame(cx: Context, node: Node): Frame {
  const outer = frameAt(cx, node);
  const locals = cx.table.localsOf(node);
  return outer && !locals?.all.length ? outer : newFrame(outer, node, { locals });
}

const plainFrame = query(newPlainFrame);

/** Early definitions and the parents after them see those definitions, and no other member (SLS 5.1.6). */
const earlyFrame = query((cx: Context, node: Template): Frame => {
  const locals = newScope();
  for (const symbol of cx.table.membersOf(cx.table.classOf(node)).all) {
    if (symbol.node?.parent === node && isEarly(node, symbol.node)) enter(locals, symbol);
  }
  return newFrame(frameAt(cx, node), node, { locals });
});

/** The arguments of `this(...)` see the constructor's parameters, and no member of the class (SLS 5.3.1). */
const selfInvocationFrame = query((cx: Context, call: Apply): Frame | null => {
  let method: Node = call;
  while (method.kind !== 'DefDef' && method.parent) method = method.parent;
  return method.parent && newFrame(frameAt(cx, method.parent), method, { locals: cx.table.localsOf(method) });
});

/** Null for a block with imports. */
const blockFrame = query((cx: Context, node: Block | ExistentialType) =>
  node.statements.some(isImport) ? null : newPlainFrame(cx, node),
);

const levelOf = query((_: Context, node: Leveled): Level => {
  const statements: readonly Statement[] = node.statements;
  const imports = statements.some(isImport) ? importsOf(statements.filter(isImport)) : NO_IMPORTS;
  return { node, imports, frames: new Array(2 * (imports.clauses.length + 1)) };
});

const slotOf = (importCount: number, isHeld: boolean): number => 2 * importCount + Number(isHeld);

const frameOfLevel = fieldQuery(
  (cx: Context, { node, imports }: Level, importCount: number, isHeld: boolean): Frame => {
    const outer = node.kind === 'CompilationUnit' ? outermost(cx, node) : frameAt(cx, node);
    return newFrame(outer, node, partsOf(cx, node, isHeld), imports, importCount);
  },
  (_, frame, { frames }, importCount, isHeld) => {
    frames[slotOf(importCount, isHeld)] = frame;
  },
);

/** `isHeld` is for a top-level definition, which has the others of its file in scope through their holder. */
function leveled(cx: Context, node: Leveled, child: Node | null, isHeld: boolean): Frame {
  const level = levelOf(cx, node);
  const { imports, frames } = level;
  const count = child && imports !== NO_IMPORTS ? importsBefore(imports, child) : imports.clauses.length;
  return frames[slotOf(count, isHeld)] ?? frameOfLevel(cx, level, count, isHeld);
}

function importsBefore({ clauses }: Imports, child: Node): number {
  return countWhile(clauses, ({ start }) => start < child.start);
}

function packageFrame(cx: Context, node: PackageDef | CompilationUnit, child: Node | null): Frame {
  const { holder } = cx.table.regionOf(node);
  const frame = leveled(cx, node, child, !!holder && (!child || isAmong(holder.statements, child)));
  return child?.kind === 'ClassDef' && child.keyword === 'package object'
    ? packageObjectFrame(cx, child, frame)
    : frame;
}

/** A package object is inside the package that it belongs to. */
const packageObjectFrame = pairQuery((cx: Context, object: ClassDef, outer: Frame): Frame => {
  const { symbol } = cx.table.regionOf(outer.node as PackageDef | CompilationUnit);
  return newFrame(outer, object, { package: cx.table.packages.open(symbol, [object.name]) });
});

function outermost(cx: Context, unit: CompilationUnit): Frame | null {
  const previous = cx.previous.get(unit);
  return previous ? frameInside(cx, previous, null) : rootFrame(cx, unit);
}

const rootFrame = query((cx: Context, unit: CompilationUnit) =>
  rootImportsOf(cx, unit).reduce((outer: Frame | null, opened) => newFrame(outer, unit, { opened }), null),
);
