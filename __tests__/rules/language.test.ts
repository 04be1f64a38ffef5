import { readFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { desugar } from '../../src/index.js';
import { parseRules } from '../../src/rules/index.js';
import { checkSites, describeSite } from '../support/sites.js';

const setOf = (...rules) =>
  parseRules(stringify({ version: 2, rules: rules.map((rule) => ({ id: 'mine', summary: 'S.', ...rule })) }), 'r.yaml');
const fileSet = (path) => parseRules(readFileSync(path, 'utf8'), path);
const SET = { form: '$r.$f = $v', rewrite: '$r.$f.set($v)' };

describe.each(['scala2', 'scala3'])('in %s', (dialect) => {
  const check = (source, rule, options = {}) => checkSites(source, { dialect, rules: [setOf(rule)], ...options });

  test('the example sets one property type, and no other', () => {
    const options = { dialect, rules: [fileSet('examples/task-rules.yaml')] };
    const { sites } = desugar(readFileSync('examples/Tasks.scala', 'utf8'), options);
    expect(sites.map(({ rewrite, status }) => rewrite ?? status)).toEqual(['task.name.set("jar")', 'invalid']);
  });

  test('conforms follows parents, aliases and bounds, and knows what it cannot see', () => {
    check(
      `package p
      object Kit { class Cell { def set(n: Int): Unit = () } }
      class Sub extends Kit.Cell
      class Cell { def set(n: Int): Unit = () }
      class Odd extends lost.Base { def set(n: Int): Unit = () }
      class A[T <: Sub](val bounded: T) {
        type Alias = Sub
        val sub: Alias = new Sub; val namesake = new Cell; val odd = new Odd; var n = 0
        sub = 1 //> mine Cell.set
        bounded = 1 //> mine Cell.set
        namesake = 1 //> error
        odd = 1 //> unknown
        n = 1 //> setter A.n_=
        this.absent = 1 //> error
      }`,
      { ...SET, when: [{ conforms: '$r.$f', class: 'p.Kit.Cell' }] },
    );
  });

  test.each([
    ['String', '"s"', '1'],
    ['List', 'List(1)', 'Vector(1)'],
    ['java.util.Map.Entry', 'java.util.Map.entry(1, 2)', '(1, 2)'],
    ['Own', 'new Own', 'new Object'],
  ])('conforms finds the class %s', (name, yes, no) => {
    check(
      `class Own { def set(v: Any): Unit = () }
      object O {
        val f = new Own
        f = ${yes} //> mine Own.set
        f = ${no} //> error
      }`,
      { ...SET, when: [{ conforms: '$v', class: name }] },
    );
  });

  const ANNOTATED = `package p
    class live extends scala.annotation.StaticAnnotation
    object other { class live extends scala.annotation.StaticAnnotation }
    class Cell { def set(n: Int): Unit = () }
    @live class LiveCell extends Cell`;

  test('annotated asks about the definition, whatever the annotation is called there', () => {
    check(
      `${ANNOTATED}
      import p.{live => on}
      class A(@on val param: Cell) {
        @on val a = new Cell; @other.live val b = new Cell; val c = new LiveCell; @lost.live val d = new Cell
        a = 1 //> mine Cell.set
        param = 1 //> mine Cell.set
        b = 1 //> error
        c = 1 //> error
        d = 1 //> unknown
      }`,
      { ...SET, when: [{ annotated: '$r.$f', class: 'p.live' }] },
    );
  });

  test('type-annotated asks about the class', () => {
    check(
      `${ANNOTATED}
      class A {
        @live val a = new Cell; val b = new LiveCell; val c = new java.util.concurrent.atomic.AtomicInteger
        a = 1 //> error
        b = 1 //> mine Cell.set
        c = 1 //> error
      }`,
      { ...SET, when: [{ 'type-annotated': '$r.$f', class: 'p.live' }] },
    );
  });

  test('an annotation whose class is missing is known by its import', () => {
    check(
      `import lost.kit.Live
      class Cell { def set(n: Int): Unit = () }
      class A {
        @Live val a = new Cell; @deprecated val b = new Cell
        a = 1 //> mine Cell.set
        b = 1 //> error
      }`,
      { ...SET, when: [{ annotated: '$r.$f', class: 'lost.kit.Live' }] },
    );
  });

  test('the annotations of a compiled class are unknown', () => {
    check(
      `object O {
        val n = new java.util.concurrent.atomic.AtomicInteger
        n = 1 //> unknown unsupported
      }`,
      { ...SET, when: [{ 'type-annotated': '$r.$f', class: 'java.lang.Deprecated' }] },
    );
  });

  test("a user's rule gives a function its parameter types", () => {
    check(
      `class Pixel { var shade = 0 }
      class Slot { def set(name: String = "", f: Pixel => Unit): Unit = () }
      object O {
        val slot = new Slot
        slot = //> mine Slot.set
          p => p.shade = 1 //> setter Pixel.shade_=
      }`,
      { form: '$r.$f = $v', rewrite: '$r.$f.set(f = $v)', when: [{ conforms: '$r.$f', class: 'Slot' }] },
    );
  });

  const storesOf = (rule, statement) => {
    const source = `class A { var n = 0; var big = 0L; var s = ""; def log(old: Int): Unit = (); val fixed = 0 }
      object O { val a = new A; ${statement} }`;
    const site = desugar(source, { dialect, rules: [setOf(rule)] }).sites.at(-1);
    return [site.status, ...(site.targets ?? []).map((one) => `${one.text}: ${describeSite(one)}`)];
  };

  test('one temporary serves each of a list of targets', () => {
    const rule = { form: '($ts...) = $v', rewrite: ['val $t = $v', '($ts = $t)...'], once: ['ts'] };
    expect(storesOf(rule, '(a.n, a.big) = 0')).toEqual(['resolved', 'a.n: setter A.n_=', 'a.big: setter A.big_=']);
    expect(storesOf(rule, '(a.n, a.s) = 0')).toEqual(['invalid', 'a.n: setter A.n_=', 'a.s: error']);
  });

  test('steps may be calls, and the value of a temporary is checked', () => {
    const rule = (held) => ({ form: '$r.$f := $v', rewrite: [`val $old = ${held}`, '$r.$f = $v', '$r.log($old)'] });
    expect(storesOf(rule('$r.$f'), 'a.n := 1')).toEqual(['resolved', 'a.n := 1: setter A.n_=', 'a.n := 1: mine A.log']);
    expect(storesOf(rule('$r.nothing()'), 'a.n := 1')).toEqual(['invalid']);
  });

  test('lists of different lengths do not pair up', () => {
    const rule = { form: '($ts...) = ($vs...)', rewrite: ['($ts = $vs)...'] };
    expect(storesOf(rule, '(a.n, a.s) = (1, "s")')[0]).toBe('resolved');
    expect(storesOf(rule, '(a.n, a.s) = (1, "s", 2)')).toEqual(['invalid']);
  });
});

test('a standard rule that yields to an unknown proposal stays unknown', () => {
  const source =
    'class A extends lost.Base { final def put(k: Int, v: Int) = () }; object O { val a = new A; a(1) = 2 }';
  const proposal = { id: 'first', form: '$t($k) = $v', rewrite: '$t.store($k, $v)' };
  const standard = { status: 'standard', form: '$t($k) = $v', rewrite: '$t.put($k, $v)' };
  const statusUnder = (rule) =>
    desugar(source, { rules: [setOf(proposal, rule)], disable: ['update'] }).sites[0].status;
  expect(statusUnder(standard)).toBe('resolved');
  expect(statusUnder({ ...standard, yields: ['first'] })).toBe('unknown');
});

describe('the error of a site that a proposal fails on', () => {
  const enable = ['copy-assign', 'updated-assign', 'lone-setter', 'multiple-assign'];
  test.each([
    ['fixed.x = 1', 'fixed is a val'],
    ['p.x = "s"', 'takes Int, not `"s"`'],
    ['m(1) = 1', 'm is a val'],
    ['sink.w = "s"', 'takes Int, not `"s"`'],
    ['sink.typo = 1', /has no member typo$/],
    ['(p.x, n) = (1, 2, 3)', 'has 3 parts, not 2'],
    ['(p.x, n) = 1', '`1` of type Int is not a tuple of 2 values'],
  ])('%s', (statement, message) => {
    const source = `case class P(x: Int)
      object O { val fixed = P(0); var p = P(0); var n = 0; val m = Map(1 -> 1); object sink { def w_=(n: Int) = () }; ${statement} }`;
    const errors = desugar(source, { enable }).diagnostics.filter(({ severity }) => severity === 'error');
    expect(errors.map((error) => error.message)).toEqual([expect.stringMatching(message)]);
  });
});

test('the help of an ambiguity names --standard', () => {
  const source = 'class A { def f = Array(0); def f_=(i: Int, n: Int) = (); f(0) = 1 }';
  expect(desugar(source).diagnostics[0].help).toMatch(/Scala today picks update\. --standard /);
});

describe('messages', () => {
  const team = fileSet('examples/team-rules.yaml');
  const DYNAMIC = `import scala.language.dynamics
    class C extends Dynamic { var port = 0; def updateDynamic(name: String)(v: Int): Unit = () }
    object O { val c = new C; var n = 0; `;
  const messages = (statement, options) =>
    desugar(`${DYNAMIC}${statement} }`, options)
      .diagnostics.filter(({ code }) => code !== 'proposal-only')
      .map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
  const flagged = (name) => `error dynamic-write: c has no member ${name}, so the compiler cannot check this write`;

  test('a flag changes no site', () => {
    const source = `${DYNAMIC}c.a = 1; c.port = 1; c.b = "s" }`;
    expect(desugar(source, { rules: [team] }).sites).toEqual(desugar(source).sites);
  });

  test('a flag stays on under standard, and can be disabled', () => {
    expect(messages('c.a = 1; c.port = 1', { rules: [team], standard: true })).toEqual([flagged('a')]);
    expect(messages('c.a = 1', { rules: [team], disable: ['dynamic-write'] })).toEqual([]);
  });

  test('a flag sees the assignments that other rules make, and invalid sites', () => {
    const options = { rules: [team], enable: ['multiple-assign'] };
    expect(messages('(c.a, n, c.b) = (1, 2, 3)', options)).toEqual([flagged('a'), flagged('b')]);
    expect(messages('c.a = "s"', options)).toEqual([expect.stringContaining('type-mismatch'), flagged('a')]);
  });

  test('a flag does not guess', () => {
    expect(messages('lost.a = 1', { rules: [team] })).toEqual([]);
  });

  test('a rule with a rewrite speaks only where it is chosen, and leaves text as it is', () => {
    const rule = { form: '$t($ks...) = $v', rewrite: '$t.put($ks..., $v)', message: '${ks}: 5$ or $$v for $v' };
    const statements = 'val m = new java.util.HashMap[Int, String]; m(1) = "$v"; Array(0)(0) = 1';
    expect(messages(statements, { rules: [setOf(rule)] })).toEqual(['warning mine: 1: 5$ or $v for "$v"']);
  });
});
