/** Holds the stored expectations of the member fixtures against both compilers, and proves the generated BeanInfo. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Dialect } from '../../src/syntax/tree.js';
import { filesUnder, ROOT, readIfPresent, writeWhole } from '../jvm/cache.js';
import { COMPILERS, compile, DIALECTS, withScratchFolder } from '../jvm/compilers.js';
import { run, succeeded } from '../jvm/process.js';
import { checkBeanInfo } from './members-bean-info.js';
import { memberLine } from './members-compare.js';
import { type CompiledClass, compiledClasses } from './members-truth.js';

const FOLDER = path.join(ROOT, '__tests__/fixtures/members');

function fixturesOf(folder: string, dialect: Dialect): string[] {
  const wanted = new RegExp(`^//! dialects:.* ${dialect}\\b`, 'm');
  return filesUnder(folder, /\.scala$/).filter((file) => wanted.test(readFileSync(file, 'utf8')));
}

/** Every field and method as `javap -p -s` prints it, in the form of `memberLine`, after the name of its class. */
function javapLines(classes: string): Set<string> {
  const args = ['-J-Dstdout.encoding=UTF-8', '-J-Dfile.encoding=UTF-8', '-p', '-s', ...filesUnder(classes, /\.class$/)];
  const lines = new Set<string>();
  for (const block of succeeded(run('javap', args), 'javap').stdout.split(/^}$/m)) {
    const owner = /\b(?:class|interface) ([^\s<]+)/.exec(block)?.[1];
    for (const [, declaration, descriptor] of block.matchAll(/^ {2}(.*);\n {4}descriptor: (.*)$/gm)) {
      const words = declaration.replace(/\(.*/, '').split(' ');
      const flags = words.filter((word) =>
        /^(public|private|protected|abstract|static|final|volatile|transient)$/.test(word),
      );
      lines.add(`${owner} ${flags.sort().join(' ')} ${words.at(-1)} ${descriptor}`);
    }
  }
  return lines;
}

/** The fields and accessors, with the bean accessors, which no fixture writes by hand. */
function expectationText(dialect: Dialect, classes: readonly CompiledClass[], javap: ReadonlySet<string>): string {
  const properties = new Set(
    classes.flatMap(({ fields, accessors }) => [...fields, ...accessors].map(({ name }) => name.toLowerCase())),
  );
  const blocks = classes.flatMap(({ name, source, local, fields, accessors, others }) => {
    const beans = others.filter((one) => {
      const property = /^(?:get|set|is)(\p{Lu}.*)/u.exec(one.name)?.[1].toLowerCase() ?? '';
      return properties.has(property) && !one.flags.includes('static') && /^\(\)|\)V$/.test(one.descriptor);
    });
    const members = [...fields, ...accessors, ...beans];
    const unseen = members.find((one) => !javap.has(`${name} ${memberLine({ ...one, flags: one.flags.toSorted() })}`));
    if (unseen) throw new Error(`javap does not show ${memberLine(unseen)} in ${name}`);
    const title = `${source} ${local ? name.replace(/\$\d+(?=\$|$)/g, '') : name}`;
    return members.length > 0 ? [[title, ...members.map((one) => `  ${memberLine(one)}`).sort()].join('\n')] : [];
  });
  return `# What javap -p -s shows of the classes that Scala ${COMPILERS[dialect].version} emits.\n${blocks.sort().join('\n')}\n`;
}

function checkDialect(dialect: Dialect): string[] {
  return withScratchFolder((scratch) => {
    const sources = fixturesOf(FOLDER, dialect);
    const output = path.join(scratch, 'classes');
    succeeded(compile(dialect, { sources, output, options: ['-nowarn'] }), `compiling the ${dialect} member fixtures`);
    const text = expectationText(dialect, compiledClasses([output]), javapLines(output));
    const file = path.join(FOLDER, `${dialect}.javap.txt`);
    if (process.env.UPDATE_MEMBERS) writeWhole(file, text);
    console.log(`member fixtures, ${dialect}: ${text.match(/^ {2}/gm)?.length} members in ${sources.length} files`);
    const stale = `${path.relative(ROOT, file)} is not what the compiler emits; UPDATE_MEMBERS=1 writes it anew`;
    return [...(readIfPresent(file) === text ? [] : [stale]), ...checkBeanInfo(dialect, sources, output, scratch)];
  });
}

/** Gives each disagreement. */
export function checkMemberFixtures(): string[] {
  return DIALECTS.flatMap(checkDialect);
}
