class Account(val owner: String, opening: Int, rate: Int) {
  private var cents = opening
  def interest: Int = cents * rate / 100
}
