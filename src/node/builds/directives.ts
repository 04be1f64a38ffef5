/** One `//> using key value...` line of scala-cli's. */
export interface Directive {
  readonly key: string;
  readonly values: readonly string[];
}

/** The directives of a source. They stand before all code. */
export function directivesOf(text: string): Directive[] {
  if (!text.includes('//>')) return [];
  const directives: Directive[] = [];
  for (const [comment] of text.matchAll(/\s+|(?:\/\/|#!)[^\r\n]*|\/\*[\s\S]*?\*\//gy)) {
    const [, key, rest] = /^\/\/>\s*using\s+([\w.-]+)(.*)/.exec(comment) ?? [];
    if (key === undefined) continue;
    const words = Array.from(rest.matchAll(/"([^"]*)"|[^\s"]+/g), ([word, quoted]) => quoted ?? word.replace(/,$/, ''));
    const end = words.indexOf('//');
    directives.push({ key, values: words.slice(0, end < 0 ? undefined : end).filter((word) => word !== '') });
  }
  return directives;
}
