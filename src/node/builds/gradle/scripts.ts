import { join } from 'node:path';
import type { Problems } from '../../dependencies/problems.js';
import type { Disk } from '../reader.js';
import { type Block, parseScript } from './syntax.js';
import { tokenize } from './tokens.js';

/** Where builds keep their convention plugins, which are scripts named after the plugin's id. */
const PLUGIN_BUILDS = ['buildSrc', 'build-logic', 'gradle/plugins', 'gradle/build-logic'];

/** Finds the scripts of a build, and parses each once. */
export class Scripts {
  private readonly blocks = new Map<string, Block | null | undefined>();
  private plugins: Map<string, string> | undefined;

  constructor(
    private readonly root: string,
    private readonly disk: Disk,
    readonly problems: Problems,
  ) {}

  /** The first of the scripts `NAME.gradle` and `NAME.gradle.kts` that a folder has. */
  find(folder: string, ...names: readonly string[]): string | undefined {
    const paths = names.flatMap((name) => [join(folder, `${name}.gradle`), join(folder, `${name}.gradle.kts`)]);
    return paths.find((path) => this.disk.kindOf(path) === 'file');
  }

  /** Undefined if there is no such file, and null if it is damaged, which is a problem. */
  parsed(path: string): Block | null | undefined {
    if (!this.blocks.has(path)) {
      const read = (): Block | undefined => {
        const text = this.disk.text(path);
        return text === null ? undefined : parseScript(tokenize(text, path));
      };
      this.blocks.set(path, this.problems.attempt(read));
    }
    return this.blocks.get(path);
  }

  /** The script of one of the build's own plugins. */
  plugin(id: string | undefined): string | undefined {
    this.plugins ??= new Map(
      PLUGIN_BUILDS.map((name) => join(this.root, name))
        .flatMap((build) => [build, ...this.disk.entries(build).map(({ name }) => join(build, name))])
        .flatMap((project) => ['groovy', 'kotlin'].map((language) => join(project, 'src/main', language)))
        .flatMap((folder) => this.disk.entries(folder).map(({ name }) => [name, join(folder, name)] as const)),
    );
    return this.plugins.get(`${id}.gradle`) ?? this.plugins.get(`${id}.gradle.kts`);
  }
}
