import { encodeName } from '../classpath/names.js';
import { memberEntries } from '../generated/members.js';
import { pairQuery, query } from '../query/define.js';
import type { ClassSymbol, UnknownCause } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Context } from '../types/core/context.js';
import { aliasOf } from './aliases.js';
import { declarationsOf } from './classes.js';
import { descriptorOf, erasedName } from './erasure.js';
import { erasedTypeOf, factsAbout } from './facts.js';
import { type Entry, type Fact, fill, holds, type JvmFlag, type Placeholder, type Role } from './model.js';
import { expansionPrefix, memberName, parameterIndex, targetName } from './names.js';
import { lazyOrdinal } from './ordinals.js';
import type { Declaration, Program } from './program.js';
import { captured, describeUse, type Finding } from './usage.js';
import { capitalize, isPlainParameter } from './written.js';

/** Runs the member table on declarations. */

export interface JvmMember {
  readonly name: string;
  readonly descriptor: string | UnknownCause;
  readonly flags: readonly JvmFlag[];
}

/** What one entry of the table makes of a declaration. */
export interface Yield {
  readonly role: Role;
  /** Null if there is no such member. */
  readonly member: JvmMember | null;
  readonly inCompanion: boolean;
  readonly reason: string;
  /** False if code that cannot be typed could change it. */
  readonly sure: boolean;
}

export interface Layout {
  readonly declaration: Declaration;
  readonly keyword: string;
  readonly yields: readonly Yield[];
}

type Facts = (fact: Fact) => Finding;

function keywordOf({ symbol }: Declaration, facts: Facts): string {
  if (symbol.derivation) return 'context bound';
  if (isPlainParameter(symbol)) return 'parameter';
  if (facts('enum-case').holds) return 'case';
  if (facts('given').holds) return 'given';
  return facts('lazy').holds ? 'lazy val' : symbol.form;
}

function placeholder(program: Program, declaration: Declaration, facts: Facts, which: Placeholder): string {
  const { cx } = program;
  const { symbol, owner } = declaration;
  const name = memberName(cx, symbol);
  const expand = (own: string): string => `${expansionPrefix(cx, owner)}$$${own}`;
  const useOf = (...candidates: Fact[]): string => {
    const use = candidates.map(facts).find((finding) => finding.holds)?.use;
    return use ? describeUse(program, declaration, use) : 'the methods of a value class move to its companion';
  };
  switch (which) {
    case 'name':
      return name;
    case 'Name':
      return encodeName(capitalize(symbol.name));
    case 'target':
      return targetName(cx, symbol);
    case 'expanded':
      return expand(name);
    case 'member':
      return facts('from-trait').holds && facts('private').holds ? expand(name) : targetName(cx, symbol);
    case 'inline':
      return owner.module || owner.flags & Flag.Final ? `inline$${name}` : expand(`inline$${name}`);
    case 'path':
      return expansionPrefix(cx, owner);
    case 'ordinal':
      return String(lazyOrdinal(cx, declaration));
    case 'index':
      return String(parameterIndex(symbol));
    case 'keyword':
      return keywordOf(declaration, facts);
    case 'owner':
      return owner.name;
    case 'alias':
      return aliasOf(cx, symbol)?.name ?? name;
    case 'user':
      return useOf('captured');
    case 'outsider':
      return useOf('read-outside', 'written-outside');
    case 'writer':
      return useOf('written-outside');
    case 'foreigner':
      return useOf('foreign');
    case 'needer':
      return useOf('needed');
  }
}

function descriptorFor(cx: Context, declaration: Declaration, role: Role): string | UnknownCause {
  const erased = erasedTypeOf(cx, declaration);
  const type = descriptorOf(cx, erased);
  if (role === 'field' || typeof type !== 'string') return type;
  if (role === 'initializer' || role.endsWith('setter')) return `(${type})V`;
  const isVoid = erasedName(erased) === 'Unit' && (cx.language.unitGettersAreVoid || role !== 'getter');
  return `()${isVoid ? 'V' : type}`;
}

function yieldOf(program: Program, declaration: Declaration, facts: Facts, entry: Entry): Yield | null {
  let sure = true;
  const test = (fact: Fact): boolean => {
    const finding = facts(fact);
    sure &&= finding.sure;
    return finding.holds;
  };
  const chosen = holds(entry.when, test) ? entry.cases.find(({ when }) => holds(when, test)) : null;
  if (!chosen?.reason) return null;
  const value = (which: Placeholder): string => placeholder(program, declaration, facts, which);
  const { role } = entry;
  const form = chosen.member;
  const member = form && {
    name: fill(form.name, value),
    descriptor: form.isObject ? 'Ljava/lang/Object;' : descriptorFor(program.cx, declaration, role),
    flags: [form.access, ...form.flags.flatMap(([flag, when]) => (holds(when, test) ? [flag] : []))],
  };
  return { role, member, inCompanion: !!form?.inCompanion, reason: fill(chosen.reason, value), sure };
}

const entriesIn = query((_: Context, __: Context): readonly Entry[] => memberEntries());
const entriesOf = (cx: Context): readonly Entry[] => entriesIn(cx, cx);

export function layoutOf(program: Program, declaration: Declaration): Layout {
  const facts = factsAbout(program, declaration);
  const yields = entriesOf(program.cx).flatMap((entry) => yieldOf(program, declaration, facts, entry) ?? []);
  return { declaration, keyword: keywordOf(declaration, facts), yields };
}

/** In characters. Finding an implicit use means typing the whole class, which a warning cannot afford in a large one. */
const MAX_TYPED_CLASS = 1000;

/** Why a declaration has a field, if it has one for certain. Its name, flags and type are not worked out. */
export function whyStored(program: Program, declaration: Declaration): Finding | null {
  const facts = factsAbout(program, declaration);
  const { node } = declaration.owner;
  const finding = captured(program.cx, declaration, !!node && node.end - node.start <= MAX_TYPED_CLASS);
  if (!finding.holds || !finding.sure || !facts('aliased').sure) return null;
  // Which class uses it decides only the name of the field.
  const test = (fact: Fact): boolean => fact === 'captured' || (!fact.endsWith('-outside') && facts(fact).holds);
  const field = entriesOf(program.cx).find(({ role }) => role === 'field');
  return field?.cases.find(({ when }) => holds(when, test))?.member ? finding : null;
}

const layoutsIn = pairQuery((cx: Context, host: ClassSymbol, program: Program): readonly Layout[] =>
  declarationsOf(cx, host).map((declaration) => layoutOf(program, declaration)),
);

/** What a JVM class holds, with what its companion object moves to it. */
export function layoutOfClass(program: Program, host: ClassSymbol): Layout[] {
  const companion =
    host.form === 'class' && program.language.staticAnnotation ? program.cx.table.companionOf(host) : null;
  const part = (of: ClassSymbol, inCompanion: boolean): Layout[] =>
    layoutsIn(program.cx, of, program).map((layout) => ({
      ...layout,
      yields: layout.yields.filter((one) => one.inCompanion === inCompanion),
    }));
  return [...part(host, false), ...(companion ? part(companion, true) : [])].filter(({ yields }) => yields.length > 0);
}
