/** Part of `npm run schema`. The schema is committed, since editors read it from the repository. */
import { fileURLToPath } from 'node:url';
import { memberSchemaText } from './member-table.js';
import { writeAtomically } from './write-file.js';

writeAtomically(fileURLToPath(new URL('../rules/members.schema.json', import.meta.url)), memberSchemaText());
