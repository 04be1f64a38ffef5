# yaml-language-server: $schema=../rules/rules.schema.json
# desugar explain --rules examples/task-rules.yaml examples/Tasks.scala
version: 2
rules:
  - id: property-set
    summary: Assigning to a member that holds a Property sets that property.
    form: $receiver.$name = $value
    rewrite: $receiver.$name.set($value)
    when:
      - conforms: $receiver.$name
        class: tasks.Property
    yields: [setter, assign]
    examples:
      - source: |
          package tasks
          class Property[T] { def set(value: T): Unit = () }
          class Task { val name = new Property[String] }
          object Build { val task = new Task; task.name = "jar" }
        becomes: task.name.set("jar")
      - source: |
          package tasks
          class Counter { def set(value: Int): Unit = () }
          class Task { val runs = new Counter }
          object Build { val task = new Task; task.runs = 1 }
        valid: false
