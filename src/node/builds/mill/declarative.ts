import { dirname, join, resolve } from 'node:path';
import { parseDocument } from 'yaml';
import { type BuildProblem, type Module, newModule } from '../../../project/model.js';
import { isScalaVersion } from '../../../project/versions.js';
import { compilerOptions } from '../compiler-options.js';
import { parseCoordinates } from '../coordinates.js';
import type { Unlinked } from '../link.js';
import type { Disk } from '../reader.js';
import { defaultResources, defaultSources, traitsOf } from './layout.js';

const MAX_YAML_BYTES = 1024 * 1024;

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const strings = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string');

/** The modules of a `build.mill.yaml` or a `package.mill.yaml`. */
export function declaredModules(path: string, name: string, disk: Disk, problems: BuildProblem[]): Unlinked[] {
  const document = parseDocument(disk.text(path, MAX_YAML_BYTES) ?? '', { schema: 'failsafe', logLevel: 'silent' });
  const [error] = document.errors;
  if (error) {
    const reason =
      error.code === 'RESOURCE_EXHAUSTION'
        ? 'it is nested too deeply'
        : error.message.replace(/ at line \d+[\s\S]*/, '');
    problems.push({ path, line: error.linePos?.[0].line, message: `not valid YAML: ${reason}` });
    return [];
  }
  // Mill's own files have no aliases, and without them the value can be neither cyclic nor larger than its text.
  let fields: unknown;
  try {
    fields = document.toJS({ maxAliasCount: 0 });
  } catch {
    problems.push({ path, message: 'aliases are not supported in a build file' });
  }
  return isFields(fields) ? modulesOf(fields, name, dirname(path), path, null) : [];
}

function modulesOf(fields: Fields, name: string, place: string, path: string, outer: Unlinked | null): Unlinked[] {
  const traits = traitsOf(strings(fields.extends).map((parent) => parent.slice(parent.lastIndexOf('.') + 1)));
  const tested = traits.isTest ? outer : null;
  const folder = tested && traits.hasMavenLayout ? tested.module.folder : place;
  const scala = strings(fields.scalaVersion).find(isScalaVersion) ?? tested?.module.scala ?? null;
  const scope: Module['scope'] = traits.isTest ? 'test' : 'main';
  const platform = tested?.module.platform ?? traits.platform;
  const inFolder = (paths: readonly string[]): string[] => paths.map((one) => resolve(folder, one));
  const libraries = (key: string): Module['dependencies'] =>
    strings(fields[key]).flatMap((text) => parseCoordinates(text, scala ?? '3', platform) ?? []);
  const targets = [...strings(fields.moduleDeps), ...strings(fields.compileModuleDeps)].map((one) =>
    one.replace(/^build\.?/, ''),
  );
  // A test with a file of its own extends a trait of the module around it, as `build.foo.ScalaTests`.
  const around = traits.isTest ? [tested?.key ?? name.replace(/\.?[^.]*$/, '')] : [];
  const own: Unlinked = {
    key: name,
    edges: [...around, ...targets].map((key) => ({ key })),
    module: newModule({
      name: tested?.module.name ?? (name || 'root'),
      folder,
      scope,
      scala,
      platform,
      origin: { kind: 'mill', path },
      scalacOptions: compilerOptions(strings(fields.scalacOptions), strings(fields.scalacPluginMvnDeps)),
      sources: inFolder(fields.sources ? strings(fields.sources) : defaultSources(traits, scala, scope)),
      resources: inFolder(fields.resources ? strings(fields.resources) : [defaultResources(traits, scope)]),
      dependencies: [
        ...libraries('mvnDeps'),
        ...libraries('compileMvnDeps').map((one) => ({ ...one, isPrivate: true })),
      ],
    }),
  };
  const inner = Object.entries(fields).flatMap(([key, value]) => {
    const child = /^object (\S+)$/.exec(key)?.[1];
    return child && isFields(value)
      ? modulesOf(value, name ? `${name}.${child}` : child, join(place, child), path, own)
      : [];
  });
  return traits.isCompiled || fields.scalaVersion ? [own, ...inner] : inner;
}
