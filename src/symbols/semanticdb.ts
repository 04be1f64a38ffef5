import { Flag } from '../syntax/flags.js';
import type { ClassSymbol, MemberSymbol, PackageSymbol, TermSymbol } from './type.js';

/** Global symbols in the format of the SemanticDB specification. */

function encode(name: string): string {
  // Compiling the Unicode classes takes a millisecond, which most runs can do without.
  const isPlain = /^[ -~]*$/.test(name) ? /^[a-zA-Z_$][\w$]*$/.test(name) : /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name);
  return isPlain ? name : `\`${name}\``;
}

const ownerSymbols = new WeakMap<ClassSymbol | PackageSymbol, string | null>();

function ownerSymbol(owner: ClassSymbol | PackageSymbol | null): string | null {
  if (owner && !ownerSymbols.has(owner)) ownerSymbols.set(owner, spell(owner));
  return owner && (ownerSymbols.get(owner) ?? null);
}

function spell(owner: ClassSymbol | PackageSymbol): string | null {
  if (owner.kind === 'package') return owner.owner ? `${owner.fullName.split('.').map(encode).join('/')}/` : '_empty_/';
  const outer = ownerSymbol(owner.owner);
  // Java has no companion: a static member belongs to the class.
  const isTerm = owner.form !== 'class' && !(owner.flags & Flag.Java);
  return outer === null ? null : `${outer}${encode(owner.name)}${isTerm ? '.' : '#'}`;
}

const isMethod = (symbol: TermSymbol): boolean =>
  symbol.form === 'def' || (symbol.form === 'var' && !(symbol.flags & Flag.Java));

/** A method is numbered by its place among the overloads. */
export function semanticDbSymbol(symbol: TermSymbol, overloads: readonly MemberSymbol[]): string | null {
  const owner = ownerSymbol(symbol.owner);
  if (owner === null || symbol.owner?.kind !== 'class') return null;
  if (!isMethod(symbol)) return `${owner}${encode(symbol.name)}.`;
  const index = overloads.filter((other) => other.kind === 'term' && isMethod(other)).indexOf(symbol);
  return `${owner}${encode(symbol.name)}(${index > 0 ? `+${index}` : ''}).`;
}
