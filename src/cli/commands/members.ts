import type { BeanInfoSource, ClassMembers, Diagnostic } from '../../index.js';
import { jsonText } from '../../report/json.js';
import { beanInfoText, membersJson, membersText } from '../../report/members.js';
import { checkText } from '../../report/text.js';
import type { Command, Invocation } from '../command.js';
import { Project } from '../project.js';

/** The errors that bear on which members there are. */
const ABOUT_MEMBERS = ['syntax-error', 'limit-exceeded', 'refused-field'];

function run(invocation: Invocation): number {
  const { out, err } = invocation.terminal;
  const project = new Project(invocation);
  const wantsBeans = !!invocation.flags.beanInfo;
  const classes: ClassMembers[] = [];
  const beanInfo: BeanInfoSource[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const { workspace, files } of project.workspaces()) {
    project.eachFile('listing', files, ({ path }) => {
      if (wantsBeans) beanInfo.push(...workspace.beanInfo(path));
      else classes.push(...workspace.members(path));
      diagnostics.push(...workspace.diagnostics(path).filter(({ code }) => ABOUT_MEMBERS.includes(code)));
    });
  }
  if (invocation.format === 'json') {
    out.writeAll(jsonText({ ...(wantsBeans ? { version: 1, beanInfo } : membersJson(classes)), diagnostics }));
    return project.exitCode(0);
  }
  err.writeAll(checkText({ version: 1, sites: [], diagnostics }, project.sources, err.style));
  if (wantsBeans) out.write(beanInfoText(beanInfo));
  else out.writeAll(membersText(classes, out.style));
  if (classes.length + beanInfo.length === 0 && project.scalaFiles.length > 0) err.write('no class is defined\n');
  return project.exitCode(0);
}

export const members: Command = {
  name: 'members',
  summary: 'show the fields and accessors that declarations yield',
  description:
    'Shows each field and accessor with its JVM name, descriptor and flags, as javap -p -s would, and why it exists or does not.',
  examples: ['members Form.scala', 'members --dialect scala2 --format json src', 'members --bean-info Form.scala'],
  takesPaths: true,
  formats: ['text', 'json'],
  flags: { '--bean-info': 'print the source of a Java BeanInfo for each class instead' },
  run,
};
