import { type Options, type Rewrite, Workspace } from '../../src/index.js';
import type { Answers, Explicit } from '../answers.js';
import type { Program } from '../state.js';
import { diffOf } from './diff.js';
import { loadRuleFile, reportOn } from './rule-file.js';
import { switchesOf } from './switches.js';

interface Opened {
  readonly workspace: Workspace;
  readonly path: string;
  readonly syntaxErrors: number;
}

function open(path: string, source: string, options: Options): Opened {
  const workspace = new Workspace(options);
  workspace.setFile(path, source);
  const syntaxErrors = workspace.diagnostics(path).filter(({ code }) => code === 'syntax-error').length;
  return { workspace, path, syntaxErrors };
}

/** People paste snippets, so a text that parses better as a script is taken as one. */
function openFileOrScript(source: string, options: Options): Opened {
  const file = open('Playground.scala', source, options);
  if (file.syntaxErrors === 0) return file;
  const script = open('Playground.sc', source, options);
  return script.syntaxErrors < file.syntaxErrors ? script : file;
}

function explicitOf(source: string, { text, rewritten, skipped, syntaxErrors }: Rewrite): Explicit {
  return { text, lines: diffOf(source, text), rewritten, skipped, hasSyntaxErrors: syntaxErrors.length > 0 };
}

export function analyse(program: Program): Answers {
  const loaded = loadRuleFile(program.rules);
  const { sets } = loaded;
  const switches = switchesOf(program, sets);
  const ids = (isOn: boolean): string[] => switches.filter((one) => one.isOn === isOn).map(({ id }) => id);
  const options = { scala: program.scala, rules: sets, enable: ids(true), disable: ids(false) };
  const { workspace, path } = openFileOrScript(program.source, options);
  return {
    switches,
    unknownProposals: program.proposals.filter((id) => !switches.some((one) => one.id === id)),
    ruleFile: reportOn(loaded, options),
    isScript: path.endsWith('.sc'),
    sites: workspace.sites(path),
    diagnostics: workspace.diagnostics(path),
    explicit: explicitOf(program.source, workspace.rewrite(path)),
    members: workspace.members(path),
    impact: workspace.impact(),
  };
}
