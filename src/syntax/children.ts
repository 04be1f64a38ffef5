import type { Expr, Node, ParamList } from './tree.js';

type Visit = (child: Node) => void;

function each(nodes: readonly Node[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) visit(nodes[index]);
}

function maybe(node: Node | null, visit: Visit): void {
  if (node !== null) visit(node);
}

function eachParam(lists: readonly ParamList[], visit: Visit): void {
  for (let index = 0; index < lists.length; index++) each(lists[index].params, visit);
}

function eachArgument(lists: readonly Expr[][], visit: Visit): void {
  for (let index = 0; index < lists.length; index++) each(lists[index], visit);
}

/** For the few nodes whose fields can be written in more than one order. */
function eachSorted(nodes: readonly (Node | null)[], visit: Visit): void {
  const present = nodes.filter((node) => node !== null);
  present.sort((one, other) => one.start - other.start);
  each(present, visit);
}

/**
 * Visits the direct children of a node in source order. A placeholder function's parameters come before its body, and
 * the type in `_: T` is visited under its Typed node alone. The common kinds come first, as the cases are tried in turn.
 */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case 'Ident':
    case 'Literal':
      break;
    case 'Select':
      visit(node.qualifier);
      break;
    case 'TypeName':
      maybe(node.qualifier, visit);
      break;
    case 'Apply':
    case 'TypeApply':
      visit(node.fun);
      each(node.args, visit);
      break;
    case 'Block':
    case 'CompilationUnit':
    case 'PackageDef':
      each(node.statements, visit);
      break;
    case 'Param':
      each(node.modifiers.annotations, visit);
      if (node.start < node.end) maybe(node.type, visit);
      maybe(node.default, visit);
      break;
    case 'Infix':
      visit(node.left);
      each(node.typeArgs, visit);
      visit(node.right);
      break;
    case 'DefDef':
      each(node.modifiers.annotations, visit);
      eachSignature(node, visit);
      maybe(node.type, visit);
      maybe(node.body, visit);
      break;
    case 'AppliedType':
      visit(node.type);
      each(node.args, visit);
      break;
    case 'ValDef':
      each(node.modifiers.annotations, visit);
      maybe(node.type, visit);
      maybe(node.value, visit);
      break;
    case 'BindPattern':
    case 'NamedPattern':
      maybe(node.pattern, visit);
      break;
    case 'WildcardPattern':
    case 'This':
      break;
    case 'CaseClause':
      visit(node.pattern);
      maybe(node.guard, visit);
      visit(node.body);
      break;
    case 'If':
      visit(node.condition);
      visit(node.thenBranch);
      maybe(node.elseBranch, visit);
      break;
    case 'Lambda':
      each(node.params, visit);
      visit(node.body);
      break;
    default:
      eachOfRareKind(node, visit);
  }
}

type Common =
  | 'Ident'
  | 'Literal'
  | 'Select'
  | 'TypeName'
  | 'Apply'
  | 'TypeApply'
  | 'Block'
  | 'CompilationUnit'
  | 'PackageDef'
  | 'Param'
  | 'Infix'
  | 'DefDef'
  | 'AppliedType'
  | 'ValDef'
  | 'BindPattern'
  | 'NamedPattern'
  | 'WildcardPattern'
  | 'This'
  | 'CaseClause'
  | 'If'
  | 'Lambda';

/** Apart from the common kinds, whose optimised code would be thrown away at the first node of each of these. */
function eachOfRareKind(node: Exclude<Node, { kind: Common }>, visit: Visit): void {
  switch (node.kind) {
    case 'TypedPattern':
      visit(node.pattern);
      visit(node.type);
      break;
    case 'ExtractorPattern':
      if (node.args.length > 0 && node.args[0].start < node.extractor.start) {
        visit(node.args[0]);
        visit(node.extractor);
        visit(node.args[1]);
      } else {
        visit(node.extractor);
        each(node.typeArgs, visit);
        each(node.args, visit);
      }
      break;
    case 'Template':
      if (node.statements.length > 0 && node.parents.length > 0 && node.statements[0].start < node.parents[0].start) {
        eachSorted([...node.parents, node.self, ...node.statements], visit);
      } else {
        each(node.parents, visit);
        each(node.derives, visit);
        maybe(node.self, visit);
        each(node.statements, visit);
      }
      break;
    case 'Parent':
      visit(node.type);
      eachArgument(node.argLists, visit);
      break;
    case 'Assign':
      visit(node.target);
      visit(node.value);
      break;
    case 'Match':
      visit(node.scrutinee);
      each(node.cases, visit);
      break;
    case 'Prefix':
    case 'Postfix':
      visit(node.operand);
      break;
    case 'Parens':
    case 'Splat':
    case 'Eta':
    case 'Throw':
    case 'Return':
    case 'Splice':
    case 'MacroBody':
    case 'SplicedType':
      maybe(node.expr, visit);
      break;
    case 'NamedArg':
    case 'ValuePattern':
      visit(node.value);
      break;
    case 'New':
      visit(node.template);
      break;
    case 'Tuple':
    case 'TuplePattern':
    case 'TupleType':
      each(node.elements, visit);
      break;
    case 'Interpolation':
    case 'Xml':
      each(node.args, visit);
      break;
    case 'FunctionType':
      each(node.named ?? node.params, visit);
      visit(node.result);
      break;
    case 'TypeParam':
      each(node.annotations, visit);
      each(node.typeParams, visit);
      maybe(node.lower, visit);
      maybe(node.upper, visit);
      each(node.viewBounds, visit);
      for (const bound of node.contextBounds) visit(bound.type);
      break;
    case 'Import':
      maybe(node.qualifier, visit);
      for (const selector of node.selectors) maybe(selector.type, visit);
      break;
    case 'ClassDef':
      each(node.modifiers.annotations, visit);
      each(node.typeParams, visit);
      each(node.constructorModifiers.annotations, visit);
      eachParam(node.paramLists, visit);
      visit(node.template);
      break;
    case 'Annotation':
      visit(node.type);
      each(node.meta, visit);
      eachArgument(node.argLists, visit);
      break;
    case 'Cases':
      each(node.cases, visit);
      break;
    case 'Typed':
      visit(node.expr);
      visit(node.type);
      break;
    case 'Annotated':
      visit(node.expr);
      each(node.annotations, visit);
      break;
    case 'While':
      visit(node.condition.start < node.body.start ? node.condition : node.body);
      visit(node.condition.start < node.body.start ? node.body : node.condition);
      break;
    case 'For':
      each(node.enumerators, visit);
      visit(node.body);
      break;
    case 'Enumerator':
      maybe(node.pattern, visit);
      visit(node.expr);
      break;
    case 'Try':
      visit(node.body);
      maybe(node.handler, visit);
      maybe(node.finalizer, visit);
      break;
    case 'PolyLambda':
    case 'LambdaType':
      each(node.typeParams, visit);
      visit(node.body);
      break;
    case 'Quote':
      visit(node.body);
      break;
    case 'AlternativePattern':
      each(node.alternatives, visit);
      break;
    case 'OpaquePattern':
      each(node.patterns, visit);
      break;
    case 'GivenPattern':
    case 'ByNameType':
    case 'RepeatedType':
      visit(node.type);
      break;
    case 'TypeProjection':
      visit(node.qualifier);
      break;
    case 'SingletonType':
      visit(node.path);
      break;
    case 'InfixType':
      visit(node.left);
      visit(node.right);
      break;
    case 'CompoundType':
      each(node.parts, visit);
      each(node.refinement ?? [], visit);
      break;
    case 'WildcardType':
      maybe(node.lower, visit);
      maybe(node.upper, visit);
      break;
    case 'ExistentialType':
      visit(node.type);
      each(node.statements, visit);
      break;
    case 'MatchType':
      visit(node.scrutinee);
      for (const { pattern, body } of node.cases) each([pattern, body], visit);
      break;
    case 'PatternDef':
      each(node.modifiers.annotations, visit);
      each(node.patterns, visit);
      maybe(node.type, visit);
      maybe(node.value, visit);
      break;
    case 'TypeDef':
      each(node.modifiers.annotations, visit);
      each(node.typeParams, visit);
      maybe(node.lower, visit);
      maybe(node.upper, visit);
      for (const bound of node.contextBounds) visit(bound.type);
      maybe(node.alias, visit);
      break;
    case 'EnumCase':
      // The cases of `@a case A, B` share their annotations, which are children of the first.
      if (node.start < node.nameStart) each(node.modifiers.annotations, visit);
      each(node.parents, visit);
      break;
    case 'GivenDef':
      each(node.modifiers.annotations, visit);
      eachSignature(node, visit);
      maybe(node.type, visit);
      maybe(node.body, visit);
      maybe(node.template, visit);
      break;
    case 'Extension':
      eachSignature(node, visit);
      each(node.statements, visit);
      break;
    case 'Super':
    case 'RestPattern':
    case 'Erroneous':
      break;
    default:
      node satisfies never;
  }
}

function eachSignature(node: { typeParams: readonly Node[]; paramLists: readonly ParamList[] }, visit: Visit): void {
  const { typeParams, paramLists } = node;
  const first = typeParams.length > 0 && paramLists.find((list) => list.params.length > 0)?.params[0];
  if (first && first.start < typeParams[typeParams.length - 1].start) {
    eachSorted([...typeParams, ...paramLists.flatMap((list) => list.params)], visit);
    return;
  }
  each(typeParams, visit);
  eachParam(paramLists, visit);
}

export function forEachNode(root: Node, visit: (node: Node) => void): void {
  const pending = [root];
  const push = (child: Node): void => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    forEachChild(node, push);
  }
}

/** A node encloses itself too. */
export function encloses(outer: Node | null | undefined, at: Node): boolean {
  let node: Node | null = at;
  while (node && node !== outer) node = node.parent;
  return !!node;
}
