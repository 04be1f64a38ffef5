import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Client } from '../../tools/editors/client.js';
import { bin } from '../support/command.js';
import { folderWith } from '../support/folder.js';

export const FORM = 'core/src/main/scala/Form.scala';
export const MAIN = 'app/src/main/scala/Main.scala';
export const OTHER = 'other/src/main/scala/Form.scala';

/** `app` sees `core`. `other` has a class of the same name. */
export const PROJECT = {
  'build.sbt': `ThisBuild / scalaVersion := "2.13.18"
lazy val core = project
lazy val app = project.dependsOn(core)
lazy val other = project
`,
  [FORM]: `package shop
class Form {
  var title = ""
  val id = 0
  def fields: Array[String] = Array("")
  def fields_=(i: Int, text: String): Unit = ()
  def update(i: Int, text: String): Unit = title = text
}
`,
  [MAIN]: `package shop
object Main {
  def run(form: Form): Unit = {
    var count = 0
    count += 1
    /* 😀 */ form.title += "!"
    form(0) = "a"
    form.fields(0) = "b"
    form.id = 1
    form.update(1, "c")
    form.title = {
      "d"
    }
  }
}
`,
  [OTHER]: 'package shop\nclass Form { var title = ""; title = "other" }\n',
};

const started = [];

afterAll(() => {
  for (const client of started) client.process.kill();
});

/** An editor that knows its texts, so that tests can name places by quoting them. */
class Editor extends Client {
  constructor(root, files, args) {
    super({ command: [bin, 'lsp', ...args], root });
    this.folder = root;
    this.texts = { ...files };
    started.push(this);
  }

  edit(path, text = this.texts[path]) {
    this.texts[path] = text;
    this.open(path, text);
  }

  /** An incremental change, as typing makes. */
  replace(path, old, text) {
    const range = { start: this.at(path, `|${old}`).position, end: this.at(path, `${old}|`).position };
    this.texts[path] = this.texts[path].replace(old, () => text);
    this.change(path, text, range);
  }

  write(path, text) {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), text);
  }

  document(path) {
    return TextDocument.create(path, 'scala', 0, this.texts[path]);
  }

  /** The parameters for the place of the `|` in a quotation. */
  at(path, marked) {
    const index = this.texts[path].indexOf(marked.replace('|', ''));
    expect(index).toBeGreaterThanOrEqual(0);
    const position = this.document(path).positionAt(index + marked.indexOf('|'));
    return { textDocument: { uri: this.uri(path) }, position, range: { start: position, end: position } };
  }

  ask(method, path, marked, more = {}) {
    return this.request(`textDocument/${method}`, { ...this.at(path, marked), ...more });
  }

  pathOf(uri) {
    return relative(this.folder, fileURLToPath(uri));
  }

  /** A location as its module and its text. */
  quote({ uri, range }) {
    return `${this.pathOf(uri).split('/')[0]}: ${this.document(this.pathOf(uri)).getText(range)}`;
  }

  /** Waits until a file's diagnostics have exactly these codes. */
  codes(path, expected) {
    return this.diagnostics(path, (found) => found.map(({ code }) => code).join() === expected.join());
  }
}

export async function startEditor({
  files = PROJECT,
  root = folderWith(files),
  args = [],
  capabilities = {},
  params = {},
} = {}) {
  const editor = new Editor(root, files, args);
  if (params !== null) await editor.initialize(capabilities, params);
  return editor;
}
