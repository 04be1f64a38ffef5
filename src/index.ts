/** The entry point `scala-desugar`. It does no I/O, and bundles for a browser. */
export type { Definition } from './api/definitions.js';
export { desugar } from './api/desugar.js';
export { testRules } from './api/examples.js';
export type { FileEdit, Fix } from './api/fixes.js';
export type { ExplicitCall, Impact, SiteChange } from './api/impact.js';
export type {
  AbsentMember,
  Accessor,
  BeanInfoSource,
  ClassMembers,
  Field,
  MemberDeclaration,
  MemberFlag,
  MemberRole,
} from './api/members.js';
export type { Options, SourceOptions } from './api/options.js';
export type {
  Candidate,
  Cause,
  Diagnostic,
  ExampleResult,
  Location,
  Position,
  Report,
  Severity,
  Site,
  Span,
  Status,
  Target,
} from './api/results.js';
export type { Rewrite, RewriteOptions, SkippedSite, SourceMap, TextEdit } from './api/rewrite.js';
export { OptionsError, Workspace } from './api/workspace.js';
export type { Write, WriteTarget } from './api/writes.js';
export type { ClassPath } from './classpath/signature.js';
export { CancelledError } from './query/cancelled.js';
export { RuleError } from './rules/error.js';
export type { Rule, RuleSet } from './rules/model.js';
export { allRules } from './rules/table.js';
export { isIncomplete } from './syntax/incomplete.js';
export type { Dialect } from './syntax/tree.js';
