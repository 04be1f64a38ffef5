import { desugar } from '../../src/index.js';
import { checkSites } from '../support/sites.js';

describe.each(['scala2', 'scala3'])('%s', (dialect) => {
  const check = (source) => checkSites(source, { dialect, standard: true });

  test('a missing type makes its sites unknown, and no others', () =>
    check(`
      import org.lost.Widget
      class Box { var size = 0; var widget: Widget = null; def update(i: Int, w: Widget): Unit = () }
      object O {
        def run(w: Widget, b: Box): Unit = {
          w.size = 1  //> unknown missing
          w(0) = 1  //> unknown missing
          b.widget += 1  //> unknown missing
          b.widget = w  //> setter Box.widget_=
          b.size = w.size  //> setter Box.size_=
          b(w.size) = w  //> update Box.update
          elsewhere = 1  //> unknown missing
        }
      }`));

  test('an unseen parent may declare or override a member', () =>
    check(`
      class Base { def level: Int = 0; def level_=(n: Int): Unit = (); var mark = 0 }
      class Sub extends Base with org.lost.Mixin { var own = 0 }
      object O {
        def run(s: Sub): Unit = {
          s.own = 1  //> setter Sub.own_=
          s.mark = 1  //> setter Base.mark_=
          s.level = 1  //> unknown missing
          s.other = 1  //> unknown missing
        }
      }`));

  test('an unseen wildcard import may bring a conversion', () =>
    check(`
      import org.lost.syntax._
      class Score { def +(n: Int): Score = this }
      object O {
        def run(xs: List[Int]): Unit = {
          var score = new Score
          var n = 0
          score += 1  //> unknown missing
          xs(0) = 1  //> unknown missing
          n = "one"  //> assign n
          n += 1  //> op-assign,assign n
        }
      }`));

  test('an argument of unknown type cannot choose between overloads', () =>
    check(`
      class Base { def update(i: Int, v: Int): Unit = () }
      class Row extends Base { def update(key: String, v: Int): Unit = () }
      object O { def run(r: Row): Unit = r(org.lost.key) = 1 }  //> unknown missing`));

  test('a definition with a syntax error is unknown, not absent', () =>
    check(`
      class A {
        var broken: = 0
        var fine = 0
      }
      object O {
        def run(a: A): Unit = {
          a.broken = 1  //> unknown syntax
          a.fine = 1  //> setter A.fine_=
        }
      }`));

  test('the cause names the package that a class path would supply', () => {
    const { sites } = desugar('import org.lost.ui.Widget\nobject O { def f(w: Widget): Unit = w.size = 1 }', {
      dialect,
    });
    expect(sites[0].cause).toMatchObject({ kind: 'missing', package: 'org.lost.ui' });
  });
});

test('a candidate that applies beside an unknown one is unknown', () =>
  checkSites(`
    class A { def f: org.lost.Table = null; def f_=(i: Int, s: String): Unit = () }
    object O { def run(a: A): Unit = a.f(1) = "x" }  //> unknown missing`));
