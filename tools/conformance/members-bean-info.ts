/** Compiles the BeanInfo of every fixture class, and asks `java.beans.Introspector` what it sees. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Workspace } from '../../src/index.js';
import { ROOT, writeWhole } from '../jvm/cache.js';
import { COMPILERS, type CompilerName, libraryClasspath } from '../jvm/compilers.js';
import { run, succeeded } from '../jvm/process.js';

const PROBE = path.join(ROOT, 'tools/conformance/members/Introspect.java');
const DESCRIPTOR = /new java\.beans\.PropertyDescriptor\((".*"), bean, (.*)\),$/gm;

export function checkBeanInfo(
  compiler: CompilerName,
  sources: readonly string[],
  classes: string,
  scratch: string,
): string[] {
  const workspace = new Workspace({ scala: COMPILERS[compiler].version, standard: true });
  for (const source of sources) workspace.setFile(source, readFileSync(source, 'utf8'));
  const beans = sources.flatMap((source) => workspace.beanInfo(source));
  const files = beans.map(({ file, source }) => {
    writeWhole(path.join(scratch, 'java', file), source);
    return path.join(scratch, 'java', file);
  });
  const classpath = [classes, ...libraryClasspath(compiler)].join(path.delimiter);
  succeeded(run('javac', ['-d', classes, PROBE, ...files]), `compiling the BeanInfo of the ${compiler} fixtures`);
  const args = ['-Dstdout.encoding=UTF-8', '-Dfile.encoding=UTF-8', '-cp', classpath, 'Introspect'];
  const { stdout } = succeeded(run('java', [...args, ...beans.map(({ name }) => name)]), 'introspection');
  const rows = stdout.trim().split(/\r?\n/);
  const seen = new Set(rows.map((row) => row.slice(0, row.lastIndexOf('\t'))));
  const wanted = beans.flatMap(({ name, source }) =>
    [...source.matchAll(DESCRIPTOR)].map(([, property, methods]) =>
      [name, ...JSON.parse(`[${property}, ${methods}]`).map(String)].join('\t'),
    ),
  );
  const kept = rows.filter((row) => row.endsWith('\tkept')).length;
  console.log(
    `BeanInfo, ${compiler}: ${wanted.length} properties of ${beans.length} classes, ${kept} written and read back`,
  );
  return [
    ...wanted.filter((row) => !seen.has(row)).map((row) => `the Introspector does not see ${row} (${compiler})`),
    ...rows.filter((row) => row.endsWith('\tlost')).map((row) => `a property loses its value: ${row} (${compiler})`),
    ...(kept === 0 ? [`no property of a ${compiler} fixture was written and read back`] : []),
  ];
}
