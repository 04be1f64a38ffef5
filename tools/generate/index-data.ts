/** Embeds `data/` in a module, for bundles that cannot read files. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { INDEX_NAMES } from '../../src/classpath/index/format.js';

const entries = INDEX_NAMES.map((name) => {
  const bytes = readFileSync(new URL(`../../data/${name}.idx`, import.meta.url));
  return `  '${name}': '${deflateRawSync(bytes, { level: 9 }).toString('base64')}',\n`;
});
const folder = new URL('../../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(
  new URL('index-data.ts', folder),
  `// Generated from data/ by tools/generate/index-data.ts. data/NOTICE gives the licences.
export const EMBEDDED_INDEXES: Readonly<Record<string, string>> = {\n${entries.join('')}};\n`,
);
