/** Properties of a definition, as bits. Source modifiers and compiled signatures share them. */
export enum Flag {
  Private = 1 << 0,
  Protected = 1 << 1,
  /** The `[this]` of `private[this]` and `protected[this]`. */
  Local = 1 << 2,
  /** The `abstract` modifier. On a symbol or a signature, also a member that has no body. */
  Abstract = 1 << 3,
  Final = 1 << 4,
  Sealed = 1 << 5,
  Implicit = 1 << 6,
  /** A `given` definition, or a parameter of a `using` clause. */
  Given = 1 << 7,
  Lazy = 1 << 8,
  Override = 1 << 9,
  Case = 1 << 10,
  Inline = 1 << 11,
  Transparent = 1 << 12,
  Opaque = 1 << 13,
  /** Declared with `var`. */
  Var = 1 << 14,
  /** Declared with `val`. */
  Val = 1 << 15,
  Trait = 1 << 16,
  Enum = 1 << 17,
  Covariant = 1 << 18,
  Contravariant = 1 << 19,
  Java = 1 << 20,
  Macro = 1 << 21,
  Extension = 1 << 22,
  /** Made by the compiler: `copy`, a companion's `apply`, the setter of a `var`. */
  Synthetic = 1 << 23,
  /** A parameter that has a default argument. */
  Default = 1 << 24,
  /** A member that comes from a parameter of the primary constructor. */
  ClassParam = 1 << 25,
  Volatile = 1 << 26,
  Exported = 1 << 27,
  Transient = 1 << 28,
  /** Stands for a definition of which only the name is known: a broken or unreadable one, or one of a tie. */
  Placeholder = 1 << 29,
}
