/** `npm run schema`. The schema is committed, since editors read it from the repository. */
import { fileURLToPath } from 'node:url';
import { ruleSchemaText } from './rule-schema.js';
import { writeAtomically } from './write-file.js';

writeAtomically(fileURLToPath(new URL('../rules/rules.schema.json', import.meta.url)), ruleSchemaText());
