import type { Language } from '../language/index.js';
import { fieldQuery, query } from '../query/define.js';
import { Queries } from '../query/engine.js';
import { unknown } from '../symbols/create.js';
import { NameMemo } from '../symbols/name-memo.js';
import type { SymbolTable } from '../symbols/table.js';
import type { Type, UnknownCause } from '../symbols/type.js';
import type { Assign, Expr, Import, Infix, Node } from '../syntax/tree.js';
import { methodsNamed } from './calls/calls.js';
import { misfitIn } from './calls/misfits.js';
import { MAYBE } from './core/answer.js';
import { type Context, Core, CYCLIC_IMPORT, type Typer } from './core/context.js';
import { Limit, limitReached } from './core/limits.js';
import { computeSymbolType } from './infer/declarations.js';
import { expectedType } from './infer/expected.js';
import { computeType, fitsExpected } from './infer/expressions.js';
import { headerOf } from './infer/headers.js';
import { reduce } from './infer/reduction.js';
import { refinementAt } from './infer/refinements.js';
import { findMembers } from './scope/members.js';
import { typeOfTree } from './scope/type-trees.js';

/** Ties the typer's recursion together. */

export interface ProgramParts {
  readonly language: Language;
  readonly table: SymbolTable;
  readonly gap: UnknownCause | null;
  readonly rootImports: readonly string[];
  readonly previous: Map<Node, Node>;
  readonly isCancelled?: () => boolean;
  readonly typeOfSite: (cx: Context, site: Assign | Infix) => Type;
  readonly expectedAtSite: (cx: Context, site: Assign | Infix, operand: Expr) => Type | null;
}

const TOO_DEEP = limitReached('nestedCalls');
const selfDependent = (what: string): Type => unknown('inference', `the type of ${what} depends on itself`);

const typeOf = query(computeType, { onCycle: () => selfDependent('an expression'), isResumable: true });

const typeOfSymbol = fieldQuery(
  computeSymbolType,
  (_, type, symbol) => {
    symbol.type = type;
  },
  { onCycle: ({ name }) => selfDependent(name) },
);

// The parent of an object may be looked for through an import of that object's own members.
const importedFrom = query(
  (cx: Context, { qualifier }: Import) =>
    qualifier ? computeType(cx, qualifier) : unknown('unsupported', 'an import with no qualifier'),
  { onCycle: () => CYCLIC_IMPORT, isBenign: true, isResumable: true },
);

export function createProgram({
  language,
  table,
  gap,
  rootImports,
  previous,
  typeOfSite,
  expectedAtSite,
  isCancelled,
}: ProgramParts): Context {
  const typer: Typer = {
    typeOf: (expr) => (expr.kind === 'Literal' ? computeType(cx, expr) : typeOf(cx, expr)),
    typeOfSymbol: (symbol) => symbol.type ?? typeOfSymbol(cx, symbol),
    typeOfTree: (tree) => typeOfTree(cx, tree),
    header: (symbol) => symbol.header ?? headerOf(cx, symbol),
    members: (type, name, namespace) => findMembers(cx, type, name, namespace),
    importedFrom: (clause) => importedFrom(cx, clause),
    methodsNamed: (expr) => methodsNamed(cx, expr),
    fitsExpected: (expr, expected) => cx.queries.nested(MAYBE, () => fitsExpected(cx, expr, expected)),
    misfitIn: (expr, expected) => cx.queries.nested(null, () => misfitIn(cx, expr, expected)),
    expectedType: (expr) => cx.queries.nested(TOO_DEEP, () => expectedType(cx, expr)),
    reduce: (type, definition) => reduce(cx, type, definition),
    refinementAt: (at, param) => refinementAt(cx, at, param),
    typeOfSite: (site) => typeOfSite(cx, site),
    expectedAtSite: (site, operand) => expectedAtSite(cx, site, operand),
  };
  const cx: Context = {
    language,
    table,
    gap,
    rootImports,
    previous,
    typer,
    core: new Core(table, language),
    declarers: new NameMemo(),
    queries: new Queries(Limit, isCancelled),
  };
  return cx;
}
