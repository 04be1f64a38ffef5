/** Compiles the readers' test fixtures into jars: `npx tsx tools/index/fixtures.ts`. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { zipSync } from 'fflate';
import { compile, withScratchFolder } from '../jvm/compilers.js';
import { type Outcome, run, succeeded } from '../jvm/process.js';

const FIXTURES = fileURLToPath(new URL('../../__tests__/fixtures/classpath/', import.meta.url));

function source(name: string): string {
  return join(FIXTURES, 'sources', name);
}

function writeJar(name: string, compileInto: (output: string) => Outcome): void {
  withScratchFolder((output) => {
    succeeded(compileInto(output), `compiling ${name}`);
    const files = readdirSync(output, { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.(class|tasty)$/.test(file))
      .sort()
      .map((file) => [file.replaceAll(sep, '/'), readFileSync(join(output, file))]);
    writeFileSync(join(FIXTURES, name), zipSync(Object.fromEntries(files), { level: 9, mtime: '2000-01-01T00:00' }));
  });
}

writeJar('scala2.jar', (output) => compile('scala2', { sources: [source('Common.scala')], output }));
writeJar('scala3.jar', (output) => {
  const sources = [source('Common.scala'), source('Modern.scala')];
  return compile('scala3', { sources, output, options: ['-sourceroot', FIXTURES] });
});
writeJar('java.jar', (output) => run('javac', ['-parameters', '-d', output, source('Depot.java')]));
