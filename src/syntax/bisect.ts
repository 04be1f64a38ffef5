/** By bisection: the test must hold for a prefix of the items, and for none after it. */
export function countWhile<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the ascending numbers are less than the limit. */
export function countBelow(numbers: readonly number[], limit: number): number {
  return countWhile(numbers, (number) => number < limit);
}
