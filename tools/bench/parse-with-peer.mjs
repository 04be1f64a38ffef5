// Parses each Scala file of a folder and drops the tree. Plain JavaScript, so that no loader counts against the peer.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const [installed, peer, dialect, folder] = process.argv.slice(2);
const require = createRequire(join(installed, 'package.json'));

async function treeSitter() {
  const { Language, Parser } = require('web-tree-sitter');
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(join(installed, 'node_modules/tree-sitter-scala/tree-sitter-scala.wasm')));
  return (text) => {
    const tree = parser.parse(text);
    const { hasError } = tree.rootNode;
    tree.delete();
    return !hasError;
  };
}

function scalameta() {
  const { parseSource } = require('scalameta-parsers');
  const options = { dialect: dialect === 'scala2' ? 'Scala213' : 'Scala3' };
  return (text) => {
    try {
      return parseSource(text, options).error === undefined;
    } catch {
      return false;
    }
  };
}

const parses = peer === 'tree-sitter-scala' ? await treeSitter() : scalameta();
const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.scala'));
const clean = files.filter((file) => parses(readFileSync(join(folder, file), 'utf8')));
if (clean.length === 0) throw new Error(`${peer} parsed no file`);
console.log(`parses ${clean.length} of ${files.length} files without error`);
