import { delimiter } from 'node:path';
import { type Dialect, type Options, type Rule, type RuleSet, Workspace } from '../index.js';
import { decodeText, findDialects, openClassPath, readSourceFile } from '../node/index.js';

export const DIALECTS: readonly Dialect[] = ['scala2', 'scala3'];

/** The flags that every command and the REPL take. */
export interface SharedFlags {
  readonly dialect?: Dialect;
  readonly standard?: boolean;
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  readonly rules?: readonly string[];
  readonly classpath?: readonly string[];
  readonly encoding?: string;
}

/** The shared flags, with the files that they name loaded. */
export interface Settings {
  readonly options: Options;
  readonly encoding: string | undefined;
}

export async function loadSettings(flags: SharedFlags): Promise<Settings> {
  const { dialect, standard, enable, disable, encoding } = flags;
  // Refuses an unknown encoding once, rather than for each file.
  if (encoding !== undefined) decodeText(new Uint8Array(), '--encoding', encoding);
  const entries = (flags.classpath ?? []).flatMap((list) => list.split(delimiter)).filter((entry) => entry !== '');
  const rules = await loadRuleFiles(flags.rules ?? [], encoding);
  return { options: { dialect, standard, enable, disable, rules, classpath: openClassPath(entries) }, encoding };
}

async function loadRuleFiles(paths: readonly string[], encoding: string | undefined): Promise<RuleSet[]> {
  if (paths.length === 0) return [];
  const { parseRules } = await import('../rules/index.js');
  const sets: RuleSet[] = [];
  for (const given of paths) {
    const { text, path } = readSourceFile(given, { encoding });
    sets.push(parseRules(text, path, sets));
  }
  return sets;
}

/** The dialect where no source tells: that of the flag, or of the build around the current folder, or Scala 3. */
export function dialectHere({ options }: Settings): Dialect {
  return options.dialect ?? findDialects([{ path: '-', text: '' }])[0] ?? 'scala3';
}

/** The rules in force, and the ids of the others. */
export function rulesUnder(options: Options): { readonly on: readonly Rule[]; readonly off: readonly string[] } {
  const on = new Workspace(options).rules();
  const usual = new Workspace({ dialect: options.dialect }).rules();
  const known = new Set([...usual, ...(options.rules ?? []).flatMap((set) => set.rules)].map(({ id }) => id));
  return { on, off: [...known].filter((id) => !on.some((rule) => rule.id === id)) };
}
