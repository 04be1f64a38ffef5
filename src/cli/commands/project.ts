import { LocalProject } from '../../node/project/local-project.js';
import { projectText } from '../../node/project/text.js';
import { jsonText } from '../../report/json.js';
import type { Command, Invocation } from '../command.js';

function run({ paths, format, settings, terminal: { out, err } }: Invocation): number {
  const opened = new LocalProject({ given: [paths[0] ?? '.'], options: settings.project, keepsSpelling: true });
  const { problems } = opened.layout.selection();
  for (const { message } of problems) err.writeError(message);
  if (problems.length > 0 && opened.paths().length === 0) return 2;
  const description = opened.describe();
  if (format === 'json') out.writeAll(jsonText(description));
  else out.write(projectText({ ...description, root: opened.nameOf(opened.root) }, out.style));
  return problems.length > 0 ? 2 : 0;
}

export const project: Command = {
  name: 'project',
  summary: 'show the modules, versions and jars that were found',
  description:
    'Shows the modules that compile the files under a path, where each fact comes from, and the libraries that are missing. The build is read as text, and never run.',
  examples: ['project', 'project core/src/main/scala/Form.scala', 'project --format json'],
  takesPaths: true,
  arguments: { '[path]': 'a file or a folder; by default the current folder' },
  formats: ['text', 'json'],
  run,
};
