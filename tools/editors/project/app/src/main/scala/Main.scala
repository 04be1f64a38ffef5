package shop

object Main {
  val form = new Form
  /* 😀 */ form.title += "!"
  form.fields(0) = "b"
  form.id = 1
}
