import { is, lastName, Thing, type Value } from '../script/values.js';

/** The project axis of `ThisBuild` and of `Global`. No project's id has a space. */
export const THIS_BUILD = 'this build';
export const GLOBAL = 'all builds';

/** What can stand on the project axis of a key. */
export abstract class ProjectReference extends Thing {
  abstract readonly id: string;
}

/** The axes that a key is scoped to. Null is the project, or the configuration, that the setting is given to. */
export interface Axes {
  readonly project: string | null;
  readonly config: string | null;
  /** A key that is scoped to a task, such as `doc / sources`, does not bear on compiling. */
  readonly isForTask: boolean;
}

export const NO_AXES: Axes = { project: null, config: null, isForTask: false };

/** sbt's own values have no members that a build could tell apart from a plugin's. */
export class SbtValue extends Thing {
  invoke(): undefined {
    return undefined;
  }

  hasType(_name: string): boolean {
    return false;
  }
}

export class Key extends SbtValue {
  constructor(
    readonly name: string,
    readonly axes: Axes = NO_AXES,
  ) {
    super();
  }

  /** As `axis / key` and `key in axis` do. */
  within(axis: Value): Key {
    if (axis instanceof Key) return new Key(this.name, axis.axes).within({ kind: 'name', name: axis.name });
    const name = lastName(axis) ?? '';
    const project = axis instanceof ProjectReference ? axis.id : PROJECT_AXES.get(name);
    if (project !== undefined) return new Key(this.name, { ...this.axes, project });
    if (/^[A-Z]/.test(name)) return new Key(this.name, { ...this.axes, config: name });
    return name === 'compile' || name === 'unmanagedSources'
      ? this
      : new Key(this.name, { ...this.axes, isForTask: true });
  }
}

const PROJECT_AXES = new Map([
  ['ThisBuild', THIS_BUILD],
  ['LocalRootProject', THIS_BUILD],
  ['Global', GLOBAL],
  ['Zero', GLOBAL],
  ['ThisProject', null],
]);

export function keyOf(value: Value): Key | null {
  return value instanceof Key ? value : is(value, 'name') ? new Key(lastName(value) ?? '') : null;
}

export class Setting extends SbtValue {
  constructor(
    readonly key: Key,
    /** The new value from the one before. */
    readonly update: (previous: () => Value) => Value,
    /** The axes of `inConfig` or `inThisBuild` around it, which hold for the keys that it reads too. */
    readonly ambient: Axes = NO_AXES,
  ) {
    super();
  }

  within(axis: Value): Setting {
    const { axes } = new Key('', this.ambient).within(axis);
    return new Setting(this.key, this.update, axes);
  }
}

/** `Def.setting { ... }`: an expression that is folded anew for each project that reads its `value`. */
export class Deferred extends SbtValue {
  constructor(readonly compute: () => Value) {
    super();
  }
}
