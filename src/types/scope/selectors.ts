import type { Import } from '../../syntax/tree.js';

/** The name that an import or export clause makes visible as `name`, and whether a wildcard does so. */
export function selectedAs(clause: Import, name: string): { name: string; wildcard: boolean } | null {
  let wildcard = false;
  let hidden = false;
  for (const selector of clause.selectors) {
    if (selector.kind !== 'name') wildcard = true;
    else if ((selector.rename ?? selector.name) === name) return { name: selector.name, wildcard: false };
    else if (selector.name === name) hidden = true;
  }
  return wildcard && !hidden ? { name, wildcard } : null;
}
