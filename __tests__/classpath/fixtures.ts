import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { unzipSync } from 'fflate';
import { readCompiled } from '../../src/classpath/compiled.js';
import { showSignature } from '../../tools/index/show.js';

/** `tools/index/fixtures.ts` compiles the jars from `sources/` beside them. */
export const jarPath = (name) => fileURLToPath(new URL(`../fixtures/classpath/${name}.jar`, import.meta.url));
export const filesOf = (name) => unzipSync(readFileSync(jarPath(name)));

const PACKAGES =
  /^(shop(\.modern|\.depot)?|java(\.(lang|util|io))?|scala(\.(collection(\.\w*mutable)?|runtime|math))?)$/;

export function read(files, folder, name) {
  return readCompiled(
    name,
    (file) => files[`${folder}/${file}`] ?? null,
    (dotted) => PACKAGES.test(dotted),
  );
}

/** Every definition on a line of its own, unindented. */
export const lines = (signatures) => signatures.flatMap((each) => showSignature(each)).map((line) => line.trim());
