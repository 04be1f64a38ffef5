package tasks

class Property[T] { def set(value: T): Unit = () }
class Counter { def set(value: Int): Unit = () }

class Task {
  val name = new Property[String]
  val runs = new Counter
}

object Build {
  val task = new Task
  task.name = "jar"
  task.runs = 1
}
