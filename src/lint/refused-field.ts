import { annotationOf } from '../jvm/annotations.js';
import { nodesAround } from '../jvm/walk.js';
import { bareRequest, OVERRIDING_REFUSAL, writtenRefusal } from '../jvm/written.js';
import { bindingsOf } from '../symbols/declare.js';
import type { Node } from '../syntax/tree.js';
import { overridden } from '../types/scope/overriding.js';
import { type Lint, nameSpan } from './lint.js';
import { annotationRemoval, modifierEdit, repairOf } from './repairs.js';

function definedBy(node: Node): readonly Node[] {
  if (node.kind === 'PatternDef') return node.patterns.flatMap(bindingsOf);
  return 'modifiers' in node ? [node] : [];
}

/** The error for a bare field that the proposals do not allow. It goes with them, and has no switch of its own. */
export const refusedField: Lint = {
  id: 'refused-field',
  check: (program, file) =>
    nodesAround(file, /publicField|bareField|\binline\s[\w\s[\]]{0,60}?\bvar\b/g)
      .flatMap(definedBy)
      .flatMap((node) => {
        const declared = program.cx.table.symbolOf(node);
        const symbol = declared?.kind === 'class' ? declared.module : declared;
        const request = symbol?.kind === 'term' && bareRequest(symbol, program);
        if (!request) return [];
        const why = writtenRefusal(symbol) ?? (overridden(program.cx, symbol) && OVERRIDING_REFUSAL);
        if (!why) return [];
        return {
          ...nameSpan(file, node),
          message: `${request} is refused on \`${symbol.name}\`: ${why}`,
          help: `remove ${request === 'inline var' ? 'inline' : request}, or keep the value in a separate field of a class`,
          repairs: () => {
            const annotation = annotationOf(symbol, request.slice(1));
            return annotation
              ? repairOf(`Remove ${request}`, annotationRemoval(file, annotation))
              : repairOf('Remove `inline`', modifierEdit(file, node, /\binline\s+/, ''));
          },
        };
      }),
};
