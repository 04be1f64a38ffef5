import type { Build, Module } from '../../project/model.js';
import { Problems } from '../dependencies/problems.js';
import type { Disk } from './reader.js';
import { bloopModules } from './records/bloop.js';
import { classPathFrom, declaredFor } from './records/freshness.js';
import { type Merged, merge, withVersion } from './records/merge.js';
import { millModules } from './records/mill.js';
import type { RecordContext, RecordedClassPath } from './records/record.js';
import { readSbtReport, sbtReportsOf, sbtVersionOf } from './records/sbt.js';

/**
 * Adds what Bloop, scala-cli, Mill and sbt have left on disk to a build that was read as text. sbt's reports are large,
 * so a module's are read when its `recorded` or its `jars` is first asked for, and only then can they add to `problems`.
 */
export function withRecords(build: Build, root: string, disk: Disk, env: NodeJS.ProcessEnv = process.env): Build {
  const problems = new Problems();
  const context: RecordContext = { root, disk, env, problems };
  const merged = merge(build.modules, [...bloopModules(context), ...millModules(context)], disk).map((each) => {
    const { module } = each;
    const isOpen = module.origin.kind === 'sbt' && (module.scala === null || module.isScalaGuessed);
    return isOpen ? { ...each, module: withVersion(module, sbtVersionOf(module, context)) } : each;
  });
  const byId = new Map(merged.map(({ module }) => [module.id, module]));

  const reports = new Map<string, ReturnType<typeof readSbtReport> | null>();
  const fromSbt = (module: Module): RecordedClassPath[] =>
    (module.origin.kind === 'sbt' ? sbtReportsOf(module, context) : []).flatMap((path) => {
      if (!reports.has(path))
        reports.set(
          path,
          problems.attempt(() => readSbtReport(path, context)),
        );
      return reports.get(path)?.[module.scope] ?? [];
    });

  const withClassPath = ({ module, records }: Merged): Module => {
    let known: ReturnType<typeof classPathFrom> | undefined;
    const classPath = (): ReturnType<typeof classPathFrom> => {
      if (known) return known;
      const candidates = [...fromSbt(module), ...records.flatMap((record) => record.classPath ?? [])];
      known = classPathFrom(candidates, candidates.length > 0 ? declaredFor(module, byId) : [], disk);
      return known;
    };
    return {
      ...module,
      get recorded(): Module['recorded'] {
        return classPath().recorded;
      },
      get jars(): readonly string[] {
        return [...module.jars, ...classPath().extra];
      },
    };
  };

  return {
    modules: merged.map(withClassPath),
    get problems(): Build['problems'] {
      return [...build.problems, ...problems.list()];
    },
  };
}
