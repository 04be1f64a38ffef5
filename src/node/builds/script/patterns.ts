import { forEachChild } from '../../../syntax/children.js';
import type { CaseClause, ExtractorPattern, Node, Pattern } from '../../../syntax/tree.js';
import { type Folding, headName } from './folding.js';
import { Instance } from './instances.js';
import { Scope } from './scope.js';
import { allOf, areEqual, hasType, is, isUnknown, list, orUnknown, UNKNOWN, type Value } from './values.js';

export function boundNames(node: Node): string[] {
  const names = node.kind === 'BindPattern' ? [node.name] : [];
  forEachChild(node, (child) => {
    names.push(...boundNames(child));
  });
  return names;
}

/** Binds the pattern's names in the scope. Null if it cannot be told whether the value matches. */
export function matches(folding: Folding, pattern: Pattern, value: Value, scope: Scope): boolean | null {
  switch (pattern.kind) {
    case 'WildcardPattern':
    case 'RestPattern':
      return true;
    case 'BindPattern':
      scope.bindings.set(pattern.name, () => value);
      return pattern.pattern ? matches(folding, pattern.pattern, value, scope) : true;
    case 'TypedPattern':
      return hasType(value, headName(pattern.type)) ? matches(folding, pattern.pattern, value, scope) : null;
    case 'ValuePattern':
      return areEqual(folding.evaluate(pattern.value, scope), value);
    case 'TuplePattern':
      return is(value, 'list') ? matchesAll(folding, pattern.elements, value.items, scope) : null;
    case 'AlternativePattern': {
      const answers = pattern.alternatives.map((one) => matches(folding, one, value, scope));
      return answers.includes(true) ? true : answers.includes(null) ? null : false;
    }
    case 'ExtractorPattern':
      return extracts(folding, pattern, value, scope);
    default:
      return null;
  }
}

function matchesAll(
  folding: Folding,
  patterns: readonly Pattern[],
  items: readonly Value[],
  scope: Scope,
): boolean | null {
  if (patterns.length !== items.length) return items.some(isUnknown) ? null : false;
  return allOf(patterns.map((pattern, i) => matches(folding, pattern, items[i], scope)));
}

function extracts(folding: Folding, { extractor, args }: ExtractorPattern, value: Value, scope: Scope): boolean | null {
  const name = extractor.kind === 'Ident' || extractor.kind === 'Select' ? extractor.name : '';
  if (value instanceof Instance && value.of.name === name) {
    const fields = (value.of.paramLists[0]?.params ?? []).map((param) => orUnknown(value.member(param.name)));
    return matchesAll(folding, args, fields, scope);
  }
  if (!is(value, 'list')) return null;
  const { items } = value;
  // Scala 2 reads `Some(2, 13)` as `Some((2, 13))`.
  if (name === 'Some' && args.length > 1 && is(items[0], 'list'))
    return matchesAll(folding, args, items[0].items, scope);
  const last = args.at(-1);
  const hasRest = name === '::' || (last?.kind === 'BindPattern' ? last.pattern : last)?.kind === 'RestPattern';
  if (!['Some', 'Seq', 'List', 'Array', 'Vector', '::'].includes(name)) return null;
  if (!hasRest) return matchesAll(folding, args, items, scope);
  const count = args.length - 1;
  return (
    items.length >= count && matchesAll(folding, args, [...items.slice(0, count), list(items.slice(count))], scope)
  );
}

/** The value of the first case that matches, or undefined if none does. */
export function chooseCase(
  folding: Folding,
  cases: readonly CaseClause[],
  value: Value,
  outer: Scope,
): Value | undefined {
  for (const { pattern, guard, body } of cases) {
    const scope = new Scope(outer);
    const matched = matches(folding, pattern, value, scope);
    if (matched === false) continue;
    const holds = matched && guard ? folding.evaluate(guard, scope) : matched;
    if (holds !== false) return holds === true ? folding.evaluate(body, scope) : UNKNOWN;
  }
  return undefined;
}
