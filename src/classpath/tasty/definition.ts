import { Flag } from '../../syntax/flags.js';
import { FormatError } from '../bytes.js';
import type { TastyFile } from './file.js';
import { isModifier, Tag } from './tags.js';

const FLAGS: ReadonlyMap<number, number> = new Map([
  [Tag.Private, Flag.Private],
  [Tag.PrivateWithin, Flag.Private],
  [Tag.Protected, Flag.Protected],
  [Tag.ProtectedWithin, Flag.Protected],
  [Tag.Abstract, Flag.Abstract],
  [Tag.Final, Flag.Final],
  [Tag.Sealed, Flag.Sealed],
  [Tag.Case, Flag.Case],
  [Tag.Implicit, Flag.Implicit],
  [Tag.Lazy, Flag.Lazy],
  [Tag.Override, Flag.Override],
  [Tag.Inline, Flag.Inline],
  [Tag.Trait, Flag.Trait],
  [Tag.Enum, Flag.Enum],
  [Tag.Local, Flag.Local],
  [Tag.Synthetic, Flag.Synthetic],
  [Tag.Accessor, Flag.Synthetic],
  [Tag.Covariant, Flag.Covariant],
  [Tag.Contravariant, Flag.Contravariant],
  [Tag.HasDefault, Flag.Default],
  [Tag.Macro, Flag.Macro],
  [Tag.Opaque, Flag.Opaque],
  [Tag.Extension, Flag.Extension],
  [Tag.Given, Flag.Given],
  [Tag.Exported, Flag.Exported],
  [Tag.Transparent, Flag.Transparent],
]);

/** A value, method, type, class or parameter. Its trees are addresses. */
export interface Definition {
  readonly address: number;
  readonly tag: number;
  readonly nameIndex: number;
  readonly name: string;
  /** A method's parameters, with the marks between their clauses. */
  readonly params: readonly number[];
  /** The declared type, the right-hand side of a type, or the template of a class. */
  readonly type: number;
  readonly hasBody: boolean;
  /** The tags of the modifiers. */
  readonly modifiers: readonly number[];
  /** Bits of `Flag`. */
  readonly flags: number;
  /** The type that qualifies the access. */
  readonly within: number | null;
}

export function isDefinition(tag: number): boolean {
  return tag === Tag.ValDef || tag === Tag.DefDef || tag === Tag.TypeDef;
}

export function readDefinition(file: TastyFile, address: number): Definition {
  const { tag, operand, children } = file.node(address);
  const modifiers: number[] = [];
  let typeIndex = -1;
  let flags = 0;
  let within: number | null = null;
  for (let index = 0; index < children.length; index++) {
    const child = file.tag(children[index]);
    if (typeIndex < 0 && !isClausePart(child)) typeIndex = index;
    if (!isModifier(child)) continue;
    modifiers.push(child);
    flags |= FLAGS.get(child) ?? 0;
    if (child === Tag.PrivateWithin || child === Tag.ProtectedWithin) within ??= children[index] + 1;
  }
  if (typeIndex < 0) throw new FormatError('a definition has no type');
  return {
    address,
    tag,
    nameIndex: operand,
    name: file.name(operand),
    params: children.slice(0, typeIndex),
    type: children[typeIndex],
    hasBody: typeIndex + 1 + modifiers.length < children.length,
    modifiers,
    flags,
    within,
  };
}

/** Throws if the definition has a modifier that is too new, which might change what its type means. */
export function checkModifiers(file: TastyFile, { modifiers }: Definition): void {
  for (const tag of modifiers) file.checkKnown(tag);
}

function isClausePart(tag: number): boolean {
  return tag === Tag.TypeParam || tag === Tag.Param || tag === Tag.EmptyClause || tag === Tag.SplitClause;
}

/** A method's parameter lists. An empty one is `()`. */
export function readClauses(file: TastyFile, method: Definition): Definition[][] {
  const clauses: Definition[][] = [];
  let previous: number = Tag.SplitClause;
  for (const address of method.params) {
    const tag = file.tag(address);
    if (tag === Tag.EmptyClause) clauses.push([]);
    else if (tag === previous && tag !== Tag.SplitClause) clauses.at(-1)?.push(readDefinition(file, address));
    else if (tag !== Tag.SplitClause) clauses.push([readDefinition(file, address)]);
    previous = tag;
  }
  return clauses;
}

/** The simple names of the annotations whose classes are in other files. */
export function annotationNames(file: TastyFile, { address }: Definition): string[] {
  return file.node(address).children.flatMap((child) => {
    const [tycon] = file.tag(child) === Tag.Annotation ? file.node(child).children : [];
    const type = tycon === undefined ? null : file.node(file.unshared(tycon));
    return type?.tag === Tag.TypeRef ? file.name(type.operand) : [];
  });
}
