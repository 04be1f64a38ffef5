/** A yes, a no, or a maybe where an unknown type is involved. */
export type Answer = 'yes' | 'no' | 'maybe';

export const YES: Answer = 'yes';
export const NO: Answer = 'no';
export const MAYBE: Answer = 'maybe';

/** Whether both hold. */
export function both(a: Answer, b: Answer): Answer {
  return a === YES || b === NO ? b : a;
}

/** Whether at least one holds. */
export function either(a: Answer, b: Answer): Answer {
  return a === NO || b === YES ? b : a;
}

export function isAtLeast(answer: Answer, bar: Answer): boolean {
  return either(answer, bar) === answer;
}
