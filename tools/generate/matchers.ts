/** Writes the matcher of each grammar. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { emitMatcher } from './matcher/emit.js';
import { JAVA, SCALA } from './matcher/targets.js';

const folder = new URL('../../src/generated/', import.meta.url);
mkdirSync(folder, { recursive: true });
writeFileSync(new URL('scala-matcher.ts', folder), emitMatcher(SCALA));
writeFileSync(new URL('java-matcher.ts', folder), emitMatcher(JAVA));
