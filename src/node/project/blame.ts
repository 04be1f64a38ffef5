import type { Site } from '../../api/results.js';
import type { Layout } from './layout.js';
import { isBuildDefinition, type Unit } from './unit.js';

/**
 * A cause names the package that a jar would have to supply. None would if the package is the repository's own, whose
 * missing classes are generated, or if the site is in a build's definition, which gets its jars from the tool.
 */
export function withoutBlame(sites: readonly Site[], unit: Unit, layout: Layout): readonly Site[] {
  const { build, module } = unit;
  const isOwn = (name: string): boolean => {
    const missing = build && module ? layout.classPaths.librariesOf(build, module).missing : [];
    // A project may add classes to a package of one of its libraries.
    if (missing.some(({ group }) => `${name}.`.startsWith(`${group}.`))) return false;
    for (const { path } of layout.files.store.packages().filesAt(name)) if (unit.sights().has(path)) return true;
    return false;
  };
  const isWrong = ({ cause }: Site): boolean =>
    !!module && cause?.package !== undefined && (isBuildDefinition(module) || isOwn(cause.package));
  const cleared = (site: Site): Site => {
    const { kind = 'missing', message = '' } = site.cause ?? {};
    return Object.freeze({ ...site, cause: Object.freeze({ kind, message }) });
  };
  return sites.some(isWrong) ? Object.freeze(sites.map((site) => (isWrong(site) ? cleared(site) : site))) : sites;
}
