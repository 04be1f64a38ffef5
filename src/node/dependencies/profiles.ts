import { isInRange } from './versions.js';
import { type Element, elementsAt, textOf } from './xml.js';

/** What decides which profiles of a pom are active. */
export interface Activation {
  /** The ids that `-P` names. A leading `!` turns a profile off. */
  readonly profiles: readonly string[];
  /** What `-D` sets. These win over a pom's own properties. */
  readonly properties: ReadonlyMap<string, string>;
  /** Such as `17` or `1.8`. */
  readonly jdk: string;
}

const OS_FAMILIES: Readonly<Partial<Record<NodeJS.Platform, readonly string[]>>> = {
  win32: ['windows', 'dos'],
  darwin: ['mac', 'mac os x', 'unix'],
  linux: ['linux', 'unix'],
};

const ARCHITECTURES: Readonly<Record<string, readonly string[]>> = { x64: ['amd64', 'x86_64'], arm64: ['aarch64'] };

/** A leading `!` turns a test round. */
function holds(written: string, test: (value: string) => boolean): boolean {
  return written.startsWith('!') ? !test(written.slice(1)) : test(written);
}

function isMet(condition: Element, { properties, jdk }: Activation, exists: (path: string) => boolean): boolean {
  switch (condition.name) {
    case 'jdk':
      return holds(condition.text, (wanted) =>
        /^[[(]/.test(wanted) ? isInRange(jdk, wanted) : jdk.startsWith(wanted),
      );
    case 'property': {
      const [name, value] = [textOf(condition, 'name') ?? '', textOf(condition, 'value')];
      if (value === undefined) return holds(name, (key) => properties.has(key));
      return holds(value, (wanted) => properties.get(name.replace(/^!/, '')) === wanted);
    }
    case 'os':
      return condition.children.every(({ name, text }) => {
        const own = name === 'arch' ? ARCHITECTURES[process.arch] : OS_FAMILIES[process.platform];
        return holds(text.toLowerCase(), (wanted) => own?.includes(wanted) ?? false);
      });
    case 'file':
      return condition.children.every(({ name, text }) => exists(text) === (name === 'exists'));
    default:
      return false;
  }
}

/** A profile that is active by default gives way to any other active one of the same pom. */
export function activeProfiles(project: Element, activation: Activation, exists: (path: string) => boolean): Element[] {
  const isNamed = (profile: Element, prefix: string): boolean =>
    activation.profiles.includes(prefix + textOf(profile, 'id'));
  const allowed = elementsAt(project, 'profiles/profile').filter((profile) => !isNamed(profile, '!'));
  const active = allowed.filter((profile) => {
    const conditions = elementsAt(profile, 'activation/*').filter(({ name }) => name !== 'activeByDefault');
    return isNamed(profile, '') || (conditions.length > 0 && conditions.every((one) => isMet(one, activation, exists)));
  });
  if (active.length > 0) return active;
  return allowed.filter((profile) => elementsAt(profile, 'activation/activeByDefault')[0]?.text === 'true');
}
