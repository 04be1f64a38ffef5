import { junction } from '../../symbols/create.js';
import type { Type } from '../../symbols/type.js';
import type { Node } from '../../syntax/tree.js';
import type { Context, Member } from '../core/context.js';
import { concrete } from '../core/hierarchy.js';
import { findMembers } from '../scope/members.js';
import {
  type Adaptations,
  CONVERSIONS,
  conversionsFrom,
  conversionsGiving,
  stages,
  viaConversions,
} from './conversions.js';
import { extensionsInScope, extensionsOfGiven, GIVENS_WITH_EXTENSIONS, viaExtensions } from './extensions.js';
import { companionsOf } from './implicit-scope.js';

/** The order in which a member that a type lacks is looked for among extensions and conversions. */

/**
 * The stages run one at a time, as a later one is needed only if the earlier ones give nothing that fits. Written type
 * arguments are for the method's own parameters, so then the receiver `fixes` those of the extension.
 */
export function adaptations(
  cx: Context,
  at: Node,
  receiver: Type,
  name: string,
  args: readonly Type[],
  fixes: boolean,
): (() => Adaptations)[] {
  const conversions = stages(cx, at, junction('and', [receiver, ...args]), CONVERSIONS).map(
    (stage) => (): Adaptations => {
      const eligible = stage();
      const { options, gap } = viaConversions(
        cx,
        at,
        conversionsGiving(cx, conversionsFrom(cx, eligible, receiver), name),
        receiver,
        name,
      );
      return { options, gap: gap ?? eligible.gap };
    },
  );
  if (!cx.language.extensionMethods || concrete(cx, receiver).kind === 'package') return conversions;
  const [lexicalGivens, companionGivens] = stages(cx, at, receiver, GIVENS_WITH_EXTENSIONS).map(
    (stage) => (): Member[] => stage().members.flatMap((given) => extensionsOfGiven(cx, given, name)),
  );
  const extensions = (members: readonly Member[]): Adaptations => ({
    options: viaExtensions(cx, at, members, receiver, { fixes }),
    gap: null,
  });
  const inCompanions = (): Member[] =>
    companionsOf(cx, receiver).objects.flatMap((object) => findMembers(cx, object, name, 'term').members);
  return [
    () => {
      const { members, gap } = extensionsInScope(cx, at, name);
      return { options: viaExtensions(cx, at, members, receiver, { mayConvert: true, fixes }), gap };
    },
    () => extensions(lexicalGivens()),
    conversions[0],
    () => extensions([...inCompanions(), ...companionGivens()]),
    conversions[1],
  ];
}
