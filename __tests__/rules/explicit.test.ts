import { desugar } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';

test('a rule whose rewrite differs from its form only in spacing is explicit', () => {
  const text = `rules:
  - id: direct
    status: standard
    summary: Assigns a variable.
    form: $target = $value
    rewrite: $target  =  $value
    when:
      - variable: $target
`;
  const options = { rules: [parseRules(text, 'r.yaml')], disable: ['assign'] };
  const [site] = desugar('object O { def run(): Unit = { var n = 0; n   = 1 } }', options).sites;
  expect(site).toMatchObject({ status: 'resolved', rules: ['direct'], rewrite: 'n   = 1' });
});
