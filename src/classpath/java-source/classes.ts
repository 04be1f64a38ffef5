/** The classes that a name in a Java source can stand for, and which of them it can see. */
import { Flag } from '../../syntax/flags.js';
import { packageShape } from '../shapes.js';
import type { ClassSignature, TypeShape } from '../signature.js';
import type { JavaClass, JavaFile } from './tree.js';

/** A class of the sources, in its place. */
export interface SourceClass {
  readonly declaration: JavaClass;
  readonly outer: SourceClass | null;
  readonly packageName: string;
  readonly file: JavaFile;
}

/** A compiled class with its object, or else just whether there is one, as of a class that is written in Scala. */
export type OtherClass = readonly ClassSignature[] | boolean;

/** Finds top-level classes. */
export type FindClass = (packageName: string, name: string) => SourceClass | OtherClass;

/** A class that a name stands for. Its members are known if it has a `source`, or is `compiled`. */
export interface Resolved {
  readonly prefix: TypeShape;
  readonly name: string;
  readonly source: SourceClass | null;
  readonly compiled: readonly ClassSignature[];
}

export function isInterface({ kind }: JavaClass): boolean {
  return kind === 'interface' || kind === '@interface';
}

export function isStatic({ declaration, outer }: SourceClass): boolean {
  if (outer === null || isInterface(outer.declaration)) return true;
  return isInterface(declaration) || declaration.modifiers.includes('static');
}

/** The class, or the object of its static members. */
export function shapeOf({ prefix, name }: Resolved, kind: 'type' | 'term'): TypeShape {
  return { kind, prefix, name };
}

export function resolvedSource(source: SourceClass): Resolved {
  const prefix = source.outer
    ? shapeOf(resolvedSource(source.outer), isStatic(source) ? 'term' : 'type')
    : packageShape(source.packageName);
  return { prefix, name: source.declaration.name, source, compiled: [] };
}

export function packageOf({ prefix }: Resolved): string {
  let at = prefix;
  while ('prefix' in at) at = at.prefix;
  return at.kind === 'package' ? at.name : '';
}

/** The member class that `holder` itself declares. */
export function declaredIn(holder: Resolved, name: string): Resolved | null {
  const { source } = holder;
  for (const member of source?.declaration.members ?? []) {
    if (!source || member.name !== name || member.kind === 'field' || member.kind === 'method') continue;
    return resolvedSource({ ...source, declaration: member, outer: source });
  }
  for (const side of holder.compiled) {
    const compiled = side
      .members()
      .filter((member): member is ClassSignature => member.name === name && 'members' in member);
    if (compiled.length === 0) continue;
    return { prefix: shapeOf(holder, side.kind === 'class' ? 'type' : 'term'), name, source: null, compiled };
  }
  return null;
}

function accessOf({ source, compiled }: Resolved): 'public' | 'protected' | 'package' | 'private' {
  if (source) {
    const written = (['public', 'protected', 'private'] as const).find((each) =>
      source.declaration.modifiers.includes(each),
    );
    return written ?? (source.outer && isInterface(source.outer.declaration) ? 'public' : 'package');
  }
  const { flags = 0, within = null } = compiled.at(0) ?? {};
  // Whatever Scala restricts is public to Java.
  if (!(flags & Flag.Java)) return 'public';
  if (flags & Flag.Private) return within === null ? 'private' : 'package';
  return flags & Flag.Protected ? 'protected' : 'public';
}

/** Whether an import on demand gives the class to a file of this package. */
export function isVisibleIn(packageName: string, found: Resolved): boolean {
  const access = accessOf(found);
  return access === 'public' || (access !== 'private' && packageOf(found) === packageName);
}

export function isInheritedIn(packageName: string, member: Resolved): boolean {
  return accessOf(member) === 'protected' || isVisibleIn(packageName, member);
}
