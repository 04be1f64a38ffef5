/** Writes `src/generated/` from the grammars and the rule tables. Each import is one generator. */
import './rules.js';
import './index-data.js';
import './version.js';
import './matchers.js';
import './members.js';
