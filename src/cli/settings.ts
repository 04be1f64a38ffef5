import { delimiter } from 'node:path';
import { allRules, type Dialect, type Options, type Rule, type RuleSet, Workspace } from '../index.js';
import { languageOf } from '../language/index.js';
import { DIALECTS } from '../language/versions.js';
import type { ProjectOptions } from '../node/index.js';
import { decodeText, findDialects, openClassPath, readSourceFile } from '../node/index.js';
import { withSettingsAround } from '../node/project/settings.js';

export { DIALECTS };

/** The flags that every command and the REPL take. */
export interface SharedFlags {
  readonly dialect?: Dialect;
  readonly scala?: string;
  readonly standard?: boolean;
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  readonly rules?: readonly string[];
  readonly classpath?: readonly string[];
  readonly exclude?: readonly string[];
  /** False for `--no-project`. */
  readonly project?: boolean;
  readonly encoding?: string;
}

/** The shared flags, with the files that they name loaded. */
export interface Settings {
  /** With those of `desugar.yaml`, which is read on first use: the language server must start though it is bad. */
  readonly options: Options;
  /** For opening a project, which adds those of `desugar.yaml` itself. */
  readonly project: ProjectOptions;
  readonly encoding: string | undefined;
}

/** The `desugar.yaml` is the one around the paths, or around the current folder. */
export async function loadSettings(flags: SharedFlags, paths: readonly string[] = []): Promise<Settings> {
  const { dialect, scala, standard, enable, disable, exclude, encoding } = flags;
  // Refuses an unknown encoding once, rather than for each file.
  if (encoding !== undefined) decodeText(new Uint8Array(), '--encoding', encoding);
  const entries = (flags.classpath ?? []).flatMap((list) => list.split(delimiter)).filter((entry) => entry !== '');
  const rules = await loadRuleFiles(flags.rules ?? [], encoding);
  const given = { dialect, scala, standard, enable, disable, rules, classpath: openClassPath(entries) };
  let options: Options | undefined;
  return {
    get options() {
      options ??= flags.project === false ? given : withSettingsAround(paths, given);
      return options;
    },
    project: { ...given, exclude, encoding, discover: flags.project },
    encoding,
  };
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
  if (options.scala) return languageOf(options).dialect;
  return options.dialect ?? findDialects([{ path: '-', text: '' }])[0] ?? 'scala3';
}

/** The rules in force, and the ids of the others. */
export function rulesUnder(options: Options): { readonly on: readonly Rule[]; readonly off: readonly string[] } {
  const on = new Workspace(options).rules();
  const known = allRules(options.rules).map(({ id }) => id);
  return { on, off: known.filter((id) => !on.some((rule) => rule.id === id)) };
}
