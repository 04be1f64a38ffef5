import { thisType } from '../symbols/create.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Expr } from '../syntax/tree.js';
import { isConstant } from '../types/core/constants.js';
import type { Context } from '../types/core/context.js';
import { ancestry, dealias, derivesFrom, typeOfMember } from '../types/core/hierarchy.js';
import { classMembers, findMembers, isPrivate } from '../types/scope/members.js';
import { overridden } from '../types/scope/overriding.js';
import { aliasOf, isPassedToUnseen } from './aliases.js';
import { annotationIn, modifiersOf } from './annotations.js';
import { isOverridden, isStaticObject, mixinsOf } from './classes.js';
import { type Erased, erase, erasedName, isPrimitive } from './erasure.js';
import { type Fact, type TypedFact, WRITTEN_FACTS, type WrittenFact } from './model.js';
import type { Declaration, Program } from './program.js';
import { hasSpecializedType } from './specialization.js';
import {
  captured,
  type Finding,
  neededOutside,
  usedByOneLazyVal,
  usedInline,
  usedOnOthers,
  usedOutside,
} from './usage.js';
import { capitalize, testWritten } from './written.js';

/** Answers the facts of the member table. */

/** Scala 2 gives a mixed-in member the type that it has in the class, and Scala 3 the one that it has in the trait. */
export function erasedTypeOf(cx: Context, { symbol, owner, host }: Declaration): Erased {
  return erase(cx, typeOfMember(cx, { symbol, prefix: thisType(cx.language.mixinsEraseInHost ? host : owner) }));
}

/** The compilers also fold class literals and numeric conversions, but not a string joined with something else. */
function isFolded(cx: Context, value: Expr): boolean {
  const isString = (expr: Expr): boolean => !isPrimitive(erase(cx, cx.typer.typeOf(expr)));
  if (value.kind === 'TypeApply') return value.fun.kind === 'Ident' && value.fun.name === 'classOf';
  if (value.kind === 'Select' && /^to(Byte|Short|Char|Int|Long|Float|Double)$/.test(value.name)) {
    return cx.language.foldsNumericConversions && isConstant(cx, value.qualifier) && !isString(value.qualifier);
  }
  if (value.kind === 'Prefix' && value.name.endsWith('~') && !cx.language.foldsComplement) return false;
  if (!isConstant(cx, value)) return false;
  for (let sum: Expr = value; sum.kind === 'Infix' && sum.name === '+'; sum = sum.left) {
    if (isString(sum.left) !== isString(sum.right)) return false;
  }
  return true;
}

const DOUBTFUL: Finding = { holds: false, sure: false };

function isConstantValue(cx: Context, symbol: TermSymbol): boolean | Finding {
  const { flags, form, node } = symbol;
  if (form !== 'val' || !(flags & Flag.Final) || flags & (Flag.Lazy | Flag.ClassParam)) return false;
  if (node?.kind === 'ValDef' && !node.type && node.value) {
    const mayBe = node.value.kind !== 'Apply' && node.value.kind !== 'New';
    return isFolded(cx, node.value) || (mayBe && cx.typer.typeOfSymbol(symbol).kind === 'unknown' && DOUBTFUL);
  }
  return dealias(cx, cx.typer.typeOfSymbol(symbol)).kind === 'literal';
}

function extendsClass(cx: Context, symbol: ClassSymbol | null, name: string): boolean {
  const base = cx.core.class(name);
  return !!symbol && !!base && derivesFrom(cx, symbol, base);
}

function isGivenAlias(cx: Context, { symbol: { node }, owner }: Declaration): boolean {
  if (node?.kind !== 'GivenDef' || !node.body || !['Ident', 'Select', 'This'].includes(node.body.kind)) return false;
  const type = cx.typer.typeOf(node.body);
  if (type.kind !== 'path') return type.kind === 'this';
  return type.prefix ? type.prefix.kind === 'this' && type.prefix.symbol === owner : !type.symbol.owner;
}

function isUnnameable(cx: Context, { symbol, owner }: Declaration): boolean {
  if (owner.node?.kind !== 'New' || symbol.flags & (Flag.Protected | Flag.Private) || overridden(cx, symbol)) {
    return false;
  }
  const expected = cx.typer.expectedType(owner.node);
  return !!expected && findMembers(cx, expected, symbol.name, 'term').members.length === 0;
}

function isReinitialised(cx: Context, { symbol, host }: Declaration): boolean {
  if (symbol.flags & Flag.ClassParam || !(symbol.flags & Flag.Override)) return false;
  const isStored = (other: { kind: string; flags: number; form?: string }): boolean =>
    other.form === 'val' && !(other.flags & (Flag.Abstract | Flag.Lazy | Flag.Private | Flag.ClassParam));
  return mixinsOf(cx, host).some((trait) => cx.table.membersOf(trait).term.get(symbol.name)?.some(isStored));
}

function isReleased(cx: Context, declaration: Declaration): boolean {
  const user = usedByOneLazyVal(cx, declaration);
  if (!user || isPrimitive(erasedTypeOf(cx, declaration))) return false;
  if (cx.language.lazyValReleasesByUse) return !annotationIn(modifiersOf(user), 'transient');
  const { flags } = declaration.symbol;
  return !!(flags & Flag.Local) || !(flags & Flag.ClassParam);
}

function inheritsConcrete(cx: Context, host: ClassSymbol, name: string): boolean {
  return ancestry(cx, host)
    .classes.slice(1)
    .some((base) =>
      classMembers(cx, base, name, 'term').some((one) => !(one.flags & Flag.Abstract) && !isPrivate(one)),
    );
}

function testTyped(fact: TypedFact, program: Program, declaration: Declaration): boolean | Finding {
  const { cx } = program;
  const { symbol, owner, host } = declaration;
  switch (fact) {
    case 'trait':
      return !!(host.flags & Flag.Trait);
    case 'mixed-in':
      return host !== owner;
    case 'overridden':
      return isOverridden(cx, declaration);
    case 'overriding':
      return !!overridden(cx, symbol);
    case 'reinitialised':
      return isReinitialised(cx, declaration);
    case 'static-owner':
      return isStaticObject(host);
    case 'delayed':
      return cx.language.delayedInit && extendsClass(cx, host, 'DelayedInit');
    case 'java-enum':
      return isStaticObject(host) && extendsClass(cx, cx.table.companionOf(host), 'java.lang.Enum');
    case 'constant':
      return isConstantValue(cx, symbol);
    case 'unit':
      return erasedName(erasedTypeOf(cx, declaration)) === 'Unit';
    case 'bottom':
      return /^(Null|Nothing)$/.test(erasedName(erasedTypeOf(cx, declaration)));
    case 'specialized':
      return host === owner && hasSpecializedType(cx, symbol, owner);
    case 'given-alias':
      return isGivenAlias(cx, declaration);
    case 'aliased':
      return host === owner && (!!aliasOf(cx, symbol) || (isPassedToUnseen(cx, symbol, owner) && DOUBTFUL));
    case 'unnameable':
      return isUnnameable(cx, declaration);
    case 'captured':
      return captured(cx, declaration);
    case 'released':
      return isReleased(cx, declaration);
    case 'foreign':
      return usedOnOthers(cx, declaration);
    case 'read-outside':
      return usedOutside(cx, declaration, 'reads');
    case 'written-outside':
      return symbol.form === 'var' && usedOutside(cx, declaration, 'writes');
    case 'read-inline':
      return usedInline(cx, declaration, 'reads');
    case 'written-inline':
      return usedInline(cx, declaration, 'writes');
    case 'needed':
      return neededOutside(program, declaration);
    case 'getter-inherited':
      return inheritsConcrete(cx, host, `get${capitalize(symbol.name)}`);
    case 'setter-inherited':
      return inheritsConcrete(cx, host, `set${capitalize(symbol.name)}`);
  }
}

const isWritten = (fact: Fact): fact is WrittenFact => fact in WRITTEN_FACTS;

/** The facts about one declaration, each worked out once. */
export function factsAbout(program: Program, declaration: Declaration): (fact: Fact) => Finding {
  const known = new Map<Fact, Finding>();
  const test = (fact: Fact): boolean | Finding => {
    if (!isWritten(fact)) return testTyped(fact, program, declaration);
    // Only the base classes tell that a member with no `override` implements another.
    const written = testWritten(fact, declaration.symbol, program);
    return written && (fact !== 'bare' || !overridden(program.cx, declaration.symbol));
  };
  return (fact) => {
    let finding = known.get(fact);
    if (!finding) {
      const answer = test(fact);
      finding = typeof answer === 'boolean' ? { holds: answer, sure: true } : answer;
      known.set(fact, finding);
    }
    return finding;
  };
}
