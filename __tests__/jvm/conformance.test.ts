import { compareClasses } from '../../tools/conformance/members-compare.js';

const member = (name, descriptor = 'I', flags = ['private']) => ({ name, descriptor, flags });

test('the comparison counts missing, invented and differing members, and null descriptors apart', () => {
  const fields = [member('same'), member('untyped', null), member('flags', 'I', ['public']), member('invented')];
  const listed = [{ name: 'A', path: 'A.scala', line: 1, local: false, fields, methods: [] }];
  const compiled = (name, names) => ({
    name,
    source: 'A.scala',
    local: false,
    fields: names.map((one) => member(one)),
    accessors: [],
    others: [],
  });
  const classes = [compiled('A', ['same', 'untyped', 'flags', 'missing']), compiled('B', ['unlisted'])];
  const { right, untyped, wrong } = compareClasses(listed, classes, new Set(['A.scala']));
  expect([right, untyped.length]).toEqual([1, 1]);
  expect(wrong.map((line) => line.replace(/^.*: /, ''))).toEqual([
    'wanted private flags I | got public flags I',
    'invented private invented I',
    'missing private missing I',
    'missing private unlisted I',
  ]);
});
