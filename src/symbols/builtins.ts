import type { ClassSignature, Signature, TypeShape } from '../classpath/signature.js';
import type { Language } from '../language/index.js';
import { Flag } from '../syntax/flags.js';
import type { MemberSymbol } from './type.js';

/** The classes and members that the language itself defines (SLS 12.1), and that therefore no jar holds. */

const inPackage = (packageName: string, name: string): TypeShape => ({
  kind: 'type',
  prefix: { kind: 'package', name: packageName },
  name,
});
const scala = (name: string): TypeShape => inPackage('scala', name);
const OBJECT = inPackage('java.lang', 'Object');
const STRING = inPackage('java.lang', 'String');
const UNBOUNDED: TypeShape = { kind: 'wildcard', lower: null, upper: null };
const T: TypeShape = { kind: 'param', id: -1 };

function method(types: readonly TypeShape[], result: TypeShape): TypeShape {
  const params = types.map((type, index) => ({ id: -2 - index, name: 'that', flags: 0, type }));
  return { kind: 'method', params, implicit: false, result };
}

function generic(body: TypeShape): TypeShape {
  return { kind: 'poly', params: [{ id: -1, name: 'T', flags: 0, bounds: UNBOUNDED }], body };
}

function def(name: string, type: TypeShape): Signature {
  return { kind: 'def', name, flags: 0, within: null, type: () => type };
}

function builtinClass(name: string, flags: number, parents: TypeShape[], members: Signature[] = []): ClassSignature {
  const header = { typeParams: [], parents, selfType: null };
  return { kind: 'class', name, flags, within: null, header: () => header, members: () => members };
}

/** FunctionN past 22 and ContextFunctionN exist in Scala 3 for any N. */
function functionClass(name: string, arity: number): ClassSignature {
  const typeParams = Array.from({ length: arity + 1 }, (_, id) => ({
    id,
    name: id < arity ? `T${id + 1}` : 'R',
    flags: id < arity ? Flag.Contravariant : Flag.Covariant,
    bounds: UNBOUNDED,
  }));
  const types = typeParams.map(({ id }): TypeShape => ({ kind: 'param', id }));
  const apply = def('apply', method(types.slice(0, arity), types[arity]));
  const header = { typeParams, parents: [OBJECT], selfType: null };
  return { ...builtinClass(name, Flag.Trait, [], [apply]), header: () => header };
}

export function builtin(name: string, language: Language): Signature | null {
  switch (name) {
    case 'Any':
      return builtinClass(
        name,
        Flag.Abstract,
        [],
        [
          ...['==', '!=', 'equals'].map((test) => def(test, method([scala('Any')], scala('Boolean')))),
          def('hashCode', method([], scala('Int'))),
          def('##', scala('Int')),
          def('toString', method([], STRING)),
          def('getClass', method([], { kind: 'applied', type: inPackage('java.lang', 'Class'), args: [UNBOUNDED] })),
          def('isInstanceOf', generic(scala('Boolean'))),
          def('asInstanceOf', generic(T)),
        ],
      );
    case 'AnyVal':
    case 'Nothing':
    case 'Null':
      return builtinClass(name, Flag.Abstract, [scala('Any')]);
    case 'AnyRef':
      return { kind: 'type', name, flags: 0, within: null, type: () => OBJECT, opaqueAlias: () => null };
    // These restrict what may be inferred or matched, and add no member.
    case 'Singleton':
    case 'Matchable':
    case 'AnyKind':
      return { kind: 'type', name, flags: 0, within: null, type: () => scala('Any'), opaqueAlias: () => null };
    default: {
      const match = language.unboundedFunctionArity ? /^(Context)?Function(\d{1,3})$/.exec(name) : null;
      return match && (match[1] || Number(match[2]) > 22) ? functionClass(name, Number(match[2])) : null;
    }
  }
}

/** What Scala adds to the members of a class in `java.lang`. */
export function addedMembers(className: string): readonly Signature[] {
  if (className === 'String') return [def('+', method([scala('Any')], STRING))];
  if (className !== 'Object') return [];
  const comparisons = ['eq', 'ne'].map((name) => def(name, method([OBJECT], scala('Boolean'))));
  return [...comparisons, def('synchronized', generic(method([T], T)))];
}

/** Whether every value has the member, as it is one of `Any` or `Object`. */
export function isUniversal({ owner }: MemberSymbol): boolean {
  if (owner?.kind !== 'class' || owner.owner?.kind !== 'package') return false;
  return owner.owner.fullName === (owner.name === 'Any' ? 'scala' : owner.name === 'Object' ? 'java.lang' : null);
}
