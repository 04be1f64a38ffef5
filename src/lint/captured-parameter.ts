import { annotatesField } from '../jvm/annotations.js';
import { whyStored } from '../jvm/layout.js';
import { describeUse } from '../jvm/usage.js';
import { bareRequest } from '../jvm/written.js';
import type { ClassSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Context } from '../types/core/context.js';
import { ancestry } from '../types/core/hierarchy.js';
import { classMembers, isPrivate } from '../types/scope/members.js';
import { type Lint, nameSpan } from './lint.js';
import { plainParametersIn } from './parameters.js';

/** False also for a class that decides for itself what is written, so that a field changes nothing. */
function serializesFields(cx: Context, symbol: ClassSymbol): boolean {
  const { classSet } = ancestry(cx, symbol);
  const is = (name: string): boolean => {
    const base = cx.core.class(name);
    return !!base && classSet.has(base);
  };
  if (!is('java.io.Serializable') || is('java.io.Externalizable') || is('java.lang.Enum')) return false;
  return !classMembers(cx, symbol, 'writeReplace', 'term').some(
    (method) => !(method.flags & Flag.Abstract) && (method.owner === symbol || !isPrivate(method)),
  );
}

export const capturedParameter: Lint = {
  id: 'captured-parameter',
  check: (program, file) =>
    plainParametersIn(program.cx, file).flatMap((parameter) => {
      const { symbol, owner, node } = parameter;
      if (annotatesField(symbol, 'transient') || bareRequest(symbol, program)) return [];
      const use = serializesFields(program.cx, owner) ? whyStored(program, parameter)?.use : null;
      if (!use) return [];
      return {
        ...nameSpan(file, node),
        message: `the parameter \`${node.name}\` becomes a field of the Serializable class ${owner.name}, because ${describeUse(program, parameter, use)}`,
        help: `write \`private val ${node.name}\` if it should be serialized, or \`@transient private val ${node.name}\` if not`,
      };
    }),
};
