case class Point(x: Int, y: Int)
case class Ship(at: Point)

object Voyage {
  def run(log: Array[String]): Unit = {
    var ship = Ship(Point(0, 0))
    var stock = Map("tea" -> 1)
    ship.at.y += 2
    (stock("tea"), log(0)) = (5, "loaded")
  }
}
