import type { Impact } from '../../index.js';
import { mergeImpacts } from '../../node/project/impacts.js';
import { impactText } from '../../report/impact.js';
import { jsonText } from '../../report/json.js';
import { placeText } from '../../report/rewrite.js';
import type { Command, Invocation } from '../command.js';
import { Project } from '../project.js';

function run(invocation: Invocation): number {
  const { out, err } = invocation.terminal;
  const project = new Project(invocation);
  const impacts: Impact[] = [];
  for (const { workspace, files } of project.workspaces()) {
    project.eachFile('resolving', files, ({ path }) => {
      const broken = workspace
        .diagnostics(path)
        .find(({ code }) => code === 'syntax-error' || code === 'limit-exceeded');
      if (broken) err.write(`${placeText(broken)}: ${broken.code}: sites in what does not parse are not counted\n`);
    });
    impacts.push(workspace.impact());
  }
  const impact = mergeImpacts(impacts);
  if (invocation.format === 'json') out.writeAll(jsonText(impact));
  else if (project.scalaFiles.length > 0) out.writeAll(impactText(impact, project.scalaFiles.length, out.style));
  return project.exitCode(0);
}

export const impact: Command = {
  name: 'impact',
  summary: 'show what the proposals would do to existing code',
  description:
    'Resolves the code under the standard rules, and under those in force: the proposals, and any from --rules. Lists the sites whose verdict or target changes, and the explicit calls that could use a new form. Exits with 0 whatever it finds.',
  examples: [
    'impact src',
    'impact --standard --enable multi-arg-setter src',
    'impact --rules my-rules.yaml --format json src',
  ],
  takesPaths: true,
  formats: ['text', 'json'],
  run,
};
