import { match } from '../../generated/java-matcher.js';
import { MAX_SOURCE_LENGTH } from '../../syntax/limits.js';
import { lazy } from '../shapes.js';
import type { ClassSignature, SignatureSource } from '../signature.js';
import type { OtherClass, SourceClass } from './classes.js';
import { JavaState, packageOf, translated } from './lexer.js';
import { TypeResolver } from './scope.js';
import { classAndObject } from './signatures.js';
import type { JavaFile } from './tree.js';

/** One Java file, which is read only as far as it is asked about. Any number of libraries may share it. */
export interface JavaSource {
  readonly packageName: string;
  /** The names that follow `class` and the like, at any depth and in comments too. They tell which files are worth parsing. */
  readonly likelyNames: () => ReadonlySet<string>;
  /** Null if the file is not well-formed Java. */
  readonly parse: () => JavaFile | null;
}

/** Tells which of a set of Java files declares what. */
export interface JavaIndex {
  hasPackage(name: string): boolean;
  /** A file for which `mayDeclare` holds. */
  fileOf(packageName: string, name: string): JavaSource | null;
}

const declarations = (): RegExp => /\b(?:class|interface|enum|record)\s+(?=([\p{L}\p{N}_$]+))/gu;

function parseJava(text: string): JavaFile | null {
  return text.length > MAX_SOURCE_LENGTH ? null : (match(new JavaState(text)) ?? null);
}

export function javaSource(written: string): JavaSource {
  const text = translated(written);
  return {
    packageName: packageOf(text.slice(0, MAX_SOURCE_LENGTH)),
    likelyNames: lazy(
      () => new Set(Array.from(text.matchAll(declarations()), (found) => found[1])),
      () => new Set<string>(),
    ),
    parse: lazy(
      () => parseJava(text),
      () => null,
    ),
  };
}

/** Whether the file declares a top-level class of that name, or seems to and cannot be parsed. */
export function mayDeclare(source: JavaSource, name: string): boolean {
  return source.likelyNames().has(name) && (source.parse()?.classes.some((each) => each.name === name) ?? true);
}

/**
 * The classes of Java source files, as Scala sees them. `findElsewhere` finds the other top-level classes, and is not
 * called before a type is asked for.
 */
export function javaLibrary(
  index: JavaIndex,
  findElsewhere: (packageName: string, name: string) => OtherClass,
): SignatureSource {
  function find(packageName: string, name: string): SourceClass | 'unreadable' | null {
    const source = index.fileOf(packageName, name);
    if (!source) return null;
    const file = source.parse();
    const declaration = file?.classes.find((each) => each.name === name);
    return file && declaration ? { declaration, outer: null, packageName, file } : 'unreadable';
  }

  const resolver = new TypeResolver((packageName, name) => {
    const found = find(packageName, name);
    return found === 'unreadable' || (found ?? findElsewhere(packageName, name));
  });
  const signatures = new Map<SourceClass['declaration'], readonly ClassSignature[]>();
  return {
    hasPackage: (name) => index.hasPackage(name),
    lookup(packageName, name) {
      const found = find(packageName, name);
      if (found === null || found === 'unreadable') return found ?? [];
      const classes = signatures.get(found.declaration) ?? classAndObject(found, resolver);
      signatures.set(found.declaration, classes);
      return classes;
    },
    packageObjects: () => [],
  };
}
