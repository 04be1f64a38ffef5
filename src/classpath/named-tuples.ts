import { scalaName, simpleName } from './shapes.js';
import type { TypeShape } from './signature.js';

/** The elements of `(A, B)` or of `A *: B *: EmptyTuple`. Null if they are not all written out. */
function elementsOf(tuple: TypeShape): readonly TypeShape[] | null {
  if (tuple.kind !== 'applied') return simpleName(tuple) === 'EmptyTuple' ? [] : null;
  const name = scalaName(tuple.type) ?? '';
  if (/^Tuple\d+$/.test(name)) return tuple.args;
  const rest = name === '*:' && tuple.args.length === 2 ? elementsOf(tuple.args[1]) : null;
  return rest && [tuple.args[0], ...rest];
}

/** TASTy has `(x: Int, y: Int)` as `NamedTuple[("x", "y"), (Int, Int)]`. Null for any other type. */
export function namedTupleFields(
  shape: TypeShape,
): { readonly names: readonly string[]; readonly types: readonly TypeShape[] } | null {
  if (shape.kind !== 'applied' || shape.type.kind !== 'type' || shape.type.name !== 'NamedTuple') return null;
  const { prefix } = shape.type;
  if (prefix.kind !== 'term' || scalaName({ ...prefix, kind: 'type' }) !== 'NamedTuple') return null;
  const [labels, types] = shape.args.map(elementsOf);
  const names = labels?.flatMap((label) =>
    label.kind === 'literal' ? (/^"([^\\]*)"$/.exec(label.text)?.[1] ?? []) : [],
  );
  return names && types && names.length === labels?.length && names.length === types.length ? { names, types } : null;
}
