/** Compiles the member table, so that using it loads neither yaml nor valibot. */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compileMemberTable } from '../member-table.js';
import { writeAtomically } from '../write-file.js';

const TABLE = 'rules/members.yaml';
const table = compileMemberTable(readFileSync(new URL(`../../${TABLE}`, import.meta.url), 'utf8'));

writeAtomically(
  fileURLToPath(new URL('../../src/generated/members.ts', import.meta.url)),
  `// Generated from ${TABLE}.
import type { MemberTable } from '../jvm/model.js';

export const memberEntries = (): MemberTable['entries'] => JSON.parse(${JSON.stringify(JSON.stringify(table.entries))});
export const callables: MemberTable['callables'] = ${JSON.stringify(table.callables)};
`,
);
