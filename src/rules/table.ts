import { produce } from 'immer';
import { builtInRules } from '../generated/rules.js';
import type { Dialect } from '../syntax/tree.js';
import { RuleError } from './error.js';
import type { Rule, RuleSet } from './model.js';

export interface TableOptions {
  readonly dialect: Dialect;
  readonly standard?: boolean;
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  readonly rules?: readonly RuleSet[];
}

/**
 * The built-in rules and then those of the sets, in force or not. A rule with the id of a built-in proposal replaces
 * it. Throws a `RuleError` if any other two rules share an id.
 */
export function allRules(ruleSets: readonly RuleSet[] = []): readonly Rule[] {
  const byId = new Map<string, Rule>();
  for (const { path, rules } of [builtInRules, ...ruleSets]) {
    for (const rule of rules) {
      const earlier = byId.get(rule.id);
      if (earlier === undefined) byId.set(rule.id, rule);
      else if (earlier.status === 'proposal' && builtInRules.rules.includes(earlier)) {
        // A rule that is off has no place in the order to hand on.
        if (!earlier.enabled) byId.delete(rule.id);
        byId.set(rule.id, rule);
      } else if (JSON.stringify(earlier) !== JSON.stringify(rule)) {
        throw new RuleError(`duplicate id \`${rule.id}\`, which an earlier rule set has too`, path);
      }
    }
  }
  return [...byId.values()];
}

/**
 * The rules in force, with only the conditions and yields that hold in the dialect. `disable` wins over `enable`, and
 * `enable` over `standard`. Ids of no rule are passed over, since warnings are switched by the same options.
 */
export function ruleTable(options: TableOptions): readonly Rule[] {
  const { dialect, standard = false, enable = [], disable = [] } = options;
  const inDialect = (item: { readonly dialects: readonly Dialect[] }): boolean => item.dialects.includes(dialect);
  const isOn = ({ id, enabled, status }: Rule): boolean =>
    !disable.includes(id) && (enable.includes(id) || (enabled && !(standard && status === 'proposal')));
  return allRules(options.rules)
    .filter((rule) => inDialect(rule) && isOn(rule))
    .map((rule) =>
      produce(rule, (draft) => {
        if (!rule.when.every(inDialect)) draft.when = draft.when.filter(inDialect);
        if (!rule.yields.every(inDialect)) draft.yields = draft.yields.filter(inDialect);
      }),
    );
}
