import type { Dependency, Platform } from '../../project/model.js';
import { artifactSuffix } from '../../project/versions.js';

const COORDINATES = /^([\w.-]+)(:{1,3})([\w.-]+)(?:(:{1,2})([^:,;\s]*))?(?:[,;](.*))?$/;

/** A library as Mill and scala-cli write it: `group::name::version`. Null if the text is none. */
export function parseCoordinates(text: string, scala: string, platform: Platform): Dependency | null {
  const match = COORDINATES.exec(text.trim());
  if (!match) return null;
  const [, group, cross, name, platformCross, version, options = ''] = match;
  const suffix = cross === ':::' ? `_${scala}` : artifactSuffix(scala, platformCross === '::' ? platform : 'jvm');
  const classifier = /\bclassifier=([\w.-]+)/.exec(options)?.[1];
  return {
    group,
    artifact: cross === ':' ? name : name + suffix,
    version: version || null,
    ...(classifier && { classifier }),
  };
}
