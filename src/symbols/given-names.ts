import type { GivenDef, TypeTree } from '../syntax/tree.js';

/** An anonymous given is named after its type, and the constructors of that type's arguments. */

export function typeWords(tree: TypeTree, withArguments: boolean): string {
  const inner = (part: TypeTree): string => typeWords(part, false);
  switch (tree.kind) {
    case 'TypeName':
    case 'TypeProjection':
      return tree.name;
    case 'SingletonType':
      return 'name' in tree.path ? `${tree.path.name}_type` : '';
    case 'AppliedType':
      return [tree.type, ...(withArguments ? tree.args : [])].map(inner).filter(Boolean).join('_');
    case 'InfixType':
      return withArguments ? [tree.name, inner(tree.left), inner(tree.right)].join('_') : tree.name;
    case 'TupleType':
      return tree.elements.map(inner).join('_');
    case 'FunctionType':
      if (tree.params.length === 0) return typeWords(tree.result, withArguments);
      return withArguments ? `${tree.params.map(inner).join('_')}_to_${inner(tree.result)}` : 'Function';
    case 'CompoundType':
      return tree.parts.length > 0 ? typeWords(tree.parts[0], withArguments) : '';
    case 'LambdaType':
      return typeWords(tree.body, withArguments);
    default:
      return '';
  }
}

export function givenName(node: GivenDef): string {
  const types = node.type ? [node.type] : (node.template?.parents.map(({ type }) => type) ?? []);
  return node.name || `given_${types.map((type) => typeWords(type, true)).join('_')}`;
}
