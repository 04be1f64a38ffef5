import { forEachChild } from '../syntax/children.js';
import { Flag } from '../syntax/flags.js';
import type { BindPattern, ClassDef, Modifiers, Node, Param, Statement, TypeParam } from '../syntax/tree.js';
import { type Declaration, enter, NONE, newClass, newTerm, newType, typed, unknown } from './create.js';
import { givenName, typeWords } from './given-names.js';
import type { AccessorRole, ClassSymbol, MemberSymbol, PackageSymbol, Scope, TermSymbol, TypeSymbol } from './type.js';

/** Symbols for what source code declares, with the members that the compiler adds. */

export interface Accessor {
  readonly name: string;
  readonly role: AccessorRole;
}

/** Says which accessors, beside its getter, Scala code can call on a member. */
export type AccessorPolicy = (member: TermSymbol) => readonly Accessor[];

export interface Declarer {
  readonly scope: Scope;
  readonly owner: ClassSymbol | PackageSymbol | null;
  /** Gets the symbol of each class's node. */
  readonly symbols: WeakMap<Node, MemberSymbol>;
  readonly accessors: AccessorPolicy;
}

const ACCESS = Flag.Private | Flag.Protected | Flag.Local;
const IMPLICIT = Flag.Implicit | Flag.Given;

function declaration(at: Declarer, name: string, node: Node, modifiers: Modifiers, extra = 0): Declaration {
  return { name, owner: at.owner, flags: modifiers.flags | extra, within: modifiers.within, node };
}

/** For what the compiler adds beside a definition. */
function besides({ owner, within, node }: MemberSymbol, name: string, flags: number): Declaration {
  return { name, owner, flags, within, node };
}

/** For what the compiler adds to a class or its companion. */
function synthetic({ owner }: Declarer, name: string, node: Node | null): Declaration {
  return { name, owner, flags: Flag.Synthetic, within: null, node };
}

function add<S extends MemberSymbol>(at: Declarer, symbol: S): S {
  enter(at.scope, symbol);
  if (symbol.kind === 'class' && symbol.node) at.symbols.set(symbol.node, symbol);
  return symbol;
}

function addValue(at: Declarer, declared: Declaration): void {
  addAccessors(at, add(at, newTerm(declared, (declared.flags ?? 0) & Flag.Var ? 'var' : 'val')));
}

function addAccessors(at: Declarer, symbol: TermSymbol): void {
  if (at.owner?.kind !== 'class') return;
  const accessors = at.accessors(symbol);
  for (let i = 0; i < accessors.length; i++) {
    const { name, role } = accessors[i];
    const flags = (symbol.flags & (ACCESS | Flag.Abstract | Flag.Final)) | Flag.Synthetic;
    enter(at.scope, newTerm(besides(symbol, name, flags), 'def', { role, of: symbol }));
  }
}

export function declareStatements(at: Declarer, statements: readonly Statement[]): void {
  for (let i = 0; i < statements.length; i++) declareStatement(at, statements[i], 0);
  // A companion is needed only by a class, and may be written after it.
  for (let i = 0; i < statements.length && at.scope.type.size > 0; i++) {
    const statement = statements[i];
    if (statement.kind === 'ClassDef') declareCompanion(at, statement);
  }
}

function declareStatement(at: Declarer, node: Statement, extra: number): void {
  switch (node.kind) {
    case 'ValDef':
      addValue(at, declaration(at, node.name, node, node.modifiers, node.value ? 0 : Flag.Abstract));
      break;
    case 'PatternDef':
      for (const bind of node.patterns.flatMap(bindingsOf)) {
        addValue(at, declaration(at, bind.name, bind, node.modifiers, node.value ? 0 : Flag.Abstract));
      }
      break;
    case 'DefDef': {
      const flags = extra | (!node.body ? Flag.Abstract : node.body.kind === 'MacroBody' ? Flag.Macro : 0);
      const name = node.name === 'this' ? '<init>' : node.name;
      const symbol = add(at, newTerm(declaration(at, name, node, node.modifiers, flags), 'def'));
      // It may be the getter of a hand-written pair.
      if (!extra && node.paramLists.length === 0 && node.typeParams.length === 0) addAccessors(at, symbol);
      break;
    }
    case 'TypeDef':
      add(at, newType(declaration(at, node.name, node, node.modifiers, node.alias ? 0 : Flag.Abstract), false));
      break;
    case 'ClassDef':
      declareClass(at, node);
      break;
    case 'GivenDef': {
      const declared = declaration(at, givenName(node), node, node.modifiers, Flag.Given);
      const simple = node.typeParams.length === 0 && node.paramLists.length === 0;
      if (!node.template) add(at, newTerm(declared, simple ? 'val' : 'def'));
      else if (simple) add(at, newClass(declared, 'object', node.template.statements));
      else addFactory(at, add(at, newClass(declared, 'class', node.template.statements)));
      break;
    }
    case 'Extension':
      for (const member of node.statements) declareStatement(at, member, Flag.Extension);
      break;
    case 'Import':
      if (node.isExport) at.scope.exports = [...at.scope.exports, node];
      break;
    case 'Erroneous':
      if (node.defines) {
        const declared = { name: node.defines, owner: at.owner, node, flags: Flag.Placeholder };
        const broken = unknown('syntax', `the definition of ${node.defines} has a syntax error`);
        enter(at.scope, typed(newTerm(declared, 'val'), broken));
        enter(at.scope, typed(newTerm({ ...declared, name: `${node.defines}_=` }, 'val'), broken));
        enter(at.scope, typed(newType(declared, false), broken));
      }
      break;
    default:
  }
}

function addFactory(at: Declarer, of: ClassSymbol): void {
  const flags = (of.flags & (ACCESS | IMPLICIT)) | Flag.Synthetic;
  enter(at.scope, newTerm(besides(of, of.name, flags), 'def', { role: 'factory', of }));
}

export function isEnumCase(node: Statement): boolean {
  return (
    node.kind === 'EnumCase' ||
    (node.kind === 'ClassDef' && node.keyword === 'class' && !!(node.modifiers.flags & Flag.Enum))
  );
}

/** An enum case with no type parameters takes those of its enum, unless it has parents and mentions none of them. */
export function takesTypeParamsOfEnum(node: ClassDef): boolean {
  const owner = node.parent?.parent;
  if (node.typeParams.length > 0 || owner?.kind !== 'ClassDef') return false;
  const mentions = (part: Node): boolean => {
    let found = part.kind === 'TypeName' && !part.qualifier && owner.typeParams.some(({ name }) => name === part.name);
    forEachChild(part, (child) => {
      found ||= mentions(child);
    });
    return found;
  };
  return node.template.parents.length === 0 || mentions(node);
}

function declareClass(at: Declarer, node: ClassDef): void {
  // An enum's cases belong to its companion.
  if (isEnumCase(node) && at.owner?.kind === 'class' && at.owner.form === 'class') return;
  const extra = node.keyword === 'trait' ? Flag.Trait : node.keyword === 'enum' ? Flag.Enum | Flag.Abstract : 0;
  const name = node.keyword === 'package object' ? 'package' : node.name;
  const form = node.keyword.endsWith('object') ? 'object' : 'class';
  const symbol = add(at, newClass(declaration(at, name, node, node.modifiers, extra), form, node.template.statements));
  if (form === 'class' && symbol.flags & Flag.Implicit) addFactory(at, symbol);
}

function declareCompanion(at: Declarer, node: ClassDef): void {
  const symbol = at.symbols.get(node);
  if (symbol?.kind !== 'class' || symbol.form !== 'class' || symbol.owner !== at.owner) return;
  if (
    !(symbol.flags & (Flag.Case | Flag.Enum)) ||
    at.scope.term.get(symbol.name)?.some((other) => other.kind === 'term' && other.moduleClass)
  )
    return;
  enter(at.scope, newClass(besides(symbol, symbol.name, (symbol.flags & ACCESS) | Flag.Synthetic), 'object', NONE));
}

/** The constructor, the class parameters and a case class's `copy`. */
export function declareClassParts(at: Declarer, of: ClassSymbol): void {
  const node = of.node;
  if (node?.kind !== 'ClassDef' && node?.kind !== 'GivenDef') return;
  const isCase = !!(of.flags & Flag.Case);

  enter(at.scope, newTerm(synthetic(at, '<init>', node), 'def', { role: 'constructor', of }));
  node.paramLists.forEach((list, index) => {
    for (const param of list.params) {
      const declared =
        param.modifiers.flags & (Flag.Val | Flag.Var) || (isCase && index === 0 && list.mode === 'plain');
      const extra = Flag.ClassParam | (declared ? 0 : Flag.Private | Flag.Local);
      addValue(at, declaration(at, nameOfParam(param), param, param.modifiers, extra));
    }
  });
  const isVariadic = node.paramLists[0]?.params.at(-1)?.type?.kind === 'RepeatedType';
  if (!isCase || isVariadic || node.kind !== 'ClassDef') return;
  if (of.statements.some((member) => member.kind === 'DefDef' && member.name === 'copy')) return;
  const { flags, within } = node.constructorModifiers;
  const declared = { ...synthetic(at, 'copy', node), flags: Flag.Synthetic | (flags & ACCESS), within };
  enter(at.scope, newTerm(declared, 'def', { role: 'copy', of }));
}

/** What a case class or an enum adds to its companion object. */
export function declareCompanionParts(at: Declarer, of: ClassSymbol): void {
  if (of.flags & Flag.Case) {
    if (!(of.flags & Flag.Abstract))
      enter(at.scope, newTerm(synthetic(at, 'apply', of.node), 'def', { role: 'factory', of }));
    return;
  }
  if (!(of.flags & Flag.Enum)) return;
  const cases = of.statements.filter(isEnumCase);
  for (const node of cases) {
    if (node.kind === 'EnumCase') add(at, newTerm(declaration(at, node.name, node, node.modifiers, Flag.Enum), 'val'));
  }
  declareStatements(at, cases);
  for (const role of ['values', 'valueOf', 'fromOrdinal'] as const) {
    enter(at.scope, newTerm(synthetic(at, role, of.node), 'def', { role, of }));
  }
}

/** An anonymous parameter is named after its position among all those of its method. */
function nameOfParam(param: Param): string {
  if (param.name || !param.parent || !('paramLists' in param.parent)) return param.name;
  return `x$${param.parent.paramLists.flatMap((list) => list.params).indexOf(param) + 1}`;
}

export function declareParams(at: Declarer, params: readonly Param[]): void {
  for (let i = 0; i < params.length; i++) {
    const param = params[i];
    add(
      at,
      newTerm(declaration(at, nameOfParam(param), param, param.modifiers, param.default ? Flag.Default : 0), 'param'),
    );
  }
}

/** Also declares the evidence parameter of each context bound and view bound. */
export function declareTypeParams(at: Declarer, params: readonly TypeParam[]): void {
  let evidence = 0;
  for (const node of params) {
    const of: TypeSymbol = add(at, newType({ name: node.name, owner: at.owner, flags: node.flags, node }, true));
    if (node.contextBounds.length + node.viewBounds.length === 0) continue;
    const bounds = [...node.contextBounds, ...node.viewBounds.map((type) => ({ type, name: null }))];
    for (const { type, name } of bounds) {
      const declared = { name: name ?? `evidence$${++evidence}`, flags: Flag.Implicit | Flag.Synthetic, node: type };
      enter(at.scope, newTerm(declared, 'param', { role: 'evidence', of }));
    }
  }
}

export function declarePattern(at: Declarer, pattern: Node): void {
  for (const node of bindingsOf(pattern)) add(at, newTerm({ name: node.name, node }, 'val'));
  if (pattern.kind === 'GivenPattern')
    add(at, newTerm({ name: `given_${typeWords(pattern.type, true)}`, flags: Flag.Given, node: pattern }, 'val'));
}

export function bindingsOf(pattern: Node): BindPattern[] {
  const found: BindPattern[] = [];
  const pending = [pattern];
  const visit = (child: Node): void => {
    if (child.kind.endsWith('Pattern')) pending.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'BindPattern') found.push(node);
    forEachChild(node, visit);
  }
  return found.length > 1 ? found.sort((a, b) => a.start - b.start) : found;
}
