import { type Module, moduleId, newModule } from '../../../project/model.js';
import { isWithin } from '../../../project/paths.js';
import { binaryVersion } from '../../../project/versions.js';
import type { Disk } from '../reader.js';
import type { RecordedModule } from './record.js';

export interface Merged {
  readonly module: Module;
  /** The records that are of this module. */
  readonly records: readonly RecordedModule[];
}

function union<T>(...lists: readonly (readonly T[])[]): T[] {
  return [...new Set(lists.flat())];
}

function covers(module: Module, source: string): boolean {
  return module.sources.some((own) => isWithin(source, own));
}

/** The module that a record is of: the one of its kind that has the most of its sources, or else its folder. */
function counterpartOf(record: RecordedModule, modules: readonly Module[]): Module | undefined {
  const likeness = (module: Module): number => {
    const stated = module.isScalaGuessed ? null : module.scala;
    const isOtherVersion = stated && record.scala && binaryVersion(stated) !== binaryVersion(record.scala);
    if (module.scope !== record.scope || module.platform !== record.platform || isOtherVersion) return 0;
    const shared = record.sources.filter((source) => covers(module, source)).length;
    const isNamesake = module.name === record.name;
    if (shared === 0 && !(isNamesake && module.folder === record.folder)) return 0;
    return 4 * shared + 2 * Number(isNamesake) + Number(module.scala === record.scala);
  };
  const scores = modules.map(likeness);
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return best > 0 ? modules[scores.indexOf(best)] : undefined;
}

/** A recorded version of Scala takes the place of none, or of a guess and the names of libraries that rest on it. */
export function withVersion(module: Module, scala: string | null): Module {
  if (scala === null || module.isAlternative || (module.scala !== null && !module.isScalaGuessed)) return module;
  const [guessed, recorded] = [module.scala ?? scala, scala].map((version) => `_${binaryVersion(version)}`);
  const dependencies = module.dependencies.map((each) =>
    each.artifact.endsWith(guessed) ? { ...each, artifact: each.artifact.slice(0, -guessed.length) + recorded } : each,
  );
  return { ...module, scala, isScalaGuessed: false, dependencies };
}

function moduleFrom(record: RecordedModule, modules: readonly Module[]): Module {
  const { folder, scope, scala, platform } = record;
  let { name } = record;
  const isTaken = (): boolean => modules.some(({ id }) => id === moduleId({ name, scope, scala, platform }));
  for (let count = 2; isTaken(); count++) name = `${record.name}-${count}`;
  return newModule({
    name,
    folder,
    scope,
    scala,
    platform,
    sources: record.sources,
    dependencies: record.dependencies ?? [],
    origin: { kind: 'record', path: record.path },
  });
}

/**
 * Adds to the modules what the records know besides. A record may be stale, so it only ever adds, and it makes a module
 * of its own only for sources that still exist and that no other module has.
 */
export function merge(declared: readonly Module[], records: readonly RecordedModule[], disk: Disk): Merged[] {
  const modules = [...declared];
  const counterparts = new Map<RecordedModule, Module>();
  for (const record of records) {
    let module = counterpartOf(record, modules);
    const isNew = (source: string): boolean =>
      disk.kindOf(source) !== null &&
      !modules.some((other) => other.platform === record.platform && covers(other, source));
    if (!module && record.sources.some(isNew)) {
      module = moduleFrom(record, modules);
      modules.push(module);
    }
    if (module) counterparts.set(record, module);
  }
  const byKey = new Map([...counterparts].map(([{ key }, module]) => [key, module]));
  return modules.map((module) => {
    const own = records.filter((record) => counterparts.get(record) === module);
    if (own.length === 0) return { module, records: own };
    // A folder that the build gives to other modules alone has moved since the record was written.
    const isOwn = (source: string): boolean =>
      module.isPartial === true || !modules.some((other) => covers(other, source));
    const added = own.flatMap(({ sources }) => sources.filter((source) => !covers(module, source) && isOwn(source)));
    const seen = own.flatMap(({ dependsOn }) => dependsOn.flatMap((key) => byKey.get(key)?.id ?? []));
    const merged: Module = {
      ...withVersion(module, own[0].scala),
      scalacOptions: module.scalacOptions.length > 0 ? module.scalacOptions : own[0].scalacOptions,
      sources: union(module.sources, added),
      generated: union(module.generated, ...own.map(({ generated }) => generated)),
      dependsOn: union(module.dependsOn, seen).filter((id) => id !== module.id),
    };
    return { module: merged, records: own };
  });
}
