package shop

class Form {
  var title = ""
  val id = 0
  def fields: Array[String] = Array("")
  def fields_=(i: Int, text: String): Unit = ()
  def clear(): Unit = title = ""
}
