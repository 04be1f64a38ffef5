/**
 * Decodes every member of every class of some jars, and counts by cause what the readers could not give:
 * `npx tsx tools/index/audit.ts JAR[:JAR...] [CLASSPATH]`.
 */
import { delimiter } from 'node:path';
import { bundledLibrary } from '../../src/classpath/bundled.js';
import type { TypeShape } from '../../src/classpath/signature.js';
import { openClassPath } from '../../src/node/classpath/index.js';
import { Jar } from '../../src/node/classpath/jar.js';
import { topLevels } from './select.js';
import { showSignature } from './show.js';
import { definitionsIn, shapesIn } from './walk.js';

const [jars = [], dependencies = []] = process.argv.slice(2).map((paths) => paths.split(delimiter));
const classpath = openClassPath([...jars, ...dependencies]);
const sources = [classpath, bundledLibrary('scala3')];
/** The types that a compiler supplies, and no jar defines. */
const INTRINSIC = /^(Any(Ref|Kind)?|Nothing|Null|Singleton|Matchable|(Context)?Function\d+)$/;
const faults = new Map<string, { count: number; example: string }>();

function note(fault: string, example: string): void {
  faults.set(fault, { example, count: (faults.get(fault)?.count ?? 0) + 1 });
}

/** An object taken for a package, or the reverse, shows as a reference to something that is not there. */
function faultOf(shape: TypeShape): string | null {
  if (shape.kind === 'unknown') return `unknown: ${shape.cause}`;
  if (shape.kind === 'package' && !sources.some((source) => source.hasPackage(shape.name))) {
    return `no package ${shape.name}`;
  }
  if ((shape.kind !== 'type' && shape.kind !== 'term') || shape.prefix.kind !== 'package') return null;
  const owner = shape.prefix.name;
  if (owner === 'scala' && INTRINSIC.test(shape.name)) return null;
  const isThere = sources.some(
    (source) =>
      source.lookup(owner, shape.name).length > 0 ||
      source.packageObjects(owner).some((name) => {
        const objects = source.lookup(owner, name);
        return objects !== 'unreadable' && objects.some((each) => each.members().some((m) => m.name === shape.name));
      }),
  );
  return isThere ? null : `no ${shape.kind} ${owner}.${shape.name}`;
}

let definitions = 0;
for (const jar of jars) {
  for (const { packageName, signatures } of topLevels(new Jar(jar), classpath)) {
    for (const signature of signatures) {
      for (const line of showSignature(signature)) {
        if (line.includes('<out of scope>')) note('a parameter is out of scope', `${signature.name}: ${line.trim()}`);
      }
      for (const [path, definition] of definitionsIn(signature, packageName)) {
        definitions++;
        for (const shape of shapesIn(definition)) {
          const isStray =
            shape.kind === 'this' && shape.name !== '<refinement>' && !`${path}.`.includes(`.${shape.name}.`);
          const fault = isStray ? 'a `this` is outside its class' : faultOf(shape);
          if (fault !== null) note(fault, path);
        }
      }
    }
  }
}
console.log(`${definitions} definitions`);
for (const [fault, { count, example }] of [...faults].sort(([, a], [, b]) => b.count - a.count)) {
  console.log(`${String(count).padStart(7)}  ${fault}  (${example})`);
}
for (const { path, message } of classpath.warnings()) console.log(`${path}: ${message}`);
