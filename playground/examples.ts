/** The menu of examples. The page opens on the first. */
import type { State } from './state.js';

export interface Example {
  readonly title: string;
  readonly state: State;
}

/** The cursor starts at the first `focus` in the source. */
function example(title: string, focus: string, given: Partial<State> & Pick<State, 'source'>): Example {
  const cursor = given.source.indexOf(focus);
  return { title, state: { rules: '', scala: '3.9', proposals: [], flipped: [], tab: 'sites', cursor, ...given } };
}

export const STARTER_RULES = `version: 1
rules:
  - id: put-setter
    summary: An indexed assignment calls put.
    # $x is any expression, and $xs... any number of them.
    form: $target($key) = $value
    rewrite: $target.put($key, $value)
    when:
      - member: $target.put
    # Where both apply, the built-in rule wins.
    yields: [update]
    examples:
      - source: |
          object O {
            val m = new java.util.HashMap[String, String]
            m("a") = "b"
          }
        becomes: m.put("a", "b")
      - source: |
          object O {
            val m = collection.mutable.Map("a" -> "a")
            m("a") = "b"
          }
        valid: false
`;

export const EXAMPLES: readonly Example[] = [
  example('f_= or f.update?', 'form.fields(0)', {
    proposals: ['multi-arg-setter', 'curried-setter'],
    source: `// If setters may take indices, what does a.f(i) = x call?
class Form {
  var title = ""

  def labels: Seq[String] = Nil
  def labels_=(i: Int, text: String): Unit = ()

  def fields: Array[String] = Array("", "")
  def fields_=(i: Int, text: String): Unit = ()
}

object Signup {
  def fill(form: Form): Unit = {
    form.title += "!"
    form.labels(0) = "Name"
    form.fields(0) = "Ada"
  }
}
`,
  }),
  example('The many meanings of +=', 'grid(0)(1)', {
    source: `import scala.collection.mutable

class Score { var points = 0 }

object Game {
  def play(score: Score): Unit = {
    var seen = List(1)
    val log = mutable.Buffer(1)
    val grid = Array.fill(2, 2)(0)
    val fixed = Vector(1)

    seen :+= 2
    log += 2
    score.points += 10
    grid(0)(1) += 1
    fixed :+= 2
  }
}
`,
  }),
  example('Extension setters in Scala 3', 'room.fahrenheit =', {
    source: `class Room:
  var celsius = 20.0

extension (room: Room)
  def fahrenheit: Double = room.celsius * 1.8 + 32
  def fahrenheit_=(degrees: Double): Unit =
    room.celsius = (degrees - 32) / 1.8

def heat(room: Room, cold: Boolean): Unit =
  if cold then room.fahrenheit = 72
  else room.fahrenheit -= 2
`,
  }),
  example('Assigning through case classes', 'ship.at.y', {
    proposals: ['copy-assign', 'updated-assign'],
    source: `// Immutable values, changed by assigning a copy.
case class Point(x: Int, y: Int)
case class Ship(name: String, at: Point)

object Harbour {
  def sail(): Unit = {
    var ship = Ship("Ada", Point(0, 0))
    var stock = Map("tea" -> 1)

    ship.name = "Grace"
    ship.at.y += 2
    stock("tea") += 5
  }
}
`,
  }),
  example('Several targets at once', '(queue.head, ', {
    proposals: ['multiple-assign'],
    source: `// SIP-59: the right side is evaluated before any store.
class Queue { var head = 0 }

object Shuffle {
  def run(queue: Queue, xs: Array[Int]): Unit = {
    var a = 0
    var b = 1

    (a, b) = (b, a + b)
    (queue.head, xs(0)) = (xs(0), queue.head)
  }
}
`,
  }),
  example('Dynamic', 'config.port', {
    source: `import scala.language.dynamics

class Config extends Dynamic {
  var name = ""
  def selectDynamic(key: String): Int = 0
  def updateDynamic(key: String)(value: Int): Unit = ()
}

object Setup {
  def run(config: Config): Unit = {
    config.name = "server"
    config.port = 8080
    config.host = "localhost"
  }
}
`,
  }),
  example('Which fields does a class get?', 'balance += cents', {
    tab: 'members',
    proposals: ['public-field'],
    source: `class Account(val owner: String, opening: Int, rate: Int) {
  private var balance = opening
  @publicField var visits = 0

  def interest: Int = balance * rate / 100

  def deposit(cents: Int): Unit = {
    balance += cents
    visits += 1
  }
}
`,
  }),
  example('Write your own rule', 'headers("Accept")', {
    tab: 'rules',
    rules: STARTER_RULES,
    source: `// Java's maps have put, but no update.
// The rule beside this lets them be assigned to.
object Request {
  val headers = new java.util.HashMap[String, String]
  val retries = collection.mutable.Map("GET" -> 1)

  headers("Accept") = "text/plain"
  retries("GET") = 3
  headers.put("Connection", "close")
}
`,
  }),
];
