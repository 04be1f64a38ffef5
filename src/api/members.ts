import { beanInfoText, canHaveBeanInfo, propertiesOf } from '../jvm/bean-info.js';
import { classesIn, isLocalClass } from '../jvm/classes.js';
import { type JvmMember, layoutOfClass, type Yield } from '../jvm/layout.js';
import type { JvmFlag, Role } from '../jvm/model.js';
import { binaryName, sourceName } from '../jvm/names.js';
import type { Program } from '../jvm/program.js';
import { PROPOSAL_IDS } from '../jvm/written.js';
import { WARNING_IDS } from '../lint/index.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Node } from '../syntax/tree.js';
import { ancestry } from '../types/core/hierarchy.js';
import type { Analysis } from './analysis.js';
import { locate } from './locate.js';
import type { Cause, Location } from './results.js';

export type MemberFlag = JvmFlag;
export type MemberRole = Role;

export interface Field {
  /** As `javap` shows it. */
  readonly name: string;
  /** Null if the type is unknown. */
  readonly descriptor: string | null;
  readonly flags: readonly MemberFlag[];
  /** Why it exists. */
  readonly reason: string;
  /** An index into the `declarations` of its class. */
  readonly declaration: number;
  /** Present if the descriptor is null. */
  readonly cause?: Cause;
  /** Present if code that cannot be typed might rename or remove the member. */
  readonly uncertain?: true;
}

export interface Accessor extends Field {
  readonly role: Exclude<MemberRole, 'field'>;
}

/** A member that a declaration might be expected to yield, and does not. */
export interface AbsentMember {
  readonly role: MemberRole;
  readonly reason: string;
  /** Present if code that cannot be typed might need the member after all. */
  readonly uncertain?: true;
}

export interface MemberDeclaration {
  readonly name: string;
  /** Such as `var`, `lazy val` or `parameter`. */
  readonly keyword: string;
  /** The trait or the companion object that declares it; null if the class itself does. */
  readonly from: string | null;
  /** Null if it comes from the class path. */
  readonly position: Location | null;
  readonly absent: readonly AbsentMember[];
}

/** One JVM class. Its location is that of its name in the source. */
export interface ClassMembers extends Location {
  /** The binary name, such as `pkg.Outer$Inner`. For a local class, without the number that the compiler adds. */
  readonly name: string;
  readonly kind: 'class' | 'trait' | 'object' | 'top-level';
  /** True for an anonymous class, and for a class that is inside a block. */
  readonly local: boolean;
  readonly fields: readonly Field[];
  readonly methods: readonly Accessor[];
  readonly declarations: readonly MemberDeclaration[];
  /** Present if a parent is unseen, so that members that it brings are missing. */
  readonly incomplete?: Cause;
}

export interface BeanInfoSource {
  /** The binary name of the bean's class. */
  readonly name: string;
  /** Where Java expects the source, such as `pkg/ABeanInfo.java`. */
  readonly file: string;
  readonly source: string;
}

/** The ids of the warnings and the member proposals. */
export const SWITCH_IDS: readonly string[] = [...WARNING_IDS, ...PROPOSAL_IDS];

const { freeze } = Object;
const offsetOf = (node: Node | null): number => (node ? ('nameStart' in node ? node.nameStart : node.start) : 0);
const doubtOf = ({ sure }: Yield): { uncertain?: true } => (sure ? {} : { uncertain: true });

function fieldOf({ name, descriptor, flags }: JvmMember, yielded: Yield, declaration: number): Field {
  const known = typeof descriptor === 'string';
  return {
    name,
    descriptor: known ? descriptor : null,
    flags: freeze([...flags]),
    reason: yielded.reason,
    declaration,
    ...(!known && { cause: freeze({ ...descriptor }) }),
    ...doubtOf(yielded),
  };
}

function describeClass(program: Program, file: SourceFile, host: ClassSymbol): ClassMembers {
  const { cx } = program;
  const fields: Field[] = [];
  const methods: Accessor[] = [];
  const declarations = layoutOfClass(program, host).map(({ declaration, keyword, yields }, index) => {
    const { symbol, owner } = declaration;
    const absent: AbsentMember[] = [];
    for (const yielded of yields) {
      const { role, member, reason } = yielded;
      if (!member) absent.push(freeze({ role, reason, ...doubtOf(yielded) }));
      else if (role === 'field') fields.push(freeze(fieldOf(member, yielded, index)));
      else methods.push(freeze({ ...fieldOf(member, yielded, index), role }));
    }
    const source = symbol.node && cx.table.fileOf(symbol.node);
    return freeze({
      name: sourceName(cx, symbol),
      keyword,
      from: owner === host ? null : owner.name,
      position: source && freeze(locate(source, offsetOf(symbol.node))),
      absent: freeze(absent),
    });
  });
  const [gap] = host.flags & Flag.Trait ? [] : ancestry(cx, host).gaps;
  const plain = host.module ? 'object' : host.flags & Flag.Trait ? 'trait' : 'class';
  return freeze({
    name: binaryName(cx, host),
    kind: host.form === 'holder' ? 'top-level' : plain,
    local: isLocalClass(host),
    ...locate(file, offsetOf(host.form === 'holder' ? host.statements[0] : host.node)),
    fields: freeze(fields),
    methods: freeze(methods),
    declarations: freeze(declarations),
    ...(gap && { incomplete: freeze({ ...gap }) }),
  });
}

/** The classes of a file, in the order of the source. Those that no definition names are left out if they are empty. */
export function membersOf({ program }: Analysis, file: SourceFile): readonly ClassMembers[] {
  return freeze(
    classesIn(program.cx, file).flatMap((host) => {
      const members = describeClass(program, file, host);
      const isNamed = (host.form === 'class' || host.form === 'object') && !(host.flags & Flag.Synthetic);
      return isNamed || members.declarations.length > 0 ? [members] : [];
    }),
  );
}

export function beanInfoOf({ program }: Analysis, file: SourceFile): readonly BeanInfoSource[] {
  const beans = classesIn(program.cx, file).filter((host) => canHaveBeanInfo(program, host));
  return freeze(
    beans.map((host) => {
      const name = binaryName(program.cx, host);
      const source = beanInfoText(name, propertiesOf(program, host));
      return freeze({ name, file: `${name.replaceAll('.', '/')}BeanInfo.java`, source });
    }),
  );
}
