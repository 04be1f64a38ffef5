const USUAL = ['java.lang', 'scala', 'scala.Predef'];

/** The packages and objects that the compiler imports into every file, outermost first (SLS 9.1). */
export function rootImportsUnder(scalacOptions: readonly string[] = []): readonly string[] {
  const listed = scalacOptions.flatMap((option) => /^-Yimports:(.*)/.exec(option)?.[1].split(',') ?? []);
  if (listed.length > 0) return listed.map((name) => name.trim()).filter((name) => name !== '');
  if (scalacOptions.includes('-Yno-imports')) return [];
  return scalacOptions.includes('-Yno-predef') ? USUAL.slice(0, -1) : USUAL;
}
