import scala.collection.mutable

class Form {
  var title = ""
  val defaults = mutable.Map("size" -> "M")

  def labels: Seq[String] = Nil
  def labels_=(i: Int, text: String): Unit = ()

  def fields: Array[String] = Array("", "")
  def fields_=(i: Int, text: String): Unit = ()
}

object Signup {
  def fill(form: Form): Unit = {
    form.title += "!"
    form.defaults("size") = "L"
    form.labels(0) = "Name"
    form.fields(0) = "Ada"
    form.defaults = mutable.Map.empty
  }
}
