import { TextDocument } from 'vscode-languageserver-textdocument';
import { FORM, MAIN, OTHER, PROJECT, startEditor } from './support.js';

let editor = null;

beforeAll(async () => {
  editor = await startEditor({ capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } } });
  editor.edit(MAIN);
});

const hover = async (path, marked) => (await editor.ask('hover', path, marked))?.contents.value ?? null;
const quotes = async (...request) => (await editor.ask(...request)).map((location) => editor.quote(location));

test('diagnostics mark the site, carry the help, and point to the candidates', async () => {
  const [ambiguous, invalid] = await editor.codes(MAIN, ['ambiguous-assignment', 'assign-to-val']);
  expect(editor.document(MAIN).getText(invalid.range)).toBe('form.id = 1');
  expect(invalid).toMatchObject({
    severity: 1,
    source: 'desugar',
    message: expect.stringMatching(/is a val.*\nhelp: /),
  });
  expect(ambiguous.relatedInformation.map(({ location }) => editor.quote(location))).toContain('core: fields_=');
});

test('hover on a site shows the explicit form, the target and the rejected candidates', async () => {
  const text = await hover(MAIN, 'form.title |+=');
  expect(text).toMatch(
    /^```scala\nform\.title_=\(form\.title \+ "!"\)\n```\n\nTarget: `Form\.title_=\(.*op-assign, setter/,
  );
  expect(text).toMatch(/Rejected:\n- `form\.title\.\+=\("!"\)` \(op-method\): /);
  expect(await hover(MAIN, 'form.ti|tle +=')).toBe(text);
  expect(await hover(MAIN, 'fields(0) |=')).toMatch(
    /ambiguous.*Applies:\n- `form\.fields\.update.*\n- `form\.fields_=/s,
  );
  expect(await hover(MAIN, '"|d"')).toBeNull();
});

test('hover on a declaration shows its fields and accessors, also in a file that is not open', async () => {
  expect(await hover(FORM, 'var tit|le')).toMatch(
    /`var title`.*`shop\.Form`.*- field `private title .*- getter .*- setter `public title_\$eq/s,
  );
  expect(await hover(FORM, 'v|ar title')).toBeNull();
});

test('hints name what each site calls, but not local assignments', async () => {
  const hintsIn = async (start, end) => {
    const range = { start: { line: start, character: 0 }, end: { line: end, character: 0 } };
    const hints = await editor.ask('inlayHint', MAIN, '|package', { range });
    return hints.map(
      ({ position, label }) =>
        `${PROJECT[MAIN].split('\n')[position.line].slice(0, position.character).trim()} «${label}»`,
    );
  };
  expect(await hintsIn(0, 99)).toEqual([
    '/* 😀 */ form.title += "!" «Form.title_=»',
    'form(0) = "a" «Form.update»',
    'form.title = { «Form.title_=»',
  ]);
  expect(await hintsIn(6, 7)).toEqual(['form(0) = "a" «Form.update»']);
});

test.each([
  ['form.title +|=', ['core: title']],
  ['form(0) |=', ['core: update']],
  ['count |+=', ['app: count']],
  ['fields(0) =|', ['core: fields_=']],
  ['form.ti|tle +=', []],
])('the definition at %j', async (marked, expected) => {
  expect(await quotes('definition', MAIN, marked)).toEqual(expected);
});

test('references list the writes across modules, and not those to a namesake', async () => {
  const writes = ['app: form.title +=', 'app: form.title =', 'core: title ='];
  const context = { includeDeclaration: false };
  expect(await quotes('references', MAIN, 'form.title |+=', { context })).toEqual(writes);
  expect((await quotes('references', FORM, 'var |title', { context })).sort()).toEqual(writes);
  expect(await quotes('references', OTHER, 'var |title', { context })).toEqual(['other: title =']);
  expect(await quotes('references', FORM, 'def up|date', { context: { includeDeclaration: true } })).toEqual([
    'core: update',
    'app: form(0) =',
  ]);
  expect(await quotes('references', MAIN, 'def r|un', { context })).toEqual([]);
});

test('highlights mark the declaration and the writes of one file', async () => {
  const highlights = await editor.ask('documentHighlight', FORM, 'var |title');
  expect(highlights.map(({ range, kind }) => [editor.document(FORM).getText(range), kind])).toEqual([
    ['title', 1],
    ['title =', 3],
  ]);
});

/** Each action with the lines that it changes. */
async function actions(marked, only) {
  const offered = await editor.ask('codeAction', MAIN, marked, { context: { diagnostics: [], only } });
  return offered.flatMap(({ kind, edit }) =>
    Object.entries(edit.changes).map(([uri, edits]) => {
      const before = editor.document(editor.pathOf(uri));
      const lines = TextDocument.applyEdits(before, edits).split('\n');
      return `${kind}: ${lines
        .filter((line) => !before.getText().split('\n').includes(line))
        .join()
        .trim()}`;
    }),
  );
}

test.each([
  ['form(0) |=', undefined, ['refactor.rewrite: form.update(0, "a")']],
  ['form.up|date(1', ['refactor'], ['refactor.rewrite: form(1) = "c"']],
  ['fields(0) |=', undefined, ['quickfix: form.fields.update(0, "b")', 'quickfix: form.fields_=(0, "b")']],
  ['form.i|d = 1', ['quickfix'], ['quickfix: var id = 0']],
  ['form.i|d = 1', ['refactor'], []],
  ['obj|ect', undefined, []],
])('the code actions at %j, of the kinds %j', async (marked, only, expected) => {
  expect(await actions(marked, only)).toEqual(expected);
});

test('source text in a hover is never taken for Markdown', async () => {
  editor.edit('untitled:1', 'class A { var `[a](b)` = "" }\nnew A().`[a](b)` = "```"\n`<img>`.f = 1\n');
  expect(await hover('untitled:1', ' |= "```"')).toMatch(/^````scala\n.*"```".*\n````\n/);
  expect(await hover('untitled:1', '.f |=')).toMatch(/unknown: `<img>` was not found/);
});

test('a plainer editor gets plain text, and one that knows versions gets them with its edits', async () => {
  const plain = await startEditor({ capabilities: { workspace: { workspaceEdit: { documentChanges: true } } } });
  plain.edit(MAIN);
  expect((await plain.ask('hover', MAIN, 'form(0) |=')).contents).toMatchObject({
    kind: 'plaintext',
    value: expect.stringMatching(/^form\.update\(0, "a"\)\n\nTarget: Form\.update/),
  });
  const versionAt = async (marked) =>
    (await plain.ask('codeAction', MAIN, marked, { context: { diagnostics: [] } }))[0].edit.documentChanges[0]
      .textDocument;
  expect(await versionAt('form(0) |=')).toEqual({ uri: plain.uri(MAIN), version: 1 });
  expect(await versionAt('form.id |=')).toEqual({ uri: plain.uri(FORM), version: null });
  expect([await plain.stop(), plain.stderr]).toEqual([0, '']);
});
