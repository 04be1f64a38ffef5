/** The start of what `npm run fuzz` runs. */
import { Plan } from '../tools/fuzz/plan.js';
import { refusedWith } from '../tools/fuzz/target.js';
import { folderWith } from './support/folder.js';

const INPUTS = 50;
const scratch = folderWith();

test.each(new Plan({ seed: 1, scratch }).names)('%s accepts some mutated inputs and refuses the others', (name) => {
  const plan = new Plan({ seed: 1, scratch, only: [name] });
  const outcomes = Array.from({ length: INPUTS }, (_, index) => {
    try {
      return plan.trialAt(index).run();
    } catch (error) {
      return `npm run fuzz -- --only ${name} --from ${index} --inputs 1: ${error.stack}`;
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(['accepted', 'refused']));
});

test('an input depends on its seed and its number alone', () => {
  const inputs = (seed, order) => {
    const plan = new Plan({ seed, scratch });
    return order.map((index) => plan.trialAt(index).files);
  };
  const order = Array.from({ length: 30 }, (_, index) => index);
  expect(inputs(7, order.toReversed()).toReversed()).toEqual(inputs(7, order));
  expect(inputs(8, order)).not.toEqual(inputs(7, order));
});

test('an error of the engine does not pass for a refusal', () => {
  expect(refusedWith('it ends too early')).toBe('refused');
  expect(() => refusedWith("Cannot read properties of undefined (reading 'tag')")).toThrow('accident');
});
