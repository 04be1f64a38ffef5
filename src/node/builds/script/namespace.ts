import { type Args, applyValue, Thing, type Value } from './values.js';

/** A package of the build, or one of its files that is imported as an object. */
export class Namespace extends Thing {
  constructor(
    private readonly member: (name: string) => Value | undefined,
    /** The object that the package stands for when it is used as a value. */
    readonly object: () => Value | undefined = () => undefined,
  ) {
    super();
  }

  invoke(name: string, args: Args | null): Value | undefined {
    const object = name === 'apply' ? this.object() : undefined;
    const found = object === undefined ? this.member(name) : object;
    return found !== undefined && args ? applyValue(found, args) : found;
  }

  hasType(): boolean {
    return false;
  }
}
