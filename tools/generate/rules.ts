/** Compiles the built-in rule table, so that using it loads neither yaml, valibot nor ohm-js. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { loadRules } from '../../src/rules/load.js';
import { PatternParser } from '../../src/rules/pattern.js';
import { writeAtomically } from '../write-file.js';

const TABLE = 'rules/assignments.yaml';
const GRAMMAR = 'grammars/pattern.ohm';

function inProject(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

const grammar = readFileSync(inProject(GRAMMAR), 'utf8');
const table = loadRules(readFileSync(inProject(TABLE), 'utf8'), TABLE, null, [], new PatternParser(grammar));

writeAtomically(
  inProject('src/generated/pattern-grammar.ts'),
  `// Generated from ${GRAMMAR}.\nexport const patternGrammar: string = ${JSON.stringify(grammar)};\n`,
);
writeAtomically(
  inProject('src/generated/rules.ts'),
  `// Generated from ${TABLE}.
import type { RuleSet } from '../rules/model.js';

export const builtInRules: RuleSet = ${JSON.stringify(table)};
`,
);
