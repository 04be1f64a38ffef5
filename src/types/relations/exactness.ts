import type { PathType, Type, TypeSymbol } from '../../symbols/type.js';
import { encloses } from '../../syntax/children.js';
import { Flag } from '../../syntax/flags.js';
import type { Node } from '../../syntax/tree.js';
import { NO } from '../core/answer.js';
import { type Context, scalaName } from '../core/context.js';
import { concrete, dealias, expand, widen } from '../core/hierarchy.js';
import { Limit } from '../core/limits.js';
import { conforms } from './conformance.js';
import { hasFreeVariables } from './inference.js';

/**
 * Whether a type is all that the compiler knows too. Only then does a missing member or a mismatch prove an error. A
 * kind of type is exact only if it is listed here, so whatever the typer approximates is not.
 */

/** A parameter or a `this` that is met outside its definition was not replaced by what it stands for. */
function isInScope(cx: Context, type: Type, at: Node): boolean {
  switch (type.kind) {
    case 'this':
      return type.symbol.form !== 'class' || encloses(type.symbol.node, at);
    case 'path':
      return isReachable(cx, type, at) && isReachable(cx, lastSingleton(cx, type), at) && isExactHead(cx, type, at);
    default:
      return isExactHead(cx, type, at);
  }
}

function isReachable(cx: Context, type: Type, at: Node): boolean {
  if (type.kind !== 'path') return true;
  if (type.prefix) return isInScope(cx, type.prefix, at);
  return type.symbol.form !== 'param' || encloses(type.symbol.node?.parent, at);
}

/** The owner of a top-level definition holds only some statements of its file. */
function isInOwner({ owner }: TypeSymbol, at: Node): boolean {
  if (owner?.kind !== 'class' || !encloses(owner.node, at)) return false;
  return owner.form !== 'holder' || owner.statements.some((statement) => encloses(statement, at));
}

/** As `isExact`, but for the type arguments, which do not decide what members there are. */
export function isExactHead(cx: Context, start: Type, at: Node): boolean {
  const type = widen(cx, start);
  switch (type.kind) {
    case 'class':
    case 'package':
    case 'open':
      return true;
    case 'named': {
      const { symbol, prefix } = type;
      if (!(symbol.isParam ? encloses(symbol.node?.parent, at) : !prefix || isInScope(cx, prefix, at))) return false;
      // Beside its definition, an opaque type is an alias by whatever path it is reached.
      if (symbol.flags & Flag.Opaque && isInOwner(symbol, at)) return false;
      const bounds = expand(cx, type);
      // An alias of its own parameter, given a wildcard, only looks abstract.
      if (symbol.node?.kind === 'TypeDef' && symbol.node.alias && !(symbol.flags & Flag.Opaque) && type.args.length > 0)
        return false;
      const isBoundKnown = bounds.kind === 'bounds' && (!bounds.upper || concrete(cx, bounds.upper).kind !== 'unknown');
      return isBoundKnown && !cx.typer.refinementAt(at, symbol);
    }
    case 'bounds':
      return !!type.isWritten && (!type.upper || isExactHead(cx, type.upper, at));
    case 'and':
    case 'or':
      return type.parts.every((part) => isExactHead(cx, part, at));
    case 'refined':
      return isExactHead(cx, type.parent, at);
    case 'variable':
      return !type.variable.blocked;
    default:
      return false;
  }
}

export function isExact(cx: Context, whole: Type, at: Node): boolean {
  let size = 0;
  const check = (start: Type): boolean => {
    if (++size > Limit.typeSize || !isExactHead(cx, start, at)) return false;
    const type = widen(cx, start);
    if (type.kind === 'variable')
      return type.variable.lower.every((bound) => bound.kind === 'variable' || check(bound));
    if (type.kind === 'refined') return check(type.parent);
    return 'args' in type ? type.args.every(check) : !('parts' in type) || type.parts.every(check);
  };
  return check(whole);
}

/** The literal or the path at the end of a chain of singleton types, or else the type itself. */
function lastSingleton(cx: Context, start: Type): Type {
  let type = dealias(cx, start);
  for (let steps = 0; type.kind === 'path' && steps < Limit.expansions; steps++) {
    const next = dealias(cx, expand(cx, type));
    if (next.kind !== 'path' && next.kind !== 'literal' && next.kind !== 'this') break;
    type = next;
  }
  return type;
}

/** A declared value of a class, which no pattern or refinement can make the same as another. */
function isOwnValue(cx: Context, type: Type, at: Node): type is PathType {
  if (type.kind !== 'path' || !isInScope(cx, type, at)) return false;
  const { node, owner, form } = type.symbol;
  const isFixed = !owner || owner.kind === 'package' || owner.form !== 'class';
  const isDeclared = form === 'object' || node?.kind === 'ValDef' || (node?.kind === 'Param' && !!node.type);
  return isFixed && isDeclared && widen(cx, type).kind === 'class';
}

function hasWrittenType(value: PathType | undefined): boolean {
  const node = value?.symbol.node;
  return (node?.kind === 'Param' || node?.kind === 'ValDef') && !!node.type;
}

function areDistinct(cx: Context, left: Type | null | undefined, right: Type | null | undefined, at: Node): boolean {
  if (!left || !right) return false;
  const [a, b] = [lastSingleton(cx, left), lastSingleton(cx, right)];
  return isOwnValue(cx, a, at) && isOwnValue(cx, b, at) && a.symbol !== b.symbol;
}

/**
 * Conformance does not tell two values apart, as inference may have widened their types on the way. That cannot have
 * happened to the type of an operand itself, so there a singleton type, a prefix or a wildcard can refute it.
 */
export function isOtherValue(cx: Context, found: Type, required: Type, at: Node): boolean {
  const b = lastSingleton(cx, required);
  switch (b.kind) {
    case 'or': {
      const isOther = (part: Type): boolean => isOtherValue(cx, found, part, at);
      if (hasFreeVariables(b) || concrete(cx, found).kind !== 'class' || !b.parts.some(isOther)) return false;
      return b.parts.every((part) => isOther(part) || conforms(cx, found, part) === NO);
    }
    case 'literal':
    case 'path': {
      const a = lastSingleton(cx, found);
      if (b.kind === 'path' && (b.symbol.moduleClass || !isOwnValue(cx, b, at))) return false;
      if (a.kind === 'class') return !/^(Null|Nothing)$/.test(scalaName(a));
      if (b.kind === 'path') return a.kind === 'literal' || areDistinct(cx, a, b, at);
      return a.kind === 'literal'
        ? conforms(cx, a, b) === NO
        : isOwnValue(cx, a, at) && !(a.symbol.flags & (Flag.Final | Flag.Inline));
    }
    case 'class':
    case 'named': {
      const a = b.prefix?.kind === 'path' ? widen(cx, found) : null;
      if (a?.kind !== b.kind || a.symbol !== b.symbol || !b.prefix || b.symbol.flags & Flag.Java) return false;
      const isProjection = a.kind === 'class' && a.prefix?.kind === 'class' && a.prefix.symbol.form === 'class';
      return isProjection ? isOwnValue(cx, lastSingleton(cx, b.prefix), at) : areDistinct(cx, a.prefix, b.prefix, at);
    }
    case 'bounds': {
      const a = widen(cx, found);
      if (a.kind !== 'bounds' || !a.isWritten || !b.isWritten || (b.lower && conforms(cx, a, b.lower) !== NO))
        return false;
      if (a.origin && b.origin && a.origin !== b.origin) return true;
      // A value with an inferred type may have taken the wildcard over from the other.
      return (
        [a, b].every(({ capturedFrom }) => hasWrittenType(capturedFrom)) &&
        areDistinct(cx, a.capturedFrom, b.capturedFrom, at)
      );
    }
    default:
      return false;
  }
}
