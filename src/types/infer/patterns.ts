import { query } from '../../query/define.js';
import { junction, NONE, pathType, roughly, UNBOUNDED, unknown } from '../../symbols/create.js';
import type { ClassSymbol, Namespace, Type, TypeVariable } from '../../symbols/type.js';
import { Flag } from '../../syntax/flags.js';
import type { Expr, ExtractorPattern, Node, Pattern } from '../../syntax/tree.js';
import { elementType } from '../calls/comprehensions.js';
import { callMethod } from '../calls/selection.js';
import { NO, YES } from '../core/answer.js';
import { type Context, type Member, scalaName } from '../core/context.js';
import {
  asSeenFrom,
  baseType,
  classParts,
  concrete,
  derivesFrom,
  ownType,
  typeOfMember,
  widen,
} from '../core/hierarchy.js';
import { finalResult, firstExplicitList, force, substitute } from '../core/substitute.js';
import { tupleElements } from '../core/tuples.js';
import { peelImplicits } from '../implicits/implicits.js';
import { block, conforms, sameType } from '../relations/conformance.js';
import { newVariables, solve, widenInferred } from '../relations/inference.js';
import type { Binding } from '../scope/binding.js';
import { classMembers, findMembers } from '../scope/members.js';
import { inType, lookup, lookupWhere } from '../scope/names.js';
import { typeOfBinding } from '../scope/type-trees.js';
import { parameterTypes } from './expected.js';

/** The types of the variables that patterns bind (SLS 8.1 and 8.3). */

const VAGUE = unknown('inference', 'the type of a pattern variable');

/** The type of the value that a pattern is matched against. */
export function scrutineeOf(cx: Context, pattern: Pattern): Type {
  const parent: Node | null = pattern.parent;
  switch (parent?.kind) {
    case 'CaseClause': {
      const outer = parent.parent;
      if (outer?.kind === 'Match') return cx.typer.typeOf(outer.scrutinee);
      if (outer?.kind !== 'Cases') return VAGUE;
      return outer.parent?.kind === 'Try' && outer.parent.handler === outer
        ? cx.core.type('java.lang.Throwable')
        : parameterTypes(cx, outer)[0];
    }
    case 'PatternDef':
      return parent.type ? cx.typer.typeOfTree(parent.type) : parent.value ? cx.typer.typeOf(parent.value) : VAGUE;
    case 'Enumerator':
      return parent.role === 'generator' ? elementType(cx, parent) : cx.typer.typeOf(parent.expr);
    case 'BindPattern':
    case 'AlternativePattern':
    case 'NamedPattern':
      return scrutineeOf(cx, parent);
    case 'TypedPattern':
      return typeOfPattern(cx, parent);
    case 'TuplePattern': {
      if (pattern.kind === 'NamedPattern') return fieldOf(cx, scrutineeOf(cx, parent), pattern.name, pattern);
      const whole = concrete(cx, scrutineeOf(cx, parent));
      if (whole.kind === 'unknown') return whole;
      return fieldOf(cx, whole, `_${parent.elements.indexOf(pattern) + 1}`, null);
    }
    case 'ExtractorPattern': {
      const { matched, parts } = extract(cx, parent);
      if (pattern.kind === 'NamedPattern') return fieldOf(cx, matched, pattern.name, pattern);
      const index = parent.args.indexOf(pattern);
      // Several patterns for one part are taken as a tuple.
      if (parts.length === 1 && parent.args.length > 1 && parts[0].kind !== 'repeated')
        return fieldOf(cx, parts[0], `_${index + 1}`, null);
      const part = parts[Math.min(index, parts.length - 1)] ?? VAGUE;
      return part.kind === 'repeated' ? part.type : index < parts.length || part.kind === 'unknown' ? part : VAGUE;
    }
    default:
      return VAGUE;
  }
}

/** With no node to look up extensions from, only a real member counts. */
function fieldOf(cx: Context, type: Type, name: string, at: Node | null): Type {
  if (at) return force(callMethod(cx, type, name, { at, typeArgs: NONE, lists: NONE }).type);
  const { members, gap } = findMembers(cx, type, name, 'term');
  return members[0] ? finalResult(typeOfMember(cx, members[0])) : gap ? { kind: 'unknown', cause: gap } : VAGUE;
}

/** The type of the value once the pattern has matched it. */
export function typeOfPattern(cx: Context, pattern: Pattern): Type {
  switch (pattern.kind) {
    case 'BindPattern':
      return pattern.pattern ? typeOfPattern(cx, pattern.pattern) : widenInferred(cx, scrutineeOf(cx, pattern));
    case 'TypedPattern':
    case 'GivenPattern':
      return narrowed(cx, cx.typer.typeOfTree(pattern.type), pattern);
    case 'ExtractorPattern':
      return extract(cx, pattern).matched;
    case 'ValuePattern':
      return roughly(widenInferred(cx, scrutineeOf(cx, pattern)), VAGUE.cause);
    case 'TuplePattern': {
      const scrutinee = widenInferred(cx, scrutineeOf(cx, pattern));
      if (scrutinee.kind === 'unknown' || tupleElements(cx, scrutinee)) return scrutinee;
      return intersect(cx, cx.core.tuple(pattern.elements.map(() => cx.core.type('Any'))), scrutinee);
    }
    case 'RestPattern':
      return cx.core.seq(scrutineeOf(cx, pattern));
    case 'AlternativePattern':
      return junction(
        'or',
        pattern.alternatives.map((alternative) => typeOfPattern(cx, alternative)),
      );
    default:
      return widenInferred(cx, scrutineeOf(cx, pattern));
  }
}

/** A value that matches a type has the scrutinee's type too. That part is worked out only if it may add something. */
function narrowed(cx: Context, type: Type, pattern: Pattern): Type {
  const part = concrete(cx, type);
  const vague = part.kind === 'class' && part.args.some((arg) => arg.kind === 'bounds');
  if (part.kind !== 'class' || (!(part.symbol.flags & Flag.Trait) && !vague)) return type;
  const scrutinee = widen(cx, scrutineeOf(cx, pattern));
  if (scrutinee.kind === 'unknown') return type;
  if (vague && conforms(cx, scrutinee, type) === NO) {
    const refined = instanceOf(cx, part.symbol, part.prefix, scrutinee);
    const args = part.args.map((arg, i) =>
      arg.kind === 'bounds' && refined.kind === 'class' && refined.args[i].kind !== 'bounds' ? refined.args[i] : arg,
    );
    return intersect(cx, { ...part, args }, scrutinee);
  }
  return intersect(cx, type, scrutinee);
}

/** For a variable whose pattern is a class: the type of the scrutinee, if that says more than the variable's own type. */
export function forgottenScrutinee(cx: Context, variable: Type): Type | null {
  const node = variable.kind === 'path' ? variable.symbol.node : null;
  const pattern = node?.kind === 'BindPattern' && node.parent?.kind !== 'PatternDef' ? node.pattern : null;
  if (pattern?.kind !== 'TypedPattern' && pattern?.kind !== 'ExtractorPattern') return null;
  const scrutinee = widen(cx, scrutineeOf(cx, pattern));
  const isTelling = scrutinee.kind !== 'unknown' && scalaName(scrutinee) !== 'Nothing';
  return isTelling && conforms(cx, variable, scrutinee) === NO ? scrutinee : null;
}

function intersect(cx: Context, type: Type, scrutinee: Type): Type {
  // The cases of `summonFrom` match a value of type Nothing.
  if (scalaName(scrutinee) === 'Nothing') return type;
  if (scrutinee.kind === 'unknown' || scrutinee.kind === 'or' || conforms(cx, type, scrutinee) !== NO) return type;
  if (conforms(cx, scrutinee, type) === YES) return scrutinee;
  return { kind: 'and', parts: cx.language.lastPartWins ? [scrutinee, type] : [type, scrutinee] };
}

const boundOf = ({ upper }: TypeVariable): Type =>
  upper[0]?.kind === 'class' ? { kind: 'bounds', lower: null, upper: upper[0] } : UNBOUNDED;

/** Infers the variables of a pattern's type from the scrutinee, through a base class that they share. */
function relate(cx: Context, type: Type, scrutinee: Type): void {
  const wide = concrete(cx, scrutinee);
  if (wide.kind === 'unknown') block(type, wide);
  else if (type.kind === 'variable') conforms(cx, wide, type);
  const [ours] = classParts(cx, type);
  for (const theirs of ours ? classParts(cx, wide) : NONE) {
    const up = baseType(cx, ours, theirs.symbol);
    const [a, b] = up ? [up, theirs] : [ours, baseType(cx, theirs, ours.symbol)];
    b?.args.forEach((arg, i) => {
      if (a.args[i]) sameType(cx, a.args[i], arg);
    });
  }
}

function instanceOf(cx: Context, symbol: ClassSymbol, prefix: Type | null, scrutinee: Type): Type {
  const params = cx.table.typeParamsOf(symbol);
  const own = { ...ownType(cx, symbol), prefix };
  if (params.length === 0) return own;
  const type = substitute(own, params, newVariables(cx, params, NONE));
  relate(cx, type, scrutinee);
  return solve(cx, type, () => UNBOUNDED);
}

interface Extraction {
  readonly matched: Type;
  /** The last may be repeated. */
  readonly parts: readonly Type[];
}

const extract = query(computeExtraction);

/** A method is never an extractor. Failing any other term, Scala 3 takes the companion of the class that a type names. */
function extractorOf(cx: Context, expr: Expr): Type {
  if (expr.kind !== 'Ident' && expr.kind !== 'Select') return cx.typer.typeOf(expr);
  const named = (namespace: Namespace): Binding =>
    expr.kind === 'Ident'
      ? lookup(cx, expr, expr.name, namespace)
      : inType(cx, expr, cx.typer.typeOf(expr.qualifier), expr.name, namespace);
  const isValue = ({ symbol }: Member): boolean =>
    symbol.kind === 'term' && (symbol.form !== 'def' || !firstExplicitList(cx.typer.typeOfSymbol(symbol)));
  const term = named('term');
  if (term.kind === 'members' ? term.members.some(isValue) : term.kind !== 'absent') return cx.typer.typeOf(expr);
  const [outer] = expr.kind === 'Ident' ? lookupWhere(cx, expr, expr.name, isValue) : NONE;
  if (outer) return typeOfMember(cx, outer);
  const [aliased] = classParts(cx, typeOfBinding(cx, expr, expr.name, named('type')));
  const companion = aliased && cx.table.companionOf(aliased.symbol)?.module;
  return companion ? pathType(companion, aliased.prefix) : cx.typer.typeOf(expr);
}

function computeExtraction(cx: Context, pattern: ExtractorPattern): Extraction {
  const extractor = extractorOf(cx, pattern.extractor);
  const object = widen(cx, extractor);
  if (object.kind === 'unknown') return { matched: object, parts: [object] };
  const methods = ['unapply', 'unapplySeq'].flatMap((name) => findMembers(cx, extractor, name, 'term').members);
  const companion =
    object.kind === 'class' && object.symbol.form === 'object' ? cx.table.companionOf(object.symbol) : null;
  if (
    object.kind === 'class' &&
    companion &&
    companion.flags & Flag.Case &&
    methods.every((method) => method.symbol.flags & Flag.Synthetic || isForAnotherClass(cx, method, companion, pattern))
  ) {
    const generic = cx.table.typeParamsOf(companion).length > 0;
    const matched = instanceOf(cx, companion, object.prefix, generic ? scrutineeOf(cx, pattern) : VAGUE);
    const [primary] = classMembers(cx, companion, '<init>', 'term');
    const list = primary?.kind === 'term' ? firstExplicitList(cx.typer.typeOfSymbol(primary)) : null;
    return { matched, parts: list?.params.map((param) => asSeenFrom(cx, param.type, matched, companion)) ?? NONE };
  }
  const all = methods.map((member) => throughUnapply(cx, pattern, member));
  const accepted =
    all.length > 1 ? all.filter(({ matched }) => conforms(cx, scrutineeOf(cx, pattern), matched) === YES) : all;
  return accepted.length === 1 ? accepted[0] : { matched: VAGUE, parts: [VAGUE] };
}

/** A written `unapply` for another class overloads that of a case class, and does not replace it. */
function isForAnotherClass(cx: Context, method: Member, own: ClassSymbol, pattern: ExtractorPattern): boolean {
  const formal = firstExplicitList(typeOfMember(cx, method))?.params[0]?.type;
  const [taken] = formal ? classParts(cx, formal) : NONE;
  return !!taken && !derivesFrom(cx, own, taken.symbol) && !!baseType(cx, scrutineeOf(cx, pattern), own);
}

function throughUnapply(cx: Context, pattern: ExtractorPattern, member: Member): Extraction {
  const generic = force(typeOfMember(cx, member));
  const { rest } = peelImplicits(cx, generic);
  if (rest.kind !== 'method' || rest.params.length !== 1 || member.symbol.flags & (Flag.Macro | Flag.Transparent))
    return { matched: VAGUE, parts: [VAGUE] };
  const formal = rest.params[0].type;
  if (generic.kind === 'poly') relate(cx, formal, scrutineeOf(cx, pattern));
  const matched = intersect(cx, solve(cx, formal, boundOf), widen(cx, scrutineeOf(cx, pattern)));
  const result = solve(cx, finalResult(rest), boundOf);
  const count = pattern.args.length;
  const isSequence = member.symbol.name === 'unapplySeq';
  const has = (type: Type, name: string): boolean => findMembers(cx, type, name, 'term').members.length > 0;
  const isProduct =
    cx.language.productPatterns && has(result, `_${count}`) && !has(result, `_${count + 1}`) && !isSequence;
  const value = isProduct || !has(result, 'get') ? result : fieldOf(cx, result, 'get', null);
  if (widen(cx, value).kind === 'unknown') return { matched, parts: [widen(cx, value)] };
  const fields: Type[] = [];
  // A product that is also a sequence is matched as a sequence.
  if (isSequence ? !has(value, 'toSeq') : isProduct || count > 1) {
    while (has(value, `_${fields.length + 1}`)) fields.push(fieldOf(cx, value, `_${fields.length + 1}`, null));
  }
  const parts = fields.length > 0 ? fields : [value];
  if (!isSequence) return { matched, parts };
  const [apply] = findMembers(cx, parts[parts.length - 1], 'apply', 'term').members;
  const element = apply && scalaName(widen(cx, value)) !== 'Boolean' ? finalResult(typeOfMember(cx, apply)) : VAGUE;
  return { matched, parts: [...parts.slice(0, -1), { kind: 'repeated', type: element }] };
}
