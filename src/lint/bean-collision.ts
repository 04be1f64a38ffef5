import { annotationOf } from '../jvm/annotations.js';
import { classesDefinedBy, isValue, takesNoArguments } from '../jvm/classes.js';
import { descriptorOf, erase } from '../jvm/erasure.js';
import type { Program } from '../jvm/program.js';
import { nodesAround } from '../jvm/walk.js';
import { capitalize, testWritten } from '../jvm/written.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { ClassSymbol, TermSymbol } from '../symbols/type.js';
import { Flag } from '../syntax/flags.js';
import type { Context } from '../types/core/context.js';
import { ancestry } from '../types/core/hierarchy.js';
import { firstExplicitList } from '../types/core/substitute.js';
import { isPrivate } from '../types/scope/members.js';
import { type Complaint, type Lint, nameSpan } from './lint.js';
import { annotationRemoval, repairOf } from './repairs.js';

function takesValueOf(cx: Context, method: TermSymbol, property: TermSymbol): boolean {
  const list = method.form === 'def' ? firstExplicitList(cx.typer.typeOfSymbol(method)) : null;
  if (list?.params.length !== 1 || list.result.kind === 'method') return false;
  const [taken, held] = [list.params[0].type, cx.typer.typeOfSymbol(property)].map((type) =>
    descriptorOf(cx, erase(cx, type)),
  );
  return typeof taken === 'string' && taken === held;
}

/** What the class writes under that name, and what it inherits and cannot override. */
function rivals(cx: Context, owner: ClassSymbol, name: string): TermSymbol[] {
  return ancestry(cx, owner).classes.flatMap((base) =>
    (cx.table.membersOf(base).term.get(name) ?? []).filter((symbol): symbol is TermSymbol => {
      if (symbol.kind !== 'term' || symbol.derivation) return false;
      return base === owner || (!!(symbol.flags & Flag.Final) && !isPrivate(symbol));
    }),
  );
}

function collisionsIn(program: Program, file: SourceFile, owner: ClassSymbol): Complaint[] {
  const { cx } = program;
  const getters = new Map<string, TermSymbol>();
  return cx.table.membersOf(owner).all.flatMap((symbol) => {
    if (!isValue(symbol) || !symbol.node) return [];
    const isBoolean = testWritten('boolean-bean', symbol, program);
    if (!isBoolean && !testWritten('bean', symbol, program)) return [];
    const getter = `${isBoolean ? 'is' : 'get'}${capitalize(symbol.name)}`;
    const setters = symbol.form === 'var' ? rivals(cx, owner, `set${capitalize(symbol.name)}`) : [];
    const twin = getters.get(getter);
    getters.set(getter, symbol);
    const rival =
      rivals(cx, owner, getter).find((method) => takesNoArguments(cx, method)) ??
      setters.find((method) => takesValueOf(cx, method, symbol));
    const annotation = isBoolean ? '@BooleanBeanProperty' : '@BeanProperty';
    const place = rival?.owner === owner && rival.node ? `line ${program.lineOf(rival.node)}` : rival?.owner?.name;
    if (!rival && !twin) return [];
    return {
      ...nameSpan(file, symbol.node),
      message: `${annotation} on \`${symbol.name}\` generates ${rival ? `${rival.name}, which ${place} defines already` : `${getter}, as it does on \`${twin?.name}\``}`,
      help: `remove ${annotation} and write the bean accessors by hand, or rename one of the two`,
      repairs: () => {
        const written = annotationOf(symbol, annotation.slice(1));
        return repairOf(`Remove ${annotation}`, written && annotationRemoval(file, written));
      },
    };
  });
}

export const beanCollision: Lint = {
  id: 'bean-collision',
  check: (program, file) =>
    nodesAround(file, /BeanProperty\b/g, 'BeanProperty')
      .flatMap((node) => {
        const template =
          node.kind === 'ClassDef' || node.kind === 'GivenDef' || node.kind === 'New' ? node.template : null;
        return template ? classesDefinedBy(program.cx, template) : [];
      })
      .flatMap((owner) => collisionsIn(program, file, owner)),
};
