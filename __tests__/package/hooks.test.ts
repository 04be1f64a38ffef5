/** The packed command under GitHub Actions and in git's hook, as docs/integration.md sets them up. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parse } from 'yaml';
import { folderWith } from '../support/folder.js';
import { projectWithPackage } from './installed.js';

const { cwd: installation } = projectWithPackage({});
const docs = readFileSync('docs/integration.md', 'utf8');
const block = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'ms').exec(docs)[1];

function shell(script, cwd, env = {}) {
  const PATH = join(installation, 'node_modules/.bin') + delimiter + process.env.PATH;
  return spawnSync('sh', ['-c', script], { cwd, encoding: 'utf8', env: { PATH, HOME: cwd, ...env } });
}

describe('the job', () => {
  const step = parse(block('yaml')).jobs.check.steps.at(-1).run;
  const linesOf = ({ stdout }) => stdout.split('\n').slice(0, -1);

  test('annotates errors and warnings, and fails', () => {
    const cwd = folderWith({
      'app/A.scala': 'object A {\n  val n = 0\n  n = 1\n  n = 2 +\n    3\n}',
      'app/B.scala': 'class B { def x_=(n: Int): Unit = () }',
    });
    const result = shell(step, join(cwd, 'app'), { GITHUB_WORKSPACE: cwd });
    expect(linesOf(result).map((line) => line.split('::')[1])).toEqual([
      'error file=app/A.scala,line=3,endLine=3,col=3,endColumn=8,title=desugar assign-to-val',
      'error file=app/A.scala,line=4,endLine=5,title=desugar assign-to-val',
      'warning file=app/B.scala,line=1,endLine=1,col=15,endColumn=18,title=desugar setter-without-getter',
    ]);
    expect(linesOf(result)[0]).toMatch(/%0Ahelp: .*%0Aat app\/A.scala:3:5$/);
    expect(result.status).toBe(1);
  });

  test('passes in silence on working code', () => {
    const cwd = folderWith({ 'A.scala': 'object A { var n = 0; n = 1 }' });
    expect(shell(step, cwd)).toMatchObject({ status: 0, stdout: '' });
  });

  test('keeps a path and a source from being read as commands', () => {
    const cwd = folderWith({ 'a,b::c%\n.scala': 'object A { val s = ""; s = """100%0A\n::notice::hello""" }' });
    const [line, ...rest] = linesOf(shell(step, cwd));
    expect(line).toMatch(/^::error file=a%2Cb%3A%3Ac%25%0A\.scala,line=1,/);
    expect(line).toContain('100%250A');
    expect(rest).toEqual([]);
  });

  test('reports an input that cannot be read', () => {
    const { status, stdout } = shell('desugar check --format github Lost.scala', folderWith());
    expect([status, stdout]).toEqual([2, expect.stringMatching(/^::error title=desugar::.*Lost.scala.*\n$/)]);
  });
});

test('the hook stops a commit with an error, which needs a file that is not in the commit, and no other', () => {
  const cwd = folderWith({
    'build.sbt': 'scalaVersion := "2.13.18"',
    'Counter.scala': 'class Counter { val fixed = 0; var n = 0 }',
  });
  rmSync(join(cwd, '.git'), { recursive: true });
  shell('git init -q && git config user.name test && git config user.email test@example.invalid', cwd);
  mkdirSync(join(cwd, '.git/hooks'), { recursive: true });
  writeFileSync(join(cwd, '.git/hooks/pre-commit'), block('sh'), { mode: 0o755 });
  const commit = (name, text) => {
    writeFileSync(join(cwd, name), text);
    return shell('git add -A && git commit -qm change', cwd);
  };
  expect(commit('-my use.scala', 'object Use { new Counter().n = 1 }').status).toBe(0);
  expect(commit('notes.txt', 'no Scala').status).toBe(0);
  expect(commit('-my use.scala', 'object Use { new Counter().fixed = 1 }')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('assign-to-val'),
  });
});
