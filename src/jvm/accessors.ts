import { callables } from '../generated/members.js';
import { NONE } from '../symbols/create.js';
import type { Accessor, AccessorPolicy } from '../symbols/declare.js';
import { type Callable, fill, given, holds, type WrittenFact } from './model.js';
import { capitalize, type Switches, testSwitches, testWritten } from './written.js';

/** The accessors that Scala code can call on a member, by the `callable` rows of the member table. */
export function accessorPolicy(switches: Switches): AccessorPolicy {
  // Every member of every class is asked, so what the switches decide is settled once.
  const rows = callables.flatMap((callable): Callable[] => {
    const when = given(callable.when, (fact) => testSwitches(fact, switches));
    return when ? [{ ...callable, when: when === true ? { all: [] } : when }] : [];
  });
  return (member): readonly Accessor[] => {
    const test = (fact: WrittenFact): boolean => testWritten(fact, member, switches);
    let found: readonly Accessor[] = NONE;
    for (let i = 0; i < rows.length; i++) {
      if (holds(rows[i].when, test)) found = [...found, accessorOf(rows[i], member.name)];
    }
    return found;
  };
}

function accessorOf({ role, name }: Callable, member: string): Accessor {
  return { role, name: fill(name, (form) => (form === 'name' ? member : capitalize(member))) };
}
