/**
 * `npm run test:editors`: runs Neovim and Emacs against the built server, each with the set-up that docs/editors.md
 * gives for it. The script of each editor prints what it is shown, and both must print the same.
 */
import { deepStrictEqual } from 'node:assert';
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const here = join(root, 'tools/editors');
const PATIENCE_MS = 120_000;

interface Editor {
  readonly program: string;
  /** That of its first code block in the docs. */
  readonly language: string;
  readonly setupFile: string;
  args(setup: string): string[];
}

const EDITORS: readonly Editor[] = [
  {
    program: 'nvim',
    language: 'lua',
    setupFile: 'init.lua',
    args: (setup) => ['--headless', '-n', '-i', 'NONE', '-u', setup, '-S', join(here, 'neovim.lua')],
  },
  {
    program: 'emacs',
    language: 'elisp',
    setupFile: 'init.el',
    args: (setup) => ['--batch', '-l', setup, '-l', join(here, 'emacs.el')],
  },
];

const EXPECTED = [
  'diagnostics: 6 7',
  'hover: form.title_=(form.title + "!")',
  'definition: Form.scala:4',
  'references: Form.scala:4 Form.scala:8 Main.scala:5',
  'after the fix: form.fields_=(0, "b")',
  'diagnostics: 7',
  'after making it explicit: /* 😀 */ form.title_=(form.title + "!")',
  'after a change on the disk: none',
];

function setupFor({ language }: Editor): string {
  const block = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(
    readFileSync(join(root, 'docs/editors.md'), 'utf8'),
  );
  if (block === null) throw new Error(`docs/editors.md has no ${language} block`);
  return block[1];
}

function tryEditor(editor: Editor, home: string): void {
  const { program, setupFile } = editor;
  const project = join(home, 'shop');
  cpSync(join(here, 'project'), project, { recursive: true });
  mkdirSync(join(project, '.git'));
  mkdirSync(join(home, 'bin'));
  symlinkSync(join(root, 'dist/desugar.cjs'), join(home, 'bin/desugar'));
  writeFileSync(join(home, setupFile), setupFor(editor));
  const env = { HOME: home, LANG: 'C.UTF-8', PATH: `${join(home, 'bin')}${delimiter}${process.env.PATH}` };
  const options = { cwd: project, env, encoding: 'utf8', timeout: PATIENCE_MS } as const;
  const { error, status, stdout, stderr } = spawnSync(program, editor.args(join(home, setupFile)), options);
  if (error)
    throw new Error(`cannot run ${program} (Debian's packages are neovim, emacs-nox and elpa-eglot): ${error.message}`);
  if (status !== 0) throw new Error(`${program} exited with ${status}:\n${stdout}${stderr}`);
  deepStrictEqual(stdout.trimEnd().split('\n'), EXPECTED);
  console.log(`${spawnSync(program, ['--version'], options).stdout.split('\n')[0]}: ${EXPECTED.length} steps passed`);
}

for (const editor of EDITORS) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'desugar-editor-')));
  try {
    tryEditor(editor, home);
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
