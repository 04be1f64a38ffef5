/** CodeMirror's mode knows Scala 2. This adds the keywords of Scala 3, and names such as `x_=`. */
import { StreamLanguage, type StringStream } from '@codemirror/language';
import { scala } from '@codemirror/legacy-modes/mode/clike';

const KEYWORDS = /^(enum|export|given|then)$/;
/** They are keywords only before what these patterns match. */
const SOFT_KEYWORDS: readonly (readonly [RegExp, RegExp])[] = [
  [
    /^(infix|inline|opaque|open|transparent)$/,
    /^\s+(def|val|var|given|type|class|trait|inline|case|if|match|abstract|final|sealed|override|private)\b|^\s+\w+:/,
  ],
  [/^(as|derives|using)$/, /^\s+[\w`(]/],
  [/^extension$/, /^\s*[[(]/],
  [/^end$/, /^\s+\w+\s*$/],
];
/** The mode takes these methods of Predef for keywords. */
const METHODS = /^(assert|assume|require|print(ln|f)?|read[A-Z]\w*)$/;

function refine(style: string | null, stream: StringStream): string | null {
  const word = stream.current();
  if (style === null || !/^(variable|keyword|def|type)/.test(style)) return style;
  if (/\w_$/.test(word)) stream.match(/^[-+*/%&|^<>=!?:~]+/);
  const isSoftKeyword = SOFT_KEYWORDS.some(([name, next]) => name.test(word) && stream.match(next, false));
  if (KEYWORDS.test(word) || (isSoftKeyword && stream.string[stream.start - 1] !== '.')) return 'keyword';
  if (/^\p{Lu}/u.test(word)) return 'type';
  return METHODS.test(word) && style === 'keyword' ? 'variable' : style;
}

export const scalaLanguage = StreamLanguage.define({
  ...scala,
  token: (stream, state) => refine(scala.token(stream, state), stream),
  // The mode indents by braces, which would undo significant indentation. A new line keeps that of the one before.
  indent: () => null,
  languageData: { commentTokens: { line: '//', block: { open: '/*', close: '*/' } } },
});
