import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { type Build, type Dependency, type Module, newModule, type Platform } from '../../project/model.js';
import { distinctVersions, isScalaVersion } from '../../project/versions.js';
import { exclusionOf, isTooWild } from '../globs.js';
import { InputError } from '../input-error.js';
import { MAX_FILE_BYTES } from '../read.js';
import { compilerOptions } from './compiler-options.js';
import { parseCoordinates } from './coordinates.js';
import { type Directive, directivesOf } from './directives.js';
import { linkModules, type Unlinked } from './link.js';
import type { BuildReader, Disk } from './reader.js';

export const scalaCli: BuildReader = { tool: 'scala-cli', markers: ['project.scala'], read };

/** A source with its directives. */
export interface DirectedFile {
  readonly path: string;
  readonly directives: readonly Directive[];
}

/** Deeper than any package, so only a loop of links gets there. */
const MAX_DEPTH = 24;

function read(root: string, disk: Disk): Build {
  const directed = (path: string): DirectedFile => {
    try {
      return { path, directives: directivesOf(disk.text(path, MAX_FILE_BYTES) ?? '') };
    } catch (error) {
      // The source itself is reported when it is read.
      if (error instanceof InputError) return { path, directives: [] };
      throw error;
    }
  };
  const marker = directed(join(root, 'project.scala'));
  // Any code may be called that.
  if (marker.directives.length === 0) return { modules: [], problems: [] };
  // Unlike ours, scala-cli's globs always start at the root.
  const globs = valuesOf([marker], /^exclude$/).flatMap((glob) =>
    isTooWild(glob) ? [] : `./${glob.replace(/^\.\//, '')}`,
  );
  const isExcluded = exclusionOf(globs, root);
  const files = filesUnder(root, disk, 0)
    .filter((path) => !isExcluded(path))
    .map(directed);
  return { modules: directedModules(root, files, marker.path), problems: [] };
}

/** A subfolder with a `project.scala` is a project of its own. */
function filesUnder(folder: string, disk: Disk, depth: number): string[] {
  const entries = disk.entries(folder).filter(({ name }) => !name.startsWith('.') && name !== 'node_modules');
  if (
    depth > MAX_DEPTH ||
    (depth > 0 && entries.some(({ name }) => /^(project\.scala|build\.(sbt|mill|sc))$/.test(name)))
  )
    return [];
  return entries.flatMap(({ name, isFolder }) => {
    if (isFolder) return filesUnder(join(folder, name), disk, depth + 1);
    return /\.(scala|sc|java)$/.test(name) ? [join(folder, name)] : [];
  });
}

function valuesOf(files: readonly DirectedFile[], key: RegExp): string[] {
  return files.flatMap(({ directives }) =>
    directives.filter((one) => key.test(one.key)).flatMap(({ values }) => values),
  );
}

function pathsOf(files: readonly DirectedFile[], key: RegExp): string[] {
  return files.flatMap((file) =>
    valuesOf([file], key).map((path) => resolve(dirname(file.path), path.replace(/^\$\{\.\}/, '.'))),
  );
}

/** Also `lts` and `3.nightly`. */
function versionOf(word: string): string[] {
  if (/\blts$/.test(word)) return ['3.3'];
  const version = word.replace(/\.?(nightly|next|rc)$/, '') || '3';
  return isScalaVersion(version) ? [version] : version === '2' ? ['2.13'] : [];
}

/** The first version that some directives name. */
export function versionOfDirectives(directives: readonly Directive[]): string | null {
  return valuesOf([{ path: '', directives }], /^scala$/).flatMap(versionOf)[0] ?? null;
}

const platformOf = (word: string): Platform => (/js$/i.test(word) ? 'js' : /native$/i.test(word) ? 'native' : 'jvm');

/** The modules that scala-cli makes of some files. */
export function directedModules(root: string, files: readonly DirectedFile[], origin: string): Module[] {
  const isTest = (file: DirectedFile): boolean =>
    file.path.endsWith('.test.scala') ||
    relative(root, file.path).split(sep).includes('test') ||
    valuesOf([file], /^target\.scope$/).includes('test');
  const [tests, mains] = [files.filter(isTest), files.filter((file) => !isTest(file))];
  const ordered = files.toSorted((a, b) => Number(b.path === origin) - Number(a.path === origin));
  const stated = distinctVersions(valuesOf(ordered, /^scala$/).flatMap(versionOf));
  const platforms = new Set(valuesOf(ordered, /^platforms?$/).map(platformOf));
  const draft = (scala: string, platform: Platform, scope: Module['scope']): Unlinked => {
    const isMain = scope === 'main';
    const values = (key: string): string[] =>
      isMain
        ? valuesOf(mains, new RegExp(`^(${key})$`))
        : [...valuesOf(files, new RegExp(`^test\\.(${key})$`)), ...valuesOf(tests, new RegExp(`^(${key})$`))];
    const libraries = (texts: readonly string[]): Dependency[] =>
      texts.flatMap((text) => parseCoordinates(text, scala, platform) ?? []);
    const toolkits = valuesOf(files, isMain ? /^toolkit$/ : /^(test\.)?toolkit$/).map((text) =>
      toolkitOf(text, isMain),
    );
    const isFor = (file: DirectedFile): boolean => {
      const [versions, only] = [valuesOf([file], /^target\.scala$/), valuesOf([file], /^target\.platforms?$/)];
      return (
        (versions.length === 0 || versions.some((one) => scala.startsWith(one))) &&
        (only.length === 0 || only.map(platformOf).includes(platform))
      );
    };
    const own = (isMain ? mains : tests).filter(isFor);
    const options = '(scalacO|o)ptions?';
    return {
      key: platform,
      edges: isMain ? [] : [{ key: platform, scope: 'main' }],
      module: newModule({
        name: basename(root),
        folder: root,
        origin: { kind: 'scala-cli', path: origin },
        scope,
        scala,
        platform,
        ...(stated.length > 0 ? scala !== stated[0] && { isAlternative: true } : { isScalaGuessed: true }),
        scalacOptions: compilerOptions(
          [...(isMain ? [] : valuesOf(mains, new RegExp(`^${options}$`))), ...values(options)],
          valuesOf(files, /^plugins?$/),
        ),
        sources: [...own.map(({ path }) => path), ...pathsOf(own, /^files?$/)],
        resources: pathsOf(files, /^(test\.)?resourceDirs?$/),
        dependencies: libraries([...values('(compileOnly\\.)?(deps?|dependency|dependencies|libs?)'), ...toolkits]),
        jars: pathsOf(isMain ? mains : files, isMain ? /^jars?$/ : /^(test\.)?jars?$/),
      }),
    };
  };
  const rows = (stated.length > 0 ? stated : ['3']).flatMap((scala) =>
    [...(platforms.size > 0 ? platforms : (['jvm'] as const))].flatMap((platform) => [
      draft(scala, platform, 'main'),
      draft(scala, platform, 'test'),
    ]),
  );
  return linkModules(rows);
}

/** `0.7.0`, `default` or `typelevel:0.1.29`. Which version `default` is depends on scala-cli's own. */
function toolkitOf(text: string, isMain: boolean): string {
  const [flavour, version] = text.includes(':') ? text.split(':') : ['scala', text];
  const group = flavour === 'scala' ? 'org.scala-lang' : flavour === 'typelevel' ? 'org.typelevel' : flavour;
  return `${group}::toolkit${isMain ? '' : '-test'}::${/^\d/.test(version) ? version : ''}`;
}
