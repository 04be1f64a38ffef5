import { allOf, anyOf, before, SCALA_2, SCALA_3, since } from './feature.js';

/** Where the versions differ in the fields and accessors that they emit, beyond the rows of `rules/members.yaml`. */
export const JVM_FEATURES = {
  /** `@static` moves a member of an object to its companion class. */
  staticAnnotation: SCALA_3,
  /** The calls of an `inline` method are replaced by its body. */
  inlineMethods: SCALA_3,
  /** `@targetName` renames a member or a class. */
  targetNames: SCALA_3,
  /** The members of a package object are laid out as top-level definitions. */
  packageObjectsAreTopLevel: SCALA_3,
  /** Creating or matching a case class does not load its companion. */
  caseCompanionIsBypassed: SCALA_2,
  /** Evidence parameters are numbered through the file, and not for each definition. */
  evidenceNumberedByFile: SCALA_2,
  /** A member that is private to a class around it can get an expanded name. */
  qualifiedPrivateIsExpanded: SCALA_2,
  /** An expanded name keeps a package object's `package`, and an object's `$`. */
  expandedNamesFollowClassFiles: SCALA_3,
  /** A trait implements the bean accessors of its abstract members. */
  abstractBeanAccessorsInTrait: SCALA_3,
  /** `Array[Nothing]` and `Array[Null]` erase to `Object[]`. */
  arraysOfBottomAreObjectArrays: SCALA_2,
  /** An array of a type parameter erases to `Object`, even if a primitive type bounds the parameter. */
  primitiveBoundsMakeGenericArrays: SCALA_2,
  /** An intersection erases alike in any order of its parts. */
  commutativeErasure: SCALA_3,
  /** A parameter shares the field of its superclass only if it is private, has the same name, and is passed in the last list. */
  forwardsOnlyPrivateParameters: SCALA_3,
  /** A closure in a constructor captures a local, and does not read the field. */
  closuresCaptureConstructorLocals: since(3, 7),
  /** A field is released after a lazy val if that is its one use outside the constructor, unless it is transient. */
  lazyValReleasesByUse: SCALA_2,
  /** A mixed-in member has the type that it has in the class, and not the one that it has in the trait. */
  mixinsEraseInHost: SCALA_2,
  /** `DelayedInit` moves the body of a constructor into a method. */
  delayedInit: SCALA_2,
  /** A getter of type `Unit` returns `void`. */
  unitGettersAreVoid: SCALA_2,
  /** What an `@inline` method uses is made public. */
  inlineAnnotationWidensAccess: SCALA_2,
  /** The fields of a static object are static. */
  staticObjectFields: since(2, 13),
  /** The field of a `val` is final even if something other than its own constructor sets it. */
  lateFieldsAreFinal: before(2, 13),
  /** If the getter or the setter of a private `var` gets an expanded name, so does the other. */
  accessorsAreRenamedTogether: before(2, 13),
  /** A method that a class takes over from a trait is a synthetic bridge. */
  mixinForwardersAreBridges: allOf(SCALA_3, before(3, 7)),
  /** `~1` is a constant. */
  foldsComplement: since(2, 13),
  /** `1L.toInt` is a constant. */
  foldsNumericConversions: anyOf(allOf(since(2, 13), SCALA_2), since(3, 7)),
  /** `@specialized` makes copies of classes and methods. */
  specialization: SCALA_2,
  /** A `try` in the value of a field is lifted into a method of its own. */
  liftsTry: SCALA_2,
};
