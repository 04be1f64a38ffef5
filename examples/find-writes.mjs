// Every write to one property across a project: node examples/find-writes.mjs examples Form.title
import { relative, resolve } from 'node:path';
import { openProject } from 'scala-desugar/node';

const [folder, property] = process.argv.slice(2);
const project = openProject(folder);

for (const path of project.paths()) {
  for (const { site, match } of project.workspaceOf(path).writes(property, path)) {
    const file = relative('.', resolve(project.root, path));
    console.log(`${file}:${site.line}: ${site.text}${match === 'target' ? '' : ' (perhaps)'}`);
  }
}
