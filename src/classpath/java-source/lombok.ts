import { unknown } from '../shapes.js';
import type { TypeShape } from '../signature.js';

/** The annotations that add members to a class, or change who may use them. */
const GENERATING =
  /^(?:Data|Value|Getter|Setter|With|WithBy|Wither|(?:Super)?Builder|\w+ArgsConstructor|Delegate|FieldDefaults|FieldNameConstants|UtilityClass|StandardException)$/;

/** With a parent that is unknown, a member that is not found in a class is unknown, and no error. */
export const LOMBOK_PARENT: TypeShape = unknown('Lombok generates members of a Java class');

/** Whether the tokens of a file name the package `lombok` and have one of those annotations. */
export function usesLombok(tokens: readonly string[]): boolean {
  if (!tokens.includes('lombok')) return false;
  return tokens.some((token, index) => {
    if (token !== '@') return false;
    let last = index + 1;
    while (tokens[last + 1] === '.') last += 2;
    return GENERATING.test(tokens[last] ?? '');
  });
}
