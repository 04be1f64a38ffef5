import { withOtherExperiments } from './experiments.js';
import { allOf, anyOf, before, SCALA_2, SCALA_3, since, withOption } from './feature.js';

/** Where the versions differ in what an assignment calls, and in the types that decide it. */
export const TYPING_FEATURES = {
  /** A repeated parameter is an immutable `Seq`, and not a `collection.Seq`. */
  repeatedIsImmutable: since(2, 13),
  /** Inference drops `Product` and the like from a join, and keeps a union whose join has nothing else. */
  transparentJoins: SCALA_3,
  /** The type `Fields` of a `Selectable` gives it members. */
  selectableFields: since(3, 6),
  /** `private[this]` differs from `private`. */
  privateThis: SCALA_2,
  /** A method with an empty parameter list may be called without it. */
  autoApplication: anyOf(SCALA_2, withOption(/3\.0-migration/)),
  /** The companion of a subclass may use the protected members of a Java class. */
  protectedJavaInCompanion: SCALA_2,
  /** If the setter beside a getter refuses the value, that of a conversion is tried. */
  convertedSetterAsFallback: SCALA_3,
  /** An assignment calls a setter only beside a `var`, or beside a method with no parameter list. */
  setterNeedsPlainGetter: before(2, 13),
  /** A number that is no literal may be widened to the type that a conversion takes. */
  wideningBeforeConversion: SCALA_2,
  /** A value for an abstract type or a wildcard is adapted to its lower bound. */
  lowerBoundIsExpected: SCALA_3,
  /** The companions of the lower bound of an abstract type or a wildcard are searched for implicits too. */
  lowerBoundInImplicitScope: SCALA_3,
  /** A case class has the members `_1` to `_n`. */
  productAccessors: SCALA_3,
  /** A macro annotation can add members that other code sees. */
  macroAnnotations: SCALA_2,
  /** The type that a pattern gives a type parameter also fixes the arguments of its base classes. */
  refinedBaseTypes: SCALA_3,
  /** The type arguments of an argument stay open while the overload that takes it is chosen. */
  overloadsInferArguments: SCALA_3,
  /** The type arguments that are inferred for a receiver can still grow while its member is applied. */
  receiverArgumentsStayOpen: SCALA_3,
  /** An inferred type argument is a singleton type only if one is asked for. */
  inferenceWidensSingletons: SCALA_2,
  /** The bounds of a type parameter guide the typing of an argument for it, and are not just checked afterwards. */
  boundsAreExpected: SCALA_3,
  /** A member that unrelated parents or parts both declare has the intersection of their types. */
  mergedMembers: SCALA_3,
  /** Among branches or elements of one other numeric type, an `Int` literal takes that type, even a narrower one. */
  harmonizedLiterals: SCALA_3,
  /** A test against null takes `Null` out of the type of a value. */
  flowTyping: withOption(/^-Yexplicit-nulls/),
  /** A case class's `copy` is only as accessible as its constructor. */
  copyHasConstructorAccess: anyOf(
    SCALA_3,
    withOption(/^-Xsource:3-cross|^-Xsource-features:(_|v2|.*(?<!-)case-apply-copy-access)/),
  ),
  /** `new { ... }` with no parent extends the class that is expected. */
  anonymousClassTakesExpectedParent: SCALA_3,
  /** An alias may be a match type. */
  matchTypes: SCALA_3,
  /** After a member refuses its arguments, a conversion of the receiver must take them with no further conversion. */
  viewsByArguments: SCALA_2,
  /** A selection may find an extension method. */
  extensionMethods: SCALA_3,
  /** `A ?=> B` exists, is applied wherever it is named, and gives its parameters to its body as givens. */
  contextFunctions: SCALA_3,
  /** Context bounds and `using` make a clause that an ordinary argument list cannot fill. */
  usingClauses: SCALA_3,
  /** A wildcard import leaves givens out, and a `given` selector takes them. */
  givenImports: SCALA_3,
  /** A class can be applied with no `new`. */
  creatorApplications: SCALA_3,
  /** A function of several parameters can take one tuple. */
  parameterUntupling: SCALA_3,
  /** An extractor may return a product with members `_1` to `_n`, with no `get`. */
  productPatterns: SCALA_3,
  /** Each tuple class is a `*:`. */
  genericTuples: SCALA_3,
  /** Function types have any number of parameters. */
  unboundedFunctionArity: SCALA_3,
  /** `summon`, `nn` and the like are members of `Predef`, even where the class path has Scala 2's. */
  patchedPredef: SCALA_3,
  /** A literal such as `1.5` is a `Float` where one is expected. */
  floatFromDoubleLiteral: SCALA_3,
  /** An empty argument list can stand for the argument `()`. */
  unitInsertion: SCALA_2,
  /** In `a op (b, c)` the right side is a tuple if one argument is wanted, also through an assignment operator. */
  operandsAreTuple: SCALA_3,
  /** The type of `new A { def f = 1 }` keeps `f`, even if `A` is no `Selectable`. */
  structuralAnonymousClasses: SCALA_2,
  /** Of the parts of an intersection the last one's member wins, as in a linearization. Otherwise the first one's does. */
  lastPartWins: SCALA_2,
  /** A setter or an operator that a subclass declares abstract again is the one that is called. */
  redeclaredSetterWins: SCALA_3,
  /** A `val` or a `def` with no declared type takes that of the member that it overrides. */
  inheritedResultTypes: anyOf(
    SCALA_3,
    withOption(/^-Xsource:3-cross|^-Xsource-features:(_|v2|.*(?<!-)infer-override)/),
  ),
  /** `protected[this]` differs from `protected`. */
  protectedThis: SCALA_2,
  /** Any implicit function value is a conversion, and not only a `Conversion`. */
  functionsAreConversions: anyOf(SCALA_2, withOption(/3\.0-migration/)),
  /** `any2stringadd` gives every value a `+`. */
  stringAddConversion: SCALA_2,
  /** An inner implicit hides an outer one of the same name. */
  implicitsShadowByName: SCALA_2,
  /** Of two implicits that fit, the more deeply nested one wins. */
  innerImplicitsWin: SCALA_3,
  /** The implicit scope of a type has the package objects around its class. */
  packagesInImplicitScope: SCALA_2,
  /** The implicit scope of `p.T` has that of the type of `p`, besides the members of `p`. */
  prefixTypesInImplicitScope: SCALA_2,
  /** An assignment looks for the setter on the getter's own prefix, and not afresh on the receiver. */
  setterBesideGetter: SCALA_3,
  /** An assignment operator expands on a structural member. */
  structuralOperatorAssignment: SCALA_2,
  /** An assignment operator does not expand if the setter comes from an implicit conversion. */
  convertedSetterBlocksOperator: SCALA_2,
  /** An assignment operator expands on a `val` that has a setter beside it. */
  valWithSetterIsUpdatable: SCALA_3,
  /** An assignment operator expands on an element whose `apply` takes implicit arguments. */
  implicitApplyIsUpdatable: SCALA_2,
  /** It also expands on one whose `apply` has a repeated parameter. */
  repeatedApplyIsUpdatable: SCALA_2,
  /** An assignment operator expands on an element only if the type that has `apply` has `update` too. */
  updateBesideApply: SCALA_2,
  /** An assignment to a `var` calls its own setter, where a call by name would choose among the overloads. */
  overloadedSetterIsSpecial: SCALA_3,
  /** An assignment operator passes the index of a by-name `apply` on unevaluated, and does not evaluate it once. */
  byNameIndexIsDeferred: SCALA_3,
  /** An assignment operator runs the initialiser of a lazy receiver before the operands that follow it. */
  lazyReceiverComesFirst: SCALA_3,
  /** `a(j = 1, i = 0) += 1` passes its indices to `update` by position, even where the names change their order. */
  operatorReordersIndices: SCALA_3,
  /** A field of a value that is created on the spot may count as having no effect. */
  creationsMayBePure: SCALA_3,
  /** `null` is no value of the type of an object. */
  objectsAreNotNull: SCALA_3,
  /** The numbers of several branches are not widened to one type if another branch throws. */
  nothingBlocksWidening: SCALA_2,
  /** An option switches on an experimental feature that may change types in ways that are not modelled. */
  unmodelledExperiments: allOf(SCALA_3, withOtherExperiments),
  /** A method that lacks its arguments becomes a function even where none is expected. */
  methodsExpandFreely: anyOf(SCALA_3, withOption(/^-Xsource(:3|-features)/)),
  /** A parameter type on which all overloads agree is expected of the argument before one is chosen. */
  agreedParameterIsExpected: allOf(SCALA_2, since(2, 13)),
  /** Arguments that follow a block go to its last expression, so an assignment operator finds no element there. */
  applicationEntersBlock: SCALA_2,
  /** `Comparable` and `Serializable` extend `Any` and not `Object`, so that a value class can extend them. */
  universalInterfaces: SCALA_2,
  /** So does `Cloneable`. */
  universalCloneable: allOf(SCALA_2, since(2, 13)),
  /** A call that is tried again on a converted receiver no longer sees that a literal in its argument was refused. */
  retryOverlooksLiterals: SCALA_2,
  /** The standard interpolators are macros, whose expansion is not always held against a wildcard. */
  interpolatorsAreMacros: allOf(SCALA_2, since(2, 13)),
};
