import type { ClassPath } from '../../classpath/signature.js';
import type { BuildProblem, Dependency, Module } from '../../project/model.js';
import { openModuleClassPath } from '../classpath/index.js';
import { JarStore } from '../classpath/store.js';
import { Resolver } from '../dependencies/index.js';
import type { FoundBuild } from './discovery.js';
import { remembered } from './unit.js';

export interface Libraries {
  readonly jars: readonly string[];
  readonly missing: readonly Dependency[];
}

/** The jars of a project's modules. Each is found when its module is first asked about, and is opened once. */
export class ClassPaths {
  problems: readonly BuildProblem[] = [];
  private readonly resolver = new Resolver();
  private readonly store = new JarStore();
  private readonly libraries = new Map<Module, Libraries>();
  private readonly opened = new Map<string, ClassPath>();

  /** `given` comes before every module's own jars. */
  constructor(private readonly given: ClassPath | undefined) {}

  librariesOf(build: FoundBuild, module: Module): Libraries {
    return remembered(this.libraries, module, () => {
      const { graph, tool } = build;
      const named = [...graph.seenBy(module).keys()].flatMap(({ jars }) => jars);
      if (module.recorded) return { jars: [...new Set([...module.recorded.jars, ...named])], missing: [] };
      const { managedVersions, managedExclusions, declaredInPom } = module;
      const options = { tool, managedVersions, managedExclusions, declaredInPom };
      const found = this.resolver.resolve(graph.dependenciesOf(module), options);
      this.problems = found.problems;
      return { jars: [...new Set([...found.jars, ...named])], missing: found.missing };
    });
  }

  classPathOf(jars: readonly string[]): ClassPath {
    const { given, store } = this;
    if (given && jars.length === 0) return given;
    return remembered(this.opened, jars.join('\n'), () =>
      given ? joined(given, openModuleClassPath(jars, { store, jdk: false })) : openModuleClassPath(jars, { store }),
    );
  }

  warnings(): ReturnType<ClassPath['warnings']> {
    const all = [...(this.given ? [this.given] : []), ...this.opened.values()].flatMap((one) => one.warnings());
    return [...new Map(all.map((warning) => [warning.path, warning])).values()];
  }
}

function joined(first: ClassPath, second: ClassPath): ClassPath {
  return {
    get complete() {
      return first.complete && second.complete;
    },
    warnings: () => [...first.warnings(), ...second.warnings()],
    hasPackage: (name) => first.hasPackage(name) || second.hasPackage(name),
    lookup(packageName, name) {
      const found = first.lookup(packageName, name);
      return found.length > 0 ? found : second.lookup(packageName, name);
    },
    packageObjects: (name) => [...new Set([...first.packageObjects(name), ...second.packageObjects(name)])],
  };
}
