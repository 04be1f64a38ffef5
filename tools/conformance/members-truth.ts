/** The fields and accessors in class files, told from the class files alone. */
import { readFileSync, statSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { ByteReader } from '../../src/classpath/bytes.js';
import { Access, type ClassFile, type JvmMember, parseClassFile } from '../../src/classpath/class-file/parse.js';
import { decodeName, encodeName } from '../../src/classpath/names.js';
import type { ClassSignature, SignatureSource } from '../../src/classpath/signature.js';
import { openClassPath } from '../../src/node/index.js';
import { filesUnder } from '../jvm/cache.js';

export interface CompiledMember {
  readonly name: string;
  readonly descriptor: string;
  readonly flags: readonly string[];
}

export interface CompiledClass {
  readonly name: string;
  /** The name of its source file, with no folder. */
  readonly source: string;
  readonly local: boolean;
  readonly fields: readonly CompiledMember[];
  readonly accessors: readonly CompiledMember[];
  /** The other fields and methods. A listed member may be one of these, but they need not be listed. */
  readonly others: readonly CompiledMember[];
}

/** Fields that hold no declaration's value. Those with the synthetic flag, such as `$outer`, are left out too. */
const BOOKKEEPING_FIELD = new RegExp(
  [
    /^(MODULE\$|\$values|serialVersionUID|\$outer|OFFSET\$(_m_)?\d+)$/,
    // Which lazy values are computed, and the handles through which they are set.
    /bitmap\$|\$lzyHandle$/,
    // Copies for @specialized, and the caches of structural calls and of symbol literals.
    /\$mc[A-Z]+\$sp$|^reflParams\$Cache|^reflPoly\$Cache|^symbol\$\d+$/,
  ]
    .map(({ source }) => source)
    .join('|'),
);
/** The tuple behind `val (a, b) = ...`. */
const isPatternTuple = ({ name, descriptor }: JvmMember): boolean =>
  /(^|\$\$)x?\$\d+(_\$eq)?$/.test(name)
    ? descriptor.includes('Lscala/Tuple')
    : /(^|\$\$)\$\d+\$(\$lzy\d+)?$/.test(name);
/** A local class keeps the local variables that it captures in numbered fields. */
const CAPTURED_FIELD = /(?<!^evidence)\$\d+$/;
/** Classes that no definition stands for. */
const BOOKKEEPING_CLASS = /\$mc[A-Z]+\$sp(\$|$)|\$\$anonfun\$|\$delayedInit\$body$|\$\$typecreator\d|\$\$treecreator\d/;
const MADE_ACCESSOR = /\$_setter_\$|\$accessor$|\$access\$\d+$/;

function flagsOf({ access }: JvmMember, isField: boolean): string[] {
  const own = isField ? (['Volatile', 'Transient'] as const) : [];
  const all = ['Public', 'Private', 'Protected', 'Abstract', 'Static', 'Final', ...own] as const;
  return all.filter((flag) => access & Access[flag]).map((flag) => flag.toLowerCase());
}

function readClasses(location: string): ClassFile[] {
  const files = statSync(location).isDirectory()
    ? filesUnder(location, /\.class$/).map((file) => readFileSync(file))
    : Object.values(unzipSync(readFileSync(location), { filter: ({ name }) => name.endsWith('.class') }));
  return files.map((bytes) => parseClassFile(bytes));
}

/** The Scala signature of a class that is not local. */
function signatureOf(library: SignatureSource, internalName: string): ClassSignature | null {
  const slash = internalName.lastIndexOf('/');
  const packageName = decodeName(internalName.slice(0, Math.max(slash, 0)).replaceAll('/', '.'));
  const simple = internalName.slice(slash + 1);
  const search = (signature: ClassSignature, stem: string): ClassSignature | null => {
    if (simple === (signature.kind === 'object' ? `${stem}$` : stem)) return signature;
    for (const member of simple.startsWith(`${stem}$`) ? signature.members() : []) {
      const isClass = member.kind === 'class' || member.kind === 'object';
      const found = isClass && search(member, `${stem}$${encodeName(member.name)}`);
      if (found) return found;
    }
    return null;
  };
  for (const { index } of `${simple}$`.matchAll(/\$/g)) {
    const tops = index > 0 ? library.lookup(packageName, decodeName(simple.slice(0, index))) : [];
    for (const top of tops === 'unreadable' ? [] : tops) {
      const found = search(top, simple.slice(0, index));
      if (found) return found;
    }
  }
  return null;
}

/** The name of the declaration that a field or an accessor stems from. */
function stemOf(name: string): string {
  return name.replace(/_\$eq$|\$lzy\d+$|\$module$/, '').replace(/^.*\$\$(?=.)/, '');
}

function isLocal({ attributes, name }: ClassFile, all: ReadonlyMap<string, ClassFile>): boolean {
  if (attributes.has('EnclosingMethod') || /\$\$anon\$\d/.test(name)) return true;
  const outers = [...name.matchAll(/\$(?=.)/g)].flatMap(({ index }) => [
    name.slice(0, index),
    name.slice(0, index + 1),
  ]);
  return outers.some((outer) => all.get(outer)?.attributes.has('EnclosingMethod'));
}

/**
 * A method counts as an accessor if it has the shape of one, and is named after a field of its class or after a val,
 * var or object in the Scala signature of that class, unless the signature has it as a hand-written method.
 */
function describe(file: ClassFile, local: boolean, library: SignatureSource): CompiledClass {
  const isReal = (member: JvmMember): boolean => !(member.access & Access.Synthetic) && !isPatternTuple(member);
  const fields = file
    .fields()
    .filter(
      (field) => isReal(field) && !BOOKKEEPING_FIELD.test(field.name) && !(local && CAPTURED_FIELD.test(field.name)),
    );
  const declared = (local ? null : signatureOf(library, file.name))?.members() ?? [];
  const namesOf = (kinds: readonly string[]): string[] =>
    declared.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => stemOf(encodeName(name)));
  const mixedIn = file.interfaces.flatMap((name) => (local ? null : signatureOf(library, name))?.members() ?? []);
  const own = new Set(namesOf(['val', 'var', 'object']));
  const values = new Set([...own, ...mixedIn.filter(({ kind }) => kind === 'val').map(({ name }) => encodeName(name))]);
  const variables = new Set(namesOf(['var']));
  const written = new Set(namesOf(['def']).filter((name) => !own.has(name)));
  const stored = new Map(fields.map((field) => [stemOf(field.name), field]));
  const isAccessor = ({ name, descriptor, access }: JvmMember): boolean => {
    if (MADE_ACCESSOR.test(name)) return !/\$mc[A-Z]+\$sp/.test(name);
    const stem = stemOf(name).replace(/^inline\$/, '');
    const field = stored.get(stem);
    if (written.has(stem) || (access & Access.Static && !(field && field.access & Access.Static))) return false;
    if (!name.endsWith('_$eq')) return descriptor.startsWith('()') && (values.has(stem) || !!field);
    return field ? descriptor === `(${field.descriptor})V` && !(field.access & Access.Final) : variables.has(stem);
  };
  const methods = file.methods().filter(isReal);
  const accessors = new Set(methods.filter(isAccessor));
  const plain = (isField: boolean) => (member: JvmMember) => ({
    name: member.name,
    descriptor: member.descriptor,
    flags: flagsOf(member, isField),
  });
  const source = file.attributes.get('SourceFile');
  return {
    name: file.name.replaceAll('/', '.'),
    source: source ? file.pool.text(new ByteReader(source.bytes, source.position).u2()) : '',
    local,
    fields: fields.map(plain(true)),
    accessors: [...accessors].map(plain(false)),
    others: [
      ...file
        .fields()
        .filter((field) => !fields.includes(field))
        .map(plain(true)),
      ...methods.filter((method) => !accessors.has(method)).map(plain(false)),
    ],
  };
}

/** The Scala classes in some jars or folders. */
export function compiledClasses(locations: readonly string[]): CompiledClass[] {
  const library = openClassPath(locations);
  if (!library) throw new Error('there are no class files to compare with');
  const files = new Map(locations.flatMap(readClasses).map((file) => [file.name, file]));
  return [...files.values()]
    .filter(({ name }) => !BOOKKEEPING_CLASS.test(name))
    .map((file) => describe(file, isLocal(file, files), library))
    .filter(({ source }) => source.endsWith('.scala'));
}
