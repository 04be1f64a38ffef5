/** Does what `desugar explain --format json` does, as a tool would: `node with-library.mjs DIST DIALECT FOLDER JAR...` */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const [dist, dialect, folder, ...jars] = process.argv.slice(2);
const { Workspace } = await import(pathToFileURL(join(dist, 'index.js')).href);
const { findSourceFiles, openClassPath, readSourceFile } = await import(pathToFileURL(join(dist, 'node.js')).href);

const workspace = new Workspace({ dialect, classpath: openClassPath(jars) });
for (const path of findSourceFiles([folder]).paths) workspace.setFile(path, readSourceFile(path).text);
process.stdout.write(JSON.stringify(workspace.report()));
