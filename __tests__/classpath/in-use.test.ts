/** What the readers yield, as the answers on Scala code show it. */
import { desugar, Workspace } from '../../src/index.js';
import { openClassPath } from '../../src/node/index.js';
import { checkSites } from '../support/sites.js';
import { jarPath } from './fixtures.js';

const options = { standard: true, classpath: openClassPath([jarPath('java'), jarPath('scala3')], { jdk: false }) };

test('a Java source names the nested classes of a compiled parent, and of its parents', () => {
  const workspace = new Workspace(options);
  workspace.setFile(
    'Box.java',
    `import static shop.depot.Depot.*;
     public abstract class Box extends shop.depot.Depot<String, String> { public Bay bay; }
     class Table extends java.util.HashMap<String, String> { public Entry<String, int[]> row; public State state; }`,
  );
  const source = `def use(box: Box, table: Table): Unit =
  box.bay.content = null //> assign Bay.content
  table.row.getValue()(0) = 1 //> update Array.update
  table.state = "open" //> error`;
  workspace.setFile('Use.scala', source);
  checkSites(source, options, workspace.report());
});

test('static overloads are numbered after the instance ones', () => {
  const source = 'import shop.depot.Depot\ndef use(depot: Depot[?, ?]) = { depot(1) = 2; Depot("a") = 2 }';
  expect(desugar(source, options).sites.map(({ target }) => target.symbol)).toEqual([
    'shop/depot/Depot#update().',
    'shop/depot/Depot#update(+1).',
  ]);
});

test('a named tuple from TASTy has its fields', () => {
  checkSites(
    `import shop.modern.Gauges
def use(): Unit =
  Gauges.written.high.reading = 1 //> setter Gauge.reading_=
  Gauges.inferred.gauge.reading += 1 //> op-assign,setter Gauge.reading_=
  Gauges.inferred.gauge.reading = "a" //> error`,
    options,
  );
});
