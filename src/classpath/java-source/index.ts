import { match } from '../../generated/java-matcher.js';
import { MAX_SOURCE_LENGTH } from '../../syntax/limits.js';
import { qualify } from '../names.js';
import { lazy } from '../shapes.js';
import type { ClassSignature, SignatureSource } from '../signature.js';
import { JavaState, packageOf } from './lexer.js';
import { type SourceClass, TypeResolver } from './scope.js';
import { classAndObject } from './signatures.js';
import type { JavaFile } from './tree.js';

interface Source {
  readonly text: string;
  /** Null if the file is not well-formed Java. */
  readonly parse: () => JavaFile | null;
}

/** What looks like the declaration of a class, at any depth and in comments too. It tells which files are worth parsing. */
const declarations = (): RegExp => /\b(?:class|interface|enum|record)\s+(?=([\p{L}\p{N}_$]+))/gu;

function parseJava(text: string): JavaFile | null {
  return text.length > MAX_SOURCE_LENGTH ? null : (match(new JavaState(text)) ?? null);
}

/** The files of one package by the names of the classes that each may declare. */
function indexByName(sources: readonly Source[]): Map<string, Source[]> {
  const index = new Map<string, Source[]>();
  for (const source of sources) {
    for (const name of new Set(Array.from(source.text.matchAll(declarations()), (found) => found[1]))) {
      addTo(index, name, source);
    }
  }
  return index;
}

function addTo(map: Map<string, Source[]>, key: string, source: Source): void {
  const list = map.get(key);
  if (list) list.push(source);
  else map.set(key, [source]);
}

/**
 * The classes of Java source files, as Scala sees them. A file is parsed when one of its classes is first asked for.
 * `hasClass` tells whether a top-level class exists anywhere else, and is not called before a type is asked for.
 */
export function javaSources(
  files: readonly { readonly path: string; readonly text: string }[],
  hasClass: (packageName: string, name: string) => boolean,
): SignatureSource {
  const byPackage = new Map<string, Source[]>();
  const packages = new Set<string>();
  for (const { text } of files) {
    const packageName = packageOf(text.slice(0, MAX_SOURCE_LENGTH));
    const parse = lazy(
      () => parseJava(text),
      () => null,
    );
    addTo(byPackage, packageName, { text, parse });
    let enclosing = '';
    for (const part of packageName.split('.')) {
      enclosing = qualify(enclosing, part);
      packages.add('').add(enclosing);
    }
  }

  const indices = new Map<string, Map<string, Source[]>>();
  function find(packageName: string, name: string): SourceClass | 'unreadable' | null {
    const sources = byPackage.get(packageName);
    if (!sources) return null;
    const index = indices.get(packageName) ?? indexByName(sources);
    indices.set(packageName, index);
    let unreadable = false;
    for (const source of index.get(name) ?? []) {
      const file = source.parse();
      const declaration = file?.classes.find((each) => each.name === name);
      if (file && declaration) return { declaration, outer: null, packageName, file };
      unreadable ||= file === null;
    }
    return unreadable ? 'unreadable' : null;
  }

  const resolver = new TypeResolver((packageName, name) => {
    const found = find(packageName, name);
    return found === 'unreadable' || (found ?? hasClass(packageName, name));
  });
  const signatures = new Map<SourceClass['declaration'], readonly ClassSignature[]>();
  return {
    hasPackage: (name) => packages.has(name),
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
