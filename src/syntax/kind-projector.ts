import type { Builder } from './builder.js';
import { Flag } from './flags.js';
import { NONE } from './matcher.js';
import type * as T from './tree.js';

/** The type lambdas of kind-projector: `Either[E, *]`, and `λ[α => Either[E, α]]`. */

function typeParam(at: number, name: string, sign: string, typeParams: T.TypeParam[]): T.TypeParam {
  const flags = sign === '+' ? Flag.Covariant : sign === '-' ? Flag.Contravariant : 0;
  return {
    kind: 'TypeParam',
    start: at,
    end: at,
    parent: null,
    name,
    nameStart: at,
    annotations: NONE,
    flags,
    typeParams,
    lower: null,
    upper: null,
    contextBounds: NONE,
    viewBounds: NONE,
  };
}

function lambda({ start, end }: T.TypeTree, typeParams: T.TypeParam[], body: T.TypeTree): T.TypeTree {
  return { kind: 'LambdaType', start, end, parent: null, typeParams, body, function: false };
}

/** The parameter that `A`, `+A` or `A[_]` declares. It lies at `at`, with an empty span. */
function paramOf(b: Builder, type: T.TypeTree, at: number): T.TypeParam | null {
  const head = type.kind === 'AppliedType' ? type.type : type;
  const own = type.kind === 'AppliedType' ? type.args.map(() => typeParam(at, '_', '', NONE)) : NONE;
  const isUnderscore = head.kind === 'WildcardType' && b.syntax.underscoreTypeLambdas;
  const written = isUnderscore
    ? b.text.slice(head.start, head.end)
    : head.kind === 'TypeName' && !head.qualifier && head.name;
  const parts = written && /^([+-]?)(.+)$/.exec(written);
  if (!parts) return null;
  const isVariance = (parts[2] === '+' || parts[2] === '-') && type.kind === 'AppliedType';
  const inner = isVariance ? paramOf(b, type.args[0], at) : null;
  return inner ? typeParam(at, inner.name, parts[2], inner.typeParams) : typeParam(at, parts[2], parts[1], own);
}

function withPlaceholders(b: Builder, whole: T.AppliedType): T.TypeTree {
  const params: T.TypeParam[] = [];
  const named = whole.args.map((arg): T.TypeTree => {
    const param = paramOf(b, arg, whole.start);
    if (param?.name !== '*' && !(param?.name === '_' && b.syntax.underscoreTypeLambdas)) return arg;
    param.name = `_$${params.push(param)}`;
    return { kind: 'TypeName', start: arg.start, end: arg.end, parent: null, qualifier: null, name: param.name };
  });
  return params.length === 0 ? whole : lambda(whole, params, { ...whole, args: named });
}

export function projected(b: Builder, whole: T.AppliedType): T.TypeTree {
  const { type, args } = whole;
  const [only] = args;
  const head = type.kind === 'TypeName' && !type.qualifier ? type.name : '';
  if ((head === 'λ' || head === 'Lambda') && args.length === 1 && only.kind === 'FunctionType') {
    const params = only.params.flatMap((param) => paramOf(b, param, whole.start) ?? NONE);
    return params.length === only.params.length ? lambda(whole, params, only.result) : whole;
  }
  // In `*[_]` the underscore gives the kind of the placeholder.
  if (type.kind === 'WildcardType' || /^[+-]?\*$/.test(head)) return whole;
  return withPlaceholders(b, whole);
}
