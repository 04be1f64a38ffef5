import type { Impact } from '../../api/impact.js';
import { Workspace } from '../../api/workspace.js';

/** The impacts on several modules as one. Its lists are theirs, end to end. */
export function mergeImpacts(impacts: readonly Impact[]): Impact {
  const first = impacts[0] ?? new Workspace().impact();
  const lists = (Object.keys(first) as (keyof Impact)[]).filter((key) => Array.isArray(first[key]));
  return {
    ...first,
    ...Object.fromEntries(lists.map((key) => [key, impacts.flatMap((impact): unknown => impact[key])])),
    rules: [...new Set(impacts.flatMap(({ rules }) => rules))],
    sites: impacts.reduce((sum, { sites }) => sum + sites, 0),
  };
}
