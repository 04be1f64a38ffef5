import type { Diagnostic, Location, Span } from '../results.js';

export interface RewriteOptions {
  /** Ids of rules. A site is rewritten, and then wholly, if one of them is among its `rules`. All by default. */
  readonly only?: readonly string[];
  /** Rewrites only the innermost site that holds this span, such as a `Site` or a cursor. The sites inside it stay. */
  readonly at?: Span;
  /** With `at`, the index among the site's `candidates` of the one to write. It picks a reading of an ambiguous site. */
  readonly candidate?: number;
  /** Runs the rules backwards, from explicit calls to assignments. `only` and `at` then choose among the calls. */
  readonly sugar?: boolean;
  /** Sites that stay as they are, and are not listed, by their exact spans. */
  readonly except?: readonly Span[];
  /** The workspaces of the other versions that compile the file. A site stays unless all of them write it alike. */
  readonly alsoIn?: readonly { rewrite(path: string, options: RewriteOptions): Rewrite }[];
}

/** Replaces a span of the original text. */
export interface TextEdit extends Span {
  readonly text: string;
}

/** A site that stays as it is. An `unsafe` one is resolved, but has no explicit form that is sure to mean the same. */
export interface SkippedSite extends Location, Span {
  readonly text: string;
  readonly status: 'ambiguous' | 'invalid' | 'unknown' | 'unsafe';
  readonly reason: string;
}

/** In the format of ECMA-426, from the rewritten text to the original. */
export interface SourceMap {
  readonly version: 3;
  readonly sources: readonly string[];
  readonly sourcesContent: readonly string[];
  readonly names: readonly string[];
  readonly mappings: string;
}

export interface Rewrite {
  readonly path: string;
  /** The whole file, with the edits applied. */
  readonly text: string;
  /** In order. No two overlap or touch. */
  readonly edits: readonly TextEdit[];
  /** Each rewritten site and what stands in its place, from the inside out. They nest, so they are no edits. */
  readonly changes: readonly TextEdit[];
  /** Worked out when it is first read. */
  readonly map: SourceMap;
  /** How many sites were made explicit, or under `sugar` how many calls became sites. */
  readonly rewritten: number;
  /** Under `sugar`, the ids of the proposals whose forms were written. The Scala compilers do not accept those. */
  readonly proposals?: readonly string[];
  readonly skipped: readonly SkippedSite[];
  /** A file that has any is left as it is, and its sites are not listed. */
  readonly syntaxErrors: readonly Diagnostic[];
}

/** What a rewrite comes to in a file that parses. */
export type Outcome = Omit<Rewrite, 'path' | 'map' | 'syntaxErrors'>;
