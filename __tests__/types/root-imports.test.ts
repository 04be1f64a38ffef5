import { desugar } from '../../src/index.js';
import { compilerOptions } from '../../src/node/builds/compiler-options.js';
import { checkSites } from '../support/sites.js';

function check(scala, scalacOptions, source) {
  const options = { scala, scalacOptions, standard: true };
  checkSites(source, options, desugar(source, options));
}

const program = (verdict) => `package app
  class Meters
  object Prelude { object Units { implicit def meters(n: Int): Meters = new Meters } }
  package inner { object Use { var length = new Meters
    length = 1 //> ${verdict}
  } }`;

test.each(['2.13', '3.3', '3.9'])('-Yimports brings the implicits of an object into every file in %s', (scala) => {
  check(scala, [], program('error'));
  check(scala, ['-Yimports:java.lang,scala,app.Prelude.Units'], program('setter Use.length_='));
});

test('a root import that cannot be seen may add anything', () => {
  const source = (verdict) => `object Use { def run(s: String): Unit = s.width = 1 } //> ${verdict}`;
  check('2.13', ['-Yimports:java.lang,scala'], source('error'));
  check('2.13', ['-Yimports:java.lang,scala,org.elsewhere.syntax'], source('unknown'));
});

test('-Yno-predef leaves out the conversions of Predef', () => {
  const source = (verdict) => `object Use { var n: Integer = null
    n = 1 } //> ${verdict}`;
  check('2.13', [], source('setter Use.n_='));
  check('2.13', ['-Yno-predef'], source('error'));
});

test('a build may give the list as a word of its own', () => {
  expect(compilerOptions(['-Yimports', 'scala,a.B', '-feature'], [])).toEqual(['-Yimports:scala,a.B', '-feature']);
});
