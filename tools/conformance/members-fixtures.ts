/** Holds the stored expectations of the member fixtures against the compilers, and proves the generated BeanInfo. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { filesUnder, ROOT, readIfPresent, writeWhole } from '../jvm/cache.js';
import { COMPILERS, type CompilerName, compile, withScratchFolder } from '../jvm/compilers.js';
import { run, succeeded } from '../jvm/process.js';
import { checkBeanInfo } from './members-bean-info.js';
import { memberLine } from './members-compare.js';
import { type CompiledClass, compiledClasses } from './members-truth.js';

const FOLDER = path.join(ROOT, '__tests__/fixtures/members');
const CHECKED: readonly CompilerName[] = ['2.12', 'scala2', '3.3', 'scala3'];

function fixturesOf(folder: string, compiler: CompilerName): string[] {
  const wanted = new RegExp(`^//! dialects:.* ${compiler}\\b`, 'm');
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
function expectationText(
  compiler: CompilerName,
  classes: readonly CompiledClass[],
  javap: ReadonlySet<string>,
): string {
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
  return `# What javap -p -s shows of the classes that Scala ${COMPILERS[compiler].version} emits.\n${blocks.sort().join('\n')}\n`;
}

function checkCompiler(compiler: CompilerName): string[] {
  return withScratchFolder((scratch) => {
    const sources = fixturesOf(FOLDER, compiler);
    const output = path.join(scratch, 'classes');
    succeeded(
      compile(compiler, { sources, output, options: ['-nowarn'] }),
      `compiling the ${compiler} member fixtures`,
    );
    const text = expectationText(compiler, compiledClasses([output]), javapLines(output));
    const file = path.join(FOLDER, `${compiler}.javap.txt`);
    if (process.env.UPDATE_MEMBERS) writeWhole(file, text);
    console.log(`member fixtures, ${compiler}: ${text.match(/^ {2}/gm)?.length} members in ${sources.length} files`);
    const stale = `${path.relative(ROOT, file)} is not what the compiler emits; UPDATE_MEMBERS=1 writes it anew`;
    return [...(readIfPresent(file) === text ? [] : [stale]), ...checkBeanInfo(compiler, sources, output, scratch)];
  });
}

/** Gives each disagreement. */
export function checkMemberFixtures(): string[] {
  return CHECKED.flatMap(checkCompiler);
}
