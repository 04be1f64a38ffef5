import type { Declaration } from '../jvm/program.js';
import { nodesAround } from '../jvm/walk.js';
import { query } from '../query/define.js';
import type { SourceFile } from '../symbols/source-file.js';
import { Flag } from '../syntax/flags.js';
import type { ClassDef, Param } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';

export interface PlainParameter extends Declaration {
  readonly node: Param;
}

function plainParams({ keyword, modifiers, paramLists, template }: ClassDef): Param[] {
  const isCase = !!(modifiers.flags & Flag.Case);
  const inherits = isCase || keyword === 'enum' || template.parents.length > 0;
  if (keyword === 'trait' || !inherits || template.statements.length === 0) return [];
  return paramLists
    .slice(isCase ? 1 : 0)
    .flatMap(({ params }) => params)
    .filter((param) => param.name && !(param.modifiers.flags & (Flag.Val | Flag.Var)));
}

/** Not where a plain word or a body follows the name, as then the class has no parameters, or the text is a comment. */
const CLASS_KEYWORD = /(?:class|enum)\s(?![a-zA-Z\d]+ (?!private|protected)[a-zA-Z{])/g;

/** The named parameters with no `val` or `var`, of the classes that have both parents and a body. */
export const plainParametersIn = query((cx: Context, file: SourceFile): readonly PlainParameter[] =>
  nodesAround(file, CLASS_KEYWORD)
    .flatMap((node) => (node.kind === 'ClassDef' ? plainParams(node) : []))
    .flatMap((node) => {
      const symbol = cx.table.symbolOf(node);
      const owner = symbol?.owner;
      return symbol?.kind === 'term' && owner?.kind === 'class' ? [{ symbol, owner, host: owner, node }] : [];
    }),
);
