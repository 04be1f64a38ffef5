import { callables } from '../generated/members.js';
import { NONE } from '../symbols/create.js';
import type { Accessor, AccessorPolicy } from '../symbols/declare.js';
import { type Callable, fill, holds, type WrittenFact } from './model.js';
import { capitalize, type Language, testWritten } from './written.js';

/** The accessors that Scala code can call on a member, by the `callable` rows of the member table. */
export function accessorPolicy(language: Language): AccessorPolicy {
  return (member): readonly Accessor[] => {
    const test = (fact: WrittenFact): boolean => testWritten(fact, member, language);
    let found: readonly Accessor[] = NONE;
    for (let i = 0; i < callables.length; i++) {
      if (holds(callables[i].when, test)) found = [...found, accessorOf(callables[i], member.name)];
    }
    return found;
  };
}

function accessorOf({ role, name }: Callable, member: string): Accessor {
  return { role, name: fill(name, (form) => (form === 'name' ? member : capitalize(member))) };
}
