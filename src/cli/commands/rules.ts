import { jsonText } from '../../report/json.js';
import { rulesJson, rulesText } from '../../report/rules.js';
import type { Command, Invocation } from '../command.js';
import { dialectHere, rulesUnder } from '../settings.js';

function run({ format, settings, terminal: { out } }: Invocation): number {
  const dialect = dialectHere(settings);
  const { on, off } = rulesUnder({ ...settings.options, dialect });
  if (format === 'json') out.writeAll(jsonText(rulesJson(dialect, on, off)));
  else out.write(rulesText(dialect, on, off, out.style));
  return 0;
}

export const rules: Command = {
  name: 'rules',
  summary: 'list the rules in force',
  description: 'Lists the rules in force under the given flags. With --rules, it is also the way to check a rule file.',
  examples: ['rules --standard', 'rules --rules my-rules.yaml'],
  takesPaths: false,
  formats: ['text', 'json'],
  run,
};
