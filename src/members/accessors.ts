import { callables } from '../generated/members.js';
import { NONE } from '../symbols/create.js';
import type { Accessor, AccessorPolicy } from '../symbols/declare.js';
import { fill, holds, type WrittenFact } from './model.js';
import { capitalize, type Language, testWritten } from './written.js';

/** The accessors that Scala code can call on a member, by the `callable` rows of the member table. */
export function accessorPolicy(language: Language): AccessorPolicy {
  return (member): readonly Accessor[] => {
    const test = (fact: WrittenFact): boolean => testWritten(fact, member, language);
    let found: readonly Accessor[] = NONE;
    for (const { role, name, when } of callables) {
      if (!holds(when, test)) continue;
      found = [
        ...found,
        { role, name: fill(name, (form) => (form === 'name' ? member.name : capitalize(member.name))) },
      ];
    }
    return found;
  };
}
