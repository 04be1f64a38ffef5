import assert from 'node:assert/strict';
import { type Dialect, isIncomplete, type Options, type RuleSet, type Span, Workspace } from '../../src/index.js';
import { VERSIONS } from '../../src/language/versions.js';
import { parseRules, RuleError } from '../../src/rules/index.js';
import { tokenize } from '../../src/syntax/lexer/index.js';
import { LimitExceeded } from '../../src/syntax/limits.js';
import { parse } from '../../src/syntax/parse.js';
import { javaSources } from '../index/java-sources.js';
import { DIALECTS } from '../jvm/compilers.js';
import { decodeWhole } from './binary-targets.js';
import { javaFixtures, ruleFixtures, scalaFixtures, scalaSamples } from './languages.js';
import { mutateText } from './mutate.js';
import type { Random } from './random.js';
import { type Outcome, refusedWith, type Target, type Trial } from './target.js';

function checkSpans(spans: readonly Span[], text: string): void {
  for (const { start, end } of spans) {
    assert(start >= 0 && start <= end && end <= text.length, 'a span lies outside the text');
  }
}

function lex(text: string, dialect: Dialect): Outcome {
  isIncomplete(text, dialect);
  try {
    const { faults, problems } = tokenize(text, dialect);
    checkSpans(problems, text);
    return faults.size + problems.length > 0 ? 'refused' : 'accepted';
  } catch (error) {
    if (error instanceof LimitExceeded) return 'refused';
    throw error;
  }
}

function parseWhole(text: string, dialect: Dialect): Outcome {
  const { problems, assignments } = parse(text, dialect, { script: true });
  checkSpans([...problems, ...assignments], text);
  return problems.length > 0 ? 'refused' : 'accepted';
}

/** The proposals that are off until they are enabled. */
const PROPOSALS = ['multiple-assign', 'copy-assign', 'updated-assign', 'curried-update', 'lone-setter'];

function analyse(text: string, options: Options): Outcome {
  const path = 'A.scala';
  const workspace = new Workspace(options);
  workspace.setFile(path, text);
  const { sites, diagnostics } = workspace.report();
  checkSpans([...sites, ...diagnostics], text);
  for (const site of sites.slice(0, 1)) {
    workspace.typeAt(path, site);
    workspace.completions(path, { start: site.start, end: site.start });
  }
  workspace.members(path);
  workspace.beanInfo(path);
  const { edits, map, syntaxErrors } = workspace.rewrite(path);
  checkSpans(edits, text);
  assert.equal(map.version, 3);
  workspace.impact();
  return syntaxErrors.length > 0 ? 'refused' : 'accepted';
}

function readJava(text: string): Outcome {
  const source = javaSources([text], (packageName) => packageName.startsWith('java.'));
  const found = source.lookup('shop.depot', 'Depot');
  return found === 'unreadable' || found.length === 0 ? 'refused' : decodeWhole(found);
}

/** A table that loads is also put to work. */
function loadRules(text: string, source: string): Outcome {
  let rules: RuleSet;
  try {
    rules = parseRules(text, 'rules.yaml');
  } catch (error) {
    if (error instanceof RuleError) return refusedWith(error.message);
    throw error;
  }
  const workspace = new Workspace({ rules: [rules] });
  workspace.setFile('A.scala', source);
  workspace.report();
  workspace.rewrite('A.scala');
  return 'accepted';
}

export function textTargets(): Target[] {
  const [scala, samples, java, yaml] = [scalaFixtures(), scalaSamples(), javaFixtures(), ruleFixtures()];
  const syntax = (random: Random, dialect: Dialect, read: typeof lex): Trial => {
    const text = mutateText(random, random.pick([scala, samples]), 'rough');
    return { files: { [`${dialect}.sc`]: text }, run: () => read(text, dialect) };
  };
  const analysis = (random: Random, dialect: Dialect): Trial => {
    const text = mutateText(random, scala, 'gentle');
    const { version } = random.pick(VERSIONS.filter((row) => row.dialect === dialect));
    const options = { scala: version, enable: random.oneIn(3) ? PROPOSALS : [] };
    const files = { [`${dialect}.scala`]: text, 'options.json': JSON.stringify(options) };
    return { files, run: () => analyse(text, options) };
  };
  const javaSource = (random: Random): Trial => {
    const text = mutateText(random, java, 'rough');
    return { files: { 'Depot.java': text }, run: () => readJava(text) };
  };
  const rules = (random: Random): Trial => {
    const [text, source] = [mutateText(random, yaml, 'gentle'), random.pick(scala.texts)];
    return { files: { 'rules.yaml': text, 'A.scala': source }, run: () => loadRules(text, source) };
  };
  return [
    { name: 'lexer', share: 4, trial: (random) => syntax(random, random.pick(DIALECTS), lex) },
    ...DIALECTS.flatMap((dialect): Target[] => [
      { name: `parser-${dialect}`, share: 7, trial: (random) => syntax(random, dialect, parseWhole) },
      { name: `analysis-${dialect}`, share: 1, trial: (random) => analysis(random, dialect) },
    ]),
    { name: 'java-source', share: 4, trial: javaSource },
    { name: 'rules', share: 1, trial: rules },
  ];
}
