import type { Write } from '../../index.js';
import { byPlace } from '../../report/findings.js';
import { jsonText } from '../../report/json.js';
import { writesSummary, writesText } from '../../report/writes.js';
import type { Command, Invocation } from '../command.js';
import { Project } from '../project.js';
import { UsageError } from '../terminal.js';

/** Names joined by dots. The last is the member's own. */
const NAME = /^(?:(?:`[^`]+`|[^\s.`/\\]+)\.)*(`[^`]+`|[^\s.`]+)$/;

function writesTo(name: string, project: Project): Write[] {
  const found: (readonly Write[])[] = [];
  for (const { workspace, files } of project.workspaces())
    project.eachFile('searching', files, ({ path }) => found.push(workspace.writes(name, path)));
  return found.flat().sort((a, b) => byPlace(a.site, b.site));
}

function run(invocation: Invocation): number {
  const { out } = invocation.terminal;
  const [name, ...paths] = invocation.paths;
  const member = /\w\/\w|\.(scala|sc)$/.test(name) ? undefined : NAME.exec(name)?.[1];
  if (member === undefined)
    throw new UsageError(`\`${name}\` is no name; give one such as title or Form.title, and the paths after it`);
  const project = new Project({ ...invocation, paths: paths.length > 0 ? paths : ['.'] });
  const writes = writesTo(name, project);
  if (invocation.format === 'json') out.writeAll(jsonText({ version: 1, writes }));
  else if (project.scalaFiles.length > 0) {
    const isMissed = member !== name && writes.every(({ site }) => site.target === null);
    out.writeAll(writesText(writes, out.style));
    out.write(writesSummary(name, writes, isMissed ? writesTo(member, project) : []));
  }
  return project.exitCode(0);
}

export const writes: Command = {
  name: 'writes',
  summary: 'list the assignments that write to a property, or through a method',
  description:
    'Lists the assignments that write to a variable or a property, or that call a method such as update, with those to members that override it. A site that is not resolved, but may be one of them, is marked "perhaps".',
  examples: ['writes Form.title', 'writes app.Grid.update core', 'writes --format json count src'],
  takesPaths: true,
  arguments: {
    '<name>': 'a member, after as much of its class and package as you like',
    '[path...]': 'where to search; by default the current folder',
  },
  formats: ['text', 'json'],
  run,
};
