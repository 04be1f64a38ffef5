import type { Language } from '../language/index.js';
import { NONE } from '../symbols/create.js';
import { bindingsOf } from '../symbols/declare.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { DefDef, Statement } from '../syntax/tree.js';
import { annotatesField, annotationOf } from './annotations.js';
import { isDeferredGiven } from './deferred-givens.js';
import type { WrittenFact } from './model.js';

/** The facts that need no types. */

export const PROPOSAL_IDS = ['public-field', 'bare-field', 'bean-accessors'] as const;
export type ProposalId = (typeof PROPOSAL_IDS)[number];

/** `disable` wins over `enable`, and `enable` over `standard`. `bean-accessors` waits for `enable`. */
export function proposalsUnder(switches: {
  readonly standard?: boolean;
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
}): ReadonlySet<ProposalId> {
  const { standard = false, enable = [], disable = [] } = switches;
  const isOn = (id: ProposalId): boolean => enable.includes(id) || (!standard && id !== 'bean-accessors');
  return new Set(PROPOSAL_IDS.filter((id) => isOn(id) && !disable.includes(id)));
}

/** What holds for all declarations alike. */
export interface Switches {
  readonly language: Language;
  readonly proposals: ReadonlySet<ProposalId>;
}

export function capitalize(name: string): string {
  const upper = name.charAt(0).toUpperCase();
  // The compilers change one UTF-16 unit into one, so `ß` stays.
  return upper.length === 1 ? upper + name.slice(1) : name;
}

export function classOwning({ owner }: TermSymbol): ClassSymbol | null {
  return owner?.kind === 'class' ? owner : null;
}

export function extendsAnyVal({ node, flags, form }: ClassSymbol): boolean {
  const parent = form === 'class' && node?.kind === 'ClassDef' ? node.template.parents[0]?.type : null;
  return !(flags & Flag.Trait) && parent?.kind === 'TypeName' && parent.name === 'AnyVal';
}

/** A constructor parameter with no `val` or `var`, written or implied. */
export function isPlainParameter({ node, flags }: TermSymbol): boolean {
  return node?.kind === 'Param' && !!(flags & Flag.Local) && !(node.modifiers.flags & (Flag.Val | Flag.Var));
}

export function isSetterDef(node: Statement): node is DefDef & { readonly setter?: true } {
  if (node.kind !== 'DefDef' || !node.name.endsWith('_=') || node.typeParams.length > 0) return false;
  return node.paramLists.length === 1 && node.paramLists[0].params.length === 1;
}

/** How a declaration asks for a field with no accessors, if it does and that proposal is on. */
export function bareRequest(symbol: TermSymbol, { proposals }: Switches): string | null {
  if (proposals.has('public-field') && annotationOf(symbol, 'publicField')) return '@publicField';
  if (!proposals.has('bare-field')) return null;
  if (symbol.flags & Flag.Inline && symbol.flags & Flag.Var) return 'inline var';
  return annotationOf(symbol, 'bareField') ? '@bareField' : null;
}

export const OVERRIDING_REFUSAL = 'it overrides a member, whose callers need the accessors';

/** Why a declaration cannot be a bare field, as far as its own text tells. */
export function writtenRefusal(symbol: TermSymbol): string | null {
  const owner = classOwning(symbol);
  if (symbol.form !== 'val' && symbol.form !== 'var') return 'only a val, a var or a class parameter has a field';
  if (!owner) return 'it is local, so it has no field';
  if (owner.flags & Flag.Trait) return 'it is a member of a trait, and a trait has no fields';
  if (symbol.flags & Flag.Abstract) return 'it is abstract, so it has no field';
  if (isLazy(symbol)) return 'it is lazy, and only its getter can compute it';
  if (symbol.flags & Flag.Override) return OVERRIDING_REFUSAL;
  return extendsAnyVal(owner) ? 'it is a member of a value class, whose instances are erased' : null;
}

const isGiven = ({ node, flags }: TermSymbol): boolean => !!(flags & Flag.Given) && (!node || node.kind === 'GivenDef');

function isLazy(symbol: TermSymbol): boolean {
  return symbol.form === 'val' && (!!(symbol.flags & Flag.Lazy) || (isGiven(symbol) && !isAbstract(symbol)));
}

function isAbstract({ node, flags, form }: TermSymbol): boolean {
  return node?.kind === 'GivenDef'
    ? (!node.body && !node.template) || isDeferredGiven(node)
    : form !== 'object' && !!(flags & Flag.Abstract);
}

function isCaseField(symbol: TermSymbol): boolean {
  const definition = symbol.node?.kind === 'Param' ? symbol.node.parent : null;
  if (definition?.kind !== 'ClassDef' || !(definition.modifiers.flags & Flag.Case)) return false;
  return definition.paramLists[0].params.some((param) => param === symbol.node);
}

function isDestructured({ node }: TermSymbol): boolean {
  let pattern = node;
  while (pattern?.parent?.kind.endsWith('Pattern')) pattern = pattern.parent;
  return pattern?.parent?.kind === 'PatternDef' && bindingsOf(pattern).length > 1;
}

function declares(owner: ClassSymbol | null, name: string): boolean {
  const params = owner?.node?.kind === 'ClassDef' ? owner.node.paramLists.flatMap((list) => list.params) : NONE;
  return [...params, ...(owner?.statements ?? NONE)].some((node) => 'name' in node && node.name === name);
}

function isPair(symbol: TermSymbol): boolean {
  if (symbol.form !== 'def') return false;
  return !!classOwning(symbol)?.statements.some((node) => isSetterDef(node) && node.name === `${symbol.name}_=`);
}

/** Null for a fact that depends on the declaration. */
export function testSwitches(fact: WrittenFact, { language, proposals }: Switches): boolean | null {
  switch (fact) {
    case 'scala2':
    case 'scala3':
      return language.dialect === fact;
    case 'static-object-fields':
      return language.staticObjectFields;
    case 'late-fields-final':
      return language.lateFieldsAreFinal;
    case 'renames-together':
      return language.accessorsAreRenamedTogether;
    case 'forwards-by-bridge':
      return language.mixinForwardersAreBridges;
    case 'bean-accessors':
      return proposals.has(fact);
    default:
      return null;
  }
}

export function testWritten(fact: WrittenFact, symbol: TermSymbol, switches: Switches): boolean {
  const { flags, within } = symbol;
  const owner = classOwning(symbol);
  switch (fact) {
    case 'scala2':
    case 'scala3':
    case 'static-object-fields':
    case 'late-fields-final':
    case 'renames-together':
    case 'forwards-by-bridge':
    case 'bean-accessors':
      return testSwitches(fact, switches) === true;
    case 'var':
    case 'object':
      return symbol.form === fact;
    case 'lazy':
      return isLazy(symbol);
    case 'given':
      return isGiven(symbol) && !(flags & Flag.ClassParam);
    case 'enum-case':
      return symbol.node?.kind === 'EnumCase';
    case 'pair':
      return isPair(symbol);
    case 'destructured':
      return isDestructured(symbol);
    case 'parameter':
      return !!(flags & Flag.ClassParam);
    case 'case-field':
      return isCaseField(symbol);
    case 'synthetic':
      return !!(flags & Flag.Synthetic);
    case 'abstract':
      return isAbstract(symbol);
    case 'final':
      return !!(flags & Flag.Final);
    case 'inline':
      return symbol.form === 'val' && !!(flags & Flag.Inline);
    case 'private':
      return !!(flags & Flag.Private) && !within;
    case 'private-this':
      return !!(flags & Flag.Private) && !!(flags & Flag.Local);
    case 'restricted':
      return !!(flags & Flag.Protected) || !!within;
    case 'from-trait':
      return !!owner && !!(owner.flags & Flag.Trait);
    case 'top-level':
      return owner?.form === 'holder' || (switches.language.packageObjectsAreTopLevel && owner?.name === 'package');
    case 'anonymous':
      return owner?.form === 'anonymous';
    case 'value-class':
      return !!owner && extendsAnyVal(owner);
    case 'volatile':
      return !!(flags & Flag.Volatile) || annotatesField(symbol, 'volatile');
    case 'transient':
      return !!(flags & Flag.Transient) || annotatesField(symbol, 'transient');
    case 'static':
      return switches.language.staticAnnotation && owner?.form === 'object' && !!annotationOf(symbol, 'static');
    case 'thread-unsafe':
      return !!annotationOf(symbol, 'threadUnsafe');
    case 'bean':
      return symbol.form !== 'def' && !!annotationOf(symbol, 'BeanProperty');
    case 'boolean-bean':
      return symbol.form !== 'def' && !!annotationOf(symbol, 'BooleanBeanProperty');
    case 'bare':
      return !!bareRequest(symbol, switches) && !writtenRefusal(symbol);
    case 'public-field':
      return bareRequest(symbol, switches) === '@publicField';

    case 'getter-taken':
      return declares(owner, `get${capitalize(symbol.name)}`);
    case 'setter-taken':
      return declares(owner, `set${capitalize(symbol.name)}`);
  }
}
