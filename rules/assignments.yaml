# yaml-language-server: $schema=./rules.schema.json
version: 2
rules:
  - id: assign
    summary: A local variable, or a field that has no setter, is assigned directly.
    status: standard
    form: $target = $value
    rewrite: $target = $value
    when:
      - variable: $target
    examples:
      - source: "object O { def run(): Unit = { var n = 0; n = 1 } }"
        becomes: n = 1
      - source: "object O { def run(): Unit = { val n = 0; n = 1 } }"
        valid: false

  - id: setter
    summary: Assigning to a member that has a getter calls its setter.
    status: standard
    form: $receiver.$name = $value
    rewrite: $receiver.${name}_=($value)
    when:
      - getter: $receiver.$name
    yields:
      - { to: assign, when: exists }
    examples:
      - source: "class A { var f = 0 }; object O { val a = new A; a.f = 1 }"
        becomes: a.f_=(1)
      - source: "class A { def f_=(n: Int): Unit = () }; object O { val a = new A; a.f = 1 }"
        valid: false

  - id: update
    summary: Assigning to an application calls update, with the value as the last argument.
    status: standard
    form: $target($args...) = $value
    rewrite: $target.update($args..., $value)
    examples:
      - source: "object O { val a = Array(0); a(0) = 1 }"
        becomes: a.update(0, 1)
      - source: "object O { val a = List(0); a(0) = 1 }"
        valid: false

  - id: multi-arg-setter
    summary: An indexed assignment calls a setter that takes the indices first.
    status: proposal
    form: $receiver.$name($index, $more...) = $value
    rewrite: $receiver.${name}_=($index, $more..., $value)
    when:
      - member: $receiver.$name
    tupling: false
    examples:
      - source: |
          class A { def f: Seq[String] = Nil; def f_=(i: Int, s: String): Unit = () }
          object O { val a = new A; a.f(1) = "x" }
        becomes: a.f_=(1, "x")
      - source: |
          class A { def f: Seq[String] = Nil; def f_=(pair: (Int, String)): Unit = () }
          object O { val a = new A; a.f(1) = "x" }
        valid: false
      - source: |
          class Cell { def update(n: Int): Unit = () }
          class A { def f: Cell = new Cell; def f_=(n: Int): Unit = f() = n }
        valid: false

  - id: curried-setter
    summary: An indexed assignment calls a setter that takes the value in a list of its own.
    status: proposal
    form: $receiver.$name($index, $more...) = $value
    rewrite: $receiver.${name}_=($index, $more...)($value)
    when:
      - member: $receiver.$name
    tupling: false
    examples:
      - source: |
          class A { def f: Seq[String] = Nil; def f_=(i: Int)(s: String): Unit = () }
          object O { val a = new A; a.f(1) = "x" }
        becomes: a.f_=(1)("x")

  - id: setter-call
    summary: A setter is called by its name, like any other method.
    status: standard
    form: $receiver.${name}_=($args...)
    rewrite: $receiver.${name}_=($args...)
    examples:
      - source: |
          class A { def f_=(i: Int, s: String): Unit = () }
          object O { val a = new A; a f_= (1, "x") }
        becomes: a.f_=(1, "x")

  - id: op-method
    summary: An assignment operator calls the method of that name, if there is one.
    status: standard
    form: $target $op= $value
    rewrite: $target.$op=($value)
    examples:
      - source: 'object O { val b = new StringBuilder; b ++= "x" }'
        becomes: b.++=("x")

  - id: op-assign
    summary: With no method of its name, an assignment operator assigns the result of the operation.
    status: standard
    form: $target $op= $value
    rewrite: $target = $target $op $value
    once: [target]
    when:
      - updatable: $target
    yields:
      - { to: op-method, when: exists, dialects: [scala2] }
      - { to: op-method, when: applies, dialects: [scala3] }
    examples:
      - source: "class A { var n = 0 }; object O { val a = new A; a.n += 1 }"
        becomes: a.n_=(a.n + 1)
      - source: "object O { val n = 0; n += 1 }"
        valid: false

  - id: dynamic-setter
    summary: Assigning to a member that a Dynamic receiver lacks calls updateDynamic.
    status: standard
    form: $receiver.$name = $value
    rewrite: $receiver.updateDynamic("$name")($value)
    when:
      - dynamic: $receiver
      - no-member: $receiver.$name
    examples:
      - source: |
          import scala.language.dynamics
          class A extends Dynamic { def updateDynamic(name: String)(v: Int): Unit = () }
          object O { val a = new A; a.f = 1 }
        becomes: a.updateDynamic("f")(1)

  - id: dynamic-update
    summary: Assigning to an application of a Dynamic receiver with no update calls applyDynamic.
    status: standard
    form: $target($args...) = $value
    rewrite: $target.applyDynamic("update")($args..., $value)
    when:
      - dynamic: $target
      - no-member: $target.update
    examples:
      - source: |
          import scala.language.dynamics
          class A extends Dynamic { def applyDynamic(name: String)(args: Int*): Unit = () }
          object O { val a = new A; a(0) = 1 }
        becomes: a.applyDynamic("update")(0, 1)

  - id: multiple-assign
    summary: A tuple of targets takes the parts of a tuple, from left to right.
    enabled: false
    form: ($targets...) = $value
    rewrite:
      - val ($parts...) = $value
      - ($targets = $parts)...
    once: [targets]
    examples:
      - source: "class A { var f = 0; var g = 1; def swap(): Unit = (f, g) = (g, f) }"
      - source: |
          class A { var f = 0 }
          object O { def run(a: A, b: Array[String], e: (Int, (String, Long))): Unit = { var x = 0L; (a.f, (b(0), x)) = e } }
      - source: "class A { var f = 0; var g = 1; def run(): Unit = (f, g) = (1, 2, 3) }"
        valid: false

  - id: curried-update
    summary: Assigning to an application calls an update that takes the value in a list of its own.
    enabled: false
    form: $target($args...) = $value
    rewrite: $target.update($args...)($value)
    tupling: false
    examples:
      - source: |
          class A { def update(i: Int)(s: String): Unit = () }
          object O { val a = new A; a(1) = "x" }
        becomes: a.update(1)("x")
      - source: "object O { val a = Array(0); a(0) = 1 }"
        valid: false

  - id: copy-assign
    summary: Assigning to a field of a case class that cannot be assigned assigns a changed copy to its holder.
    enabled: false
    form: $receiver.$name = $value
    rewrite: $receiver = $receiver.copy($name = $value)
    once: [receiver]
    when:
      - case-field: $receiver.$name
    yields:
      - { to: setter, when: exists }
    examples:
      - source: "case class P(x: Int); object O { def run(): Unit = { var p = P(0); p.x = 1 } }"
        becomes: p = p.copy(x = 1)
      - source: |
          case class P(x: Int); case class Ship(at: P)
          object O { def run(): Unit = { var ship = Ship(P(0)); ship.at.x = 4 } }
        becomes: ship = ship.copy(at = ship.at.copy(x = 4))
      - source: "case class P(x: Int); object O { val p = P(0); p.x = 1 }"
        valid: false

  - id: updated-assign
    summary: Assigning to an application of a value with no update assigns the result of updated to its holder.
    enabled: false
    form: $target($index, $more...) = $value
    rewrite: $target = $target.updated($index, $more..., $value)
    once: [target]
    when:
      - no-member: $target.update
      - member: $target.updated
    tupling: false
    examples:
      - source: 'object O { def run(): Unit = { var m = Map("a" -> 1); m("b") = 2 } }'
        becomes: m = m.updated("b", 2)
      - source: 'object O { def run(): Unit = { var stock = Map("tea" -> 1); stock("tea") += 5 } }'
        becomes: stock = stock.updated("tea", stock("tea") + 5)
      - source: 'object O { val m = Map("a" -> 1); m("b") = 2 }'
        valid: false

  - id: lone-setter
    summary: Assigning to a name that has a setter but no getter calls the setter.
    enabled: false
    form: $receiver.$name = $value
    rewrite: $receiver.${name}_=($value)
    when:
      - member: $receiver.${name}_=
      - no-member: $receiver.$name
    examples:
      - source: "class A { def f_=(n: Int): Unit = () }; object O { val a = new A; a.f = 1 }"
        becomes: a.f_=(1)
      - source: "class A { var f = 0 }; object O { val a = new A; a.f = 1 }"
        valid: false
