import type { ParsedSource } from '../syntax/tree.js';

/** One text of a Scala file, read in one syntax. Its tree never changes, so any number of programs may share it. */
export interface SourceFile extends ParsedSource {
  readonly path: string;
  readonly text: string;
  /** A script's statements are members of a wrapper object. */
  readonly script: boolean;
}

/** A file that defines something in a package. Of several that define one name, the lowest rank wins. */
export interface Definer {
  readonly path: string;
  readonly rank: number;
  /** Null for a Java file, whose classes come from a library. */
  readonly file: SourceFile | null;
}

/** The source files that a program sees. A file is parsed only if an answer needs it. */
export interface Sources {
  /** True also for a package that holds only other packages. */
  hasPackage(name: string): boolean;
  /** The files of the lowest rank among those with a top-level class or object of that name. */
  definers(packageName: string, name: string): readonly Definer[];
  /** The files that have a package object for the package, or top-level definitions in it. */
  holders(packageName: string): readonly Definer[];
  /** The names of the package's classes and objects in Scala files. */
  names(packageName: string): readonly string[];
  /** The file whose tree has this root. */
  fileWithRoot(root: object): SourceFile | null;
}
