import { deferred, NONE, unknown } from '../../symbols/create.js';
import type { Type } from '../../symbols/type.js';
import type { Enumerator, For } from '../../syntax/tree.js';
import { type Answer, MAYBE } from '../core/answer.js';
import type { Context } from '../core/context.js';
import { typeOfMember } from '../core/hierarchy.js';
import { firstExplicitList, force } from '../core/substitute.js';
import { widenInferred } from '../relations/inference.js';
import { functionShape, withoutContext } from '../scope/functions.js';
import { fitsVariable } from './application.js';
import { argumentOf, argumentOfType, listOf, newCall } from './arguments.js';
import { meetsExpectation } from './call-results.js';
import { callMethod, select } from './selection.js';

/** `for` is typed through the `foreach`, `map` and `flatMap` that it stands for (SLS 6.19). */

function methodFor(loop: For, generator: Enumerator): string {
  if (!loop.yields) return 'foreach';
  return loop.enumerators.findLast((other) => other.role === 'generator') === generator ? 'map' : 'flatMap';
}

/** The type of the values that a generator draws. */
export function elementType(cx: Context, generator: Enumerator): Type {
  const name = generator.parent?.kind === 'For' ? methodFor(generator.parent, generator) : 'foreach';
  const source = cx.typer.typeOf(generator.expr);
  const anyFunction = argumentOfType(cx.core.type('Nothing'));
  const selected = select(cx, source, name, { at: generator, typeArgs: NONE, lists: [listOf([anyFunction])] });
  if (!selected.via) return force(selected.type);
  const members = selected.member ? [selected.member] : cx.typer.members(source, name, 'term').members;
  for (const member of members) {
    const formal = firstExplicitList(force(typeOfMember(cx, member)))?.params[0]?.type;
    const params = formal && functionShape(cx, withoutContext(cx, formal))?.params;
    if (params?.length) return params.length === 1 ? params[0] : cx.core.tuple(params);
  }
  return unknown('inference', `the elements that ${name} passes on`);
}

export function typeOfFor(cx: Context, loop: For): Type {
  if (!loop.yields) return cx.core.type('Unit');
  return loop.enumerators.reduceRight((inner: Type, generator): Type => {
    if (generator.role !== 'generator') return inner;
    const step = deferred(cx, () => cx.core.function([elementType(cx, generator)], widenInferred(cx, inner)));
    const call = { at: generator, typeArgs: NONE, lists: [listOf([argumentOfType(step)])] };
    return force(callMethod(cx, cx.typer.typeOf(generator.expr), methodFor(loop, generator), call).type);
  }, cx.typer.typeOf(loop.body));
}

/** Whether a `for`, from one generator on, has the expected type once its methods are inferred with that in mind. */
export function yieldsExpected(cx: Context, loop: For, expected: Type, from = 0): Answer {
  const index = loop.enumerators.findIndex(({ role }, i) => i >= from && role === 'generator');
  if (index < 0) return fitsVariable(cx, loop.body, argumentOf(loop.body), expected);
  const generator = loop.enumerators[index];
  // The function conforms to no parameter as it is, so that it is always asked about the result that is wanted of it.
  const step = argumentOfType(cx.core.type('Any'), (formal) => {
    const shape = functionShape(cx, formal);
    return shape ? yieldsExpected(cx, loop, shape.result, index + 1) : MAYBE;
  });
  const call = newCall(generator, NONE, [listOf([step])], { expected });
  return meetsExpectation(
    cx,
    callMethod(cx, cx.typer.typeOf(generator.expr), methodFor(loop, generator), call),
    generator,
  );
}
