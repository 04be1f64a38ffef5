import { compare, total } from '../../../tools/conformance/compare.js';
import { missedTargets } from '../../../tools/conformance/targets.js';

const place = { path: 'A.scala', line: 3, column: 7 };
const symbol = 'p/A#`n_=`().';
const truth = { ...place, offset: 40, rules: ['op-assign', 'setter'], owner: 'A', name: 'n_=', symbol, recorded: true };
const target = { owner: 'A', name: 'n_=', symbol, signature: 'A.n_=(x: Int): Unit', position: null };
const answer = { ...place, text: 'a.n += 1', status: 'resolved', rules: truth.rules, target, candidates: [] };
const unresolved = { ...answer, rules: [], target: null };
const unknown = { ...unresolved, status: 'unknown', cause: { kind: 'missing', message: 'b.B is not found' } };

describe('compare', () => {
  test('a site is right when its rules, owner and name agree', () => {
    expect(compare([truth], [answer])).toEqual({
      right: 1,
      unknown: [],
      wrong: [],
      unjudged: 0,
      symbols: [{ ...place, wanted: symbol, got: symbol, recorded: true }],
    });
  });

  test.each([
    [{ ...answer, rules: ['setter'] }, 'setter A.n_='],
    [{ ...answer, target: { ...target, owner: 'B' } }, 'op-assign,setter B.n_='],
    [{ ...answer, target: { ...target, owner: null } }, 'op-assign,setter n_='],
    [{ ...answer, target: { ...target, name: 'm_=' } }, 'op-assign,setter A.m_='],
    [{ ...unresolved, status: 'ambiguous' }, 'ambiguous'],
    [
      {
        ...unresolved,
        status: 'invalid',
        candidates: [{ rules: ['op-method'], verdict: 'rejected', reason: 'no +=' }],
      },
      'invalid (op-method: no +=)',
    ],
  ])('any other answer is wrong (%#)', (other, got) => {
    const { right, wrong } = compare([truth], [other]);
    expect(right).toBe(0);
    expect(wrong).toEqual([{ ...place, text: 'a.n += 1', wanted: 'op-assign,setter A.n_=', got }]);
  });

  test('an unknown site keeps its cause', () => {
    const comparison = compare([truth], [unknown]);
    expect(comparison).toMatchObject({ right: 0, wrong: [], unknown: [{ cause: 'missing: b.B is not found' }] });
  });

  test.each([{ path: 'B.scala' }, { line: 4 }, { column: 8 }])(
    'a site at %o is one missed and one invented',
    (moved) => {
      const { wrong } = compare([truth], [{ ...answer, ...moved }]);
      expect(wrong).toMatchObject([{ got: 'no site' }, { ...moved, wanted: 'no site' }]);
    },
  );

  test('an invented site is wrong even if it is unknown, and so is a repeated one', () => {
    expect(compare([], [unknown]).wrong).toHaveLength(1);
    expect(compare([truth], [answer, answer])).toMatchObject({ right: 1, wrong: [{ wanted: 'no site' }] });
  });

  test('a site with no verdict from the compiler is counted apart, but must be found', () => {
    const unjudged = { ...place, offset: 40, unjudged: 'the typer gave it no tree' };
    const found = compare([unjudged], [answer]);
    expect([found.unjudged, total(found)]).toEqual([1, 0]);
    expect(compare([unjudged], []).wrong).toMatchObject([{ wanted: 'a site', got: 'no site' }]);
  });

  test('symbols are compared for global targets alone, and apart from the verdict', () => {
    const noSymbol = { ...answer, target: { ...target, symbol: null } };
    expect(compare([truth], [noSymbol])).toMatchObject({ right: 1, symbols: [{ wanted: symbol, got: null }] });
    expect(compare([{ ...truth, symbol: null }], [noSymbol]).symbols).toEqual([]);
  });
});

describe('missedTargets', () => {
  const score = (name, right, unknown, wrong, symbols = [], scala = '2.13') => ({
    name,
    scala,
    comparison: { right, unknown: Array(unknown).fill({}), wrong: Array(wrong).fill({}), unjudged: 0, symbols },
  });
  const pairs = (count, got, recorded) => Array(count).fill({ wanted: 'a', got, recorded });

  test('the thresholds themselves pass', () => {
    expect(missedTargets([score('a', 4800, 195, 5), score('b', 5000, 0, 0)], true)).toEqual([]);
  });

  test('each threshold can be missed alone', () => {
    expect(missedTargets([score('a', 95, 5, 0), score('b', 900, 0, 0)], true)).toEqual([
      'a: 95.00% right, under 96.00%',
    ]);
    expect(missedTargets([score('a', 97, 3, 0)], true)).toEqual(['Scala 2.13: 97.00% right, under 98.00%']);
    expect(missedTargets([score('a', 9994, 0, 6)], true)).toEqual(['Scala 2.13: 0.06% wrong, over 0.05%']);
    expect(missedTargets([score('a', 0, 0, 0)], true)).toEqual(['a: no site was compared']);
  });

  test('one version cannot make up for the other', () => {
    const scores = [score('a', 9000, 0, 0), score('b', 97, 3, 0, [], '2.12')];
    expect(missedTargets(scores, true)).toEqual(['Scala 2.12: 97.00% right, under 98.00%']);
  });

  test('without a class path, unknown is free and wrong must stay under its limit', () => {
    expect(missedTargets([score('a', 5000, 4991, 9)], false)).toEqual([]);
    expect(missedTargets([score('a', 5000, 4990, 10)], false)).toEqual(['Scala 2.13: 0.10% wrong, not under 0.10%']);
  });

  test('only the symbols that SemanticDB records have a threshold', () => {
    const agreed = pairs(98, 'a', true);
    expect(missedTargets([score('a', 100, 0, 0, [...agreed, ...pairs(2, 'b', false)])], true)).toEqual([]);
    expect(missedTargets([score('a', 100, 0, 0, [...agreed, ...pairs(2, 'b', true)])], true)).toEqual([
      'Scala 2.13: 98.00% of SemanticDB symbols agree, under 99.00%',
    ]);
  });
});
