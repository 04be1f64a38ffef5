# yaml-language-server: $schema=../rules/rules.schema.json
# desugar explain --rules examples/bean-rules.yaml examples/Beans.scala
version: 1
rules:
  - id: bean-setter
    summary: Assigning to a property that has only a Java-style setter calls that setter.
    form: $receiver.$name = $value
    rewrite: $receiver.set${name|capitalize}($value)
    when:
      - member: $receiver.set${name|capitalize}
    yields: [setter, assign]
    examples:
      - source: |
          class A { def setName(s: String): Unit = () }
          object O { val a = new A; a.name = "x" }
        becomes: a.setName("x")
      - source: |
          class A { var name = ""; def setName(s: String): Unit = () }
          object O { val a = new A; a.name = "x" }
        valid: false
      - source: |
          class A { def setName(s: String): Unit = () }
          object O { val a = new A; a.name = 1 }
        valid: false
