import { run } from '../support/command.js';
import { folderWith } from '../support/folder.js';

const cwd = folderWith({
  'Form.scala': 'class Form { var title = "" }\nclass Page extends Form',
  'sub/Use.scala': 'class Use(page: Page) {\n  page.title += "\x1b"\n  unseen.title = ""\n}',
  'Main.scala': 'object Main { new Form().title = "" }',
});
const writes = (...args) => run(['writes', ...args], { cwd });

test('the writes of the current folder are listed by place, with those that cannot be judged', () => {
  expect(writes('Form.title')).toEqual({
    status: 0,
    stderr: '',
    stdout: `Main.scala:1:32: new Form().title = ""   Form.title_=
sub/Use.scala:2:14: page.title += "\\u001b"   Form.title_=
sub/Use.scala:3:16: unseen.title = ""   perhaps: unseen was not found
2 writes to Form.title in 2 files, and perhaps 1 more
`,
  });
});

test('paths narrow the search, and JSON has the sites whole', () => {
  expect(JSON.parse(writes('--format', 'json', 'title', 'Form.scala', 'Main.scala').stdout)).toMatchObject({
    version: 1,
    writes: [{ match: 'target', site: { path: 'Main.scala', line: 1, status: 'resolved' } }],
  });
});

test('a class that only inherits the member is pointed to the one that declares it', () => {
  expect(writes('Page.title').stdout).toMatch(/^0 writes to Page.title.*; there are writes to Form.title_=$/m);
});

test.each(['Form.scala', 'src/main', '.', 'Form.', 'a b', ''])('%j is refused as a name', (name) => {
  expect(writes(name)).toMatchObject({ status: 2, stderr: expect.stringContaining('is no name') });
});
