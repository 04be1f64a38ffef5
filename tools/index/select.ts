import { decodeName } from '../../src/classpath/names.js';
import type { ClassSignature, Signature, SignatureSource, TypeShape } from '../../src/classpath/signature.js';
import type { Jar } from '../../src/node/classpath/jar.js';
import { stemOf } from '../../src/node/classpath/search-path.js';
import { Flag } from '../../src/syntax/flags.js';
import { definitionsIn, shapesIn } from './walk.js';
import type { IndexedPackage } from './write.js';

export interface TopLevel {
  readonly packageName: string;
  readonly name: string;
  readonly signatures: readonly ClassSignature[];
}

/** Everything in a jar, in a fixed order. `source` is a class path that has the jar. */
export function* topLevels(jar: Jar, source: SignatureSource): Generator<TopLevel> {
  for (const folder of [...jar.folders()].filter((each) => !each.startsWith('META-INF')).sort()) {
    const packageName = decodeName(folder.replaceAll('/', '.'));
    for (const stem of [...new Set([...jar.list(folder)].map(stemOf))].sort()) {
      const name = decodeName(stem);
      const signatures = source.lookup(packageName, name);
      if (signatures === 'unreadable') throw new Error(`${folder}/${stem} in ${jar.path} cannot be read.`);
      if (signatures.length > 0) yield { packageName, name, signatures };
    }
  }
}

/**
 * What a program outside the library can use: its public and protected API, with the hidden classes that this
 * mentions, such as a public class's package-private parent. Of Scala classes, private fields and all that is
 * `private[p]` stay too, so that an assignment to one is told from an assignment to nothing.
 */
export function selectApi(
  all: readonly TopLevel[],
  source: SignatureSource,
  isExported: (packageName: string) => boolean,
): Map<string, IndexedPackage> {
  const mentioned = new Set<string>();
  for (;;) {
    const known = mentioned.size;
    const kept = all.flatMap(({ packageName, name, signatures }) => {
      if (!isExported(packageName) && !mentioned.has(`${packageName}.${name}`)) return [];
      const pruned = prune(signatures, packageName, mentioned).filter((signature) => 'members' in signature);
      return pruned.length === 0 ? [] : [{ packageName, name, signatures: pruned }];
    });
    for (const { packageName, signatures } of kept) {
      for (const [, definition] of signatures.flatMap((signature) => [...definitionsIn(signature, packageName)])) {
        for (const shape of shapesIn(definition)) mentioned.add(pathOf(shape));
      }
    }
    if (mentioned.size === known) return byPackage(kept, source);
  }
}

function pathOf(shape: TypeShape): string {
  if (shape.kind === 'type' || shape.kind === 'term') return `${pathOf(shape.prefix)}.${shape.name}`;
  if (shape.kind === 'applied') return pathOf(shape.type);
  return shape.kind === 'package' ? shape.name : '';
}

function prune(members: readonly Signature[], owner: string, mentioned: ReadonlySet<string>): Signature[] {
  const visible = new Set(members.filter((member) => !(member.flags & Flag.Private)).map((member) => member.name));
  const isKept = ({ kind, name, flags, within }: Signature): boolean => {
    if (!(flags & Flag.Private)) return true;
    // A hidden overload counts in the numbering of the visible ones, and an abstract method in the test for a SAM.
    if (kind === 'def' && (visible.has(name) || name === '<init>' || flags & Flag.Abstract)) return true;
    if (flags & Flag.Java) return (kind === 'class' || kind === 'object') && mentioned.has(`${owner}.${name}`);
    return kind !== 'def' || within !== null || name.endsWith('_=');
  };
  return members.filter(isKept).map((member) => {
    if (!('members' in member)) return member;
    const inner = prune(member.members(), `${owner}.${member.name}`, mentioned);
    return { ...member, members: () => inner };
  });
}

function byPackage(kept: readonly TopLevel[], source: SignatureSource): Map<string, IndexedPackage> {
  const packages = new Map<string, IndexedPackage & { classes: Map<string, readonly ClassSignature[]> }>();
  for (const { packageName, name, signatures } of kept) {
    const parts = packageName.split('.');
    for (const enclosing of parts.map((_, index) => parts.slice(0, index + 1).join('.'))) {
      if (packages.has(enclosing)) continue;
      packages.set(enclosing, { objects: source.packageObjects(enclosing).toSorted(), classes: new Map() });
    }
    packages.get(packageName)?.classes.set(name, signatures);
  }
  return packages;
}
