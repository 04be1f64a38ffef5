import { gradle } from './gradle.js';
import { maven } from './maven.js';
import { mill } from './mill/index.js';
import type { BuildReader } from './reader.js';
import { sbt } from './sbt/index.js';
import { scalaCli } from './scala-cli.js';

/** Of several builds in one folder, the first that compiles a file speaks for it. */
export const READERS: readonly BuildReader[] = [sbt, mill, maven, gradle, scalaCli];

/** Records that name their modules, and so need no build file beside them. */
export const RECORD_FOLDERS: readonly string[] = ['.bloop', '.scala-build'];
