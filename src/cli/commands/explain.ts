import { jsonText } from '../../report/json.js';
import { summaryText } from '../../report/summary.js';
import { explainText } from '../../report/text.js';
import type { Command, Invocation } from '../command.js';
import { Project } from '../project.js';

function run(invocation: Invocation): number {
  const { out } = invocation.terminal;
  const project = new Project(invocation);
  const report = project.report();
  if (invocation.format === 'json') out.writeAll(jsonText(report));
  else if (project.scalaFiles.length > 0) {
    out.writeAll(explainText(report, project.sources, out.style));
    out.write(summaryText(report, project.scalaFiles.length, out.style));
  }
  return project.exitCode(0);
}

export const explain: Command = {
  name: 'explain',
  summary: 'show what every assignment calls, and why',
  description:
    'Shows every assignment with its verdict (resolved, ambiguous, invalid or unknown) and the expansions that were tried: = applies, x is rejected, ? cannot be judged. Exits with 0 whatever the verdicts are.',
  examples: [
    'explain src',
    'explain --standard --format json Form.scala',
    'explain --classpath "lib/a.jar:classes" src',
  ],
  takesPaths: true,
  formats: ['text', 'json'],
  run,
};
