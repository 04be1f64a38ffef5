/** Runs the code in the docs. With UPDATE_DOCS=1, the outputs that they show are written anew instead. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { desugar } from '../src/index.js';
import { node, run } from './support/command.js';

const pages = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);
const PROMPT = 'desugar> ';

function printed({ stdout, stderr }) {
  expect(stderr).toBe('');
  expect(stdout).not.toBe('');
  return stdout;
}

/** Lines of `$ desugar ...` and `$ node ...`, each with its output. */
function shellSession(block) {
  const commands = block.split('\n').filter((line) => line.startsWith('$ '));
  // A session that cannot be run here belongs in a `sh` block, which claims no output.
  expect(commands).not.toEqual([]);
  for (const line of commands) expect(line).toMatch(/^\$ (desugar|node) [^|<>"'$*]*$/);
  const outputs = commands.map((line) => {
    const [, program, ...args] = line.split(' ');
    return `${line}\n${printed(program === 'node' ? node(args) : run(args))}`;
  });
  return outputs.join('');
}

/** Piped answers have no prompts between them, so a command that is sure to fail marks the ends. */
function replSession(block) {
  const inputs = block.split('\n').filter((line) => line.startsWith(PROMPT));
  const input = inputs.map((line) => `${line.slice(PROMPT.length)}\n:mark\n`).join('');
  const answers = printed(run([], { input })).split(/^error: unknown command :mark.*\n/m);
  return inputs.map((line, index) => `${line}\n${answers[index]}`).join('');
}

/** Each block that was run is added to `runs`. */
function withOutputs(page, runs) {
  const noting = (session) => (block) => {
    runs.push(block);
    return session(block);
  };
  return page
    .replace(/(?<=^```console\n).*?(?=^```$)/gms, noting(shellSession))
    .replace(/(?<=^```repl\n).*?(?=^```$)/gms, noting(replSession))
    .replace(/(^```js\n([^`]*(?:`[^`]+)*)^```\n\n```text\n).*?(?=^```$)/gms, (_all, head, code) => {
      runs.push(code);
      return head + printed(node(['--input-type=module', '--eval', code]));
    });
}

const hasOutput = (path) => /^```(console|repl)$|^```\n\n```text$/m.test(readFileSync(path, 'utf8'));
const runnable = pages.filter(hasOutput);

test('the pages that teach a command or a function run it', () => {
  const teaching = ['api', 'command', 'members', 'repl', 'rewrite', 'rules'].map((name) => `docs/${name}.md`);
  expect(runnable).toEqual(expect.arrayContaining(['README.md', ...teaching]));
});

test.each(runnable)('%s shows what its code prints', (path) => {
  const page = readFileSync(path, 'utf8');
  const runs = [];
  const current = withOutputs(page, runs);
  expect(runs).not.toEqual([]);
  if (process.env.UPDATE_DOCS && current !== page) writeFileSync(path, current);
  expect(readFileSync(path, 'utf8')).toBe(current);
});

test('every link leads to a file', () => {
  const links = pages.flatMap((path) =>
    [...readFileSync(path, 'utf8').matchAll(/\]\((?!https?:|#)([^)#\s]+\.\w+)[^)\s]*\)/g)].map(([, to]) =>
      join(dirname(path), to),
    ),
  );
  expect(links).toContain('docs/api.md');
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

const siteErrors = readFileSync('docs/diagnostics.md', 'utf8')
  .split(/^## /m)[1]
  .split('\n')
  .filter((line) => line.startsWith('| `'));

// The one code without an example is the last resort, for sites that no other code fits.
test.each(
  siteErrors
    .filter((row) => !row.includes('`invalid-assignment`'))
    .map((row) =>
      row
        .split('|')
        .map((cell) => cell.trim())
        .slice(1, 4),
    ),
)('the example of %s gives that code', (code, _cause, example) => {
  const [, definition, statement] = /^`(.*)` and `(.*)`$/.exec(example);
  const { diagnostics } = desugar(`${definition}\nobject O { val a = new A; ${statement} }`);
  expect(diagnostics.filter(({ severity }) => severity === 'error').map((found) => `\`${found.code}\``)).toEqual([
    code,
  ]);
});
