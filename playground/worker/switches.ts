import { allRules, type RuleSet } from '../../src/index.js';
import type { ProposalId } from '../../src/jvm/written.js';
import type { Switch } from '../answers.js';
import type { Program } from '../state.js';

const MEMBER_PROPOSALS: Readonly<Record<ProposalId, string>> = {
  'public-field': '@publicField makes a val or a var a public JVM field with no accessors.',
  'bare-field': '@bareField makes a val or a var a JVM field with no accessors, private until another class needs it.',
  'bean-accessors': 'Every pair of getter and setter also gets getX and setX.',
};

/** A switch for each proposal of the rule table, for each proposal about members, and for each rule of the rule file. */
export function switchesOf({ proposals, flipped }: Program, sets: readonly RuleSet[]): Switch[] {
  const own = new Set(sets.flatMap(({ rules }) => rules.map(({ id }) => id)));
  const ofRules = allRules(sets)
    .filter(({ id, status }) => status === 'proposal' || own.has(id))
    .map(({ id, summary, formText, rewriteText, enabled }): Switch => {
      const isOwn = own.has(id);
      const isOn = isOwn ? enabled !== flipped.includes(id) : proposals.includes(id);
      return { id, summary, shape: `${formText}  →  ${rewriteText}`, isOwn, isOn };
    });
  const ofMembers = Object.entries(MEMBER_PROPOSALS)
    .filter(([id]) => !own.has(id))
    .map(([id, summary]): Switch => ({ id, summary, shape: null, isOwn: false, isOn: proposals.includes(id) }));
  return [...ofRules.filter(({ isOwn }) => !isOwn), ...ofMembers, ...ofRules.filter(({ isOwn }) => isOwn)];
}
