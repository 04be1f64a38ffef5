import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { FormatError } from '../../src/classpath/bytes.js';
import { scalaPickle } from '../../src/classpath/class-file/attributes.js';
import { parseClassFile } from '../../src/classpath/class-file/parse.js';
import { readCompiled } from '../../src/classpath/compiled.js';
import { readPickle } from '../../src/classpath/pickle/read.js';
import type { ClassSignature } from '../../src/classpath/signature.js';
import { readTasty } from '../../src/classpath/tasty/read.js';
import { desugar } from '../../src/index.js';
import { openClassPath } from '../../src/node/index.js';
import { definitionsIn, shapesIn } from '../index/walk.js';
import { ROOT } from '../jvm/cache.js';
import { mutateBytes } from './mutate.js';
import type { Random } from './random.js';
import { type Outcome, refusedWith, type Target, type Trial } from './target.js';

interface Entry {
  /** All the files of its jar. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  readonly file: string;
  readonly folder: string;
  /** The top-level class that it belongs to. */
  readonly name: string;
}

const isPackage = (dotted: string): boolean => !/[A-Z]/.test(dotted);
const packageOf = ({ folder }: Entry): string => folder.replaceAll('/', '.');

function fixtureJar(name: string): Uint8Array {
  return readFileSync(path.join(ROOT, '__tests__/fixtures/classpath', `${name}.jar`));
}

function entriesOf(jar: Uint8Array, names: RegExp): Entry[] {
  const files = unzipSync(jar);
  return Object.keys(files)
    .filter((file) => names.test(file))
    .map((file) => ({ files, file, folder: path.posix.dirname(file), name: path.basename(file).split(/[$.]/)[0] }));
}

/** The readers are lazy, so this asks for every type of every member. */
export function decodeWhole(classes: readonly ClassSignature[]): Outcome {
  const definitions = classes.flatMap((each) => [...definitionsIn(each, '')]);
  for (const shape of definitions.flatMap(([, definition]) => [...shapesIn(definition)])) {
    if (shape.kind === 'unknown') refusedWith(shape.cause);
  }
  return 'accepted';
}

function decodeOrRefuse(read: () => readonly ClassSignature[]): Outcome {
  let classes: readonly ClassSignature[];
  try {
    classes = read();
  } catch (error) {
    if (error instanceof FormatError) return refusedWith(error.message);
    throw error;
  }
  return decodeWhole(classes);
}

function classFile(random: Random, { files, file, folder, name }: Entry): Trial {
  const bytes = mutateBytes(random, files[file]);
  const damaged = { ...files, [file]: bytes };
  const run = (): Outcome => {
    const found = readCompiled(name, (sibling) => damaged[`${folder}/${sibling}`] ?? null, isPackage);
    return 'reason' in found ? refusedWith(found.reason) : decodeWhole(found);
  };
  return { files: { [path.basename(file)]: bytes }, run };
}

function signatureFile(random: Random, file: string, original: Uint8Array, read: typeof readTasty): Trial {
  const bytes = mutateBytes(random, original);
  return { files: { [file]: bytes }, run: () => decodeOrRefuse(() => read(bytes, isPackage)) };
}

function readJar(jar: string, bytes: Uint8Array, entry: Entry): Outcome {
  writeFileSync(jar, bytes);
  const classpath = openClassPath([jar], { jdk: false });
  const found = classpath.lookup(packageOf(entry), entry.name);
  classpath.packageObjects(packageOf(entry));
  const [warning] = classpath.warnings();
  if (warning) return refusedWith(warning.message);
  if (found === 'unreadable' || !classpath.complete) throw new Error('a damaged jar gave no warning');
  return decodeWhole(found);
}

/** Assigns to every member of a damaged class, so that whatever the readers let through reaches the typer. */
function typeAgainst(jar: string, bytes: Uint8Array, entry: Entry): Outcome {
  writeFileSync(jar, bytes);
  const classpath = openClassPath([jar], { jdk: false });
  const found = classpath.lookup(packageOf(entry), entry.name);
  if (found === 'unreadable') return 'refused';
  const names = found.flatMap((each) => [...each.members()].map(({ name }) => name));
  const owner = `${packageOf(entry)}.${entry.name}`;
  const sites = [...new Set(names)]
    .filter((name) => /^\w+$/.test(name))
    .flatMap((name) => [`a.${name} = 1`, `a.${name} += 1`, `a.${name}(0) = 1`, `${owner}.${name} += 1`, `${name} = 1`]);
  desugar(`class A(a: ${owner}) extends ${owner} {\n${sites.join('\n')}\n}`, { classpath });
  return 'accepted';
}

/** Jars are written to `scratch`. */
export function binaryTargets(scratch: string): Target[] {
  const jar = path.join(scratch, 'input.jar');
  const [java, scala2, scala3] = ['java', 'scala2', 'scala3'].map(fixtureJar);
  const javaClasses = entriesOf(java, /\.class$/);
  const scalaClasses = entriesOf(scala2, /^[^$]*\.class$/);
  const tasty = entriesOf(scala3, /\.tasty$/);
  const pickles = scalaClasses.flatMap(({ files, file }) => scalaPickle(parseClassFile(files[file])) ?? []);
  const groups = [javaClasses, scalaClasses, tasty];
  const tastyFile = (random: Random): Trial => {
    const { files, file } = random.pick(tasty);
    return signatureFile(random, path.basename(file), files[file], readTasty);
  };
  const damagedJar = (random: Random): Trial => {
    const which = random.below(groups.length);
    const [bytes, entry] = [mutateBytes(random, [java, scala2, scala3][which]), random.pick(groups[which])];
    return { files: { 'input.jar': bytes }, run: () => readJar(jar, bytes, entry) };
  };
  const damagedEntry = (random: Random): Trial => {
    const entry = random.pick(random.pick(groups));
    const files = { ...entry.files, [entry.file]: mutateBytes(random, entry.files[entry.file]) };
    const bytes = zipSync(files, { level: 0, mtime: '2000-01-01' });
    return { files: { 'input.jar': bytes }, run: () => typeAgainst(jar, bytes, entry) };
  };
  return [
    {
      name: 'class-file',
      share: 7,
      trial: (random) => classFile(random, random.pick(random.oneIn(4) ? scalaClasses : javaClasses)),
    },
    { name: 'pickle', share: 7, trial: (random) => signatureFile(random, 'pickle', random.pick(pickles), readPickle) },
    { name: 'tasty', share: 7, trial: tastyFile },
    { name: 'jar', share: 4, trial: damagedJar },
    { name: 'typer-on-jar', share: 1, trial: damagedEntry },
  ];
}
