/** All that a link holds. */

export const VERSIONS = ['2.12', '2.13', '3.3', '3.9'] as const;
export const TABS = ['sites', 'explicit', 'members', 'impact', 'rules'] as const;
export type Tab = (typeof TABS)[number];

/** What the answers depend on. */
export interface Program {
  readonly source: string;
  /** The text of the rule file. */
  readonly rules: string;
  readonly scala: (typeof VERSIONS)[number];
  /** The built-in proposals that are on. All others are off, so that a link keeps its meaning when new ones are added. */
  readonly proposals: readonly string[];
  /** The rules of the rule file whose switch is the opposite of what the file says. */
  readonly flipped: readonly string[];
}

export interface State extends Program {
  readonly tab: Tab;
  /** An offset into the source. It chooses a site. */
  readonly cursor: number;
}

export function programOf({ source, rules, scala, proposals, flipped }: Program): Program {
  return { source, rules, scala, proposals, flipped };
}
