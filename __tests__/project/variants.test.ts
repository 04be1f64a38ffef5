import { fitsPlatform, fitsVersion, platformsOf, variantOf } from '../../src/project/variants.js';

const ROWS = ['2.12.20', '2.13.18', '3.3.6'].flatMap((scala) => ['jvm', 'js'].map((platform) => [scala, platform]));

test.each([
  ['scala', '2.12 jvm, 2.12 js, 2.13 jvm, 2.13 js, 3.3 jvm, 3.3 js'],
  ['scala-2', '2.12 jvm, 2.12 js, 2.13 jvm, 2.13 js'],
  ['scala-2.13+', '2.13 jvm, 2.13 js, 3.3 jvm, 3.3 js'],
  ['scala-2.12-', '2.12 jvm, 2.12 js'],
  ['scala-2.12_3.x', '2.12 jvm, 2.12 js, 3.3 jvm, 3.3 js'],
  ['scala-3.4+', ''],
  ['scalajs-3', '3.3 js'],
  ['src-2.12-jvm', '2.12 jvm'],
  ['src-jvm-native', '2.12 jvm, 2.13 jvm, 3.3 jvm'],
  ['scala-sbt-1.0', '2.12 jvm, 2.12 js'],
])('%s is for %s', (name, wanted) => {
  const variant = variantOf(name);
  const rows = ROWS.filter(([scala, platform]) => fitsVersion(variant, scala) && fitsPlatform(variant, platform));
  expect(rows.map(([scala, platform]) => `${scala.replace(/\.\d+$/, '')} ${platform}`).join(', ')).toBe(wanted);
});

test.each(['scalafix', 'javascript', 'scala-next', 'resources'])('%s is no source folder', (name) => {
  expect(variantOf(name)).toBeNull();
});

test.each([
  ['.jvm', ['jvm']],
  ['js-native', ['js', 'native']],
  ['js-wasm', ['js']],
  ['wasm', []],
  ['js-tools', []],
])('the folder %s is for the platforms %j', (name, platforms) => {
  expect(platformsOf(name)).toEqual(platforms);
});
