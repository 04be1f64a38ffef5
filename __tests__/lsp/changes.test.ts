import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../support/folder.js';
import { FORM, MAIN, PROJECT, startEditor } from './support.js';

const BOTH = ['ambiguous-assignment', 'assign-to-val'];
const WITH_VAR = PROJECT[FORM].replace('val id', 'var id');

async function editing(options) {
  const editor = await startEditor(options);
  editor.edit(MAIN);
  await editor.codes(MAIN, BOTH);
  return editor;
}

test('unsaved text changes the diagnostics of other files, until its document is closed', async () => {
  const editor = await editing({ capabilities: { workspace: { inlayHint: { refreshSupport: true } } } });
  editor.edit(FORM);
  editor.replace(FORM, 'val id', 'var id');
  await editor.codes(MAIN, ['ambiguous-assignment']);
  await editor.until(() => editor.received.find(({ method }) => method === 'workspace/inlayHint/refresh'));
  editor.close(FORM);
  await editor.codes(MAIN, BOTH);
  editor.close(MAIN);
  await editor.codes(MAIN, []);
});

test('a comment silences a diagnostic as it is typed', async () => {
  const editor = await editing();
  editor.replace(MAIN, 'form.id = 1', 'form.id = 1 // desugar:ignore assign-to-val');
  await editor.codes(MAIN, ['ambiguous-assignment']);
});

test('files that are changed, deleted, made and moved on the disk are followed with no help from the editor', async () => {
  const editor = await editing();
  editor.write(FORM, WITH_VAR);
  await editor.codes(MAIN, ['ambiguous-assignment']);
  rmSync(join(editor.folder, FORM));
  await editor.codes(MAIN, []);
  editor.write('core/src/main/scala/new/folder/Form.scala', PROJECT[FORM]);
  await editor.codes(MAIN, BOTH);
  renameSync(join(editor.folder, 'core/src/main/scala/new'), join(editor.folder, 'moved'));
  await editor.codes(MAIN, []);
});

test("the editor's word about a changed file is acted on at once, and unsaved text wins over the disk", async () => {
  const editor = await editing();
  editor.write(FORM, WITH_VAR);
  editor.write(MAIN, '');
  const changes = [FORM, MAIN].map((path) => ({ uri: editor.uri(path), type: 2 }));
  editor.notify('workspace/didChangeWatchedFiles', { changes });
  expect((await editor.ask('hover', MAIN, 'form.id |=')).contents.value).toMatch(/^form\.id_=\(1\)/);
});

test('a build file and desugar.yaml are followed, and their faults are shown on them', async () => {
  const editor = await editing();
  editor.write('build.sbt', PROJECT['build.sbt'].replace('dependsOn(core)', 'dependsOn(other)'));
  await editor.diagnostics(MAIN, (found) => found.some(({ code }) => code === 'missing-member'));
  editor.write('build.sbt', PROJECT['build.sbt']);
  editor.write('desugar.yaml', 'version: 1\nstandard: true\n');
  await editor.codes(MAIN, ['assign-to-val']);
  editor.write('desugar.yaml', 'version: 1\nstandrad: true\n');
  const [refusal] = await editor.diagnostics('desugar.yaml', (found) => found.length > 0);
  expect(refusal).toMatchObject({
    severity: 1,
    range: { start: { line: 1 } },
    message: expect.stringContaining('standrad'),
  });
  editor.replace(MAIN, 'form.id = 1', '');
  rmSync(join(editor.folder, 'desugar.yaml'));
  await editor.codes('desugar.yaml', []);
  await editor.codes(MAIN, ['ambiguous-assignment']);
});

test('a new file that was never saved sees its module', async () => {
  const editor = await startEditor();
  editor.edit('app/src/main/scala/New.scala', 'package shop\nobject New { new Form().id = 1 }');
  await editor.codes('app/src/main/scala/New.scala', ['assign-to-val']);
});

test('--check-project reports on files that are not open, and flags apply', async () => {
  const editor = await startEditor({ args: ['--check-project', '--standard', '--stdio'] });
  await editor.codes(MAIN, ['assign-to-val']);
  editor.write(FORM, WITH_VAR);
  await editor.codes(MAIN, []);
});

test('with no folder, a file is seen in its own project, and a folder can be added later', async () => {
  const editor = await editing({ params: { rootUri: null }, capabilities: { workspace: { workspaceFolders: true } } });
  editor.edit(FORM, WITH_VAR);
  await editor.codes(MAIN, ['ambiguous-assignment']);
  editor.notify('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: editor.uri('.'), name: 'shop' }], removed: [] },
  });
  editor.replace(FORM, 'var id', 'val id');
  await editor.codes(MAIN, BOTH);
});

test('a folder that is reached through a link, with odd characters in its name, keeps its spelling', async () => {
  const root = join(folderWith(), 'my prøject #1');
  symlinkSync(folderWith(PROJECT), root);
  const editor = await editing({ root });
  expect(await editor.ask('definition', MAIN, 'form(0) |=')).toMatchObject([
    { uri: pathToFileURL(join(root, FORM)).href },
  ]);
});

test('unsaved Java text gives its signatures, and a build script is not judged as a source', async () => {
  const files = {
    'build.sbt': 'name := "a"\n',
    'src/main/java/J.java': 'public class J { public int n; }',
    'src/main/scala/A.scala': 'object A { new J().n = 1 }',
  };
  const editor = await startEditor({ files });
  editor.edit('build.sbt');
  editor.edit('src/main/scala/A.scala');
  editor.open('src/main/java/J.java', 'public class J { public final int n = 0; }', 'java');
  await editor.codes('src/main/scala/A.scala', ['assign-to-val']);
  expect(JSON.stringify(editor.received)).not.toContain('build.sbt');
});

test('the server starts though desugar.yaml is bad, says so, and answers once it is mended', async () => {
  const editor = await startEditor({ files: { ...PROJECT, 'desugar.yaml': 'version: 1\nrules: [absent.yaml]\n' } });
  editor.edit(MAIN);
  const { params } = await editor.until(() => editor.received.find(({ method }) => method === 'window/showMessage'));
  expect(params.message).toMatch(/desugar\.yaml:2: .*absent\.yaml/);
  expect(await editor.ask('hover', MAIN, 'form(0) |=')).toBeNull();
  editor.write('desugar.yaml', 'version: 1\n');
  await editor.codes(MAIN, BOTH);
});

test('a damaged build file gets a warning, and the sources are still answered', async () => {
  const path = 'src/main/scala/A.scala';
  const editor = await startEditor({
    files: { 'pom.xml': '<project>\n<a></b>', [path]: 'object A { val a = 0; a = 1 }' },
  });
  editor.edit(path);
  await editor.codes(path, ['assign-to-val']);
  expect(await editor.diagnostics('pom.xml')).toMatchObject([{ severity: 2, range: { start: { line: 1 } } }]);
});
