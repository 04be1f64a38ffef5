import { dirname, resolve } from 'node:path';
import { type Dependency, type Module, moduleId, newModule } from '../../../project/model.js';
import { keyOf, type Requirement } from '../../dependencies/pom.js';
import { managedBy } from '../../dependencies/pom-loader.js';
import { foldersOf } from './folders.js';
import type { Member } from './reactor.js';
import { scalacOptionsOf, scalaVersionOf } from './scala.js';

type Identity = Pick<Module, 'name' | 'scala' | 'platform' | 'isAlternative'>;

/** A module keeps its name, and its siblings, when a profile changes the version of Scala. */
function withoutSuffix(artifact: string): string {
  return artifact.replace(/_(?:2\.1\d|3|\$\{.*\})$/, '');
}

function isForTests({ scope }: Requirement): boolean {
  return scope === 'test' || scope === 'runtime';
}

function dependencyOf({
  group,
  artifact,
  version,
  classifier,
  scope,
  isOptional,
  exclusions,
}: Requirement): Dependency {
  return {
    group,
    artifact,
    version,
    ...(classifier && { classifier }),
    ...((scope === 'provided' || scope === 'test' || isOptional) && { isPrivate: true }),
    ...(exclusions.length > 0 && { exclusions }),
  };
}

function identitiesOf(members: readonly Member[], alternative: string | null): Map<Member, Identity> {
  const taken = new Set<string>();
  return new Map(
    members.map((member) => {
      const plain = withoutSuffix(member.pom.artifact) || 'root';
      let name = taken.has(plain) ? member.pom.artifact : plain;
      for (let count = 2; taken.has(name); count++) name = `${plain}-${count}`;
      taken.add(name);
      const scala = scalaVersionOf(member) ?? alternative;
      return [member, { name, scala, platform: 'jvm', ...(alternative !== null && { isAlternative: true }) }];
    }),
  );
}

/**
 * A main module and a test module for each pom. `alternative` is the version of Scala that a profile has switched to,
 * or null for the build as it is by default.
 */
export function modulesOf(members: readonly Member[], alternative: string | null): Module[] {
  const identities = identitiesOf(members, alternative);
  const siblings = new Map<string, Identity>();
  for (const [{ pom }, identity] of [...identities].reverse()) {
    siblings.set(withoutSuffix(keyOf(pom)), identity).set(keyOf(pom), identity);
  }
  const siblingOf = (requirement: Requirement): Identity | undefined =>
    siblings.get(keyOf(requirement)) ?? siblings.get(withoutSuffix(keyOf(requirement)));

  return [...identities].flatMap(([member, identity]) => {
    const { pom } = member;
    const folder = dirname(pom.path);
    const managed = managedBy(member.management.values());
    const isLibrary = (each: Requirement): boolean => !siblingOf(each) && /^(?:jar|pom)$/.test(each.type);
    const declaredInPom = member.dependencies.filter((each) => isLibrary(each) && !each.systemPath).map(dependencyOf);
    return (['main', 'test'] as const).map((scope) => {
      const requirements = member.dependencies.filter((each) => isForTests(each) === (scope === 'test'));
      const dependsOn = requirements.flatMap((requirement) => {
        const sibling = siblingOf(requirement);
        return sibling ? moduleId({ ...sibling, scope: requirement.classifier === 'tests' ? 'test' : 'main' }) : [];
      });
      const libraries = requirements.filter(isLibrary);
      // A library with the module's own group and version is likely a module that no pom lists.
      const lacksSibling = libraries.some(({ group, version }) => group === pom.group && version === pom.version);
      const { isPartial, ...folders } = foldersOf(pom, scope);
      return newModule({
        ...identity,
        ...folders,
        ...managed,
        declaredInPom,
        folder,
        scope,
        scalacOptions: scalacOptionsOf(member),
        dependsOn: [
          ...new Set([...(scope === 'test' ? [moduleId({ ...identity, scope: 'main' })] : []), ...dependsOn]),
        ],
        dependencies: libraries.filter(({ systemPath }) => !systemPath).map(dependencyOf),
        jars: libraries.flatMap(({ systemPath }) =>
          !systemPath || systemPath.includes('${') ? [] : resolve(folder, systemPath),
        ),
        ...((isPartial || lacksSibling) && { isPartial: true }),
        origin: { kind: 'maven', path: pom.path },
      });
    });
  });
}
