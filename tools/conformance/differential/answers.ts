import path from 'node:path';
import { type Site, Workspace } from '../../../src/index.js';
import { openClassPath } from '../../../src/node/index.js';
import type { Batch } from './program.js';

export interface Answers {
  readonly sites: ReadonlyMap<string, readonly Site[]>;
}

/** What the product says of each file of a batch, under the standard rules. */
export function answersFor({ version, programs, classpath = [], options }: Batch): Answers {
  const jars = classpath.filter((jar) => !/^scala3?-library/.test(path.basename(jar)));
  const workspace = new Workspace({
    scala: version,
    scalacOptions: options,
    standard: true,
    classpath: jars.length > 0 ? openClassPath(jars) : undefined,
  });
  for (const { files } of programs) for (const [file, text] of files) workspace.setFile(file, text);
  return {
    sites: new Map(workspace.paths().map((file) => [file, workspace.sites(file)])),
  };
}
