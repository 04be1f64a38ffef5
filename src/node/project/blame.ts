import type { Site } from '../../api/results.js';
import type { Layout } from './layout.js';
import { isBuildDefinition, remembered, type Unit } from './unit.js';

const USUAL_ROOTS = /^(org|com|io|net|dev|javax?|jakarta|javafx|scala)$/;

/**
 * A cause names the package that a jar would have to supply. None would if the package is the repository's own, whose
 * missing classes are generated, or if the site is in a build's definition, which gets its jars from the tool.
 */
export function withoutBlame(sites: readonly Site[], unit: Unit, layout: Layout): readonly Site[] {
  const { build, module } = unit;
  const { store } = layout.files;
  const isOwn = (name: string): boolean => {
    const missing = build && module ? layout.classPaths.librariesOf(build, module).missing : [];
    // A project may add classes to a package of one of its libraries.
    if (missing.some(({ group }) => `${name}.`.startsWith(`${group}.`))) return false;
    for (const { path } of store.packages().filesAt(name)) if (unit.sights().has(path)) return true;
    const [first] = name.split('.');
    const isOfLibrary = missing.some(({ group, artifact }) => `${group}.${artifact}`.split(/[._-]/).includes(first));
    return !isOfLibrary && !USUAL_ROOTS.test(first) && definesValue(first);
  };
  // `profile.api.Table` looks like a class of a package, where `profile` is inherited from an unseen parent.
  const definesValue = (name: string): boolean => {
    const definition = new RegExp(`\\b(?:val|def) ${name.replace(/\W/g, '.')}\\s*[:=]`);
    return [...unit.sights().keys()].some((path) => definition.test(store.textOf(path) ?? ''));
  };
  const verdicts = new Map<string, boolean>();
  const isWrong = ({ cause }: Site): boolean => {
    const name = cause?.package;
    return (
      !!module && name !== undefined && (isBuildDefinition(module) || remembered(verdicts, name, () => isOwn(name)))
    );
  };
  const cleared = (site: Site): Site => {
    const { kind = 'missing', message = '' } = site.cause ?? {};
    return Object.freeze({ ...site, cause: Object.freeze({ kind, message }) });
  };
  return sites.some(isWrong) ? Object.freeze(sites.map((site) => (isWrong(site) ? cleared(site) : site))) : sites;
}
