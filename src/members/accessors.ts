import type { Accessor, AccessorPolicy } from '../symbols/declare.js';
import { Flag } from '../syntax/flags.js';
import type { Dialect } from '../syntax/tree.js';

/** The accessors that Scala code can call on a `val` or a `var`. */
export function accessorPolicy(dialect: Dialect): AccessorPolicy {
  return ({ name, flags, within, owner }): readonly Accessor[] => {
    if (!(flags & Flag.Var) || owner?.kind !== 'class') return [];
    const bare = dialect === 'scala2' ? flags & Flag.Private && flags & Flag.Local : flags & Flag.Private && !within;
    return bare && !(owner.flags & Flag.Trait) && owner.form !== 'holder'
      ? []
      : [{ name: `${name}_=`, role: 'setter' }];
  };
}
