import { resolve } from 'node:path';
import { LocalDisk } from '../builds/disk.js';
import { InputError } from '../input-error.js';
import { LocalProject } from './local-project.js';
import type { ProjectOptions } from './options.js';
import type { Project } from './project.js';

/**
 * Finds the project around a file or folder. Only what is under `path` is reported on. Nothing is run or downloaded, and
 * no build or source is read until a question needs it. Throws an `InputError` for a missing path or a bad
 * `desugar.yaml`, a `RuleError` for a bad rule file, and an `OptionsError`.
 */
export function openProject(path: string, options: ProjectOptions = {}): Project {
  if (new LocalDisk().kindOf(resolve(path)) === null) throw new InputError(path, 'no such file or folder');
  return new LocalProject({ given: [resolve(path)], options });
}
