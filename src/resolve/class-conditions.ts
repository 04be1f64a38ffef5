import type { ClassTest } from '../rules/model.js';
import { NONE } from '../symbols/create.js';
import type { ClassSymbol, MemberSymbol, Type, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Annotation, Expr, Node, TypeName } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { ancestry, classParts, concrete, typeOfMember } from '../types/core/hierarchy.js';
import { firstExplicitList, force } from '../types/core/substitute.js';
import { findMembers } from '../types/scope/members.js';
import type { Finding } from './conditions.js';
import { undecided } from './evaluate.js';
import { asSelect } from './match.js';
import type { Term } from './term.js';
import { receiverType, selectBare, typeOfTerm } from './term-types.js';
import type { Place } from './verdicts.js';

/** The tests of a rule's `when` that ask about classes. A rule that fails one has nothing to do with the site. */

/** A cause where the answer depends on something unseen. */
type Truth = boolean | UnknownCause;

function findingOf(truth: Truth): Finding {
  if (typeof truth !== 'boolean') return { holds: false, judgement: undecided(truth) };
  return truth ? { holds: true } : { holds: false };
}

const anyOf = (truths: readonly Truth[]): Truth => truths.includes(true) || (truths.find(Boolean) ?? false);

export function testCaseField(place: Place, subject: Term): Finding {
  const { cx } = place;
  const selection = asSelect(cx, subject);
  if (!selection || selection.receiver.kind === 'scope') return findingOf(false);
  const { via, member, gap } = selectBare(place, selection);
  if (!via) return findingOf(gap ?? false);
  const receiver = receiverType(place, selection);
  if (via !== 'member' || !receiver || member?.symbol.kind !== 'term' || member.symbol.form === 'var')
    return findingOf(false);
  const { name, owner, flags } = member.symbol;
  if (owner?.kind !== 'class' || !(owner.flags & Flag.Case)) return findingOf(false);
  if (flags & Flag.ClassParam) return findingOf(true);
  // A compiled class does not tell its parameters from its other members, but its `copy` names them.
  const copied = findMembers(cx, receiver, 'copy', 'term').members.flatMap(
    (copy) => firstExplicitList(force(typeOfMember(cx, copy)))?.params ?? NONE,
  );
  return findingOf(!owner.node && copied.some(({ symbol }) => symbol.name === name));
}

export function testClass(place: Place, test: ClassTest, subject: Term, className: string): Finding {
  const { cx } = place;
  const selection = asSelect(cx, subject);
  const found = selection && selectBare(place, selection);
  const isMissing = found && !found.via && (subject.kind === 'select' || test === 'annotated');
  if (isMissing) return findingOf(found.gap ?? false);
  if (subject.kind === 'scope' && !subject.type) return findingOf(false);
  const wanted: Wanted = { name: className, symbol: classNamed(cx, className) };
  if (test === 'annotated') return findingOf(!!found?.member && bears(cx, found.member.symbol, wanted));
  const holds = (symbol: ClassSymbol): Truth => {
    if (test === 'type-annotated') return bears(cx, symbol, wanted);
    const { classSet, gaps } = ancestry(cx, symbol);
    return (!!wanted.symbol && classSet.has(wanted.symbol)) || (gaps[0] ?? false);
  };
  return findingOf(ofType(cx, typeOfTerm(place, subject), holds));
}

/** It must hold for each alternative of a union, and for some part of an intersection. */
function ofType(cx: Context, start: Type, holds: (symbol: ClassSymbol) => Truth): Truth {
  const type = concrete(cx, start);
  if (type.kind === 'or') {
    const truths = type.parts.map((part) => ofType(cx, part, holds));
    return !truths.includes(false) && (truths.find((truth) => truth !== true) ?? true);
  }
  const gaps: Truth[] = [];
  const parts = classParts(cx, type, (cause) => gaps.push(cause));
  return anyOf([...parts.map(({ symbol }) => holds(symbol)), ...gaps]);
}

/** The class that a rule names. Its symbol is null if it is not among the sources or on the class path. */
interface Wanted {
  readonly name: string;
  readonly symbol: ClassSymbol | null;
}

/** A simple name is that of a class in the empty package, or of one that every file imports. */
function classNamed(cx: Context, name: string): ClassSymbol | null {
  const paths = name.includes('.') ? [name] : [name, `scala.Predef.${name}`, `scala.${name}`, `java.lang.${name}`];
  for (const path of paths) {
    const symbol = classAt(cx, path.split('.'));
    if (symbol) return symbol;
  }
  return null;
}

function classAt(cx: Context, path: readonly string[]): ClassSymbol | null {
  const root = cx.table.packages.named('');
  const owners = path
    .slice(0, -1)
    .reduce<Type[]>(
      (outer, name) => outer.flatMap((owner) => ownersIn(cx, owner, name)),
      root ? [{ kind: 'package', symbol: root }] : [],
    );
  const [found] = owners.flatMap((owner) => findMembers(cx, owner, path[path.length - 1], 'type').members);
  return (found && classParts(cx, typeOfMember(cx, found))[0]?.symbol) ?? null;
}

/** The package, the object and the class of that name, any of which may hold a class. */
function ownersIn(cx: Context, owner: Type, name: string): Type[] {
  const child = owner.kind === 'package' ? cx.table.packages.child(owner.symbol, name) : null;
  const members = (['term', 'type'] as const).flatMap((space) => findMembers(cx, owner, name, space).members);
  const types = members.map((member) => typeOfMember(cx, member));
  return child ? [{ kind: 'package', symbol: child }, ...types] : types;
}

const isPlatform = (name: string): boolean => /^(scala|java)(\.|$)/.test(name);

function packageOf(symbol: MemberSymbol): string {
  let { owner } = symbol;
  while (owner?.kind === 'class') owner = owner.owner;
  return owner?.fullName ?? '';
}

function bears(cx: Context, symbol: MemberSymbol, wanted: Wanted): Truth {
  if (symbol.node) return anyOf(annotationsOf(symbol.node).map((annotation) => isWanted(cx, annotation, wanted)));
  // A library cannot use an annotation of the sources, nor can the platform use one of a library.
  const isForeign =
    isPlatform(packageOf(symbol)) && !isPlatform(wanted.symbol ? packageOf(wanted.symbol) : wanted.name);
  if (isForeign || (wanted.symbol?.node && !(symbol.flags & Flag.Java))) return false;
  return { kind: 'unsupported', message: `the annotations of ${symbol.name}, which is not defined in a Scala source` };
}

/** A variable of a pattern has the annotations of the whole definition. */
function annotationsOf(start: Node): readonly Annotation[] {
  let node: Node | null = start;
  while (node?.kind.endsWith('Pattern')) node = node.parent;
  return node && 'modifiers' in node ? node.modifiers.annotations : NONE;
}

function isWanted(cx: Context, { type }: Annotation, wanted: Wanted): Truth {
  const truth = ofType(cx, cx.typer.typeOfTree(type), (symbol) => symbol === wanted.symbol);
  if (typeof truth === 'boolean' || type.kind !== 'TypeName') return truth;
  // The class of an annotation is often missing. Then its name decides, and it is taken not to be an alias.
  const path = importedPath(type);
  return path.join('.') === wanted.name || (path.at(-1) === wanted.name.split('.').at(-1) && truth);
}

function pathOf(expr: Expr | null): string[] {
  if (expr?.kind === 'Select') return [...pathOf(expr.qualifier), expr.name];
  return expr?.kind === 'Ident' ? [expr.name] : [];
}

/** The name of a type as it is written, or as the nearest import of that name spells it. */
function importedPath(type: TypeName): string[] {
  for (let node = type.qualifier ? null : type.parent; node; node = node.parent) {
    for (const statement of 'statements' in node ? node.statements : NONE) {
      if (statement.kind !== 'Import' || statement.start > type.start) continue;
      const selector = statement.selectors.find(({ name, rename }) => (rename ?? name) === type.name);
      if (selector) return [...pathOf(statement.qualifier), selector.name];
    }
  }
  return [...pathOf(type.qualifier), type.name];
}
