import type { Requirement } from './pom.js';
import { type Element, elementsAt, readXml } from './xml.js';

const SCOPES = ['compile', 'runtime', 'provided', 'optional', 'test'];

export function isIvyFile(text: string): boolean {
  return text.includes('<ivy-module');
}

/** `compile->default(compile);runtime->*` is of scope `compile`. Tools such as the compiler have no scope of Maven's. */
function scopeOf(conf: string): string {
  const own = conf.split(';').flatMap((mapping) => mapping.split('->')[0].split(','));
  if (own.some((name) => /^\s*(?:\*|default)\s*$/.test(name))) return 'compile';
  return SCOPES.find((scope) => own.some((name) => name.trim() === scope)) ?? 'tool';
}

function exclusionOf({ attributes }: Element): string {
  return `${attributes.org ?? '*'}:${attributes.module ?? '*'}`;
}

/** The dependencies in an `ivy.xml`. */
export function readIvyFile(text: string, path: string): Requirement[] {
  const module = readXml(text, path, 'ivy-module');
  const shared = elementsAt(module, 'dependencies/exclude');
  return elementsAt(module, 'dependencies/dependency').map((dependency) => {
    const { org = '', name = '', rev = null, conf = '*', transitive } = dependency.attributes;
    const exclusions = [...shared, ...elementsAt(dependency, 'exclude')].map(exclusionOf);
    return {
      group: org,
      artifact: name,
      version: rev,
      scope: scopeOf(conf),
      type: 'jar',
      isOptional: false,
      exclusions: transitive === 'false' ? ['*:*'] : exclusions,
    };
  });
}
