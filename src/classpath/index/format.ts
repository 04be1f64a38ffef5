/**
 * The layout of a bundled index, which `tools/index/` writes. A `word` is four bytes, big-endian; every other number
 * is a `ByteReader.nat`. A `string` is an index into the string table. A `shape`, `header`, `members` or `classes` is
 * the offset of such a record, or zero for none; equal records are stored once.
 *
 *     file     = MAGIC:word packages:word stringEnds:word text:word record*
 *     packages = names:string package:word*              the names are joined by NAME_SEPARATOR
 *     package  = packageObjects:string names:string members:word*
 *     members  = count (kind name:string flags within:string+1 (shape | header members) opaqueAlias:shape?)*
 *     header   = typeParams count shape* selfType:shape
 *     shape    = kind, then its fields in the order of `TypeShape`
 *
 * `stringEnds` is a word for each string, counting UTF-16 units of `text`, which is UTF-8 to the end of the file.
 * A parameter's id is the number of parameters in scope around it, which lets methods share their types.
 */
export const MAGIC = 0x64736901;
export const HEADER_SIZE = 16;
export const NAME_SEPARATOR = '\n';

export const MEMBER_KINDS = ['class', 'object', 'val', 'var', 'def', 'type'] as const;

export const SHAPE_KINDS = [
  'package',
  'type',
  'term',
  'this',
  'param',
  'applied',
  'literal',
  'wildcard',
  'and',
  'or',
  'refined',
  'byName',
  'repeated',
  'lambda',
  'poly',
  'method',
  'unknown',
] as const;

/** Each is a file `data/<name>.idx`. */
export const INDEX_NAMES = ['scala2.12', 'scala2', 'scala3.3', 'scala3', 'java.base'] as const;
export type IndexName = (typeof INDEX_NAMES)[number];
