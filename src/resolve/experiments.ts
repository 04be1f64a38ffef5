import { MODELLED_EXPERIMENTS } from '../language/experiments.js';
import type { UnknownCause } from '../symbols/type.js';
import type { Import, Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { frameAt, framesAround, importsInForce } from '../types/scope/frames.js';

/** A language feature that is switched on and is not modelled may make any value fit. */
export function unmodelledFeature(cx: Context, at: Node): UnknownCause | null {
  if (cx.language.unmodelledExperiments)
    return { kind: 'unsupported', message: 'an experimental feature that the options of the compiler switch on' };
  const frames = cx.language.languageImports ? [...framesAround(frameAt(cx, at))] : [];
  const [name] = frames.flatMap((frame) => importsInForce(frame).flatMap(unmodelledIn));
  return name ? { kind: 'unsupported', message: `the language feature ${name}` } : null;
}

function unmodelledIn({ qualifier, selectors }: Import): string[] {
  if (qualifier?.kind !== 'Ident' && qualifier?.kind !== 'Select') return [];
  const names = selectors.filter(({ kind, rename }) => kind === 'name' && rename !== '_').map(({ name }) => name);
  if (qualifier.name === 'language') return names.filter((name) => name === '3.0-migration');
  const outer = qualifier.kind === 'Select' ? qualifier.qualifier : null;
  const isLanguage = (outer?.kind === 'Ident' || outer?.kind === 'Select') && outer.name === 'language';
  return isLanguage && qualifier.name === 'experimental'
    ? names.filter((name) => !MODELLED_EXPERIMENTS.includes(name))
    : [];
}
