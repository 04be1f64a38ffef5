/** A module's options, each in one word, and with the one compiler plugin that changes the syntax. */
export function compilerOptions(options: readonly string[], plugins: readonly string[]): string[] {
  const joined = options.flatMap((option, i) => {
    if (options[i - 1] === '-source') return [];
    return option === '-source' && i + 1 < options.length ? `-source:${options[i + 1]}` : option;
  });
  return plugins.some((name) => name.includes('kind-projector')) ? [...joined, '-Xplugin:kind-projector'] : joined;
}
