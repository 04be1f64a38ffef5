import { allOf, anyOf, before, type Feature, not, SCALA_2, SCALA_3, since, withOption } from './feature.js';

const MIGRATION = allOf(SCALA_3, withOption(/^--?source:3\.0-migration$/));
const OLD_SYNTAX = anyOf(SCALA_2, MIGRATION);
const NO_INDENT = anyOf(withOption(/^--?(no-indent|old-syntax)$/), allOf(MIGRATION, not(withOption(/^--?indent$/))));
const UNDERSCORES = withOption(/^-[XY]kind-projector:underscores$|^-P:kind-projector:underscore-placeholders$/);

const experimental = (name: string): Feature =>
  allOf(SCALA_3, withOption(new RegExp(`^--?language:.*\\bexperimental\\.${name}\\b`)));

/** Where the versions, and the compilers' options, differ in how text is parsed. */
export const SYNTAX_FEATURES = {
  /** Indentation opens and closes regions, and end markers may close them. */
  significantIndentation: allOf(SCALA_3, not(NO_INDENT)),
  /** `then`, `export`, `extension`, `inline` and the like are keywords, and `forSome` is none. */
  scala3Keywords: SCALA_3,
  /** `given` and `enum` are keywords. */
  givenAndEnum: allOf(SCALA_3, not(MIGRATION)),
  /** `if a then b`, `while a do b` and `for a <- b do c`. */
  quietControlSyntax: SCALA_3,
  /** `'{ e }` and `'x` are quotes. */
  quotes: SCALA_3,
  /** An import from `scala.language` can switch on syntax. */
  languageImports: SCALA_3,
  /** `do a while (b)`. */
  doWhile: OLD_SYNTAX,
  /** `def f() { ... }` has the result type `Unit`. */
  procedureSyntax: OLD_SYNTAX,
  /** `[T <% U]`. */
  viewBounds: OLD_SYNTAX,
  /** A `{` that starts a line is an argument of the expression that ends the line before. */
  blockOnNextLineIsArgument: OLD_SYNTAX,
  /** Any operator that starts a line, with a blank after it, continues the line before. */
  leadingInfixOperators: anyOf(
    SCALA_3,
    allOf(since(2, 13), withOption(/^-Xsource:3-cross$|^-Xsource-features:(.*,)?(_|leading-infix|v2\.13\.\d+)(,|$)/)),
  ),
  /** `(x = 1)` is a tuple with a named element, and not an assignment. */
  namedTuples: anyOf(
    allOf(since(3, 7), not(withOption(/^--?source:3\.[0-6](-migration)?$/))),
    experimental('namedTuples'),
  ),
  /** `xs.map: x => x + 1` passes a function that ends with its line, and `f(case x => y)` needs no braces. */
  oneLineLambdas: anyOf(experimental('relaxedLambdaSyntax'), allOf(since(3, 10), withOption(/^--?preview$/))),
  /** A case may end in `if x match` and further cases, with no arrow of its own. */
  subCases: experimental('subCases'),
  /** `f(x = 1)` assigns to `x` if `f` has no parameter of that name. */
  namedArgumentsMayAssign: before(2, 13),
  /** Type operators have the precedence of the operators of terms. Otherwise all have the same. */
  typeOperatorPrecedence: SCALA_3,
  /** `A & B` and `A | B` are built in. Otherwise an intersection is written `A with B`. */
  junctionTypes: SCALA_3,
  /** `A & B` is another way to write `A with B`. */
  ampersandIsWith: allOf(SCALA_2, withOption(/^-Xsource:3/)),
  /** A wildcard type is written `?`, and not `_`. */
  questionMarkWildcards: SCALA_3,
  /** `F[A, *]` and `λ[α => F[A, α]]` are type lambdas. */
  kindProjector: withOption(/^-[XY]kind-projector|^-Xplugin:.*kind-projector|^-P:kind-projector:/),
  /** `F[A, _]` is a type lambda too. */
  underscoreTypeLambdas: UNDERSCORES,
};

/** Sets of options under which text parses that otherwise does not. */
export const SYNTAX_OPTIONS: readonly (readonly string[])[] = [
  ['-source:3.0-migration'],
  ['-no-indent'],
  ['-language:experimental.namedTuples,experimental.relaxedLambdaSyntax,experimental.subCases'],
  ['-Xsource:3-cross'],
];

/** The part of a `Language` that the parser reads. */
export type Syntax = { readonly [Name in keyof typeof SYNTAX_FEATURES]: boolean };

const keys = new WeakMap<Syntax, string>();

/** The same for two languages that parse every text alike. */
export function syntaxKey(syntax: Syntax): string {
  let key = keys.get(syntax);
  if (key === undefined) {
    const names = Object.keys(SYNTAX_FEATURES) as (keyof typeof SYNTAX_FEATURES)[];
    key = names.map((name) => Number(syntax[name])).join('');
    keys.set(syntax, key);
  }
  return key;
}
