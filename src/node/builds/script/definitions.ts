import { Flag } from '../../../syntax/flags.js';
import type { ClassDef, DefDef, Param, ParamList, Statement } from '../../../syntax/tree.js';
import { type Adapter, type Folding, headName } from './folding.js';
import { ClassValue, Instance } from './instances.js';
import { boundNames, matches } from './patterns.js';
import { type Binding, once, Scope, typeKey } from './scope.js';
import { type Args, callable, hasType, isUnknown, list, orUnknown, UNKNOWN, type Value } from './values.js';

/**
 * Binds what some statements define, in `into`, and adds their imports to their scope. Nothing is folded until it is
 * used.
 */
export function declare(
  folding: Folding,
  statements: readonly Statement[],
  scope: Scope,
  into: Map<string, Binding> = scope.bindings,
): void {
  const overloads = new Map<string, DefDef[]>();
  for (const node of statements) {
    if (node.kind === 'ValDef' && node.value) {
      const { value } = node;
      into.set(
        node.name,
        once(
          () => folding.evaluate(value, scope),
          () => folding.cyclic.add(node),
        ),
      );
    } else if (node.kind === 'PatternDef' && node.value) {
      const { value, patterns } = node;
      const bound = new Scope(scope);
      const matched = once(() => patterns.every((one) => matches(folding, one, folding.evaluate(value, scope), bound)));
      for (const name of patterns.flatMap(boundNames)) {
        into.set(name, () => (matched() === true ? orUnknown(bound.lookup(name)) : UNKNOWN));
      }
    } else if (node.kind === 'DefDef' && node.body) {
      const all = [...(overloads.get(node.name) ?? []), node];
      overloads.set(node.name, all);
      into.set(node.name, () => methodValue(folding, all, scope));
      if (node.modifiers.flags & Flag.Implicit) addConversion(folding, node, scope);
    } else if (node.kind === 'ClassDef') {
      declareClass(folding, node, scope, into);
    } else if (node.kind === 'Extension') {
      addExtensions(folding, node.statements, node.paramLists[0]?.params[0], scope);
    } else if (node.kind === 'Import' && node.qualifier) {
      const { qualifier } = node;
      scope.addImport(node, () => folding.evaluate(qualifier, scope));
    }
  }
}

function declareClass(folding: Folding, node: ClassDef, scope: Scope, into: Map<string, Binding>): void {
  const value = new ClassValue(folding, node.name, node.template, node.paramLists, scope);
  if (node.keyword === 'object' || node.keyword === 'package object') {
    into.set(
      node.name,
      once(() => new Instance(value)),
    );
    return;
  }
  into.set(typeKey(node.name), () => value);
  if (node.keyword === 'class' && !into.has(node.name)) into.set(node.name, () => value);
  if (node.modifiers.flags & Flag.Implicit) {
    addExtensions(folding, node.template.statements, node.paramLists[0]?.params[0], scope);
  }
}

function addAdapter(adapters: Map<string, Adapter[]>, name: string, adapter: Adapter): void {
  adapters.set(name, [...(adapters.get(name) ?? []), adapter]);
}

function addExtensions(
  folding: Folding,
  methods: readonly Statement[],
  receiver: Param | undefined,
  outer: Scope,
): void {
  if (!receiver) return;
  for (const method of methods) {
    if (method.kind !== 'DefDef' && method.kind !== 'ValDef') continue;
    const adapt = (value: Value): Value => {
      const scope = new Scope(outer);
      scope.bindings.set(receiver.name, () => value);
      declare(folding, methods, scope);
      return orUnknown(scope.lookup(method.name));
    };
    addAdapter(folding.extensions, method.name, { from: headName(receiver.type), adapt });
  }
}

function addConversion(folding: Folding, method: DefDef, scope: Scope): void {
  const [param] = method.paramLists[0]?.params ?? [];
  if (!param) return;
  const adapt = (value: Value): Value => callMethod(folding, method, scope, { values: [value] });
  addAdapter(folding.conversions, headName(method.type), { from: headName(param.type), adapt });
}

const explicitLists = ({ paramLists }: DefDef): ParamList[] => paramLists.filter(({ mode }) => mode === 'plain');

function methodValue(folding: Folding, overloads: readonly DefDef[], scope: Scope): Value {
  const plain = overloads.find((method) => explicitLists(method).every(({ params }) => params.length === 0));
  if (plain?.body && overloads.length === 1) return folding.evaluate(plain.body, scope);
  return callable((args) => {
    const method = overloads.reduce((best, one) => (fitness(one, args) > fitness(best, args) ? one : best));
    return callMethod(folding, method, scope, args);
  });
}

/** Whether a method can take that many arguments, and then how many of them are known to have the right type. */
function fitness(method: DefDef, { values, named }: Args): number {
  const params = explicitLists(method)[0]?.params ?? [];
  const isRepeated = params.at(-1)?.type?.kind === 'RepeatedType';
  const isMissing = (param: Param): boolean =>
    !param.default && !named?.has(param.name) && param.type?.kind !== 'RepeatedType';
  if ((values.length > params.length && !isRepeated) || params.slice(values.length).some(isMissing)) return -1;
  return values.filter((value, i) => hasType(value, headName(params[Math.min(i, params.length - 1)].type))).length;
}

function callMethod(folding: Folding, method: DefDef, outer: Scope, args: Args, index = 0): Value {
  const lists = explicitLists(method);
  const scope = new Scope(outer);
  bindParams(folding, lists[index]?.params ?? [], args, scope);
  if (index + 1 < lists.length) return callable((more) => callMethod(folding, method, scope, more, index + 1));
  return method.body ? folding.evaluate(method.body, scope) : UNKNOWN;
}

export function bindParams(folding: Folding, params: readonly Param[], { values, named }: Args, scope: Scope): void {
  const outer = scope.parent ?? scope;
  params.forEach((param, index) => {
    const convert = (value: Value): Value => converted(folding, value, headName(param.type));
    const given = named?.has(param.name) ? named.get(param.name) : values[index];
    const compute = (): Value => {
      if (param.type?.kind === 'RepeatedType') return list(values.slice(index).map(convert));
      if (given !== undefined) return convert(given);
      return param.default ? folding.evaluate(param.default, outer) : UNKNOWN;
    };
    scope.bindings.set(param.name, once(compute));
  });
}

function converted(folding: Folding, value: Value, type: string): Value {
  if (isUnknown(value) || hasType(value, type)) return value;
  const conversion = folding.conversions.get(type)?.find(({ from }) => hasType(value, from));
  return conversion ? conversion.adapt(value) : value;
}
