/** Holds the generated matchers against ohm-js's interpreter: on the same tokens, both must apply the same rules. */

import { readdirSync, readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import * as ohm from 'ohm-js';
import { JavaState } from '../../src/classpath/java-source/lexer.js';
import { append } from '../../src/syntax/append.js';
import { tokenize } from '../../src/syntax/lexer/index.js';
import { MatchState, NONE, tokenSet } from '../../src/syntax/matcher.js';
import { emitMatcher, type Target } from '../../tools/generate/matcher/emit.js';
import { JAVA, SCALA } from '../../tools/generate/matcher/targets.js';
import { BOTH, SCALA2, SCALA3 } from './samples.js';

/** The rules with actions that a match applied, each with the range of tokens that it covers. */
type Trace = string[];

function generated(target: Target): (kinds: Uint8Array) => Trace | null {
  const { code } = transformSync(emitMatcher({ ...target, header: '', skippable: [] }), {
    loader: 'ts',
    format: 'cjs',
  });
  const record =
    (name: string) =>
    (state: MatchState, start: number, ...values: unknown[]) => [`${name} ${start}-${state.pos}`, values];
  const actions = Object.fromEntries(target.actions.map((name) => [name, record(name)]));
  const module = { exports: {} as { match(state: MatchState): unknown[] | undefined } };
  new Function('module', 'actions', 'append', 'NONE', 'tokenSet', code)(module, actions, append, NONE, tokenSet);
  return (kinds) => {
    const starts = Int32Array.from(kinds.keys());
    const result = module.exports.match(new MatchState({ kinds, starts, ends: starts }));
    return result?.flat(Number.POSITIVE_INFINITY).filter((each) => typeof each === 'string') ?? null;
  };
}

/** ohm-js reads characters, so each kind of token is given one. */
function interpreted(target: Target): (kinds: Uint8Array) => Trace | null {
  const character = (kind: number) => String.fromCharCode(0x4e00 + kind);
  const source = target.source.replace(/\/\/.*|"([^"]+)"/g, (_, terminal) =>
    terminal === undefined ? '' : `"${character(target.terminals[terminal])}"`,
  );
  const grammar = ohm.grammar(source);
  let trace: Trace = [];
  const semantics = grammar.createSemantics().addOperation('trace', {
    _terminal() {},
    _iter(...children) {
      for (const child of children) child.trace();
    },
    _nonterminal(...children) {
      const { ctorName, source: interval } = this;
      const delegates = children[0]?.ctorName.startsWith(`${ctorName}_`);
      if (target.actions.includes(ctorName) && !delegates)
        trace.push(`${ctorName} ${interval.startIdx}-${interval.endIdx}`);
      for (const child of children) child.trace();
    },
  });
  return (kinds) => {
    const input = Array.from(kinds, character).join('');
    const result = grammar.match(input);
    if (result.failed()) return null;
    trace = [];
    semantics(result).trace();
    return trace;
  };
}

function agreement(target: Target): (kinds: Uint8Array) => void {
  const [fast, reference] = [generated(target), interpreted(target)];
  const settled = (trace: Trace | null) => trace && [...new Set(trace)].sort();
  return (kinds) => expect(settled(fast(kinds))).toEqual(settled(reference(kinds)));
}

describe('scala.ohm', () => {
  const check = agreement(SCALA);
  const checkText = (text: string, dialect: 'scala2' | 'scala3') => {
    const { kinds, count } = tokenize(text, dialect);
    check(kinds.subarray(0, count));
  };

  test.each(['scala2', 'scala3'] as const)('the samples as %s, whole and cut in half', (dialect) => {
    for (const [text] of [...BOTH, ...SCALA2, ...SCALA3]) {
      checkText(text, dialect);
      checkText(text.slice(0, text.length / 2), dialect);
    }
  });

  test('whole files', () => {
    const folder = new URL('../fixtures/members/', import.meta.url);
    const names = readdirSync(folder).filter((name) => name.endsWith('.scala'));
    expect(names.length).toBeGreaterThan(0);
    for (const name of names) checkText(readFileSync(new URL(name, folder), 'utf8'), 'scala3');
  });
});

test.each([
  'package a; import static b.C.*; @D(e = 1) public class F<G extends H & I> extends J<? super G> { F() {} int k = 1, l[]; }',
  'enum A implements B { C(1) { }, D; static { } abstract <T> T[] e(final int... f) throws G; }',
  'record A(int b) { A { } } @interface C { int d() default 1; }',
  'class A { int }',
])('java.ohm: %s', (text) => {
  agreement(JAVA)(new JavaState(text).kinds);
});
