import type { Options } from '../api/options.js';
import { bundledLibrary } from '../classpath/bundled.js';
import { javaSources } from '../classpath/java-source/index.js';
import type { SignatureSource } from '../classpath/signature.js';
import type { Language } from '../language/index.js';
import type { SourceFile } from '../symbols/source-file.js';
import type { Statement } from '../syntax/tree.js';

interface Sources {
  readonly language: Language;
  readonly files: readonly SourceFile[];
  readonly java: readonly { readonly path: string; readonly text: string }[];
  readonly options: Options;
}

function* classNames(statements: readonly Statement[], prefix: string): Iterable<string> {
  for (const node of statements) {
    if (node.kind === 'ClassDef') yield `${prefix}.${node.name}`;
    else if (node.kind === 'PackageDef')
      yield* classNames(node.statements, [prefix, ...node.path].filter(Boolean).join('.'));
  }
}

/** Where signatures come from, in the order in which they win: Java sources, the class path, the bundled index. */
export function librariesOf({ language, files, java, options }: Sources): SignatureSource[] {
  const compiled = [...(options.classpath ? [options.classpath] : []), bundledLibrary(language.dialect)];
  if (java.length === 0) return compiled;
  const inScala = new Set(files.flatMap(({ unit }) => [...classNames(unit.statements, '')]));
  const hasClass = (packageName: string, name: string): boolean =>
    inScala.has(`${packageName}.${name}`) || compiled.some((library) => library.lookup(packageName, name).length > 0);
  return [javaSources(java, hasClass), ...compiled];
}
