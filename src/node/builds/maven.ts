import { join } from 'node:path';
import type { Build, Module } from '../../project/model.js';
import { binaryVersion } from '../../project/versions.js';
import { LocalCaches } from '../dependencies/caches.js';
import { defaultActivation } from '../dependencies/libraries.js';
import { PomFiles } from '../dependencies/pom-loader.js';
import { Problems } from '../dependencies/problems.js';
import type { Activation } from '../dependencies/profiles.js';
import { elementsAt, textOf } from '../dependencies/xml.js';
import { LocalDisk } from './disk.js';
import { modulesOf } from './maven/modules.js';
import { Reactor } from './maven/reactor.js';
import { scalaVersionOf } from './maven/scala.js';
import type { BuildReader, Disk } from './reader.js';

/** The options that `.mvn/maven.config` gives every run. */
function configured(root: string, files: PomFiles, env: NodeJS.ProcessEnv): Activation {
  const text = files.problems.attempt(() => files.disk.text(join(root, '.mvn/maven.config'))) ?? '';
  const options = text.replace(/^#.*/gm, '');
  const profiles = [...options.matchAll(/(?<!\S)(?:-P|--activate-profiles[=\s])\s*(\S+)/g)];
  const definitions = [...options.matchAll(/(?<!\S)-D\s*([^\s=]+)(?:=(\S*))?/g)];
  const properties = new Map(definitions.map(([, name, value = 'true']) => [name, value]));
  properties.set('maven.multiModuleProjectDirectory', root);
  return { ...defaultActivation(env), profiles: profiles.flatMap(([, ids]) => ids.split(',')), properties };
}

/** The modules again under each profile that changes the binary version of Scala, as `-Pscala-2.13` does. */
function alternatives(reactor: Reactor): Module[] {
  const root = reactor.rootMember();
  const usual = root && scalaVersionOf(root);
  if (!root || !usual) return [];
  const seen = new Set([binaryVersion(usual)]);
  return root.pom.all('profiles/profile').flatMap((profile) => {
    const id = textOf(profile, 'id');
    if (!id || !elementsAt(profile, 'properties/*').some(({ name }) => /scala/i.test(name))) return [];
    const other = reactor.withProfile(id);
    const member = other.rootMember();
    const version = member && scalaVersionOf(member);
    if (!version || seen.has(binaryVersion(version))) return [];
    seen.add(binaryVersion(version));
    return modulesOf(other.members(), version);
  });
}

/** `env` tells where the caches are, which hold the parents and BOMs that the repository does not. */
export function readMaven(root: string, disk: Disk, env: NodeJS.ProcessEnv = process.env): Build {
  const problems = new Problems();
  const files = new PomFiles(disk, new LocalCaches(env, new LocalDisk(), problems), problems);
  const reactor = new Reactor(join(root, 'pom.xml'), files, configured(root, files, env));
  const modules = [...modulesOf(reactor.members(), null), ...alternatives(reactor)];
  return { modules, problems: problems.list() };
}

export const maven: BuildReader = { tool: 'maven', markers: ['pom.xml'], read: (root, disk) => readMaven(root, disk) };
