import { readFileSync } from 'node:fs';
import { compileMemberTable, memberSchemaText } from '../../tools/member-table.js';

test('the committed schema is that of the loader', () => {
  expect(JSON.parse(readFileSync('rules/members.schema.json', 'utf8'))).toEqual(JSON.parse(memberSchemaText()));
});

test.each([
  ['{ role: field, cases: [{ colour: red }] }', /colour/],
  ['{ role: field, when: [purple], cases: [{}] }', /`purple` is neither a fact nor a term/],
  ['{ role: field, when: [loop], cases: [{}] }', /`loop` is defined by itself/],
  ['{ role: field, cases: [{ when: [var] }] }', /last case of field/],
  ['{ role: field, cases: [{ name: x }] }', /needs an access and a reason/],
  [`{ role: field, cases: [{ reason: "\${nothing}" }] }`, /`nothing` is no placeholder/],
  ['{ role: setter, cases: [{}], callable: [{ name: x, when: [captured] }] }', /cannot depend on `captured`/],
])('a table with %s is refused', (entry, message) => {
  expect(() => compileMemberTable(`version: 1\nterms: { loop: [[loop]] }\nmembers: [${entry}]`)).toThrow(message);
});
