import { callables } from '../../src/generated/members.js';
import { given, holds } from '../../src/jvm/model.js';

const FACTS = ['scala2', 'bean-accessors', 'var', 'bean', 'private', 'from-trait', 'pair'];

test('a condition with some facts settled holds just when the whole one does', () => {
  const outcomes = new Set();
  for (let bits = 0; bits < 2 ** FACTS.length; bits++) {
    const isTrue = (fact) => FACTS.includes(fact) && ((bits >> FACTS.indexOf(fact)) & 1) === 1;
    for (const { when } of callables) {
      const rest = given(when, (fact) => (FACTS.slice(0, 3).includes(fact) ? isTrue(fact) : null));
      expect(typeof rest === 'boolean' ? rest : holds(rest, isTrue)).toBe(holds(when, isTrue));
      outcomes.add(holds(when, isTrue));
    }
  }
  expect(outcomes.size).toBe(2);
});
