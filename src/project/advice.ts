import type { BuildTool, Dependency } from './model.js';

/** `wrapper` is the script that a repository may have in place of an installed tool. */
const FETCHES: Readonly<Record<BuildTool, { tool: string; wrapper?: string; args: string }>> = {
  sbt: { tool: 'sbt', args: 'update' },
  mill: { tool: 'mill', wrapper: 'mill', args: '__.prepareOffline' },
  maven: { tool: 'mvn', wrapper: 'mvnw', args: 'dependency:go-offline' },
  gradle: { tool: 'gradle', wrapper: 'gradlew', args: 'testClasses' },
  'scala-cli': { tool: 'scala-cli', args: 'compile --test .' },
};

/** The command that puts a build's dependencies in a local cache, to be run at its root. */
export function fetchCommand(build: BuildTool, hasFile: (name: string) => boolean, isCross: boolean): string {
  const { tool, wrapper, args } = FETCHES[build];
  return `${wrapper && hasFile(wrapper) ? `./${wrapper}` : tool} ${isCross && build === 'sbt' ? '+' : ''}${args}`;
}

export function coordinatesOf({ group, artifact, version, classifier }: Dependency): string {
  return [group, artifact, version ?? '?', ...(classifier ? [classifier] : [])].join(':');
}
