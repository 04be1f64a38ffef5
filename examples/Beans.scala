// Scala refuses this assignment. With --rules examples/bean-rules.yaml it calls setName.
object Beans {
  def label(worker: Thread): Unit = {
    worker.name = "indexer"
  }
}
