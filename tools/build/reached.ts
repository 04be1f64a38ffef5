/**
 * Cuts declaration files down to what the entry points reach. A file that has a public type often has inner functions
 * too, and their types would bring in Node's and those of the dependencies. TypeScript 7 has no API that parses.
 */
import { dirname, join } from 'node:path';
import ts from 'typescript-5';
import type { Outputs } from './esbuild.js';

/** A name in a file. With a null path, in the file that mentions it. */
type Reference = readonly [path: string | null, name: string];

/** What a file says of one name: a declaration, or one name of an import or an export. */
interface Piece {
  readonly names: readonly string[];
  readonly text: string;
  readonly references: readonly Reference[];
}

function referenceTo(name: string, specifier: string, path: string): Reference[] {
  return specifier.startsWith('.') ? [[join(dirname(path), specifier.replace(/\.js$/, '.d.ts')), name]] : [];
}

function referencesIn(node: ts.Node, path: string): Reference[] {
  if (ts.isIdentifier(node)) return [[null, node.text]];
  const inside = node.getChildren().flatMap((child) => referencesIn(child, path));
  if (!ts.isImportTypeNode(node) || !node.qualifier) return inside;
  return [
    ...inside,
    ...referenceTo(node.qualifier.getText().split('.')[0], node.argument.getText().slice(1, -1), path),
  ];
}

function linkPieces(statement: ts.ImportDeclaration | ts.ExportDeclaration, path: string): Piece[] {
  const specifier = statement.moduleSpecifier?.getText().slice(1, -1);
  const whole = statement.getText();
  const list = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
  if (!list || !('elements' in list)) {
    if (specifier?.startsWith('.') && !/^import ['"]/.test(whole))
      throw new Error(`${path}: name each import of: ${whole}`);
    return [{ names: referencesIn(statement, path).map(([, name]) => name), text: whole, references: [] }];
  }
  return list.elements.map((element) => {
    const original = (element.propertyName ?? element.name).text;
    return {
      names: [element.name.text],
      text: whole.replace(list.getText(), () => `{ ${element.getText()} }`),
      references: specifier === undefined ? [[null, original]] : referenceTo(original, specifier, path),
    };
  });
}

function piecesOf(path: string, text: string): Piece[] {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true).statements.flatMap((statement) => {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return linkPieces(statement, path);
    const declared = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
    const names = declared.flatMap((one) => ts.getNameOfDeclaration(one as ts.Declaration)?.getText() ?? []);
    return [{ names, text: statement.getFullText().trim(), references: referencesIn(statement, path) }];
  });
}

export function reachedDeclarations(entryPoints: readonly string[], read: (path: string) => string): Outputs {
  const files = new Map<string, readonly Piece[]>();
  const piecesIn = (path: string): readonly Piece[] => {
    const pieces = files.get(path) ?? piecesOf(path, read(path));
    files.set(path, pieces);
    return pieces;
  };
  const kept = new Map(entryPoints.flatMap((path) => piecesIn(path).map((piece) => [piece, path] as const)));
  for (const [{ references }, holder] of kept) {
    for (const [target, name] of references) {
      const path = target ?? holder;
      for (const piece of piecesIn(path)) if (piece.names.includes(name)) kept.set(piece, path);
    }
  }
  const textOf = (pieces: readonly Piece[]): string =>
    [...pieces.filter((piece) => kept.has(piece)).map(({ text }) => text), 'export {};\n'].join('\n');
  return new Map([...files].map(([path, pieces]) => [path, textOf(pieces)]));
}
