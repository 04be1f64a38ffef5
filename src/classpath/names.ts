/** How Scala spells operator characters in the names of files, classes and members on the JVM. */
const CODES: Readonly<Record<string, string>> = {
  '~': 'tilde',
  '=': 'eq',
  '<': 'less',
  '>': 'greater',
  '!': 'bang',
  '#': 'hash',
  '%': 'percent',
  '^': 'up',
  '&': 'amp',
  '|': 'bar',
  '*': 'times',
  '/': 'div',
  '+': 'plus',
  '-': 'minus',
  ':': 'colon',
  '\\': 'bslash',
  '?': 'qmark',
  '@': 'at',
};
const CHARACTERS: ReadonlyMap<string, string> = new Map(Object.entries(CODES).map(([char, code]) => [code, char]));
const ENCODED = new RegExp(`\\$(${[...CHARACTERS.keys()].join('|')}|u[0-9A-F]{4})`, 'g');

/** `x_$eq` becomes `x_=`. */
export function decodeName(name: string): string {
  if (!name.includes('$')) return name;
  return name.replace(
    ENCODED,
    (_, code: string) => CHARACTERS.get(code) ?? String.fromCharCode(Number.parseInt(code.slice(1), 16)),
  );
}

/** `::` becomes `$colon$colon`. */
export function encodeName(name: string): string {
  return name.replace(/[^\w$]/g, (char) => {
    if (char in CODES) return `$${CODES[char]}`;
    if (char > '\x7f' && /[\p{L}\p{Nd}\p{Nl}\p{Mn}\p{Mc}\p{Sc}\p{Pc}]/u.test(char)) return char;
    return `$u${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  });
}

/** The folder of a dotted package, with no slash at either end. */
export function packageFolder(packageName: string): string {
  if (/^[\w.]*$/.test(packageName)) return packageName.replaceAll('.', '/');
  return packageName.split('.').map(encodeName).join('/');
}

export function qualify(packageName: string, name: string): string {
  return packageName === '' ? name : `${packageName}.${name}`;
}
