import { Random } from '../fuzz/random.js';

/** Texts by file name. */
export type Sources = Iterable<readonly [file: string, text: string]>;

/** The lines of one `members` call, and so the unit in which inputs grow. */
const GROUP_LINES = 20;
const GROUPS_PER_CLASS = 5;
const CLASSES_PER_FILE = 2;
const FILES_PER_PACKAGE = 50;
const HEADER = 'import scala.collection.mutable\n';

/** Fields and methods with two sites among them. `other` leads to the members of another group, numbered `n`. */
function members(random: Random, id: number, other: string, n: number): string {
  const site = (): string =>
    random.pick([
      `count${id} = limit`,
      `count${id} += ${random.below(100)}`,
      `${other}.count${n} -= total`,
      `${other}.table${n}(label) = total`,
      `table${id}(label) += 1`,
      `${other}.items${n} += label`,
      `${other}.size${n} = limit`,
      `List(${other}).foreach(each => each.count${n} = total)`,
      `{ var sum = total; sum *= 2 }`,
    ]);
  return `  var count${id} = 0
  val table${id} = mutable.Map.empty[String, Int]
  val items${id}: mutable.Buffer[String] = mutable.Buffer()
  def size${id}: Int = items${id}.length
  def size${id}_=(size: Int): Unit = items${id}.dropInPlace(size)

  /** Names a number, for the labels of group ${id}. */
  def describe${id}(number: Int): String = number match {
    case 0 => "none"
    case other => s"$other of ${random.below(1000)}"
  }

  def step${id}(limit: Int): Int = {
    val total = items${id}.map(_.length).sum
    val label = describe${id}(total);
    ${site()}
    if (total > limit) ${site()}
    total
  }

`;
}

/** Class `index` holds some groups, and refers to a class drawn from all `classes`. */
function linkedClass(random: Random, index: number, classes: number, nameOf: (index: number) => string): string {
  const other = random.below(classes);
  const groups = Array.from({ length: GROUPS_PER_CLASS }, (_, group) =>
    members(random, index * GROUPS_PER_CLASS + group, 'peer', other * GROUPS_PER_CLASS + group),
  );
  return `class C${index}(peer: ${nameOf(other)}) {\n${groups.join('').trimEnd()} }\n`;
}

const classesIn = (lines: number): number => Math.ceil(lines / GROUP_LINES / GROUPS_PER_CLASS);

export function* manyFiles(lines: number): Sources {
  const random = new Random('files');
  const files = Math.ceil(classesIn(lines) / CLASSES_PER_FILE);
  const packageOf = (file: number): string => `p${Math.floor(file / FILES_PER_PACKAGE)}`;
  const nameOf = (index: number): string => `${packageOf(Math.floor(index / CLASSES_PER_FILE))}.C${index}`;
  for (let file = 0; file < files; file++) {
    const classes = Array.from({ length: CLASSES_PER_FILE }, (_, index) =>
      linkedClass(random, file * CLASSES_PER_FILE + index, files * CLASSES_PER_FILE, nameOf),
    );
    yield [`${packageOf(file)}/F${file}.scala`, `package ${packageOf(file)}\n${HEADER}${classes.join('')}`];
  }
}

const LAYERS = 30;

/** An sbt build of 30 packages, each of which refers to itself and to those before it, spread over some modules. */
export function* layeredModules(lines: number, modules: number): Sources {
  const random = new Random('modules');
  const filesPerLayer = Math.ceil(classesIn(lines) / CLASSES_PER_FILE / LAYERS);
  const classesPerLayer = filesPerLayer * CLASSES_PER_FILE;
  const nameOf = (index: number): string => `p${Math.floor(index / classesPerLayer)}.C${index}`;
  const projects = Array.from(
    { length: modules },
    (_, i) => `lazy val m${i} = project${i > 0 ? `.dependsOn(m${i - 1})` : ''}\n`,
  );
  yield ['build.sbt', `ThisBuild / scalaVersion := "3.9.0"\n${projects.join('')}`];
  for (let file = 0; file < LAYERS * filesPerLayer; file++) {
    const layer = Math.floor(file / filesPerLayer);
    const classes = Array.from({ length: CLASSES_PER_FILE }, (_, index) =>
      linkedClass(random, file * CLASSES_PER_FILE + index, (layer + 1) * classesPerLayer, nameOf),
    );
    const folder = `m${Math.floor((layer * modules) / LAYERS)}/src/main/scala/p${layer}`;
    yield [`${folder}/F${file}.scala`, `package p${layer}\n${HEADER}${classes.join('')}`];
  }
}

export function longFile(lines: number): Sources {
  const [random, length] = [new Random('file'), classesIn(lines)];
  const classes = Array.from({ length }, (_, index) => linkedClass(random, index, length, (other) => `C${other}`));
  return [['Long.scala', HEADER + classes.join('')]];
}

export function wideClass(lines: number): Sources {
  const [random, length] = [new Random('class'), Math.ceil(lines / GROUP_LINES)];
  const groups = Array.from({ length }, (_, id) => members(random, id, 'peer', random.below(length)));
  return [['Wide.scala', `${HEADER}class Wide(peer: Wide) {\n${groups.join('')}}\n`]];
}
