import { NONE, unknown } from '../../symbols/create.js';
import type { MethodParam, MethodType, TermSymbol, Type } from '../../symbols/type.js';
import { append } from '../../syntax/append.js';
import { Flag } from '../../syntax/flags.js';
import type { Expr, Node } from '../../syntax/tree.js';
import type { Answer } from '../core/answer.js';
import type { Context, Member, Misfit } from '../core/context.js';
import { ancestry } from '../core/hierarchy.js';
import { firstExplicitList } from '../core/substitute.js';
import { lookup } from '../scope/names.js';

/** Calls as data, and the pairing of their arguments with parameters (SLS 6.6). */

/** Either an expression in the source, or just the type of one that a rewrite makes up. */
export interface Argument {
  readonly value: Expr | Type;
  readonly expr: Expr | null;
  readonly name: string | null;
  readonly splat: boolean;
  /** For a made-up call: whether it fits once its type arguments are inferred with the parameter's type in mind. */
  readonly fitsExpected: ((expected: Type) => Answer) | null;
  /** For a made-up call: see `misfitOf`. */
  readonly misfit: ((expected: Type) => Misfit | null) | null;
}

export interface ArgumentList {
  readonly args: readonly Argument[];
  readonly using: boolean;
}

export interface Call {
  /** Where the call stands, for access and for implicits. */
  readonly at: Node;
  readonly typeArgs: readonly Type[];
  readonly lists: readonly ArgumentList[];
  /** Check every argument. Otherwise only those are typed that decide the overload or the result. */
  readonly check?: boolean;
  readonly noTupling?: boolean;
  /** The arguments must fit with no conversion. */
  readonly noViews?: boolean;
  /** The call is a site's own: see `Fit`. */
  readonly strict?: boolean;
  /** A rewrite assigns the result of the call, so some type is expected of it. */
  readonly isAssigned?: boolean;
  /** The method itself must take all the lists, and not leave some to its result. */
  readonly exactLists?: boolean;
  /** Stop at this argument, and give the type of its parameter. */
  readonly stopAt?: Expr;
  /** The type that the result must have. */
  readonly expected?: Type;
  /** Infer nothing from the arguments, and only hold each against the ceiling that `expected` gives its parameter. */
  readonly byCeilings?: boolean;
  /** The type that the context would like, asked for only if the arguments leave something open. */
  readonly hint?: () => Type | null;
}

const NO_OPTIONS = {};

/** Gives every call one shape. */
export function newCall(
  at: Node,
  typeArgs: readonly Type[],
  lists: readonly ArgumentList[],
  options: Partial<Call> = NO_OPTIONS,
): Call {
  const { check, strict, isAssigned, noViews, noTupling, exactLists, stopAt, expected, byCeilings, hint } = options;
  return {
    at,
    typeArgs,
    lists,
    check,
    strict,
    isAssigned,
    noViews,
    noTupling,
    exactLists,
    stopAt,
    expected,
    byCeilings,
    hint,
  };
}

export function argumentOf(written: Expr): Argument {
  const value = written.kind === 'NamedArg' ? written.value : written;
  const named = value.kind === 'Parens' && value.expr.kind === 'Splat' ? value.expr : value;
  const expr = named.kind === 'Splat' ? named.expr : named;
  return {
    value: expr,
    expr,
    name: written.kind === 'NamedArg' ? written.name : null,
    splat: named.kind === 'Splat',
    fitsExpected: null,
    misfit: null,
  };
}

export function argumentOfType(
  type: Type,
  fitsExpected: Argument['fitsExpected'] = null,
  misfit: Argument['misfit'] = null,
): Argument {
  return { value: type, expr: null, name: null, splat: false, fitsExpected, misfit };
}

export function typeOfArgument(cx: Context, { value, expr }: Argument): Type {
  return expr ? cx.typer.typeOf(expr) : (value as Type);
}

export function listOf(args: readonly Argument[]): ArgumentList {
  return { args, using: false };
}

/** The arguments that the right operand of an infix operation stands for (SLS 6.12.3). */
export function operandsOf(right: Expr): readonly Expr[] {
  return right.kind === 'Tuple' ? right.elements : right.kind === 'Parens' ? [right.expr] : [right];
}

export interface Pair {
  readonly arg: Argument;
  readonly param: MethodParam;
  /** What this one argument must be, with by-name and repetition taken off. */
  readonly formal: Type;
}

export type Pairing = { readonly pairs: readonly Pair[]; readonly defaults: boolean } | { readonly problem: string };

const count = (n: number): string => `${n} argument${n === 1 ? '' : 's'}`;

export function pairArguments(
  cx: Context,
  callee: Member | null,
  { params, mode }: MethodType,
  args: readonly Argument[],
): Pairing {
  let pairs: Pair[] = [];
  let hasNames = false;
  let isReordered = false;
  const variadic = params.at(-1)?.type.kind === 'repeated';
  for (let i = 0; i < args.length; i++) {
    const arg = args[i].name === null ? args[i] : unlessAssignment(cx, params, args[i]);
    hasNames ||= arg.name !== null;
    const param =
      arg.name === null ? params[variadic ? Math.min(i, params.length - 1) : i] : parameterNamed(params, arg.name);
    if (!param && arg.name === null) return { problem: `it takes ${count(params.length)}, not ${args.length}` };
    // Java's parameter names may be missing from a class file.
    const paired = param ?? (callee && callee.symbol.flags & Flag.Java ? params[i] : null);
    if (!paired) return { problem: `it has no parameter named ${arg.name}` };
    if (hasNames && paired.type.kind !== 'repeated' && pairs.some((pair) => pair.param === paired))
      return { problem: `its parameter ${paired.symbol.name} is given twice` };
    if (arg.name === null && isReordered)
      return { problem: 'a positional argument follows a named one that is out of place' };
    isReordered ||= arg.name !== null && paired !== params[i];
    const { type } = paired;
    if (arg.splat && type.kind !== 'repeated')
      return { problem: `its parameter ${paired.symbol.name} is not repeated` };
    const earlier = pairs.at(-1);
    if (earlier?.param === paired && (arg.splat || earlier.arg.splat))
      return { problem: `a sequence must be the only argument for ${paired.symbol.name}` };
    pairs = append(pairs, {
      arg,
      param: paired,
      formal: type.kind === 'byName' || type.kind === 'repeated' ? type.type : type,
    });
  }
  // What a `using` list leaves out is searched for.
  return pairs.length >= params.length || mode === 'using'
    ? { pairs, defaults: false }
    : withDefaults(cx, callee, params, pairs);
}

function parameterNamed(params: readonly MethodParam[], name: string): MethodParam | undefined {
  return params.find(({ symbol }) => symbol.name === name) ?? params.find(({ symbol }) => formerName(symbol) === name);
}

/** The name that `@deprecatedName` keeps for a parameter. */
function formerName({ node }: TermSymbol): string | undefined {
  const annotations = node?.kind === 'Param' ? node.modifiers.annotations : NONE;
  const annotation = annotations.find(({ type }) => type.kind === 'TypeName' && type.name === 'deprecatedName');
  const written = annotation?.argLists[0]?.[0];
  const literal = written?.kind === 'Apply' ? written.args[0] : written;
  return literal?.kind === 'Literal' ? literal.text.replace(/['"]/g, '') : undefined;
}

/** In Scala 2.12 an argument `x = 1` that names no parameter is an assignment, and is passed by position. */
function unlessAssignment(cx: Context, params: readonly MethodParam[], arg: Argument): Argument {
  if (!cx.language.namedArgumentsMayAssign || !arg.expr || params.some(({ symbol }) => symbol.name === arg.name))
    return arg;
  const binding = lookup(cx, arg.expr, arg.name ?? '', 'term');
  const mayAssign =
    binding.kind === 'members' &&
    binding.members.some(({ symbol }) => symbol.kind === 'term' && (symbol.form === 'var' || symbol.form === 'def'));
  return mayAssign ? argumentOfType(cx.core.type('Unit')) : arg;
}

function withDefaults(
  cx: Context,
  callee: Member | null,
  params: readonly MethodParam[],
  pairs: readonly Pair[],
): Pairing {
  const left = params.filter((param) => param.type.kind !== 'repeated' && !pairs.some((pair) => pair.param === param));
  const required = left.filter(({ symbol }) => !(symbol.flags & Flag.Default) && !inheritsDefault(cx, callee, symbol));
  if (required.length === 0) return { pairs, defaults: left.length > 0 };
  return { problem: `it takes ${count(params.length)}, not ${pairs.length}` };
}

/** An overriding method inherits default arguments (SLS 5.1.4). */
function inheritsDefault(cx: Context, callee: Member | null, param: TermSymbol): boolean {
  const symbol = callee?.symbol;
  if (symbol?.owner?.kind !== 'class' || symbol.flags & Flag.Java || symbol.name === '<init>') return false;
  return ancestry(cx, symbol.owner)
    .classes.slice(1)
    .some((base) =>
      (cx.table.membersOf(base).term.get(symbol.name) ?? NONE).some((other) => {
        const type =
          other.kind === 'term' && other.form === 'def' ? cx.typer.typeOfSymbol(other) : unknown('inference', '');
        return firstExplicitList(type)?.params.some(
          (own) => own.symbol.name === param.name && own.symbol.flags & Flag.Default,
        );
      }),
    );
}

/** The operand of `a += (x = 1)` as one named tuple, which it is unless the method has parameters of those names. */
export function namedTupleOperand(cx: Context, at: Node, args: readonly Argument[]): Argument | null {
  if (!cx.language.namedTuples || at.kind !== 'Infix' || at.right.kind !== 'Tuple') return null;
  const isWritten = ({ name, expr }: Argument): boolean => !!name && expr?.parent?.parent === at.right;
  return args.length > 0 && args.every(isWritten) ? argumentOf(at.right) : null;
}
