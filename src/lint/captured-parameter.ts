import { annotatesField, annotationOf } from '../jvm/annotations.js';
import { whyStored } from '../jvm/layout.js';
import { describeUse } from '../jvm/usage.js';
import { bareRequest } from '../jvm/written.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Context } from '../types/core/context.js';
import { ancestry, classParts } from '../types/core/hierarchy.js';
import { classMembers, isPrivate } from '../types/scope/members.js';
import { type Lint, nameSpan } from './lint.js';
import { type PlainParameter, plainParametersIn } from './parameters.js';
import { insertion, type Repair, repairOf } from './repairs.js';

/**
 * Whether a class of the sources names `Serializable` as a parent or fixes its serial version. Most
 * classes that only inherit `Serializable` from a library, such as exceptions and Swing components, are never serialized.
 */
function asksForSerialization(cx: Context, symbol: ClassSymbol): boolean {
  const { node } = symbol;
  if (node?.kind !== 'ClassDef') return false;
  if (annotationOf(symbol, 'SerialVersionUID')) return true;
  const serializable = cx.core.class('java.io.Serializable');
  // Scala 2.12 has a trait of its own, where later versions have an alias.
  const isMarker = (base: ClassSymbol): boolean => base === serializable || base.scalaName === 'Serializable';
  return node.template.parents.some(({ type }) =>
    classParts(cx, cx.typer.typeOfTree(type)).some((part) => isMarker(part.symbol)),
  );
}

/** False also for a class that decides for itself what is written, so that a field changes nothing. */
function serializesFields(cx: Context, symbol: ClassSymbol): boolean {
  const { classes, classSet } = ancestry(cx, symbol);
  const is = (name: string): boolean => {
    const base = cx.core.class(name);
    return !!base && classSet.has(base);
  };
  if (!is('java.io.Serializable') || is('java.io.Externalizable') || is('java.lang.Enum')) return false;
  if (!(symbol.flags & Flag.Case) && !classes.some((base) => asksForSerialization(cx, base))) return false;
  return !classMembers(cx, symbol, 'writeReplace', 'term').some(
    (method) => !(method.flags & Flag.Abstract) && (method.owner === symbol || !isPrivate(method)),
  );
}

/** A private val cannot be passed by name, nor take the name of an inherited member. */
function repairsOf(cx: Context, file: SourceFile, { owner, node }: PlainParameter): Repair[] {
  const inherits = (base: ClassSymbol): boolean =>
    !!cx.table
      .membersOf(base)
      .term.get(node.name)
      ?.some((member) => !isPrivate(member));
  if (node.type?.kind === 'ByNameType' || ancestry(cx, owner).classes.slice(1).some(inherits)) return [];
  return ['private val', '@transient private val'].flatMap((words) =>
    repairOf(`Declare it as \`${words} ${node.name}\``, insertion(file, node.nameStart, `${words} `)),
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
        repairs: () => repairsOf(program.cx, file, parameter),
      };
    }),
};
