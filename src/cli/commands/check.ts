import { version } from '../../generated/version.js';
import { githubText } from '../../report/github.js';
import { jsonText } from '../../report/json.js';
import { errorsOf } from '../../report/narrow.js';
import { sarifText } from '../../report/sarif.js';
import { summaryText } from '../../report/summary.js';
import { checkText } from '../../report/text.js';
import { checkoutPath, checkoutUri } from '../checkout-paths.js';
import type { Command, Invocation } from '../command.js';
import { Project } from '../project.js';

function run(invocation: Invocation): number {
  const { out } = invocation.terminal;
  const project = new Project(invocation);
  const report = project.report();
  const shown = invocation.flags.quiet ? errorsOf(report) : report;
  const { sources, failures, scalaFiles } = project;
  if (invocation.format === 'json') out.writeAll(jsonText({ version: 1, diagnostics: shown.diagnostics }));
  else if (invocation.format === 'sarif')
    out.writeAll(sarifText(shown, { version, sources, uriOf: checkoutUri, failures }));
  else if (invocation.format === 'github') out.writeAll(githubText(shown, { sources, pathOf: checkoutPath, failures }));
  else if (scalaFiles.length > 0) {
    out.writeAll(checkText(shown, sources, out.style));
    out.write(summaryText(report, scalaFiles.length, out.style, project));
  }
  return project.exitCode(report.diagnostics.some(({ severity }) => severity === 'error') ? 1 : 0);
}

export const check: Command = {
  name: 'check',
  summary: 'show the diagnostics alone, and fail on an error',
  description:
    'Shows errors, warnings and notes. Exits with 1 if there is an error. An assignment that cannot be judged is counted as unknown, and is no error.',
  examples: ['check --standard src', 'check --quiet .', 'check --format sarif . > desugar.sarif'],
  takesPaths: true,
  formats: ['text', 'json', 'sarif', 'github'],
  flags: { '-q, --quiet': 'show errors alone; the closing counts still include warnings and notes' },
  run,
};
