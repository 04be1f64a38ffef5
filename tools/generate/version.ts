import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeAtomically } from '../write-file.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

writeAtomically(
  fileURLToPath(new URL('../../src/generated/version.ts', import.meta.url)),
  `// Generated from package.json.\nexport const version: string = ${JSON.stringify(version)};\n`,
);
