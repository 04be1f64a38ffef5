import type { Signature, TypeParamSignature } from '../classpath/signature.js';
import { addedMembers } from './builtins.js';
import { enter, NONE, newClass, newScope, newTerm, newType } from './create.js';
import type { Binders, ClassSymbol, MemberSymbol, PackageSymbol, Scope, TypeSymbol } from './type.js';

/** Symbols for what the class path holds. */

export function symbolFromSignature(
  signature: Signature,
  owner: ClassSymbol | PackageSymbol | null,
  binders: Binders,
): MemberSymbol {
  const declaration = { name: signature.name, owner, flags: signature.flags, within: signature.within, node: null };
  switch (signature.kind) {
    case 'class':
      return newClass(declaration, 'class', NONE, signature);
    case 'object': {
      const holds = owner?.kind === 'package' && signature.name.endsWith('$package');
      return newClass(declaration, holds ? 'holder' : 'object', NONE, signature);
    }
    case 'type':
      return newType(declaration, false, { of: signature, binders });
    case 'val':
    case 'var':
    case 'def':
      return newTerm(declaration, signature.kind, null, { of: signature, binders });
  }
}

export function bindersOf(owner: ClassSymbol | null): Binders {
  return { params: null, owner, outer: null };
}

/** Declares type parameters, and returns them with the binders in which they can be found. */
export function bindTypeParams(
  params: readonly TypeParamSignature[],
  outer: Binders,
  owner: ClassSymbol | null = null,
): { symbols: TypeSymbol[]; binders: Binders } {
  const byId = new Map<number, TypeSymbol>();
  const binders: Binders = { params: byId, owner: outer.owner, outer };
  const symbols = params.map(({ id, name, flags, bounds }) => {
    const symbol = newType({ name, flags, owner }, true, { of: { type: () => bounds }, binders });
    byId.set(id, symbol);
    return symbol;
  });
  return { symbols, binders };
}

export function compiledTypeParams(symbol: ClassSymbol): readonly TypeSymbol[] {
  symbol.typeParams ??= bindTypeParams(
    symbol.signature?.header().typeParams ?? NONE,
    bindersOf(symbol),
    symbol,
  ).symbols;
  return symbol.typeParams;
}

export function findBinder(binders: Binders, id: number): MemberSymbol | null {
  for (let at: Binders | null = binders; at; at = at.outer) {
    const found = at.params?.get(id);
    if (found) return found;
  }
  for (let owner: ClassSymbol['owner'] = binders.owner; owner?.kind === 'class'; owner = owner.owner) {
    const index = owner.signature?.header().typeParams.findIndex((param) => param.id === id) ?? -1;
    if (index >= 0) return compiledTypeParams(owner)[index];
  }
  return null;
}

export function compiledScope(symbol: ClassSymbol): Scope {
  const scope = newScope();
  const binders = bindersOf(symbol);
  const inJavaLang =
    symbol.form === 'class' && symbol.owner?.kind === 'package' && symbol.owner.fullName === 'java.lang';
  for (const members of [symbol.signature?.members() ?? NONE, inJavaLang ? addedMembers(symbol.name) : NONE]) {
    for (let i = 0; i < members.length; i++) enter(scope, symbolFromSignature(members[i], symbol, binders));
  }
  return scope;
}
