import { jsonText } from '../../report/json.js';
import { narrow } from '../../report/narrow.js';
import { summaryText } from '../../report/summary.js';
import { explainText } from '../../report/text.js';
import type { Command, Invocation } from '../command.js';
import { Project } from '../project.js';
import { selectionOf } from '../selection.js';

function run(invocation: Invocation): number {
  const { out } = invocation.terminal;
  const { paths, narrowing } = selectionOf(invocation);
  const project = new Project({ ...invocation, paths });
  const report = narrow(project.report(), narrowing, project.sources);
  if (invocation.format === 'json') out.writeAll(jsonText(report));
  else if (project.scalaFiles.length > 0) {
    out.writeAll(explainText(report, project.sources, out.style));
    out.write(summaryText(report, project.scalaFiles.length, out.style, project));
  }
  return project.exitCode(0);
}

export const explain: Command = {
  name: 'explain',
  summary: 'show what every assignment calls, and why',
  description:
    'Shows every assignment with its verdict (resolved, ambiguous, invalid or unknown) and the expansions that were tried: = applies, x is rejected, ? cannot be judged. A file may be given as FILE:LINE, FILE:FIRST-LAST or FILE:LINE:COLUMN. Exits with 0 whatever the verdicts are.',
  examples: [
    'explain src',
    'explain Form.scala:16',
    'explain --status unknown,invalid .',
    'explain --standard --format json Form.scala',
    'explain --classpath "lib/a.jar:classes" src',
  ],
  takesPaths: true,
  formats: ['text', 'json'],
  flags: {
    '--status <verdicts>': 'only the sites with one of these verdicts, such as unknown,invalid',
    '--rule <ids>': 'only the sites that one of these rules applies to, or may apply to',
  },
  run,
};
