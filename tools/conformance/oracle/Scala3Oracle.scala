package dotty.tools.dotc.semanticdb {

  import dotty.tools.dotc.core.Contexts.Context
  import dotty.tools.dotc.core.Symbols.Symbol

  /** The compiler's printer of SemanticDB symbols, which is private to this package. */
  object SymbolPrinter:
    def global(symbol: Symbol)(using Context): Option[String] =
      Option.when(Scala3.SymbolOps.isGlobal(symbol))(SemanticSymbolBuilder().symbolName(symbol))
}

package oracle {

  import dotty.tools.dotc.ast.Trees.*
  import dotty.tools.dotc.ast.{tpd, untpd}
  import dotty.tools.dotc.core.Constants.Constant
  import dotty.tools.dotc.core.Contexts.{Context, ctx}
  import dotty.tools.dotc.core.NameOps.*
  import dotty.tools.dotc.core.Phases.Phase
  import dotty.tools.dotc.core.StdNames.nme
  import dotty.tools.dotc.core.Symbols.{Symbol, defn}
  import dotty.tools.dotc.core.Types.{Type, TypeVars}
  import dotty.tools.dotc.core.{Flags, Mode}
  import dotty.tools.dotc.parsing.Parser
  import dotty.tools.dotc.reporting.{Diagnostic, Reporter}
  import dotty.tools.dotc.semanticdb.{SymbolPrinter, TextDocuments}
  import dotty.tools.dotc.typer.{Typer, TyperPhase}
  import dotty.tools.dotc.util.Property
  import dotty.tools.dotc.{CompilationUnit, Compiler, Driver, Run}
  import scala.reflect.NameTransformer

  /** Sticky, so that it survives the copies that desugaring makes. */
  private val Mark = Property.StickyKey[Site[tpd.Tree]]()

  /** Marks the sites of each parsed tree. */
  final class Marking(findings: Findings[tpd.Tree]) extends Phase:
    def phaseName = "markSites"

    override def run(using Context): Unit = if !ctx.compilationUnit.isJava then visit(ctx.compilationUnit.untpdTree)

    private def visit(node: Any)(using Context): Unit = node match
      // Patterns can look like infix operations.
      case untpd.CaseDef(_, guard, body) => visit(List(guard, body))
      case untpd.PatDef(_, _, _, value)  => visit(value)
      case untpd.GenFrom(_, source, _)   => visit(source)
      case untpd.GenAlias(_, value)      => visit(value)
      case tree: untpd.Tree @unchecked =>
        val source = ctx.compilationUnit.source
        for (point, form) <- formOf(tree) do
          tree.putAttachment(Mark, findings.site(source.file.path, source.content, tree.span.start, point, form))
        tree.productIterator.foreach(visit)
        for operand <- enclosedOperands(tree); case Assign(Ident(_), _) <- Some(operand) do
          operand.getAttachment(Mark).foreach(_.mayBeNamedArgument = true)
      case nodes: List[?] => nodes.foreach(visit)
      case _              => ()

    /** Scala 3.3 parses `a f (x = 1)` as an assignment, and makes it a named argument later. */
    private def enclosedOperands(tree: untpd.Tree): List[untpd.Tree] = tree match
      case untpd.InfixOp(left, _, right) =>
        List(left, right).flatMap:
          case untpd.Parens(operand) => List(operand)
          case untpd.Tuple(operands) => operands
          case _                     => Nil
      case _ => Nil

    private def formOf(tree: untpd.Tree)(using Context): Option[(Int, Form)] = tree match
      // XML literals expand to assignments that nobody wrote.
      case Assign(_, _) =>
        Option.when(tree.span.exists && tree.source.content.lift(tree.span.point).contains('=')):
          (tree.span.point, Form.Assignment)
      case untpd.InfixOp(_, op, _) if op.name.isTermName =>
        Form.ofCall(op.name.toString, infix = true).map((op.span.start, _))
      case Apply(TypeApply(callee, _), _) => formOfCall(callee)
      case Apply(callee, _)               => formOfCall(callee)
      case _                              => None

    private def formOfCall(callee: untpd.Tree): Option[(Int, Form)] = callee match
      case Select(_, name) => Form.ofCall(name.toString, infix = false).map((callee.span.point, _))
      case Ident(name) if Form.isSetter(name.toString) => Some((callee.span.start, Form.SetterCall(name.toString)))
      case _                                           => None

  /** Keeps what it makes of a marked tree. So a verdict needs no search by position, and no inlining can hide it. */
  final class ObservedTyper(level: Int) extends Typer(level):
    override def newLikeThis(nestingLevel: Int): Typer = ObservedTyper(nestingLevel)

    override def typedUnadapted(tree: untpd.Tree, pt: Type, locked: TypeVars)(using Context): tpd.Tree =
      val result = super.typedUnadapted(tree, pt, locked)
      if !result.tpe.isError then tree.getAttachment(Mark).foreach(_.typed += result)
      result

  /** Reads the kept trees, whether or not the typer found errors elsewhere. */
  final class Judging(findings: Findings[tpd.Tree]) extends Phase:
    def phaseName = "judgeSites"

    override def isRunnable(using Context): Boolean = true

    override def run(using Context): Unit = ()

    override def runOn(units: List[CompilationUnit])(using Context) =
      findings.judge(steps(_, Nil))
      units

    private def steps(tree: tpd.Tree, args: List[tpd.Tree])(using Context): List[Step] = tree match
      case Block(List(discarded), Literal(Constant(()))) => steps(discarded, Nil)
      case Block(_, result)                              => steps(result, args)
      case Typed(expr, _)                                => steps(expr, args)
      case Inlined(call, _, body)                        => steps(if call.isEmpty then body else call, args)
      case Assign(variable, _) if variable.symbol.exists => List(assignment(variable.symbol))
      case Apply(view, List(converted)) if isView(view)  => steps(converted, Nil)
      case Apply(callee, passed)                         => steps(callee, passed)
      case TypeApply(callee, _)                          => steps(callee, args)
      case Select(receiver, _) if tree.symbol.exists     => call(tree.symbol, receiver, args) :: steps(receiver, Nil)
      case Select(_, name)                               => List(structural(name.toString))
      case Ident(_) if tree.symbol.exists                => List(call(tree.symbol, tpd.EmptyTree, args))
      case _                                             => Nil

    /** A member of a refinement has no symbol. */
    private def structural(name: String): Step = Step.Calls(Target(None, name, None), None)

    private def isView(callee: tpd.Tree)(using Context): Boolean =
      callee.symbol.is(Flags.Implicit) && !callee.symbol.name.toString.endsWith("=") ||
        callee.symbol.name == nme.apply && callee.symbol.owner.derivesFrom(defn.ConversionClass)

    /**
     * The typer leaves an assignment to a var as it is; a later phase calls the setter, if the var has one. The namer
     * gives a field of a Java source a setter too, but the bytecode stores to the field.
     */
    private def assignment(variable: Symbol)(using Context): Step =
      val setters =
        if variable.owner.isClass && !variable.is(Flags.JavaDefined) then
          variable.owner.info.decl(variable.name.asTermName.setterName).alternatives
        else Nil
      setters.map(_.symbol).find(_.is(Flags.Accessor)) match
        case Some(setter) => Step.Calls(targetOf(setter), None)
        case None         => Step.Assigns(targetOf(variable))

    /** A call of a structural member goes through applyDynamic too, but its receiver is not Dynamic. */
    private def call(method: Symbol, receiver: tpd.Tree, args: List[tpd.Tree])(using Context): Step =
      val literal = args.headOption.collect { case Literal(Constant(name: String)) => NameTransformer.decode(name) }
      literal match
        case Some(name) if method.name == nme.applyDynamic && isStructural(receiver) => structural(name)
        case _                                                                       => Step.Calls(targetOf(method), literal)

    private def isStructural(receiver: tpd.Tree)(using Context): Boolean =
      receiver.tpe.derivesFrom(defn.SelectableClass) && !receiver.tpe.derivesFrom(defn.DynamicClass)

    private def targetOf(symbol: Symbol)(using Context): Target =
      val owner = symbol.owner
      val ownerName = owner.name.stripModuleClassSuffix.toString
      val topLevel = owner.is(Flags.Package) || owner.isPackageObject && ownerName != "package"
      val named = owner.isClass && !owner.isAnonymousClass && !owner.isRefinementClass && !topLevel
      Target(Option.when(named)(ownerName), symbol.name.toString, SymbolPrinter.global(symbol))

  /** Scala 3 as far as its typer and SemanticDB. */
  final class ObservedCompiler(findings: Findings[tpd.Tree]) extends Compiler:
    override def phases: List[List[Phase]] =
      val semanticdb = frontendPhases.flatten.filter(_.phaseName.startsWith("extractSemanticDB"))
      (List(Parser(), Marking(findings), TyperPhase()) ++ semanticdb :+ Judging(findings)).map(List(_))

    override def newRun(using outer: Context): Run =
      reset()
      new Run(this, outer.addMode(Mode.ReadPositions)):
        override protected def rootContext(using Context): Context = super.rootContext.fresh.setTyper(ObservedTyper(0))

  object Main:
    def main(args: Array[String]): Unit =
      val arguments = Arguments(args)
      val findings = Findings[tpd.Tree]()
      val driver = new Driver:
        override protected def newCompiler(using Context): Compiler = ObservedCompiler(findings)
      val reporter = new Reporter:
        def doReport(problem: Diagnostic)(using Context): Unit = problem match
          case _: Diagnostic.Error if problem.pos.exists =>
            val written = problem.pos.nonInlined
            findings.error(written.source.file.path, written.line + 1, problem.message)
          case _: Diagnostic.Error => findings.error("", 0, problem.message)
          case _                   => ()
      val fixed = List("-nowarn", "-color:never", "-Xsemanticdb", "-sourceroot", arguments.sourceRoot)
      val all = fixed ++ List("-semanticdb-target", arguments.semanticdbFolder) ++ arguments.forCompiler
      driver.process(all.toArray, reporter)
      findings.write(arguments.output, references(arguments, _))

    private def references(arguments: Arguments, source: String): Seq[Reference] =
      for
        bytes <- arguments.semanticdbOf(source).toList
        document <- TextDocuments.parseFrom(bytes).documents
        occurrence <- document.occurrences if occurrence.role.isReference
        range <- occurrence.range
      yield Reference(range.startLine, range.startCharacter, occurrence.symbol)
}
