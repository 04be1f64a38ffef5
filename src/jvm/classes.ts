import { query } from '../query/define.js';
import { NONE, newTerm, typed } from '../symbols/create.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol, MemberSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Node, Template } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { ancestry, classParts } from '../types/core/hierarchy.js';
import { classMembers, isPrivate } from '../types/scope/members.js';
import { annotationIn, modifiersOf } from './annotations.js';
import { derivedInstances, impliedCompanion } from './companions.js';
import { boundsOfTypeMembers, implementedGivens, isDeferredGiven } from './deferred-givens.js';
import type { Declaration } from './program.js';
import { walk } from './walk.js';
import { isSetterDef } from './written.js';

/** The JVM classes that a file yields, and the declarations that bear on each. */

/** False for a plain `new C(a)`. */
export function definesClass(template: Template): boolean {
  return template.parent?.kind !== 'New' || template.hasBody || template.parents.length !== 1;
}

/** The class that a node defines, with the companion that the compiler adds to it. */
export function classesDefinedBy(cx: Context, node: Node): readonly ClassSymbol[] {
  if (node.kind === 'CompilationUnit' || node.kind === 'PackageDef') {
    const { holder } = cx.table.regionOf(node);
    return holder ? [holder] : NONE;
  }
  if (node.kind !== 'Template' || !definesClass(node)) return NONE;
  const symbol = cx.table.classOf(node);
  const companion = symbol.form === 'class' ? (cx.table.companionOf(symbol) ?? impliedCompanion(cx, symbol)) : null;
  return companion && companion.flags & Flag.Synthetic ? [symbol, companion] : [symbol];
}

export function classesIn(cx: Context, file: SourceFile): ClassSymbol[] {
  const found: ClassSymbol[] = [];
  walk(file.unit, (node) => {
    found.push(...classesDefinedBy(cx, node));
    return node.kind !== 'Quote';
  });
  return found;
}

/** The class whose code holds a local or anonymous class, or the owner of any other. */
export function outerClass(cx: Context, symbol: ClassSymbol): ClassSymbol | null {
  if (symbol.owner) return symbol.owner.kind === 'class' ? symbol.owner : null;
  for (let node = symbol.node?.parent; node; node = node.parent) {
    const [outer] = classesDefinedBy(cx, node.kind === 'ClassDef' ? node.template : node);
    if (outer) return outer;
  }
  return null;
}

export function isLocalClass(symbol: ClassSymbol): boolean {
  return symbol.owner?.kind === 'class' ? isLocalClass(symbol.owner) : !symbol.owner;
}

export function isStaticObject({ module, owner }: ClassSymbol): boolean {
  return !!module && !!owner && (owner.kind === 'package' || isStaticObject(owner));
}

export function superclassOf(cx: Context, symbol: ClassSymbol): ClassSymbol | null {
  return ancestry(cx, symbol).classes.find((base) => base !== symbol && !(base.flags & Flag.Trait)) ?? null;
}

/** The traits that a class mixes in and its superclass does not, in the order of the linearization. */
export function mixinsOf(cx: Context, symbol: ClassSymbol): readonly ClassSymbol[] {
  if (symbol.flags & Flag.Trait) return NONE;
  // An unseen superclass may have mixed any of them in already.
  const first = cx.typer.header(symbol).parents[0];
  if (first && classParts(cx, first).length === 0) return NONE;
  const superclass = superclassOf(cx, symbol);
  const inherited = superclass && ancestry(cx, superclass).classSet;
  return ancestry(cx, symbol).classes.filter(
    (base) => base.flags & Flag.Trait && !(base.flags & Flag.Java) && !inherited?.has(base),
  );
}

export function isValue(symbol: MemberSymbol): symbol is TermSymbol & { readonly value?: true } {
  return symbol.kind === 'term' && symbol.form !== 'def' && symbol.node?.kind !== 'Erroneous';
}

export function takesNoArguments(cx: Context, symbol: TermSymbol): boolean {
  if (symbol.form !== 'def') return true;
  if (symbol.node?.kind === 'DefDef') return symbol.node.paramLists.every(({ params }) => params.length === 0);
  const type = cx.typer.typeOfSymbol(symbol);
  return type.kind === 'method' ? type.params.length === 0 : type.kind !== 'poly';
}

/** The parameters that context bounds and view bounds stand for, as the private members that they become. */
function evidenceOf(cx: Context, owner: ClassSymbol): TermSymbol[] {
  const locals = owner.form === 'class' && owner.node ? cx.table.localsOf(owner.node) : null;
  const flags = Flag.Private | Flag.Local | Flag.ClassParam | Flag.Implicit;
  return (locals?.all ?? NONE).flatMap((symbol) =>
    symbol.kind === 'term' && symbol.derivation?.role === 'evidence'
      ? typed(newTerm({ ...symbol, owner, flags }, 'val', symbol.derivation), cx.typer.typeOfSymbol(symbol))
      : NONE,
  );
}

/** The getters, declared or inherited, of the setters that a class writes by hand. */
function handWrittenGetters(cx: Context, owner: ClassSymbol): TermSymbol[] {
  const names = new Set(owner.statements.filter(isSetterDef).map(({ name }) => name.slice(0, -2)));
  return [...names].flatMap((name) => {
    const getter = classMembers(cx, owner, name, 'term').find(
      (symbol): symbol is TermSymbol => symbol.kind === 'term' && symbol.form !== 'var' && takesNoArguments(cx, symbol),
    );
    if (!getter) return NONE;
    if (getter.owner === owner && getter.form === 'def') return getter;
    return typed(newTerm({ ...getter, owner }, 'def'), cx.typer.typeOfSymbol(getter));
  });
}

export const valuesOf = query((cx: Context, owner: ClassSymbol): readonly TermSymbol[] => {
  const declared = cx.table.membersOf(owner).all.flatMap((symbol) => {
    if (symbol.kind === 'class') return impliedCompanion(cx, symbol)?.module ?? [];
    return isValue(symbol) ? symbol : [];
  });
  return [
    ...evidenceOf(cx, owner),
    ...declared,
    ...boundsOfTypeMembers(cx, owner),
    ...implementedGivens(cx, owner, mixinsOf(cx, owner)),
    ...derivedInstances(cx, owner),
  ];
});

/** The values that a class takes over from its traits. */
export function mixedInto(cx: Context, host: ClassSymbol): Declaration[] {
  return mixinsOf(cx, host).flatMap((owner) =>
    valuesOf(cx, owner)
      .filter(({ flags, form, node }) => {
        if (node?.kind === 'GivenDef')
          return !!(node.body ?? node.template) && !isDeferredGiven(node) && !(flags & Flag.Inline);
        // Scala 3 implements the bean accessors of an abstract member in the trait, and forwards to them.
        const isBean =
          cx.language.abstractBeanAccessorsInTrait &&
          ['BeanProperty', 'BooleanBeanProperty'].some((name) => annotationIn(modifiersOf(node), name));
        return form === 'object' || isBean || !(flags & (Flag.Abstract | Flag.Inline));
      })
      .map((symbol) => ({ symbol, owner, host })),
  );
}

export function declarationsOf(cx: Context, host: ClassSymbol): Declaration[] {
  const own = [...valuesOf(cx, host), ...handWrittenGetters(cx, host)];
  return [...own.map((symbol) => ({ symbol, owner: host, host })), ...mixedInto(cx, host)];
}

/** Whether a class before the declaring trait in the host's linearization defines the same member. */
export function isOverridden(cx: Context, { symbol, owner, host }: Declaration): boolean {
  if (owner === host || isPrivate(symbol)) return false;
  const { classes } = ancestry(cx, host);
  return classes.slice(0, classes.indexOf(owner)).some((base) =>
    cx.table
      .membersOf(base)
      .term.get(symbol.name)
      ?.some(
        (other) =>
          other.kind === 'term' && !isPrivate(other) && !(other.flags & Flag.Abstract) && takesNoArguments(cx, other),
      ),
  );
}
