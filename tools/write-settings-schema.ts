/** `npm run schema`. The schema is committed, since editors read it from the package. */
import { fileURLToPath } from 'node:url';
import { settingsSchemaText } from './settings-schema.js';
import { writeAtomically } from './write-file.js';

writeAtomically(fileURLToPath(new URL('../docs/desugar.schema.json', import.meta.url)), settingsSchemaText());
