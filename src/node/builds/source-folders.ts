import { join } from 'node:path';
import type { Module } from '../../project/model.js';
import { fitsPlatform, fitsVersion, variantOf } from '../../project/variants.js';
import type { Disk } from './reader.js';

/**
 * Plugins add folders such as `scala-2.13+` beside the usual ones. Each that exists and that no module has goes to the
 * modules that its name fits.
 */
export function withVariantFolders(modules: readonly Module[], disk: Disk): Module[] {
  const claimed = new Set(modules.flatMap(({ sources }) => sources));
  return modules.map((module) => {
    const usual = module.sources.filter((path) => /[\\/](scala|src)$/.test(path));
    const added = usual.flatMap((path) => {
      const [folder, prefix] = [join(path, '..'), path.endsWith('src') ? 'src' : 'scala'];
      const names = disk.entries(folder).flatMap(({ name, isFolder }) => (isFolder ? [name] : []));
      return names
        .filter((name) => {
          const variant = name.startsWith(prefix) && !claimed.has(join(folder, name)) && variantOf(name, names);
          return variant && fitsPlatform(variant, module.platform) && fitsVersion(variant, module.scala ?? '');
        })
        .map((name) => join(folder, name));
    });
    return added.length === 0 ? module : { ...module, sources: [...module.sources, ...added] };
  });
}

/** The Scala and Java files that lie directly in a folder. */
export function sourcesIn(folder: string, disk: Disk): string[] {
  return disk
    .entries(folder)
    .flatMap(({ name, isFolder }) => (!isFolder && /\.(scala|java)$/.test(name) ? [join(folder, name)] : []));
}
