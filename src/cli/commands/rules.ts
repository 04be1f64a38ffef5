import { testRules } from '../../index.js';
import { jsonText } from '../../report/json.js';
import { examplesText, rulesJson, rulesText } from '../../report/rules.js';
import type { Command, Invocation } from '../command.js';
import { dialectHere, rulesUnder } from '../settings.js';

function list({ format, settings, terminal: { out } }: Invocation): number {
  const dialect = dialectHere(settings);
  const { on, off } = rulesUnder({ ...settings.options, dialect });
  if (format === 'json') out.writeAll(jsonText(rulesJson(dialect, on, off)));
  else out.write(rulesText(dialect, on, off, out.style));
  return 0;
}

function test({ format, settings: { options }, terminal: { out } }: Invocation): number {
  const results = testRules(options);
  const own = (options.rules ?? []).flatMap((set) => set.rules);
  const untested = own.filter(({ examples }) => examples.length === 0).map(({ id }) => id);
  if (format === 'json') out.writeAll(jsonText({ version: 1, results, untested }));
  else out.write(examplesText(results, untested, out.style));
  return results.every(({ passed }) => passed) ? 0 : 1;
}

export const rules: Command = {
  name: 'rules',
  summary: 'list the rules in force, or run their examples',
  description:
    'Lists the rules in force under the given flags. With --rules, it is also the way to check a rule file. With --test, it exits with 1 if an example fails.',
  examples: ['rules --standard', 'rules --rules my-rules.yaml', 'rules --test --rules my-rules.yaml'],
  takesPaths: false,
  formats: ['text', 'json'],
  flags: { '--test': 'run the examples of the rules, and show what was expected and what came' },
  run: (invocation) => (invocation.flags.test ? test(invocation) : list(invocation)),
};
