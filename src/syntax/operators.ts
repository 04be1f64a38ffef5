import { ASCII_CLASSES, Char, CharClass, classAt, operatorEnd, wordEnd } from './lexer/characters.js';
import { isIdentifier, SCALA2_WORDS, SCALA3_WORDS, SHARED_WORDS, Token } from './lexer/tokens.js';

const PRECEDENCE_GROUPS = ['|', '^', '&', '=!', '<>', ':', '+-', '*/%'];
const HIGHEST = 2 + PRECEDENCE_GROUPS.length;
const ASCII_PRECEDENCE = ASCII_CLASSES.map((type, code) => {
  const group = PRECEDENCE_GROUPS.findIndex((characters) => characters.includes(String.fromCharCode(code)));
  return type === CharClass.Letter ? 1 : group < 0 ? HIGHEST : 2 + group;
});

/** SLS 6.12.3: 0 for an assignment operator, 1 for a word, up to 10 for the special characters that bind tightest. */
export function precedence(name: string): number {
  if (isAssignmentOperator(name)) return 0;
  const first = name.charCodeAt(0);
  if (first < 128) return ASCII_PRECEDENCE[first];
  return classAt(name, 0) === CharClass.Letter ? 1 : HIGHEST;
}

export function isRightAssociative(name: string): boolean {
  return name.charCodeAt(name.length - 1) === Char.Colon;
}

/** SLS 6.12.4. A setter's name such as `x_=` is not one. */
export function isAssignmentOperator(name: string): boolean {
  if (
    name.charCodeAt(name.length - 1) !== Char.Equals ||
    name.startsWith('=') ||
    classAt(name, 0) !== CharClass.Operator
  )
    return false;
  return name !== '<=' && name !== '>=' && name !== '!=';
}

/** Whether it is the name of a setter or of an assignment operator. */
export function namesASite(name: string): boolean {
  return name.charCodeAt(name.length - 1) === Char.Equals && (name.endsWith('_=') || isAssignmentOperator(name));
}

const RESERVED = new Set(
  [SHARED_WORDS, SCALA2_WORDS, SCALA3_WORDS]
    .flatMap((words) => Object.entries(words))
    .filter(([, kind]) => !isIdentifier(kind) && (kind < Token.End || kind > Token.Splice))
    .map(([word]) => word),
);

/** Whether the name, written plainly, would not be read as that one name. Keywords of either dialect count. */
export function needsBackticks(name: string): boolean {
  if (name === '' || RESERVED.has(name)) return true;
  return (classAt(name, 0) === CharClass.Letter ? wordEnd(name, 0) : operatorEnd(name, 0)) !== name.length;
}
