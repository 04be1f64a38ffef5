import type { ClassSymbol, Member, PackageSymbol, UnknownCause } from '../../symbols/type.js';
import type { Import } from '../../syntax/tree.js';

/** What a simple name refers to. */
export type Binding =
  | { readonly kind: 'members'; readonly members: readonly Member[]; readonly imported: Import | null }
  | { readonly kind: 'package'; readonly symbol: PackageSymbol }
  /** The alias that `self =>` gives to `this`. */
  | { readonly kind: 'self'; readonly symbol: ClassSymbol }
  /** Imported by name from something unseen. */
  | { readonly kind: 'unseen'; readonly cause: UnknownCause }
  /** `gap` is an unseen import or parent that may define the name, and `hidden` a member that is not accessible. */
  | { readonly kind: 'absent'; readonly gap: UnknownCause | null; readonly hidden: Member | null };
