import { readFileSync } from 'node:fs';
import * as javaActions from '../../../src/classpath/java-source/actions.js';
import { TERMINALS as JAVA_TERMINALS } from '../../../src/classpath/java-source/lexer.js';
import * as scalaActions from '../../../src/syntax/actions/index.js';
import { TERMINALS } from '../../../src/syntax/lexer/tokens.js';
import type { Target } from './emit.js';

function target(grammar: string, actionsModule: string, stateImport: string): Pick<Target, 'source' | 'header'> {
  return {
    source: readFileSync(new URL(`../../../grammars/${grammar}`, import.meta.url), 'utf8'),
    header: [
      `// Generated from grammars/${grammar} by \`npm run generate\`.`,
      `import * as actions from '${actionsModule}';`,
      stateImport,
      "import { append } from '../syntax/append.js';",
      "import { NONE, tokenSet, UNBUILT } from '../syntax/matcher.js';",
    ].join('\n'),
  };
}

export const SCALA: Target = {
  ...target('scala.ohm', '../syntax/actions/index.js', "import type { Builder as State } from '../syntax/builder.js';"),
  terminals: TERMINALS,
  actions: Object.keys(scalaActions),
  punctuation: ['semi', 'nl', 'newline', 'inner', 'opener', 'closer'],
  recursive: ['Expr', 'Type', 'Pattern'],
  skippable: ['BraceBlock', 'IndentedBlock', 'CaseBlock', 'TemplateBody'],
  // Whatever `link` reports, but for the calls that their names give away.
  watched: [
    'Unbound_assign',
    'Statement_skipped',
    'Statement_skippedDefinition',
    'Member_stray',
    'Definition_procedure',
    'Definition_package',
    'Definition_packaging',
  ],
};

export const JAVA: Target = {
  ...target(
    'java.ohm',
    '../classpath/java-source/actions.js',
    "import type { JavaState as State } from '../classpath/java-source/lexer.js';",
  ),
  terminals: JAVA_TERMINALS,
  actions: Object.keys(javaActions),
  punctuation: ['skippedName', 'inner', 'opener', 'closer'],
  recursive: ['Type'],
  skippable: [],
  watched: null,
};
