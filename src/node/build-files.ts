import type { Dialect } from '../syntax/tree.js';

export const BUILD_FILES: readonly string[] = [
  'build.sbt',
  'build.mill',
  'build.mill.scala',
  'build.mill.yaml',
  'build.sc',
  'pom.xml',
  'project.scala',
  'build.gradle',
  'build.gradle.kts',
];

/** `2.13.18`, `3`, `3.lts`, or a name of scala-cli's such as `lts`. */
function dialectOfVersion(version: string): Dialect[] {
  if (/^2\b/.test(version)) return ['scala2'];
  return /^(3|lts|next|nightly|rc)\b/.test(version) ? ['scala3'] : [];
}

/** The dialect that a `//> using scala` directive names. Directives stand before all code. */
export function dialectOfDirective(text: string): Dialect | null {
  if (!text.includes('//>')) return null;
  for (const [comment] of text.matchAll(/\s+|(?:\/\/|#!)[^\r\n]*|\/\*[\s\S]*?\*\//gy)) {
    const version = /^\/\/>\s*using\s+scala\s+"?([\w.]+)/.exec(comment)?.[1];
    if (version !== undefined) return dialectOfVersion(version)[0] ?? null;
  }
  return null;
}

function withoutComments(text: string): string {
  return text.replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|<!--[\s\S]*?(?:-->|$)/g, '$1');
}

const SCALA_VERSION =
  /\bscalaVersion\b(?:\s+in\s+\w+)?(?:\s*:\s*[\w[\].]+)?\s*(?::=|=|:|\.set\b)\s*(?:(?:T|Task)\b\s*)?[{(]?\s*(?:mvn)?(["']?)([\w.]+)/g;

/**
 * The dialects that a build file sets, read as text, since a build cannot be run. `definitions` gives the text of the
 * files beside it that may define the constant that it names.
 */
export function dialectsOfBuild(name: string, source: string, definitions: () => string): ReadonlySet<Dialect> {
  if (name === 'project.scala') {
    const dialect = dialectOfDirective(source);
    return new Set(dialect === null ? [] : [dialect]);
  }
  const text = withoutComments(source);
  const found = [...text.matchAll(SCALA_VERSION)].flatMap(([, quote, value]) =>
    quote !== '' || /^\d/.test(value)
      ? dialectOfVersion(value)
      : dialectOfConstant(value.slice(value.lastIndexOf('.') + 1), `${text}\n${withoutComments(definitions())}`),
  );
  if (found.length > 0 || !/^(pom|build\.gradle)/.test(name)) return new Set(found);
  // Scala 3 builds depend on the Scala 2 library too.
  if (/\bscala3-library/.test(text)) return new Set(['scala3']);
  const versions = text.matchAll(/(?:<scala[.-]?(?:(?:binary|compat)[.-]?)?version>|\bscala-library:)\s*(\d)/gi);
  const stated = [...versions].flatMap(([, major]) => dialectOfVersion(major));
  return new Set(stated.length === 0 && /\bscala-library\b/.test(text) ? ['scala2'] : stated);
}

function dialectOfConstant(name: string, text: string): Dialect[] {
  const definition = new RegExp(`\\b${name}\\s*(?::\\s*String\\s*)?=\\s*["']?(\\d)\\.`).exec(text);
  return definition === null ? [] : dialectOfVersion(definition[1]);
}
