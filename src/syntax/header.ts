const BLANKS = /(?:[\s;\ufeff]+|\/\/[^\r\n]*)/y;
const CLAUSE = /package[ \t]+(?!object\b)([A-Za-z]\w*(?:\.[A-Za-z]\w*){0,30})[ \t]*(?=[\r\n;]|\/\/|$)/y;
const NEXT_STATEMENT =
  /$|@|(?:package|import|export|class|trait|object|enum|case|def|val|var|type|given|abstract|final|sealed|private|protected|implicit|lazy|inline|transparent|opaque|open|extension)\b/y;

/** Each outer package of the result gets an entry of its own in an index. */
const MAX_CLAUSES = 16;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Stops at a comment that holds another, or that never ends. */
function skipBlanks(text: string, start: number): number {
  for (let at = start; ; ) {
    if (matchAt(BLANKS, text, at)) at = BLANKS.lastIndex;
    else if (!text.startsWith('/*', at)) return at;
    else {
      const end = text.indexOf('*/', at + 2);
      if (end < 0 || text.slice(at + 2, end + 1).includes('/*')) return at;
      at = end + 2;
    }
  }
}

/**
 * A package that holds all that a Scala file defines, at some depth, read from its first lines alone. It follows only
 * the plainest clauses: stopping early names an outer package, which is just as true.
 */
export function enclosingPackage(text: string): string {
  const names: string[] = [];
  let at = skipBlanks(text, 0);
  for (let clause = matchAt(CLAUSE, text, at); clause; clause = matchAt(CLAUSE, text, at)) {
    at = skipBlanks(text, at + clause[0].length);
    if (!matchAt(NEXT_STATEMENT, text, at) || names.length === MAX_CLAUSES) break;
    names.push(clause[1]);
  }
  return names.join('.');
}
