import { query } from '../query/define.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol, Type } from '../symbols/type.js';
import type { Apply, Expr } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { classParts, dealias, expand } from '../types/core/hierarchy.js';
import { plainString } from './annotations.js';
import { binaryName } from './names.js';
import { nodesAround } from './walk.js';

/** A call of `newUpdater` on one of the field updaters of `java.util.concurrent.atomic`. */
export interface Updater {
  readonly call: Apply;
  readonly kind: 'Integer' | 'Long' | 'Reference';
  readonly target: ClassSymbol;
  readonly field: string;
  /** The class that a reference updater is told the field has, if that is a `classOf`. */
  readonly valueType: Type | null;
}

const KINDS = ['Integer', 'Long', 'Reference'] as const;

function classLiteral(expr: Expr | undefined, cx: Context): Type | null {
  const isClassOf = expr?.kind === 'TypeApply' && 'name' in expr.fun && expr.fun.name === 'classOf';
  return isClassOf && expr.args[0] ? cx.typer.typeOfTree(expr.args[0]) : null;
}

function constantString(cx: Context, expr: Expr): string | null {
  const type = dealias(cx, cx.typer.typeOf(expr));
  const value = type.kind === 'path' ? expand(cx, type) : type;
  if (value.kind === 'literal') return /^"[^"\\]*"$/.test(value.text) ? value.text.slice(1, -1) : plainString(expr);
  return null;
}

function updaterAt(cx: Context, call: Apply): Updater | null {
  const callee = call.fun.kind === 'TypeApply' ? call.fun.fun : call.fun;
  if (!('name' in callee) || callee.name !== 'newUpdater') return null;
  const owner = cx.typer.methodsNamed(callee)?.[0].symbol.owner;
  const ownerName = owner?.kind === 'class' ? binaryName(cx, owner) : '';
  const kind = KINDS.find((one) => ownerName === `java.util.concurrent.atomic.Atomic${one}FieldUpdater`);
  if (!kind || call.args.length !== (kind === 'Reference' ? 3 : 2)) return null;
  const holder = classLiteral(call.args[0], cx);
  const target = holder && classParts(cx, holder)[0]?.symbol;
  const field = constantString(cx, call.args[call.args.length - 1]);
  const valueType = kind === 'Reference' ? classLiteral(call.args[1], cx) : null;
  return target && field !== null ? { call, kind, target, field, valueType } : null;
}

/** Those whose class and field name are constants. */
export const updatersIn = query((cx: Context, file: SourceFile): readonly Updater[] =>
  nodesAround(file, /newUpdater/g, 'Updater').flatMap((node) => (node.kind === 'Apply' && updaterAt(cx, node)) || []),
);
