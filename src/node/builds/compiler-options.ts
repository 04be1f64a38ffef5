const TAKES_A_VALUE = new Set(['-source', '-Yimports']);

/** A module's options, each in one word, and with the one compiler plugin that changes the syntax. */
export function compilerOptions(options: readonly string[], plugins: readonly string[]): string[] {
  const joined = options.flatMap((option, i) => {
    if (TAKES_A_VALUE.has(options[i - 1])) return [];
    return TAKES_A_VALUE.has(option) && i + 1 < options.length ? `${option}:${options[i + 1]}` : option;
  });
  return plugins.some((name) => name.includes('kind-projector')) ? [...joined, '-Xplugin:kind-projector'] : joined;
}
