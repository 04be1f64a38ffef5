/** Writes the matcher of each grammar. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { emitMatcher } from './matcher/emit.js';
import { SCALA } from './matcher/targets.js';

const folder = new URL('../../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('scala-matcher.ts', folder), emitMatcher(SCALA));
