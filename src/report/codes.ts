/** What each diagnostic code means, for tools that describe a code apart from its occurrences. */

export interface CodeDescription {
  readonly title: string;
  readonly description: string;
  /** What to do about it. */
  readonly help: string;
}

const CODES: Readonly<Record<string, CodeDescription>> = {
  'ambiguous-assignment': {
    title: 'Ambiguous assignment',
    description: 'More than one expansion of the assignment applies, so it has no single meaning.',
    help: 'Write the call that you mean. If a proposal supplies one of them, `--standard` switches it off.',
  },
  'assign-to-val': {
    title: 'Assignment to a val',
    description: 'The target is a `val` or an object, which cannot be assigned.',
    help: 'Make it a `var`, or give the new value a name of its own.',
  },
  'assign-to-parameter': {
    title: 'Assignment to a parameter',
    description: 'The target is a plain parameter of a method or a constructor, which cannot be assigned.',
    help: "Declare a constructor's parameter as `var`. Copy a method's parameter into a local `var`.",
  },
  'assign-to-case-field': {
    title: 'Assignment to a field of a case class',
    description: 'The target is a field of a case class, which is a `val` unless it is declared otherwise.',
    help: 'Make a changed value with `copy`.',
  },
  'inaccessible-member': {
    title: 'Assignment to an inaccessible member',
    description: 'The member or its setter is private or protected, and cannot be reached from the assignment.',
    help: 'Widen its access, or go through a method of its class.',
  },
  'missing-getter': {
    title: 'Setter with no getter',
    description: 'There is a setter `x_=`, but an assignment calls it only if there is a getter `x` too.',
    help: 'Add the getter, or call the setter by its name.',
  },
  'missing-setter': {
    title: 'Getter with no setter',
    description: 'The target is a method `x`, and there is no method `x_=` for the assignment to call.',
    help: 'Add the setter `x_=`, or make the member a `var`.',
  },
  'missing-update': {
    title: 'Indexed assignment with no update method',
    description: 'An assignment `a(i) = v` calls `a.update(i, v)`, and the type of `a` has no such method.',
    help: 'Use a mutable collection, or make a changed one with `updated`.',
  },
  'missing-member': {
    title: 'Assignment to a name that does not exist',
    description: 'Neither the scope nor the type of the receiver has a member of that name.',
    help: "Check the name, the imports and the receiver's type.",
  },
  'type-mismatch': {
    title: 'Assignment with the wrong type',
    description: 'The value or an index does not conform to the type that the variable or the method asks for.',
    help: 'Convert the value, or change the declared type.',
  },
  'not-applicable': {
    title: 'Arguments do not fit the method',
    description: 'The assignment expands to a call whose arguments do not fit the parameter lists of the method.',
    help: 'Pass what the signature in the message asks for.',
  },
  'invalid-assignment': {
    title: 'Invalid assignment',
    description: 'No rule in force makes sense of the assignment.',
    help: 'The message gives each expansion that was tried, and why it was rejected.',
  },
  'syntax-error': {
    title: 'Syntax error',
    description: 'The text does not parse. The statement or member that holds the error is left out.',
    help: 'Correct the syntax. If the code compiles, check the Scala version that `desugar project` reports.',
  },
  'limit-exceeded': {
    title: 'File past a limit',
    description: 'The file is too large or nests too deeply to be analysed. The message names the limit.',
    help: 'Split the file or the expression, or leave the file out with `--exclude`.',
  },
  'refused-field': {
    title: 'Declaration cannot be a bare field',
    description:
      '`@publicField` and `@bareField` are not allowed in traits and value classes, nor on abstract, lazy and overriding members.',
    help: 'Remove the annotation, or move the declaration to a class or an object.',
  },
  'proposal-only': {
    title: 'Assignment that needs a proposal',
    description: 'Only a proposed rule makes the assignment valid, so the Scala compilers refuse it.',
    help: 'Make the call explicit with `desugar rewrite`. `--standard` shows the verdict of the compilers.',
  },
  'captured-parameter': {
    title: 'Parameter becomes a serialized field',
    description:
      'A plain constructor parameter is used after the constructor has run, so it becomes a field and is serialized with every instance.',
    help: 'Declare it as `private val` if that is meant, or as `@transient private val` if it is not.',
  },
  'shadowed-field': {
    title: 'Parameter shadows an inherited field',
    description:
      'A plain parameter becomes a field with the name of an inherited one. The class reads its own copy, and its callers read the inherited one.',
    help: 'Rename the parameter.',
  },
  'bean-collision': {
    title: 'Bean accessor collides with a method',
    description:
      '`@BeanProperty` or `@BooleanBeanProperty` generates a method that the class already defines, inherits as final, or gets from another property.',
    help: 'Remove the annotation and write the bean accessors by hand, or rename one of the two.',
  },
  'setter-without-getter': {
    title: 'Setter that no assignment can call',
    description: 'A method `x_=` has no member `x` beside it, so `a.x = 1` cannot call it.',
    help: 'Add the getter, or rename the method.',
  },
  'field-updater': {
    title: 'Field updater will throw',
    description:
      'A call of `newUpdater` names a field that is missing, private on the JVM, static, not volatile or of another type.',
    help: 'Name a `@volatile var` of the right type by its JVM name, from code that can reach the field.',
  },
};

/** Null for a code that is not built in, such as that of a user's rule. */
export function describeCode(code: string): CodeDescription | null {
  return Object.hasOwn(CODES, code) ? CODES[code] : null;
}

/** These tell what the analysis could not see. They are no finding in the code, and need no description. */
export function isAboutTheRun(code: string): boolean {
  return ['classpath', 'build', 'older-scala'].includes(code);
}
