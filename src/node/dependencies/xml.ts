import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../input-error.js';

/** An element, without its comments and with its text trimmed. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly text: string;
  readonly children: readonly Element[];
}

/** Real poms nest about a dozen deep. */
export const MAX_XML_DEPTH = 200;

/** The root element, which must have this name. No entity is ever expanded but XML's own five. */
export function readXml(text: string, path: string, rootName: string): Element {
  const tooDeep = (): InputError => new InputError(path, `its elements nest deeper than the limit of ${MAX_XML_DEPTH}`);
  const convert = ({ name, attributes, children: nodes }: XmlElement, depth: number): Element => {
    if (depth > MAX_XML_DEPTH) throw tooDeep();
    const children: Element[] = [];
    let content = '';
    for (const node of nodes) {
      if ('attributes' in node) children.push(convert(node, depth + 1));
      else if (node.type === 'text' && 'text' in node) content += node.text;
    }
    return { name, attributes, text: content.trim(), children };
  };
  let root: XmlElement | null;
  try {
    // Maven accepts HTML's entities, and space before the declaration. The line ends stay, for the line numbers.
    const lenient = text.replace(/^(\s+)(<\?xml [^>]*>)/, '$2$1');
    root = parseXml(lenient, { ignoreUndefinedEntities: true }).root;
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    if (!(error instanceof Error && 'line' in error)) throw error;
    const reason = error.message.split('\n')[0].replace(/ \(line \d+, column \d+\)$/, '');
    throw new InputError(path, `it is not well-formed XML: ${reason.slice(0, 200)}`, Number(error.line));
  }
  if (root?.name !== rootName) throw new InputError(path, `its root element is not <${rootName}>`);
  return convert(root, 1);
}

/** The elements at a path of names, such as `build/plugins/plugin`, where `*` is any name. */
export function elementsAt(from: Element | undefined, path: string): Element[] {
  let found = from ? [from] : [];
  for (const name of path.split('/')) {
    const next: Element[] = [];
    for (const { children } of found) {
      for (const child of children) if (name === '*' || child.name === name) next.push(child);
    }
    found = next;
  }
  return found;
}

/** The text of the child of that name. Undefined if there is none, or it is empty. */
export function textOf(parent: Element | undefined, name: string): string | undefined {
  return parent?.children.find((child) => child.name === name)?.text || undefined;
}
