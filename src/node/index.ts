/** The entry point `scala-desugar/node`: files, folders and jars. */
export { openClassPath } from './classpath/index.js';
export { findDialects } from './dialects.js';
export { type DecodedText, decodeText, encodeText } from './encoding.js';
export { InputError } from './input-error.js';
export type { MissingLibraries, ModuleDescription, ProjectDescription, ProjectProblem } from './project/description.js';
export { openProject } from './project/index.js';
export type { ProjectOptions } from './project/options.js';
export type { Project } from './project/project.js';
export { MAX_FILE_BYTES, type ReadOptions, readSourceFile, type SourceFile } from './read.js';
export { type FoundFiles, findSourceFiles } from './walk.js';

export { replaceSourceFile } from './write.js';
