# yaml-language-server: $schema=members.schema.json
#
# The fields and accessors that each form of declaration yields. docs/members.md explains the keys, and
# src/jvm/model.ts the facts. A condition is a list whose items must all hold. An item is a fact or a term, `not`
# before one, or several of these joined by `or`.
version: 1

# Names for conditions. A term holds if any of its conditions does.
terms:
  # Scala 3 makes a private top-level definition private to its package, which the JVM cannot express.
  hidden:
    - [private, not top-level]
  # Code reaches the field itself. Scala 3 infers private[this] for a body member that only `this` is asked for.
  direct:
    - [private-this, not top-level, not from-trait, not lazy, not object]
    - [scala3, hidden, not from-trait, not lazy, not object, not parameter, not foreign]
  # In Scala 2, a member of an anonymous class that nothing can name becomes private.
  closed:
    - [hidden]
    - [scala2, anonymous, unnameable]
  read-opened:
    - [closed, not constant, read-outside]
    - [closed, value-class]
  write-opened:
    - [closed, written-outside]
  opened:
    - [read-opened or write-opened]
  static-field:
    - [static-object-fields, static-owner, not lazy or scala2]
  final-field:
    - [late-fields-final, not var, not lazy, not released, not delayed or parameter or mixed-in]
    - [scala3, mixed-in, parameter, not var]
    - [not mixed-in, not var, not lazy, not delayed or parameter, not released, scala2 or not reinitialised]
  has-setter:
    - [var, not bare, not private-this or from-trait or top-level, scala2 or not hidden or from-trait]
  paired:
    - [bean-accessors, pair or has-setter, not static]

members:
  - role: field
    when: [not pair, not mixed-in or not abstract]
    flags:
      static: [static-field]
      final: [final-field]
      volatile: [volatile]
      transient: [transient]
    cases:
      - when: [bare, public-field]
        name: ${name}
        access: public
        flags: { final: [not var] }
        reason: "@publicField keeps the field, under its own name and public"
      - when: [bare, needed]
        name: ${name}
        access: public
        flags: { final: [not var] }
        reason: a bare field, public because ${needer}
      - when: [bare]
        name: ${name}
        access: private
        flags: { final: [not var] }
        reason: a bare field is always kept, and private while no other class needs it
      - when: [abstract]
        reason: it is abstract, so a subclass decides how to store it
      - when: [inline]
        reason: an inline val is replaced by its value wherever it is used
      - when: [constant, not static]
        reason: a constant is copied to wherever it is used
      - when: [trait]
        reason: a trait has no fields; each class that mixes it in gets one
      - when: [overridden]
        reason: another definition overrides the one in ${owner}
      - when: [given-alias]
        reason: a given that only names another value needs no cache
      - when: [static, opened]
        in: companion
        name: ${expanded}
        access: public
        reason: "@static moves the field to the companion class, where the object needs it to be public"
      - when: [static, hidden]
        in: companion
        name: ${name}
        access: private
        reason: "@static moves the field to the companion class"
      - when: [static]
        in: companion
        name: ${name}
        access: public
        reason: "@static moves the field to the companion class"
      - when: [scala2, object, static-owner, not mixed-in]
        reason: a static object lives in the MODULE$ field of its own class
      - when: [scala3, object, static-owner, not mixed-in, opened]
        name: ${expanded}
        access: public
        flags: { static: [], final: [] }
        reason: a static object is also a static field of its owner; renamed and made public because ${outsider}
      - when: [scala3, object, static-owner, not mixed-in, hidden]
        name: ${name}
        access: private
        flags: { static: [], final: [] }
        reason: a static object is also a static field of its owner
      - when: [scala3, object or enum-case, static-owner, not mixed-in]
        name: ${name}
        access: public
        flags: { static: [], final: [] }
        reason: a static object or enum case is also a static field of its owner
      - when: [scala2, object]
        name: ${name}$module
        access: private
        flags: { final: false, volatile: [] }
        reason: holds the object, which is created on first use
      - when: [scala3, object, synthetic, not mixed-in]
        name: ${member}$lzy${ordinal}
        access: public
        flags: { final: [] }
        reason: holds the companion that the compiler adds
      - when: [scala3, lazy, destructured]
        reason: the compiler caches the whole tuple, and the getter takes this part of it
      - when: [scala3, lazy, thread-unsafe]
        name: ${member}$lzy${ordinal}
        access: private
        reason: holds the value once it is computed, with no locking
      - when: [scala3, lazy or object]
        name: ${member}$lzy${ordinal}
        type: object
        access: private
        flags: { static: false, final: false, volatile: [] }
        reason: holds the value once it is computed, and the state of the computation until then
      - when: [aliased]
        reason: it is passed on to the superclass, whose `${alias}` already stores it
      - when: [scala2, parameter, not var, unit]
        reason: a Unit parameter has only one possible value
      - when: [scala3, not direct or parameter, not volatile, unit or bottom]
        reason: its type has at most one value, so there is nothing to store
      - when: [mixed-in]
        name: ${member}
        access: private
        reason: the trait ${owner} cannot hold a field, so this class does
      - when: [scala2, specialized, not lazy]
        name: ${name}
        access: public
        reason: public so that the specialized subclasses can reach it
      - when: [direct, opened]
        name: ${expanded}
        access: public
        reason: renamed and made public because ${outsider}
      - when: [scala2, opened]
        name: ${expanded}
        access: private
        reason: renamed along with its accessor because ${outsider}
      - when: [direct, parameter, var]
        name: ${name}
        access: private
        reason: a var parameter always keeps its field
      - when: [direct, parameter or scala3, captured]
        name: ${name}
        access: private
        reason: kept as a field because ${user}
      - when: [direct, parameter, delayed]
        name: ${name}
        access: private
        reason: kept as a field because DelayedInit moves the initialiser out of the constructor
      - when: [direct, parameter or scala3]
        reason: nothing uses it once the constructor has run
      - when: [lazy]
        name: ${name}
        access: private
        reason: holds the value once it is computed
      - name: ${target}
        access: private
        reason: stores the ${keyword}

  - role: field
    when: [enum-case, java-enum]
    cases:
      - in: companion
        name: ${name}
        access: public
        flags: { static: [] }
        reason: Java looks for the constants of an enum in its class

  - role: getter
    when: [not pair, not mixed-in or not abstract]
    flags:
      abstract: [trait or abstract, abstract or not lazy, abstract or not constant, scala2 or not object]
      final: [not trait, not abstract, final or scala3, final or object or given]
    cases:
      - when: [bare]
        reason: a bare field is read directly
      - when: [inline, not abstract, not overriding]
        reason: nothing is left to call once it is inlined
      - when: [overridden]
      - when: [static]
        reason: a @static field is read directly
      - when: [object or enum-case, static-owner, not mixed-in]
      - when: [mixed-in, constant]
      - when: [scala3, aliased, opened]
        name: ${expanded}$accessor
        access: public
        reason: forwards to `${alias}` of the superclass; renamed and made public because ${outsider}
      - when: [scala3, aliased]
        name: ${name}$accessor
        access: private
        reason: forwards to `${alias}` of the superclass
      - when: [direct]
        reason: only this instance uses it, and reads it directly
      - when: [scala2, hidden, trait, constant, private-this]
        reason: nothing outside the trait can ask for the constant
      - when: [scala2, hidden, trait, constant]
        name: ${name}
        access: private
        reason: returns the constant
      - when: [mixed-in]
        name: ${member}
        access: public
        reason: implements the getter of ${owner}
      - when: [hidden, trait]
        name: ${expanded}
        access: public
        reason: renamed and made public so that the class that mixes the trait in can implement it
      - when: [closed, value-class]
        name: ${expanded}
        access: public
        reason: renamed and made public so that other classes can unbox the value
      - when: [scala2, hidden, specialized, not lazy]
        name: ${name}
        access: public
        reason: public so that the specialized subclasses can override it
      - when: [read-opened]
        name: ${expanded}
        access: public
        reason: renamed and made public because ${outsider}
      - when: [renames-together, write-opened]
        name: ${expanded}
        access: private
        reason: renamed along with its setter because ${writer}
      - when: [scala3, hidden, not parameter, not lazy, not object]
        name: ${name}
        access: private
        reason: private, and needed because ${foreigner}
      - when: [closed]
        name: ${name}
        access: private
        reason: reads the ${keyword}, and is as private as it is
      - when: [restricted]
        name: ${target}
        access: public
        reason: reads the ${keyword}; public, as the JVM cannot express its Scala access
      - name: ${target}
        access: public
        reason: reads the ${keyword}

  - role: setter
    when: [var, not mixed-in or not abstract]
    flags:
      abstract: [trait or abstract]
      final: [final, not trait]
    cases:
      - when: [bare]
        reason: a bare field is assigned directly
      - when: [overridden]
      - when: [static, hidden]
        reason: a private @static field is assigned directly
      - when: [static]
        in: companion
        name: ${name}_$eq
        access: public
        flags: { static: [] }
        reason: "@static moves the setter to the companion class"
      - when: [direct]
        reason: only this instance uses it, and assigns it directly
      - when: [mixed-in]
        name: ${member}_$eq
        access: public
        reason: implements the setter of ${owner}
      - when: [hidden, trait]
        name: ${expanded}_$eq
        access: public
        reason: renamed and made public so that the class that mixes the trait in can implement it
      - when: [scala2, hidden, specialized]
        name: ${name}_$eq
        access: public
        reason: public so that the specialized subclasses can override it
      - when: [write-opened]
        name: ${expanded}_$eq
        access: public
        reason: renamed and made public because ${writer}
      - when: [renames-together, read-opened]
        name: ${expanded}_$eq
        access: private
        reason: renamed along with its getter because ${outsider}
      - when: [scala3, hidden]
        name: ${name}_$eq
        access: private
        reason: added after type checking, so Scala code cannot call it by name
      - when: [closed]
        name: ${name}_$eq
        access: private
        reason: assignments call it, and it is as private as the var
      - name: ${name}_$eq
        access: public
        reason: assignments call it
    callable:
      - name: ${name}_=
        when: [has-setter]

  - role: initializer
    when: [from-trait, not pair, not var, not lazy, not object, not abstract, not parameter, not inline, not constant]
    flags:
      abstract: [trait]
      final: [scala2, mixed-in, final or hidden]
    cases:
      - name: ${path}$_setter_$${member}_$eq
        access: public
        reason: the initialiser of ${owner} stores the value through it

  - role: case-accessor
    when: [scala2, case-field, private or restricted]
    cases:
      - name: ${name}$access$${index}
        access: public
        reason: pattern matching needs a public way to read it

  - role: inline-getter
    when: [scala3, private or restricted, not mixed-in, not inline, not pair, read-inline, not constant]
    flags:
      final: [not trait, private]
    cases:
      - name: ${inline}
        access: public
        reason: an inline method reads it from wherever that is expanded

  - role: inline-setter
    when: [scala3, private or restricted, var, not mixed-in, written-inline]
    flags:
      final: [not trait, private]
    cases:
      - name: ${inline}_$eq
        access: public
        reason: an inline method assigns it from wherever that is expanded

  - role: bean-getter
    flags: &bean-flags
      abstract: [scala2, abstract]
    when: [bean or boolean-bean or paired, not overridden or abstract]
    cases:
      - when: [mixed-in, forwards-by-bridge]
      - when: [boolean-bean]
        name: is${Name}
        access: public
        reason: "@BooleanBeanProperty asks for it; forwards to the getter"
      - when: [bean]
        name: get${Name}
        access: public
        reason: "@BeanProperty asks for it; forwards to the getter"
      - when: [mixed-in]
      - when: [getter-taken or getter-inherited]
        reason: the name get${Name} is taken
      - when: [hidden]
        name: get${Name}
        access: private
        reason: bean-accessors adds it, as private as the getter that it forwards to
      - name: get${Name}
        access: public
        reason: bean-accessors adds it; forwards to the getter
    # Scala 3 adds the accessors of @BeanProperty after type checking.
    callable:
      - name: is${Name}
        when: [scala2, boolean-bean]
      - name: get${Name}
        when: [scala2, bean]
      - name: get${Name}
        when: [paired, not bean, not boolean-bean, not getter-taken]

  - role: bean-setter
    flags: *bean-flags
    when: [var or pair, bean or boolean-bean or paired, not overridden or abstract]
    cases:
      - when: [mixed-in, forwards-by-bridge]
      - when: [bean or boolean-bean]
        name: set${Name}
        access: public
        reason: the bean annotation asks for it; forwards to the setter
      - when: [mixed-in]
      - when: [setter-taken or setter-inherited]
        reason: the name set${Name} is taken
      - when: [hidden]
        name: set${Name}
        access: private
        reason: bean-accessors adds it, as private as the setter that it forwards to
      - name: set${Name}
        access: public
        reason: bean-accessors adds it; forwards to the setter
    callable:
      - name: set${Name}
        when: [scala2, var, bean or boolean-bean]
      - name: set${Name}
        when: [paired, not bean, not boolean-bean, not setter-taken]
