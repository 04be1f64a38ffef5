import type { Module } from '../../project/model.js';
import { binaryVersion, generationOf } from '../../project/versions.js';

/** A module that names those it sees as its build does, with no version. */
export interface Unlinked {
  /** The same for its other versions. */
  readonly key: string;
  /** An edge needs a scope only where tests have the key of their main module. */
  readonly edges: readonly { readonly key: string; readonly scope?: Module['scope'] }[];
  readonly module: Module;
}

/** Makes the ids unique, and leads each edge to the version of its target that suits best. */
export function linkModules(drafts: readonly Unlinked[]): Module[] {
  const counts = new Map<string, number>();
  const byKey = new Map<string, Module[]>();
  const modules = drafts.map(({ key, module }) => {
    const count = (counts.get(module.id) ?? 0) + 1;
    counts.set(module.id, count);
    const unique = count === 1 ? module : { ...module, id: `${module.id}~${count}` };
    byKey.set(key, [...(byKey.get(key) ?? []), unique]);
    return unique;
  });
  return modules.map((module, i) => {
    const targets = drafts[i].edges.map(({ key, scope }) => {
      const versions = (byKey.get(key) ?? []).filter((target) => !scope || target.scope === scope);
      const alike = (by: (scala: string) => string): Module | undefined =>
        versions.find(({ scala }) => by(scala ?? '') === by(module.scala ?? ''));
      return alike(generationOf) ?? alike(binaryVersion) ?? versions[0];
    });
    const dependsOn = [...new Set(targets.flatMap((target) => target?.id ?? []))];
    return { ...module, dependsOn, ...(targets.some((target) => !target) && { isPartial: true }) };
  });
}
