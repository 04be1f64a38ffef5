package oracle

import scala.collection.mutable
import scala.meta.internal.semanticdb.TextDocuments
import scala.meta.internal.semanticdb.scalac.SemanticdbPlugin
import scala.reflect.NameTransformer
import scala.reflect.internal.Reporter
import scala.tools.nsc.plugins.Plugin
import scala.tools.nsc.reporters.StoreReporter
import scala.tools.nsc.typechecker.Analyzer
import scala.tools.nsc.{CompilerCommand, Global, Mode, Phase, Settings, SubComponent}

/**
 * Scala 2 with two additions: a phase that marks the sites of each parsed tree, and a typer that keeps what it makes of
 * a marked tree. So a verdict needs no search by position, and no macro can hide it.
 */
final class ObservedGlobal(options: Settings, errors: StoreReporter) extends Global(options, errors) { self =>
  val findings = new Findings[Tree]

  private final class Mark(val site: Site[Tree])

  /** Scala 2.12 makes a new, unmarked tree of an argument that it takes as an assignment, so these go by position. */
  private val namedArguments = mutable.Map.empty[(String, Int), Mark]

  private def markOf(tree: Tree): Option[Mark] = tree.attachments.get[Mark].orElse(tree match {
    case Assign(_, _) if tree.pos.isDefined => namedArguments.get((tree.pos.source.path, tree.pos.point))
    case _                                  => None
  })

  private lazy val semanticdb = new SemanticdbPlugin(self)
  override protected def loadRoughPluginsList(): List[Plugin] = semanticdb :: super.loadRoughPluginsList()

  override lazy val analyzer = new ObservedAnalyzer

  abstract class AnalyzerHost(val global: self.type)
  final class ObservedAnalyzer extends AnalyzerHost(self) with Analyzer {
    override def newTyper(context: Context): Typer = new Typer(context) {
      override def typed1(tree: Tree, mode: Mode, pt: Type): Tree = {
        val mark = markOf(tree)
        val result = super.typed1(tree, mode, pt)
        if (!result.isErroneous) mark.foreach(_.site.typed += result)
        result
      }
    }
  }

  private object marking extends SubComponent {
    val global: self.type = self
    val phaseName = "mark-sites"
    val runsAfter = List("parser")
    val runsRightAfter = Some("parser")
    def newPhase(previous: Phase): Phase = new StdPhase(previous) {
      def apply(unit: CompilationUnit): Unit = if (!unit.isJava) new Marker(unit).traverse(unit.body)
    }
  }

  override protected def computeInternalPhases(): Unit = {
    super.computeInternalPhases()
    addToPhasesSet(marking, "mark assignment sites")
  }

  private final class Marker(unit: CompilationUnit) extends Traverser {
    private val text = unit.source.content

    override def traverse(tree: Tree): Unit = {
      for ((point, form) <- formOf(tree))
        tree.updateAttachment(new Mark(findings.site(unit.source.path, text, tree.pos.start, point, form)))
      // The class has another name in Scala 2.13, where it is never an assignment.
      if (tree.productPrefix == "AssignOrNamedArg" && atEquals(tree)) {
        val site = findings.site(unit.source.path, text, tree.pos.start, tree.pos.point, Form.Assignment)
        site.mayBeNamedArgument = true
        namedArguments((unit.source.path, tree.pos.point)) = new Mark(site)
      }
      tree match {
        case CaseDef(_, guard, body) => traverse(guard); traverse(body)
        case _                       => super.traverse(tree)
      }
    }

    /** Tells a written `=` from the assignments that XML literals expand to, and from an explicit call of update. */
    private def atEquals(tree: Tree): Boolean = tree.pos.isDefined && text.lift(tree.pos.point).contains('=')

    private def formOf(tree: Tree): Option[(Int, Form)] = tree match {
      case Assign(_, _) | Apply(Select(_, nme.update), _) if atEquals(tree) => Some((tree.pos.point, Form.Assignment))
      case Apply(TypeApply(callee: RefTree, _), _)                          => formOfCall(tree, callee)
      case Apply(callee: RefTree, _)                                        => formOfCall(tree, callee)
      case _                                                                => None
    }

    private def formOfCall(call: Tree, callee: RefTree): Option[(Int, Form)] =
      Form
        .ofCall(callee.name.decoded, call.hasAttachment[InfixAttachment.type])
        .filter(form => callee.isInstanceOf[Select] || form.isInstanceOf[Form.SetterCall])
        .map(form => (callee.pos.point, form))
  }

  def steps(tree: Tree): List[Step] = stepsOf(tree, Nil)

  private def stepsOf(tree: Tree, args: List[Tree]): List[Step] = analyzer.macroExpandee(tree).orElse(tree) match {
    case Block(List(discarded), Literal(Constant(()))) => stepsOf(discarded, Nil)
    case Block(_, result)                              => stepsOf(result, args)
    case Typed(expr, _)                                => stepsOf(expr, args)
    case Assign(variable, _)                           => List(Step.Assigns(targetOf(variable.symbol)))
    case view: ApplyImplicitView                       => stepsOf(view.args.head, Nil)
    case Apply(callee, passed)                         => stepsOf(callee, passed)
    case TypeApply(callee, _)                          => stepsOf(callee, args)
    case callee: RefTree if callee.symbol != null && callee.symbol.exists =>
      val literal = args.headOption.collect { case Literal(Constant(name: String)) => NameTransformer.decode(name) }
      Step.Calls(targetOf(callee.symbol), literal) :: stepsOf(callee.qualifier, Nil)
    case _ => Nil
  }

  private def targetOf(symbol: Symbol): Target = {
    val owner = symbol.owner
    val named = owner.isClass && !owner.isAnonymousClass && !owner.isRefinementClass && !owner.hasPackageFlag
    Target(if (named) Some(owner.name.decoded) else None, symbol.name.dropLocal.decoded, semanticdbSymbol(symbol))
  }

  private def semanticdbSymbol(symbol: Symbol): Option[String] = {
    import semanticdb._
    val same = symbol.asInstanceOf[semanticdb.global.Symbol]
    if (same.isSemanticdbGlobal) Some(same.toSemantic) else None
  }
}

object Main {
  def main(args: Array[String]): Unit = {
    val arguments = new Arguments(args)
    val fixed = List(
      "-Ystop-after:semanticdb-typer",
      "-Xmaxerrs",
      "-1",
      "-nowarn",
      "-Yrangepos",
      s"-P:semanticdb:sourceroot:${arguments.sourceRoot}",
      s"-P:semanticdb:targetroot:${arguments.semanticdbFolder}",
      "-P:semanticdb:symbols:none"
    )
    val command = new CompilerCommand(fixed ++ arguments.forCompiler, message => sys.error(message))
    val reporter = new StoreReporter(command.settings)
    val compiler = new ObservedGlobal(command.settings, reporter)
    new compiler.Run().compile(command.files)
    for (info <- reporter.infos if info.severity == Reporter.ERROR)
      compiler.findings.error(info.pos.source.path, info.pos.line, info.msg)
    compiler.enteringTyper(compiler.findings.judge(compiler.steps))
    compiler.findings.write(arguments.output, references(arguments, _))
  }

  private def references(arguments: Arguments, source: String): Seq[Reference] =
    for {
      bytes <- arguments.semanticdbOf(source).toList
      document <- TextDocuments.parseFrom(bytes).documents
      occurrence <- document.occurrences if occurrence.role.isReference
      range <- occurrence.range
    } yield Reference(range.startLine, range.startCharacter, occurrence.symbol)
}
