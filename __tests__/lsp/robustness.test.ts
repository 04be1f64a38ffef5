import { frame } from '../../tools/editors/client.js';
import { MAIN, PROJECT, startEditor } from './support.js';

const isAnswered = async (editor) =>
  expect((await editor.ask('hover', MAIN, 'form(0) |=')).contents.value).toContain('form.update(0, "a")');

describe('a malformed message', () => {
  let editor = null;

  beforeAll(async () => {
    editor = await startEditor();
    editor.edit(MAIN);
  });

  test.each([
    ['a body that is not JSON', frame('{"id": 1,'), -32700],
    ['a body that is no message', frame('null'), -32600],
    ['a batch', frame('[]'), -32600],
    ['a length that is too short', 'Content-Length: 5\r\n\r\n{"jsonrpc":"2.0","method":"a"}', -32700],
    ['a length that is too large to read', 'Content-Length: 99999999999\r\n\r\n{}', -32600],
    ['a header with no length', 'Content-Size: 2\r\n\r\n{}', null],
    ['noise', '\0\xff'.repeat(5000), null],
    ['an unknown method', frame({ id: 'a', method: 'no/such' }), -32601],
    [
      'a request with no position',
      frame({ id: 'b', method: 'textDocument/hover', params: { textDocument: { uri: 'a' } } }),
      -32602,
    ],
    ['a request with no parameters', frame({ id: 'c', method: 'textDocument/inlayHint' }), -32602],
    ['a cancellation of nothing', frame({ method: '$/cancelRequest' }), null],
    [
      'a document with no text',
      frame({ method: 'textDocument/didOpen', params: { textDocument: { uri: 'file:///A.scala' } } }),
      null,
    ],
    ['a change of nothing', frame({ method: 'textDocument/didChange', params: {} }), null],
    [
      'a change on the disk of nothing',
      frame({ method: 'workspace/didChangeWatchedFiles', params: { changes: [{ uri: 7 }] } }),
      null,
    ],
  ])('%s is refused or skipped, and the next request is answered', async (_what, bytes, code) => {
    const before = editor.received.length;
    editor.process.stdin.write(bytes);
    await isAnswered(editor);
    expect(editor.received.slice(before).flatMap(({ error }) => error?.code ?? [])).toEqual(
      code === null ? [] : [code],
    );
  });

  test('a message may come a byte at a time', async () => {
    for (const byte of Buffer.from(
      frame({ id: 1000, method: 'textDocument/hover', params: { ...editor.at(MAIN, 'form(0) |='), note: 'é😀' } }),
    ))
      await new Promise((written) => editor.process.stdin.write(Buffer.of(byte), written));
    expect((await editor.response(1000)).result.contents.value).toContain('form.update');
  });

  test('a place outside the text or in no known document has no answer', async () => {
    expect(await editor.ask('hover', MAIN, '|package', { position: { line: 999, character: 999 } })).toBeNull();
    for (const uri of ['not a uri', editor.uri('Absent.scala')])
      expect(await editor.ask('hover', MAIN, '|package', { textDocument: { uri } })).toBeNull();
  });
});

test('every request is answered at every stage of typing a file', async () => {
  const editor = await startEditor();
  editor.edit(MAIN, '');
  for (let length = 1; length < PROJECT[MAIN].length; length += 3) {
    editor.texts[MAIN] = PROJECT[MAIN].slice(0, length);
    editor.change(MAIN, editor.texts[MAIN]);
    const position = editor.document(MAIN).positionAt(length - 1);
    const params = {
      textDocument: { uri: editor.uri(MAIN) },
      position,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    };
    const methods = ['hover', 'inlayHint', 'definition', 'references', 'documentHighlight', 'codeAction'];
    await Promise.all(methods.map((method) => editor.request(`textDocument/${method}`, params)));
  }
  editor.texts[MAIN] = PROJECT[MAIN].replace('count += 1', 'form.title = (');
  editor.change(MAIN, editor.texts[MAIN]);
  await editor.diagnostics(MAIN, (found) => found.some(({ code }) => code === 'syntax-error'));
  editor.replace(MAIN, 'form.title = (', 'form.');
  editor.replace(MAIN, 'form.\n', 'form.title = )\n');
  await isAnswered(editor);
  expect(editor.stderr).toBe('');
});

test.each([
  ['nests too deeply', `object A { val a = ${'('.repeat(100_000)} }`],
  ['is too long', `object A {}${' '.repeat(32 << 20)}`],
])('a file that %s gets one message, and the others are still answered', async (_how, text) => {
  const editor = await startEditor();
  editor.edit('app/src/main/scala/Large.scala', text);
  editor.edit(MAIN);
  expect(await editor.diagnostics('app/src/main/scala/Large.scala')).toMatchObject([{ code: 'limit-exceeded' }]);
  await isAnswered(editor);
});

describe('a search of a large project', () => {
  const FILES = 400;
  const user = (i) =>
    `package shop\nclass User${i}(form: Form) {\n${'  List(form).map(one => one).head.title += "a"\n'.repeat(25)}}`;
  const files = { ...PROJECT };
  for (let i = 0; i < FILES; i++) files[`app/src/main/scala/User${i}.scala`] = user(i);

  /** Gives the search's id once it is under way. */
  async function searching() {
    const editor = await startEditor({ files });
    editor.edit(MAIN);
    const params = { ...editor.at(MAIN, 'form.title |+='), context: {}, workDoneToken: 'search' };
    const id = editor.send('textDocument/references', params);
    await editor.until(() => editor.received.find(({ method }) => method === '$/progress'));
    return { editor, id };
  }

  test('lets other requests through, and follows an edit that is made meanwhile', async () => {
    const { editor, id } = await searching();
    editor.replace(MAIN, 'count += 1', 'form.title = "new"\n');
    await isAnswered(editor);
    expect(editor.received.filter((message) => message.id === id)).toEqual([]);
    const { result } = await editor.response(id);
    expect(result).toHaveLength(FILES * 25 + 4);
    expect(result.slice(0, 3).map((location) => editor.quote(location))).toEqual([
      'app: form.title =',
      'app: form.title +=',
      'app: form.title =',
    ]);
  });

  test('can be cancelled', async () => {
    const { editor, id } = await searching();
    editor.notify('$/cancelRequest', { id });
    expect((await editor.response(id)).error.code).toBe(-32800);
    await isAnswered(editor);
  });
});

test('requests are refused before initialize and after shutdown', async () => {
  const editor = await startEditor({ params: null });
  await expect(isAnswered(editor)).rejects.toThrow('-32002');
  await editor.initialize();
  await editor.request('shutdown');
  await expect(isAnswered(editor)).rejects.toThrow('-32600');
  editor.notify('exit');
  expect(await editor.exitCode()).toBe(0);
});

test('the server ends when the editor goes away', async () => {
  const editor = await startEditor();
  editor.edit(MAIN);
  editor.process.stdin.end();
  expect([await editor.exitCode(), editor.stderr]).toEqual([1, '']);
});
