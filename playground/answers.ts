/** What the worker tells the page about a program. */
import type { ClassMembers, Diagnostic, Impact, Site, SkippedSite } from '../src/index.js';

export interface Switch {
  readonly id: string;
  readonly summary: string;
  /** Its form and its rewrite. Null for a proposal about members. */
  readonly shape: string | null;
  /** Whether it comes from the rule file. */
  readonly isOwn: boolean;
  readonly isOn: boolean;
}

export interface DiffLine {
  /** `skipped` stands for unchanged lines that are left out. */
  readonly change: 'kept' | 'removed' | 'added' | 'skipped';
  /** In the source, for a line that is kept or removed. */
  readonly line: number | null;
  readonly text: string;
}

export interface Explicit {
  readonly text: string;
  /** Null if too many lines change for a diff. */
  readonly lines: readonly DiffLine[] | null;
  readonly rewritten: number;
  readonly skipped: readonly SkippedSite[];
  readonly hasSyntaxErrors: boolean;
}

export interface ExampleOutcome {
  readonly rule: string;
  readonly line: number;
  /** What was expected and what came. Null if it passes. */
  readonly failure: string | null;
}

export interface RuleFile {
  /** Why the file is refused. None of its rules is then in force. */
  readonly error: { readonly line: number; readonly column: number; readonly reason: string } | null;
  readonly ruleCount: number;
  readonly examples: readonly ExampleOutcome[];
}

export interface Answers {
  readonly switches: readonly Switch[];
  /** The proposals of the program that this release does not have. */
  readonly unknownProposals: readonly string[];
  readonly ruleFile: RuleFile;
  /** The source has statements at its top level. */
  readonly isScript: boolean;
  readonly sites: readonly Site[];
  readonly diagnostics: readonly Diagnostic[];
  readonly explicit: Explicit;
  readonly members: readonly ClassMembers[];
  readonly impact: Impact;
}

export type Reply =
  | { readonly kind: 'ready' }
  | { readonly kind: 'answers'; readonly answers: Answers }
  | { readonly kind: 'failure'; readonly message: string };
