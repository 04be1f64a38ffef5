// Every write to one property across a project: node examples/find-writes.mjs examples Form.title
import { Workspace } from 'scala-desugar';
import { findSourceFiles, readSourceFile } from 'scala-desugar/node';

const [folder, property] = process.argv.slice(2);
const [owner, name] = property.split('.');

const workspace = new Workspace();
const { paths, problems } = findSourceFiles([folder]);
for (const problem of problems) console.error(problem.message);
for (const path of paths) workspace.setFile(path, readSourceFile(path).text);

for (const { path, line, text, status, target } of workspace.report().sites) {
  // A write calls the setter, or assigns the field where there is none.
  if (target?.owner === owner && [`${name}_=`, name].includes(target.name)) console.log(`${path}:${line}: ${text}`);
  else if (status === 'unknown' && text.includes(name)) console.log(`${path}:${line}: ${text} (perhaps)`);
}
