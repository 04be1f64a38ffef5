import { isAbsolute, join, relative, resolve } from 'node:path';
import { field, listAt, readJson, textAt, textsAt } from './json.js';
import { isJar, isWithin, type RecordContext, type RecordedModule } from './record.js';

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

/** The modules in `.bloop`, which Metals has the build tool export, and in scala-cli's folder of the same format. */
export function bloopModules(context: RecordContext): RecordedModule[] {
  const { root, disk, problems } = context;
  return ['.bloop', '.scala-build/.bloop'].flatMap((name) =>
    disk.entries(join(root, name)).flatMap((entry) => {
      if (entry.isFolder || !entry.name.endsWith('.json')) return [];
      const path = join(root, name, entry.name);
      return problems.attempt(() => moduleOf(readJson(disk, path), path, context)) ?? [];
    }),
  );
}
