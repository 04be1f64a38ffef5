import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BOTH, SCALA2, SCALA3 } from '../../__tests__/syntax/samples.js';
import { filesUnder, ROOT } from '../jvm/cache.js';
import type { Language } from './mutate.js';

function textsUnder(folders: readonly string[], names: RegExp): string[] {
  return folders.flatMap((name) => filesUnder(path.join(ROOT, name), names)).map((file) => readFileSync(file, 'utf8'));
}

export const words = (text: string): string[] => text.trim().split(/\s+/);

export const PUNCTUATION = [...words(`( ) { } [ ] < > " ' """ \\ \\u , ; . : = @ /* */ // 0x 1e`), '\n', '\n  '];

export function scalaFixtures(): Language {
  const symbols = words('` $ ${ s" => ?=> =>> <- <: >: # _ * | & += _= :: ! <a> </a> <!-- \'{ #!');
  const keywords = words(`case class def do else end enum export extends extension for given if implicit import inline
    lazy macro match new null object opaque override package private return super then this trait try type using val
    var while with yield`);
  return {
    texts: textsUnder(['__tests__/fixtures', 'examples'], /\.scala$/),
    pieces: [...PUNCTUATION, ...symbols, ...keywords.map((keyword) => ` ${keyword} `)],
  };
}

/** The parser's samples, which hold the syntax that the fixtures lack. */
export function scalaSamples(): Language {
  return { ...scalaFixtures(), texts: [...BOTH, ...SCALA2, ...SCALA3].map(([text]) => text) };
}

export function javaFixtures(): Language {
  const keywords = words(`class interface @interface enum record extends super implements permits sealed static final
    import module package throws default void int ... [] ? & -> Depot @lombok.Data`);
  return { texts: textsUnder(['__tests__/fixtures'], /\.java$/), pieces: [...PUNCTUATION, ...keywords] };
}

/** Each rule alone, and under a new id, since a file that repeats a built-in id is refused early. */
export function ruleFixtures(): Language {
  const rules = textsUnder(['rules', 'examples'], /^(assignments|.*-rules)\.yaml$/).flatMap((text) =>
    text.split(/^ {2}- id: /m).slice(1),
  );
  const symbols = words('$ ${ $value $receiver $name $args... ... |capitalize _= &a *a <<: !!binary --- ? | - #');
  return {
    texts: rules.map((rule) => `version: 1\nrules:\n  - id: my-${rule}`),
    pieces: [...PUNCTUATION, ...symbols, '__proto__', 'constructor'],
  };
}
