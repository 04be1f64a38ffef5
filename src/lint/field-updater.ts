import { descriptorOf, erase } from '../jvm/erasure.js';
import { type JvmMember, layoutOfClass } from '../jvm/layout.js';
import { runningClass } from '../jvm/places.js';
import type { Program } from '../jvm/program.js';
import { type Updater, updatersIn } from '../jvm/updaters.js';
import { Flag } from '../syntax/flags.js';
import type { Node } from '../syntax/tree.js';
import { ancestry } from '../types/core/hierarchy.js';
import type { Lint } from './lint.js';
import { insertion, type Repair, repairOf } from './repairs.js';

interface Fault {
  readonly why: string;
  readonly help: string;
  readonly repairs?: readonly Repair[];
}

function passing({ cx }: Program, { call }: Updater, name: string): Repair[] {
  const file = cx.table.fileOf(call);
  const { start, end } = call.args[call.args.length - 1];
  return repairOf(`Pass "${name}"`, file && { path: file.path, start, end, text: JSON.stringify(name) });
}

function makingVolatile({ cx }: Program, { target, field }: Updater): Repair[] {
  const { node } =
    cx.table
      .membersOf(target)
      .term.get(field)
      ?.find(({ flags }) => flags & Flag.Var) ?? {};
  const file = (node?.kind === 'ValDef' || node?.kind === 'Param') && cx.table.fileOf(node);
  return file ? repairOf(`Make \`${field}\` @volatile`, insertion(file, node.start, '@volatile ')) : [];
}

function missingField(program: Program, updater: Updater): Fault | null {
  const { target, field } = updater;
  const layouts = layoutOfClass(program, target);
  const own = layouts.find(({ declaration }) => declaration.symbol.name === field);
  const stored = own?.yields.find(({ role }) => role === 'field');
  if (stored && !stored.sure) return null;
  if (stored?.member) {
    const { name } = stored.member;
    return {
      why: `the field of \`${field}\` is called ${name} on the JVM (${stored.reason})`,
      help: `pass "${name}"`,
      repairs: passing(program, updater, name),
    };
  }
  if (stored) {
    const why = `\`${field}\` has no field in ${target.name}: ${stored.reason}`;
    return { why, help: 'make it a var that a method of the class uses, and name that class in classOf' };
  }
  const { classes, gaps } = ancestry(program.cx, target);
  const isUnsure = layouts.some(({ yields }) => yields.some(({ sure }) => !sure)) && field.includes('$');
  if (gaps.length > 0 || isUnsure || target.statements.some(({ kind }) => kind === 'Erroneous')) return null;
  const declaring = classes.slice(1).find((base) => program.cx.table.membersOf(base).term.has(field));
  return declaring
    ? {
        why: `${target.name} only inherits \`${field}\`, and an updater looks in the one class that it is given`,
        help: `make the updater in ${declaring.name}, with classOf[${declaring.name}]`,
      }
    : { why: `${target.name} has no field called ${field}`, help: 'pass the name of a @volatile var of that class' };
}

/** The code of an inline method runs in whichever class calls it. */
function isInlined(start: Node): boolean {
  for (let node: Node | null = start; node; node = node.parent) {
    if (node.kind === 'Quote' || (node.kind === 'DefDef' && node.modifiers.flags & Flag.Inline)) return true;
  }
  return false;
}

function unusableField(program: Program, updater: Updater, { flags, descriptor }: JvmMember): Fault | null {
  const { cx } = program;
  const { call, kind, target, field, valueType } = updater;
  if (flags.includes('private') && !isInlined(call) && runningClass(cx, call) !== target) {
    const instead = cx.language.staticAnnotation ? 'in a @static val of its companion' : 'in a method of that class';
    return {
      why: `the field ${field} is private on the JVM, and this call is not in the class ${target.name} itself`,
      help: `make the updater ${instead}`,
    };
  }
  const wanted =
    kind === 'Reference' ? valueType && descriptorOf(cx, erase(cx, valueType, true)) : kind === 'Long' ? 'J' : 'I';
  if (typeof descriptor === 'string') {
    const isPrimitive = descriptor.length === 1;
    if ((kind === 'Reference' && isPrimitive) || (typeof wanted === 'string' && wanted !== descriptor)) {
      const fitting = { I: 'use AtomicIntegerFieldUpdater', J: 'use AtomicLongFieldUpdater' }[descriptor];
      return {
        why: `the field ${field} has the JVM type ${descriptor}, not ${typeof wanted === 'string' && wanted !== descriptor ? wanted : 'a reference type'}`,
        help:
          fitting ??
          (isPrimitive
            ? 'make it an Int or a Long'
            : "use AtomicReferenceFieldUpdater with exactly the field's erased class"),
      };
    }
  }
  if (!flags.includes('volatile'))
    return {
      why: `the field ${field} is not volatile`,
      help: 'declare it as a @volatile var',
      repairs: makingVolatile(program, updater),
    };
  return flags.includes('static') ? { why: `the field ${field} is static`, help: 'move it to a class' } : null;
}

function faultOf(program: Program, updater: Updater): Fault | null {
  // A class path does not list private fields.
  if (!updater.target.node) return null;
  const field = layoutOfClass(program, updater.target)
    .flatMap(({ yields }) => yields)
    .find(({ role, member }) => role === 'field' && member?.name === updater.field);
  if (!field?.member) return missingField(program, updater);
  return field.sure ? unusableField(program, updater, field.member) : null;
}

export const fieldUpdater: Lint = {
  id: 'field-updater',
  check: (program, file) =>
    updatersIn(program.cx, file).flatMap((updater) => {
      const fault = faultOf(program, updater);
      const { start, end } = updater.call;
      if (!fault) return [];
      const { why, help, repairs = [] } = fault;
      return { start, end, message: `this call will throw: ${why}`, help, repairs: () => repairs };
    }),
};
