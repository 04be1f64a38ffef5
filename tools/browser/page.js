import { desugar } from 'scala-desugar';

const source = `import scala.collection.mutable
object Counts {
  val m = mutable.Map.empty[String, Int]
  def put(k: String, v: Int): Unit = m(k) = v
}`;

const answers = ['scala2', 'scala3'].map((dialect) =>
  desugar(source, { dialect }).sites.map(({ status, rewrite, target }) => [status, rewrite, target?.symbol]),
);
document.querySelector('output').textContent = encodeURIComponent(JSON.stringify(answers));
