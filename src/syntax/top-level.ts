import { Flag } from './flags.js';
import type { CompilationUnit, Statement } from './tree.js';

/** What a file puts directly into one package. */
export interface PackageEntries {
  /** Of its classes and objects. A package object is named `package`. */
  readonly names: string[];
  /** It has a package object, or definitions that Scala 3 wraps in an object. */
  hasHolder: boolean;
}

/** By the full name of each package that a file opens, the outer ones included. */
export type TopLevel = ReadonlyMap<string, PackageEntries>;

function needsHolder(node: Statement): boolean {
  if (node.kind === 'ClassDef') return !!(node.modifiers.flags & Flag.Implicit);
  return node.kind !== 'Erroneous' && node.kind !== 'PackageDef' && (node.kind !== 'Import' || node.isExport);
}

/** Scala 3 wraps all but plain classes and objects. The companion of an opaque type or an implicit class goes with it. */
export function heldStatements(statements: readonly Statement[]): Statement[] {
  if (!statements.some(needsHolder)) return [];
  const types = new Set(
    statements.flatMap((node) =>
      (node.kind === 'TypeDef' || node.kind === 'ClassDef') && needsHolder(node) ? node.name : [],
    ),
  );
  return statements.filter((node) => needsHolder(node) || (node.kind === 'ClassDef' && types.has(node.name)));
}

/** The statements of a script belong to no package. */
export function topLevelOf(unit: CompilationUnit, script: boolean): TopLevel {
  const packages = new Map<string, PackageEntries>();
  const entriesOf = (name: string): PackageEntries => {
    const entries = packages.get(name) ?? { names: [], hasHolder: false };
    packages.set(name, entries);
    return entries;
  };
  const open = (outer: string, path: readonly string[]): string =>
    path.reduce((owner, part) => {
      const name = owner ? `${owner}.${part}` : part;
      entriesOf(name);
      return name;
    }, outer);
  const add = (owner: string, statements: readonly Statement[], isScript: boolean): void => {
    const held = new Set(isScript ? [] : heldStatements(statements));
    if (held.size > 0) entriesOf(owner).hasHolder = true;
    for (const node of statements) {
      if (node.kind === 'PackageDef') add(open(owner, node.path), node.statements, false);
      else if (isScript || held.has(node)) continue;
      else if (node.kind === 'ClassDef' && node.keyword === 'package object') {
        const entries = entriesOf(open(owner, [node.name]));
        entries.names.push('package');
        entries.hasHolder = true;
      } else if (node.kind === 'ClassDef') entriesOf(owner).names.push(node.name);
      else if (node.kind === 'Erroneous' && node.defines)
        entriesOf(owner).names.push(node.defines, `${node.defines}_=`);
    }
  };
  add('', unit.statements, script);
  return packages;
}
