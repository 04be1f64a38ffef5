package oracle

import java.nio.charset.StandardCharsets.UTF_8
import java.nio.file.{Files, Paths}
import scala.collection.mutable

// What both oracles share. It compiles in every supported version and knows no compiler.

/** How a site is written. `name` is decoded. */
sealed trait Form
object Form {
  case object Assignment extends Form
  final case class Operator(name: String, infix: Boolean) extends Form
  final case class SetterCall(name: String) extends Form

  /** The form of a call of `name`, if the call may be a site. */
  def ofCall(name: String, infix: Boolean): Option[Form] =
    if (isSetter(name)) Some(SetterCall(name))
    else if (isAssignmentOperator(name)) Some(Operator(name, infix))
    else None

  def isSetter(name: String): Boolean = name.length > 2 && name.endsWith("_=")

  /** SLS 6.12.4. */
  private def isAssignmentOperator(name: String): Boolean =
    name.endsWith("=") && !name.startsWith("=") && !Set("<=", ">=", "!=")(name) && isOperatorChar(name.head)

  private def isOperatorChar(c: Char): Boolean =
    "!#%&*+-/:<=>?@\\^|~".indexOf(c.toInt) >= 0 ||
      Character.getType(c) == Character.MATH_SYMBOL || Character.getType(c) == Character.OTHER_SYMBOL
}

/** `symbol` is the SemanticDB symbol of a global target. */
final case class Target(owner: Option[String], name: String, symbol: Option[String])

/** One node on the way from the root of a site's typed tree to its receiver. */
sealed trait Step
object Step {
  final case class Assigns(target: Target) extends Step

  /** `literal` is the first argument, if that is a string: the member's name in a dynamic call. */
  final case class Calls(target: Target, literal: Option[String]) extends Step
}

final case class Verdict(rules: List[String], target: Target)

object Verdict {

  /** The outermost step that the form can expand to decides; those above it are conversions of its result. */
  def of(form: Form, steps: List[Step]): Option[Verdict] =
    steps.flatMap(step => ofStep(form, step)).headOption

  private def ofStep(form: Form, step: Step): Option[Verdict] = form match {
    case Form.Assignment        => assignment(step)
    case Form.SetterCall(name)  => call(name, step).map(Verdict(List("setter-call"), _))
    case Form.Operator(name, _) =>
      call(name, step)
        .map(Verdict(List("op-method"), _))
        .orElse(assignment(step).map(inner => inner.copy(rules = "op-assign" :: inner.rules)))
  }

  private def call(name: String, step: Step): Option[Target] = step match {
    case Step.Calls(target, _) if target.name == name                               => Some(target)
    case Step.Calls(target, Some(`name`)) if target.name.startsWith("applyDynamic") => Some(target)
    case _                                                                          => None
  }

  private def assignment(step: Step): Option[Verdict] = step match {
    case Step.Assigns(target) => Some(Verdict(List("assign"), target))
    case Step.Calls(target, _) =>
      val rule =
        if (Form.isSetter(target.name)) Some("setter")
        else if (target.name == "update") Some("update")
        else if (target.name == "updateDynamic") Some("dynamic-setter")
        else call("update", step).map(_ => "dynamic-update")
      rule.map(id => Verdict(List(id), target))
  }
}

/**
 * A site of a parsed tree. `offset` is that of its operator. The typer may visit a tree more than once, for a default
 * argument or a second try at a call, so `typed` holds every error-free result.
 */
final class Site[Tree](val path: String, val start: Int, val offset: Int, val form: Form) {
  val typed: mutable.ListBuffer[Tree] = mutable.ListBuffer.empty

  /** Set where `x = 1` may be a named argument. It is then a site only if the typer takes it as an assignment. */
  var mayBeNamedArgument: Boolean = false
}

/** A symbol that SemanticDB records as used at a place. Lines and columns count from 0. */
final case class Reference(line: Int, column: Int, symbol: String)

/** Collects sites, verdicts and errors, and writes them as JSON. */
final class Findings[Tree] {
  private val sites = mutable.LinkedHashMap.empty[(String, Int), Site[Tree]]
  private val lineStarts = mutable.Map.empty[String, Array[Int]]
  private val verdicts = mutable.Map.empty[Site[Tree], List[Verdict]]
  private val errors = mutable.ListBuffer.empty[String]

  /** A parser may copy a tree, so one place always gives the same site. */
  def site(path: String, text: Array[Char], start: Int, point: Int, form: Form): Site[Tree] = {
    if (!lineStarts.contains(path)) lineStarts(path) = (0 +: text.indices.filter(text(_) == '\n').map(_ + 1)).toArray
    val offset = if (form != Form.Assignment && point > 0 && text(point - 1) == '`') point - 1 else point
    sites.getOrElseUpdate((path, offset), new Site[Tree](path, start min offset, offset, form))
  }

  def error(path: String, line: Int, message: String): Unit =
    errors += obj(List("path" -> str(path), "line" -> line.toString, "message" -> str(message)))

  def judge(steps: Tree => List[Step]): Unit =
    for (site <- sites.values) verdicts(site) = site.typed.toList.flatMap(t => Verdict.of(site.form, steps(t))).distinct

  def write(file: String, references: String => Seq[Reference]): Unit = {
    val rows = sites.values.toList.groupBy(_.path).toList.sortBy(_._1).flatMap { case (path, here) =>
      val starts = lineStarts(path)
      val uses = references(path).groupBy(_.symbol).map { case (symbol, found) =>
        symbol -> found.map(use => starts(use.line) + use.column)
      }
      here.sortBy(_.offset).flatMap(row(_, uses))
    }
    val json = obj(List("sites" -> array(rows), "errors" -> array(errors.toList)))
    Files.write(Paths.get(file), json.getBytes(UTF_8))
    ()
  }

  private def row(site: Site[Tree], uses: Map[String, Seq[Int]]): Option[String] = {
    val starts = lineStarts(site.path)
    val line = starts.lastIndexWhere(_ <= site.offset)
    val place = List(
      "path" -> str(site.path),
      "offset" -> site.offset.toString,
      "line" -> (line + 1).toString,
      "column" -> (site.offset - starts(line) + 1).toString
    )
    def unjudged(reason: String) = Some(obj(place :+ ("unjudged" -> str(reason))))
    (verdicts.getOrElse(site, Nil), site.form) match {
      // A dotted call of an operator is a site only where it expands to an assignment.
      case (List(Verdict(List("op-method"), _)), Form.Operator(_, false)) => None
      case (List(Verdict(rules, target)), _) =>
        val recorded = target.symbol.flatMap(uses.get).exists(_.exists(at => site.start <= at && at <= site.offset + 1))
        val verdict = List(
          "rules" -> array(rules.map(str)),
          "owner" -> target.owner.fold("null")(str),
          "name" -> str(target.name),
          "symbol" -> target.symbol.fold("null")(str),
          "recorded" -> recorded.toString
        )
        Some(obj(place ++ verdict))
      case (Nil, _) if site.mayBeNamedArgument => None
      case (Nil, _) if site.typed.isEmpty => unjudged("the typer gave it no tree")
      case (Nil, _)                       => unjudged("its typed tree is no expansion of its form")
      case (several, _)                   => unjudged(s"the typer gave it several meanings: ${several.mkString(", ")}")
    }
  }

  private def array(items: List[String]): String = items.mkString("[", ",", "]")

  private def obj(fields: List[(String, String)]): String =
    fields.map { case (key, value) => s"${str(key)}:$value" }.mkString("{", ",", "}")

  private def str(text: String): String =
    "\"" + text.flatMap(c => if (c < ' ' || c == '"' || c == '\\') "\\" + "u%04x".format(c.toInt) else c.toString) + "\""
}

/** `OUTPUT.json SOURCE_ROOT SEMANTICDB_FOLDER compiler arguments...` */
final class Arguments(args: Array[String]) {
  val output: String = args(0)
  val sourceRoot: String = args(1)
  val semanticdbFolder: String = args(2)
  val forCompiler: List[String] = args.toList.drop(3)

  /** The SemanticDB that the compiler wrote for a source, if it got that far. */
  def semanticdbOf(source: String): Option[Array[Byte]] = {
    val relative = Paths.get(sourceRoot).relativize(Paths.get(source))
    val file = Paths.get(semanticdbFolder, "META-INF", "semanticdb", s"$relative.semanticdb")
    if (Files.exists(file)) Some(Files.readAllBytes(file)) else None
  }
}
