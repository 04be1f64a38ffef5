import type { Language } from '../language/index.js';
import { unknown } from '../symbols/create.js';
import { NameMemo } from '../symbols/name-memo.js';
import type { SymbolTable } from '../symbols/table.js';
import type { TermSymbol, Type, TypeSymbol, UnknownCause } from '../symbols/type.js';
import type { Assign, Expr, Import, Infix, Node } from '../syntax/tree.js';
import { methodsNamed } from './calls/calls.js';
import { MAYBE } from './core/answer.js';
import { type Context, Core, cache, type Typer } from './core/context.js';
import { Limit, limitReached } from './core/limits.js';
import { computeSymbolType } from './infer/declarations.js';
import { expectedType } from './infer/expected.js';
import { computeType, fitsExpected } from './infer/expressions.js';
import { headerOf } from './infer/headers.js';
import { findMembers } from './scope/members.js';
import { typeOfTree } from './scope/type-trees.js';

/** Ties the typer's recursion together, remembers its answers, and stops its cycles. */

export interface ProgramParts {
  readonly language: Language;
  readonly table: SymbolTable;
  readonly gap: UnknownCause | null;
  readonly previous: Map<Node, Node>;
  readonly typeOfSite: (cx: Context, site: Assign | Infix) => Type;
  readonly expectedAtSite: (cx: Context, site: Assign | Infix, operand: Expr) => Type | null;
}

const expressionTypes = cache<Expr, Type | 'pending'>();
const TOO_DEEP = limitReached('typingDepth');

function cycle(cx: Context, what: string): Type {
  cx.cycles++;
  return unknown('inference', `the type of ${what} depends on itself`);
}

/** Each nested request starts with a full allowance of expansions. */
function nested<A, T>(cx: Context, tooDeep: T, compute: (cx: Context, subject: A) => T, subject: A): T {
  if (cx.depth >= Limit.typingDepth) return tooDeep;
  const { expansions } = cx;
  cx.expansions = 0;
  if (cx.depth++ === 0) cx.steps = 0;
  const result = compute(cx, subject);
  cx.depth--;
  cx.expansions = expansions;
  return result;
}

function typeOf(cx: Context, expr: Expr): Type {
  const types = expressionTypes(cx);
  const known = types.get(expr);
  if (known) return known === 'pending' ? cycle(cx, 'an expression') : known;
  types.set(expr, 'pending');
  const type = nested(cx, TOO_DEEP, computeType, expr);
  types.set(expr, type);
  return type;
}

/** Null if nothing has asked for the expression's type so far. */
export function rememberedType(cx: Context, expr: Expr): Type | null {
  const known = expressionTypes(cx).get(expr);
  return known && known !== 'pending' ? known : null;
}

function typeOfSymbol(cx: Context, symbol: TermSymbol | TypeSymbol): Type {
  if (symbol.type) return symbol.type === 'pending' ? cycle(cx, symbol.name) : symbol.type;
  symbol.type = 'pending';
  symbol.type = nested(cx, TOO_DEEP, computeSymbolType, symbol);
  return symbol.type;
}

export function createProgram({ language, table, gap, previous, typeOfSite, expectedAtSite }: ProgramParts): Context {
  const typer: Typer = {
    typeOf: (expr) => typeOf(cx, expr),
    typeOfSymbol: (symbol) => typeOfSymbol(cx, symbol),
    typeOfTree: (tree) => typeOfTree(cx, tree),
    header: (symbol) => headerOf(cx, symbol),
    members: (type, name, namespace) => findMembers(cx, type, name, namespace),
    importedFrom: ({ qualifier }: Import) =>
      qualifier ? typeOf(cx, qualifier) : unknown('unsupported', 'an import with no qualifier'),
    methodsNamed: (expr) => methodsNamed(cx, expr),
    fitsExpected: (expr, expected) => nested(cx, MAYBE, () => fitsExpected(cx, expr, expected), null),
    expectedType: (expr) => nested(cx, TOO_DEEP, expectedType, expr),
    typeOfSite: (site) => typeOfSite(cx, site),
    expectedAtSite: (site, operand) => expectedAtSite(cx, site, operand),
  };
  const cx: Context = {
    language,
    table,
    gap,
    previous,
    typer,
    core: new Core(table),
    declarers: new NameMemo(),
    caches: [],
    bodyCaches: [],
    cycles: 0,
    expansions: 0,
    steps: 0,
    depth: 0,
  };
  return cx;
}
