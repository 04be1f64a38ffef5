import { isAbsolute, join, relative, resolve } from 'node:path';
import { isWithin } from '../../../project/paths.js';
import { binaryVersion, compareVersions } from '../../../project/versions.js';
import { MAX_FILE_BYTES } from '../../read.js';
import { directivesOf } from '../directives.js';
import { directedModules, versionOfDirectives } from '../scala-cli.js';
import { field, listAt, readJson, textAt, textsAt } from './json.js';
import { isJar, type RecordContext, type RecordedModule } from './record.js';

/** Where sbt, Maven, Gradle, Mill and scala-cli put the sources that they generate. */
const GENERATED = /(?:^|[/\\])(?:target|out|build[/\\]generated[\w-]*|\.scala-build|src_managed)(?:[/\\]|$)/;

function moduleOf(record: unknown, path: string, { root }: RecordContext): RecordedModule | null {
  const project = field(record, 'project');
  const [key, directory] = [textAt(project, 'name'), textAt(project, 'directory')];
  if (!key || !directory || field(project, 'sbt')) return null;
  // The record may have been written in another copy of the repository.
  const writtenRoot = textAt(project, 'workspaceDir') ?? root;
  const here = (written: string): string =>
    isAbsolute(written) && isWithin(written, writtenRoot)
      ? join(root, relative(writtenRoot, written))
      : resolve(root, written);
  const globbed = listAt(project, 'sourcesGlobs').flatMap((glob) => textAt(glob, 'directory') ?? []);
  const roots = [...textsAt(project, 'sources'), ...globbed].map(here).filter((source) => isWithin(source, root));
  const folder = isWithin(here(directory), root) ? here(directory).replace(/[/\\]\.scala-build$/, '') : root;
  const isGenerated = (source: string): boolean => GENERATED.test(relative(root, source));
  const tags = textsAt(project, 'tags');
  const isTest = tags.length > 0 ? tags.some((tag) => tag.endsWith('test')) : /[-.]test$/.test(key);
  const platform = textAt(project, 'platform.name');
  return {
    key,
    name: isTest ? key.replace(/[-.]test$/, '') : key,
    folder,
    scope: isTest ? 'test' : 'main',
    scala: textAt(project, 'scala.version') ?? null,
    platform: platform === 'js' || platform === 'native' ? platform : 'jvm',
    scalacOptions: textsAt(project, 'scala.options'),
    sources: roots.filter((source) => !isGenerated(source)),
    generated: roots.filter(isGenerated),
    dependsOn: textsAt(project, 'dependencies'),
    path,
    classPath: { path, jars: textsAt(project, 'classpath').filter(isJar).map(here) },
  };
}

/** scala-cli's build is the directives in the sources, which may have changed since it wrote the record. */
function underDirectives(module: RecordedModule, { disk, problems }: RecordContext): RecordedModule {
  const files = module.sources.map((path) => ({
    path,
    directives: directivesOf(problems.attempt(() => disk.text(path, MAX_FILE_BYTES)) ?? ''),
  }));
  const stated = files.map(({ directives }) => versionOfDirectives(directives)).find(Boolean);
  const hasMoved = stated && module.scala && compareVersions(stated, module.scala) !== 0;
  const scala = hasMoved ? stated : module.scala;
  const versioned = scala && !stated ? [{ path: '', directives: directivesOf(`//> using scala ${scala}`) }] : [];
  const directed = directedModules(module.folder, [...versioned, ...files], module.path).find(
    ({ scope, platform }) => scope === module.scope && platform === module.platform,
  );
  const isOtherLibrary = hasMoved && binaryVersion(stated) !== binaryVersion(module.scala ?? stated);
  return {
    ...module,
    scala,
    dependencies: directed?.dependencies,
    classPath: isOtherLibrary ? null : module.classPath,
  };
}

/** The modules in `.bloop`, which Metals has the build tool export, and in scala-cli's folder of the same format. */
export function bloopModules(context: RecordContext): RecordedModule[] {
  const { root, disk, problems } = context;
  return ['.bloop', '.scala-build/.bloop'].flatMap((name) =>
    disk.entries(join(root, name)).flatMap((entry) => {
      if (entry.isFolder || !entry.name.endsWith('.json')) return [];
      const path = join(root, name, entry.name);
      const module = problems.attempt(() => moduleOf(readJson(disk, path), path, context));
      return (module && name !== '.bloop' ? underDirectives(module, context) : module) ?? [];
    }),
  );
}
