# yaml-language-server: $schema=../rules/rules.schema.json
# Rules with no rewrite flag a form, and leave its meaning as it is.
version: 2
rules:
  - id: dynamic-write
    summary: Flags writes that a Dynamic receiver takes by name.
    form: $receiver.$name = $value
    when:
      - dynamic: $receiver
      - no-member: $receiver.$name
    severity: error
    message: $receiver has no member $name, so the compiler cannot check this write
    help: declare $name
    examples:
      - source: |
          import scala.language.dynamics
          class Config extends Dynamic { def updateDynamic(name: String)(value: Int): Unit = () }
          object O { val config = new Config; config.prot = 80 }
      - source: |
          import scala.language.dynamics
          class Config extends Dynamic { var port = 0 }
          object O { val config = new Config; config.port = 80 }
        valid: false

  - id: volatile-update
    summary: Flags assignment operators on volatile variables.
    form: $target $op= $value
    when:
      - annotated: $target
        class: scala.volatile
    yields: [op-method]
    message: $op= reads and writes $target in two steps, though it is volatile
    help: use an atomic class, or hold a lock
    examples:
      - source: "class A { @volatile var hits = 0; def hit(): Unit = hits += 1 }"
      - source: "class A { var hits = 0; def hit(): Unit = hits += 1 }"
        valid: false
