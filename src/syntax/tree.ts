/**
 * The syntax tree of both dialects. Offsets count UTF-16 units, and `end` is exclusive. A node's span runs from its
 * first token to its last, so it holds no trailing comment or layout. Names are stored without backticks.
 */

export type { Dialect } from '../language/versions.js';

interface Base<Kind extends string> {
  readonly kind: Kind;
  start: number;
  end: number;
  /** Null for the compilation unit alone. */
  parent: Node | null;
}

interface Named {
  name: string;
  /** Where the name is written, its backtick included. */
  nameStart: number;
}

export type Node = Statement | Pattern | TypeTree | Part | CompilationUnit;
export type Statement = Expr | Definition | Import | PackageDef | Extension;
export type Definition = ValDef | PatternDef | DefDef | TypeDef | ClassDef | GivenDef | EnumCase;
export type Part = Param | TypeParam | Template | Parent | Annotation | CaseClause | Enumerator;

export interface CompilationUnit extends Base<'CompilationUnit'> {
  statements: Statement[];
}

// Expressions

export type Expr =
  | Ident
  | Select
  | This
  | Super
  | Literal
  | Interpolation
  | Xml
  | Apply
  | TypeApply
  | Infix
  | Prefix
  | Postfix
  | Assign
  | NamedArg
  | Splat
  | Parens
  | Tuple
  | Typed
  | Annotated
  | Lambda
  | PolyLambda
  | Cases
  | Eta
  | New
  | Block
  | If
  | While
  | For
  | Try
  | Match
  | Throw
  | Return
  | Quote
  | Splice
  | MacroBody
  | Erroneous;

export interface Ident extends Base<'Ident'> {
  name: string;
}
export interface Select extends Base<'Select'>, Named {
  qualifier: Expr;
}
export interface This extends Base<'This'> {
  qualifier: string | null;
}
export interface Super extends Base<'Super'> {
  qualifier: string | null;
  mixin: string | null;
}
export type LiteralTag = 'Int' | 'Long' | 'Float' | 'Double' | 'Char' | 'String' | 'Boolean' | 'Null' | 'Symbol';
/** A minus sign directly before a number is part of the literal. */
export interface Literal extends Base<'Literal'> {
  tag: LiteralTag;
  /** As written, with quotes, escapes and suffix. */
  text: string;
}
export interface Interpolation extends Base<'Interpolation'> {
  interpolator: string;
  /** `$x` gives an Ident and `${...}` a Block. */
  args: Expr[];
}
export interface Xml extends Base<'Xml'> {
  /** The embedded Scala blocks. */
  args: Expr[];
}
export interface Apply extends Base<'Apply'> {
  fun: Expr;
  args: Expr[];
  /** `f(a)`, `f(using a)`, `f { a }`, or `f:` before an indented argument. */
  style: 'parens' | 'using' | 'braces' | 'colon';
}
export interface TypeApply extends Base<'TypeApply'> {
  fun: Expr;
  args: TypeTree[];
}
/** Grouped by precedence and associativity. The operands stay as written: `a f (b, c)` has a Tuple on the right. */
export interface Infix extends Base<'Infix'>, Named {
  left: Expr;
  typeArgs: TypeTree[];
  right: Expr;
}
export interface Prefix extends Base<'Prefix'> {
  /** The operator alone, without `unary_`. */
  name: string;
  operand: Expr;
}
export interface Postfix extends Base<'Postfix'>, Named {
  operand: Expr;
}
export interface Assign extends Base<'Assign'> {
  target: Expr;
  equalsStart: number;
  value: Expr;
}
/**
 * `name = value` directly in an argument list, that of an infix operation included. In Scala 3, also an element of a
 * named tuple; `(x = 1)` is then a Tuple of one.
 */
export interface NamedArg extends Base<'NamedArg'> {
  name: string;
  /** The same text read as an assignment. It is no child, and shares the value. Scala 2.12 lists it as a possible site. */
  asAssignment: Assign;
  value: Expr;
}
/** `xs: _*` or `xs*`. */
export interface Splat extends Base<'Splat'> {
  expr: Expr;
}
export interface Parens extends Base<'Parens'> {
  expr: Expr;
}
/** With no elements, the unit value. */
export interface Tuple extends Base<'Tuple'> {
  elements: Expr[];
}
export interface Typed extends Base<'Typed'> {
  expr: Expr;
  type: TypeTree;
}
/** `expr: @annotation`. */
export interface Annotated extends Base<'Annotated'> {
  expr: Expr;
  annotations: Annotation[];
}
/**
 * A function literal. Placeholder syntax (SLS 6.23.2) is expanded: the Lambda has the span of its body, each `_` is an
 * Ident named `_$1`, `_$2`..., and each Param has that name, an empty span, and the type of `_: T` if there is one.
 */
export interface Lambda extends Base<'Lambda'> {
  params: Param[];
  body: Expr;
  style: 'arrow' | 'context' | 'placeholder';
}
export interface PolyLambda extends Base<'PolyLambda'> {
  typeParams: TypeParam[];
  body: Expr;
}
/** A pattern-matching anonymous function. Its span includes its braces. */
export interface Cases extends Base<'Cases'> {
  cases: CaseClause[];
}
/** `method _`. */
export interface Eta extends Base<'Eta'> {
  expr: Expr;
}
/** A plain `new C(a)` has one parent and a template with `hasBody` false. */
export interface New extends Base<'New'> {
  template: Template;
}
/** Braces, an indented region, or the statements after the arrow of a case or of a lambda that ends a block. */
export interface Block extends Base<'Block'> {
  statements: Statement[];
  braces: boolean;
}
export interface If extends Base<'If'> {
  condition: Expr;
  thenBranch: Expr;
  elseBranch: Expr | null;
}
/** `while`, and Scala 2's `do ... while`, where the body comes first. */
export interface While extends Base<'While'> {
  condition: Expr;
  body: Expr;
}
export interface For extends Base<'For'> {
  enumerators: Enumerator[];
  body: Expr;
  yields: boolean;
}
export interface Enumerator extends Base<'Enumerator'> {
  /** `p <- e`, `p = e` or `if e`. */
  role: 'generator' | 'value' | 'guard';
  pattern: Pattern | null;
  expr: Expr;
}
export interface Try extends Base<'Try'> {
  body: Expr;
  /** Usually Cases. */
  handler: Expr | null;
  finalizer: Expr | null;
}
export interface Match extends Base<'Match'> {
  scrutinee: Expr;
  cases: CaseClause[];
  inline: boolean;
}
export interface CaseClause extends Base<'CaseClause'> {
  pattern: Pattern;
  guard: Expr | null;
  body: Block;
}
export interface Throw extends Base<'Throw'> {
  expr: Expr;
}
export interface Return extends Base<'Return'> {
  expr: Expr | null;
}
/** `'{ e }`, `'x` or `'[T]`; also a pattern. */
export interface Quote extends Base<'Quote'> {
  body: Expr | TypeTree;
}
/** `${ e }`, or `$x` inside a quote. */
export interface Splice extends Base<'Splice'> {
  expr: Expr;
}
/** `macro impl`. */
export interface MacroBody extends Base<'MacroBody'> {
  expr: Expr;
}
/** Text skipped after a syntax error. */
export interface Erroneous extends Base<'Erroneous'> {
  /** The name that the text seems to define, so that uses of it are unknown and not undefined. */
  defines: string | null;
  /** It seems to define something whose name cannot be told. */
  mayDefineMore: boolean;
}

// Patterns

export type Pattern =
  | WildcardPattern
  | BindPattern
  | TypedPattern
  | ValuePattern
  | ExtractorPattern
  | TuplePattern
  | AlternativePattern
  | RestPattern
  | NamedPattern
  | GivenPattern
  | OpaquePattern;

export type WildcardPattern = Base<'WildcardPattern'>;
/** `x` or `x @ p`. `x: T` is `x @ (_: T)`, and `xs*` is `xs @ _*`. */
export interface BindPattern extends Base<'BindPattern'>, Named {
  pattern: Pattern | null;
}
export interface TypedPattern extends Base<'TypedPattern'> {
  pattern: Pattern;
  type: TypeTree;
}
/** A literal or a stable identifier. */
export interface ValuePattern extends Base<'ValuePattern'> {
  value: Expr;
}
/** `C(p, q)`, and the infix `p C q`. */
export interface ExtractorPattern extends Base<'ExtractorPattern'> {
  extractor: Expr;
  typeArgs: TypeTree[];
  args: Pattern[];
}
/** Never of one unnamed element: parentheses around a pattern leave no node. */
export interface TuplePattern extends Base<'TuplePattern'> {
  elements: Pattern[];
}
export interface AlternativePattern extends Base<'AlternativePattern'> {
  alternatives: Pattern[];
}
/** `_*`. */
export type RestPattern = Base<'RestPattern'>;
export interface NamedPattern extends Base<'NamedPattern'> {
  name: string;
  pattern: Pattern;
}
export interface GivenPattern extends Base<'GivenPattern'> {
  type: TypeTree;
}
/** An interpolation, XML or quote pattern, with the patterns spliced into it. */
export interface OpaquePattern extends Base<'OpaquePattern'> {
  patterns: Pattern[];
}

// Types. Parentheses, annotations and capture sets around a type leave no node.

export type TypeTree =
  | TypeName
  | TypeProjection
  | SingletonType
  | AppliedType
  | InfixType
  | FunctionType
  | TupleType
  | CompoundType
  | WildcardType
  | ByNameType
  | RepeatedType
  | LambdaType
  | ExistentialType
  | MatchType
  | SplicedType;

/** `T`, or `path.T`. */
export interface TypeName extends Base<'TypeName'> {
  qualifier: Expr | null;
  name: string;
}
export interface TypeProjection extends Base<'TypeProjection'> {
  qualifier: TypeTree;
  name: string;
}
/** `path.type`, or a literal type. */
export interface SingletonType extends Base<'SingletonType'> {
  path: Expr;
}
export interface AppliedType extends Base<'AppliedType'> {
  type: TypeTree;
  args: TypeTree[];
}
/** Includes `A & B` and `A | B`. */
export interface InfixType extends Base<'InfixType'> {
  left: TypeTree;
  name: string;
  right: TypeTree;
}
export interface FunctionType extends Base<'FunctionType'> {
  params: TypeTree[];
  /** Of a dependent function. Each has one of `params` as its type, and is that type's parent. */
  named: Param[] | null;
  result: TypeTree;
  context: boolean;
}
export interface TupleType extends Base<'TupleType'> {
  elements: TypeTree[];
  /** Of a named tuple. */
  names: string[] | null;
}
/** `A with B { refinement }`. */
export interface CompoundType extends Base<'CompoundType'> {
  parts: TypeTree[];
  refinement: Statement[] | null;
}
export interface WildcardType extends Base<'WildcardType'> {
  lower: TypeTree | null;
  upper: TypeTree | null;
}
export interface ByNameType extends Base<'ByNameType'> {
  type: TypeTree;
}
export interface RepeatedType extends Base<'RepeatedType'> {
  type: TypeTree;
}
/** `[X] =>> T`, or with `function` set, the polymorphic function type `[X] => T`. */
export interface LambdaType extends Base<'LambdaType'> {
  typeParams: TypeParam[];
  body: TypeTree;
  function: boolean;
}
export interface ExistentialType extends Base<'ExistentialType'> {
  type: TypeTree;
  statements: Statement[];
}
export interface MatchType extends Base<'MatchType'> {
  scrutinee: TypeTree;
  cases: { pattern: TypeTree; body: TypeTree }[];
}
export interface SplicedType extends Base<'SplicedType'> {
  expr: Expr;
}

// Definitions

export interface Modifiers {
  /** Bits of `Flag`. `private[p]` sets Private and `within`; `private[this]` sets Private and Local. */
  readonly flags: number;
  readonly within: string | null;
  readonly annotations: readonly Annotation[];
}
export interface Annotation extends Base<'Annotation'> {
  type: TypeTree;
  /** The annotations on the annotation's own type, as in `@(transient @field)`. */
  meta: Annotation[];
  argLists: Expr[][];
}

/** A `val` or `var` of one plain name. `var x: T = _` has the Ident `_` as its value. */
export interface ValDef extends Base<'ValDef'>, Named {
  modifiers: Modifiers;
  type: TypeTree | null;
  value: Expr | null;
}
/** `val (a, b) = e`, or `var a, b = e`, where each name is a BindPattern whatever its case. */
export interface PatternDef extends Base<'PatternDef'> {
  modifiers: Modifiers;
  patterns: Pattern[];
  type: TypeTree | null;
  value: Expr | null;
}
/** A secondary constructor is named `this`. */
export interface DefDef extends Base<'DefDef'>, Named {
  modifiers: Modifiers;
  /** Of all its type clauses. */
  typeParams: TypeParam[];
  paramLists: ParamList[];
  type: TypeTree | null;
  body: Expr | null;
  /** Scala 2's `def f() { ... }` and `def f()`, whose result is Unit. */
  procedure: boolean;
}
export interface ParamList {
  params: Param[];
  mode: 'plain' | 'implicit' | 'using';
}
/** An anonymous `using` parameter has the empty name. Each parameter of an implicit or using list has that flag. */
export interface Param extends Base<'Param'>, Named {
  modifiers: Modifiers;
  type: TypeTree | null;
  default: Expr | null;
}
export interface TypeParam extends Base<'TypeParam'>, Named {
  annotations: Annotation[];
  /** Covariant or Contravariant. */
  flags: number;
  typeParams: TypeParam[];
  lower: TypeTree | null;
  upper: TypeTree | null;
  contextBounds: { type: TypeTree; name: string | null }[];
  viewBounds: TypeTree[];
}
export interface TypeDef extends Base<'TypeDef'>, Named {
  modifiers: Modifiers;
  typeParams: TypeParam[];
  lower: TypeTree | null;
  upper: TypeTree | null;
  contextBounds: TypeParam['contextBounds'];
  alias: TypeTree | null;
}
/** Also an enum case that has parameters: a `class` with the flags Case and Enum. */
export interface ClassDef extends Base<'ClassDef'>, Named {
  keyword: 'class' | 'trait' | 'object' | 'enum' | 'package object';
  modifiers: Modifiers;
  typeParams: TypeParam[];
  constructorModifiers: Modifiers;
  paramLists: ParamList[];
  template: Template;
}
export interface Template extends Base<'Template'> {
  parents: Parent[];
  derives: TypeTree[];
  /** `self: T =>`. */
  self: Param | null;
  /** Scala 2's early definitions come first. */
  statements: Statement[];
  hasBody: boolean;
}
export interface Parent extends Base<'Parent'> {
  type: TypeTree;
  argLists: Expr[][];
}
/** An enum case with no parameters. `case A, B` gives two nodes. */
export interface EnumCase extends Base<'EnumCase'>, Named {
  modifiers: Modifiers;
  parents: Parent[];
}
/** An alias or abstract given has a `type`, and a structural one a `template`. An anonymous one has the empty name. */
export interface GivenDef extends Base<'GivenDef'>, Named {
  modifiers: Modifiers;
  typeParams: TypeParam[];
  paramLists: ParamList[];
  type: TypeTree | null;
  body: Expr | null;
  template: Template | null;
}
export interface Extension extends Base<'Extension'> {
  typeParams: TypeParam[];
  paramLists: ParamList[];
  statements: Statement[];
}
/** One import or export expression: `import a.b, c.d` gives two nodes. */
export interface Import extends Base<'Import'> {
  /** Null in `import a as b`. */
  qualifier: Expr | null;
  selectors: ImportSelector[];
  isExport: boolean;
}
export interface ImportSelector {
  kind: 'name' | 'wildcard' | 'given';
  /** Empty unless the kind is `name`. */
  name: string;
  /** `_` hides the name. */
  rename: string | null;
  /** The `T` of `given T`. */
  type: TypeTree | null;
}
/** A package clause holds all the statements after it. */
export interface PackageDef extends Base<'PackageDef'> {
  path: string[];
  statements: Statement[];
}

export interface SyntaxProblem {
  readonly code: 'syntax-error' | 'limit-exceeded';
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

export interface ParsedSource {
  readonly unit: CompilationUnit;
  readonly problems: readonly SyntaxProblem[];
  /** In source order: every Assign, and every Infix or Apply (of a Select or an Ident) that names a setter or an assignment operator. */
  readonly assignments: readonly (Assign | Infix | Apply)[];
}
