import { bindingsOf } from '../symbols/declare.js';
import type { SourceFile } from '../symbols/source-file.js';
import { Flag } from '../syntax/flags.js';
import type { Statement } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';

/** A name that a file defines at its top level, or one of its imports or exports there. */
export interface Definition {
  /** Such as `class`, `var`, `given`, `extension` or `import`. */
  readonly keyword: string;
  /** Of an import or an export, its text after the keyword. */
  readonly name: string;
}

function definedBy(cx: Context, file: SourceFile, node: Statement): Definition[] {
  switch (node.kind) {
    case 'ValDef':
      return [{ keyword: node.modifiers.flags & Flag.Var ? 'var' : 'val', name: node.name }];
    case 'PatternDef': {
      const keyword = node.modifiers.flags & Flag.Var ? 'var' : 'val';
      return node.patterns.flatMap(bindingsOf).map(({ name }) => ({ keyword, name }));
    }
    case 'DefDef':
      return [{ keyword: node.parent?.kind === 'Extension' ? 'extension' : 'def', name: node.name }];
    case 'TypeDef':
      return [{ keyword: 'type', name: node.name }];
    case 'ClassDef':
      return [{ keyword: node.keyword, name: node.name }];
    case 'GivenDef':
      return [{ keyword: 'given', name: cx.table.symbolOf(node)?.name ?? node.name }];
    case 'Import': {
      const name = file.text.slice(node.start, node.end).replace(/^(?:import|export)\s+/, '');
      return [{ keyword: node.isExport ? 'export' : 'import', name }];
    }
    case 'Extension':
    case 'PackageDef':
      return node.statements.flatMap((inner) => definedBy(cx, file, inner));
    default:
      return [];
  }
}

export function definitionsIn(cx: Context, file: SourceFile): readonly Definition[] {
  const definitions = file.unit.statements.flatMap((node) => definedBy(cx, file, node));
  return Object.freeze(definitions.map((definition) => Object.freeze(definition)));
}
