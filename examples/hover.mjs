// Hover text for an editor: node examples/hover.mjs examples/Form.scala 16 16
import { Workspace } from 'scala-desugar';
import { readSourceFile } from 'scala-desugar/node';

const [path, line, column] = process.argv.slice(2);
const workspace = new Workspace();
workspace.setFile(path, readSourceFile(path).text);

const site = workspace.siteAt(path, { line: Number(line), column: Number(column) });
if (site === null) console.log('no assignment here');
else if (site.status === 'resolved') console.log(`${site.rewrite}\n${site.target.signature}`);
else {
  console.log(site.status);
  for (const { rewrite, verdict, reason } of site.candidates) console.log(`  ${rewrite}: ${reason ?? verdict}`);
}
