import { Workspace } from '../../../src/index.js';
import { openClassPath } from '../../../src/node/index.js';
import { checkSites } from '../../support/sites.js';
import { jarPath } from '../fixtures.js';

function check(java, scala) {
  const workspace = new Workspace({ standard: true, classpath: openClassPath([jarPath('java')], { jdk: false }) });
  workspace.setFile('Box.java', java);
  workspace.setFile('Use.scala', `def use(box: Box): Unit =\n${scala}`);
  checkSites(`\n${scala}`, {}, workspace.report());
}

test('import module brings the classes of java.base, and module is still a name', () => {
  check(
    `import module java.base; import module shop.depot; import module.other.Thing;
     public class Box { public StreamTokenizer tokens; public Depot<String, String> module; }`,
    `  box.tokens.nval = 1.0 //> assign StreamTokenizer.nval
  box.module.count = 1 //> assign Depot.count
  box.tokens = "text" //> error`,
  );
});

test('Unicode escapes are read before all else', () => {
  check(
    String.raw`public cl\u0061ss B\uuu006fx { // \u000a public int caf\u00e9;
      // \\u000a public int hidden;
    }`,
    `  box.café = 1 //> assign Box.café
  box.hidden = 1 //> error`,
  );
});

test('a lone CR ends a comment', () => {
  check('// A box.\rpublic class Box {\r  public int size; // in litres\r}\r', '  box.size = 1 //> assign Box.size');
});

test.each([
  '@Data public class Box { private int size; private java.util.List<String> items; public int open; }',
  '@lombok.experimental.FieldDefaults(level = AccessLevel.PUBLIC) public class Box { int size; public int open; }',
])('what Lombok may generate is unknown in %s', (declaration) => {
  check(
    `import lombok.*; ${declaration}`,
    `  var n = 0
  box.size = 1 //> unknown
  box.getItems(0) = "a" //> unknown
  Box.builder().size = 1 //> unknown
  box.open = 1 //> assign Box.open`,
  );
});

test('an annotation of Lombok that adds no member hides no error', () => {
  check('import lombok.NonNull; public class Box { @NonNull private String name; }', '  box.name = "a" //> error');
});
