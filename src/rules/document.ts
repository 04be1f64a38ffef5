import * as v from 'valibot';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, type Scalar, visit } from 'yaml';
import { type KeyPath, Refusal, RuleError } from './error.js';
import { MAX_RULE_FILE_LENGTH } from './limits.js';
import { type RawFile, ruleFileSchema } from './schema.js';

/** Hands the well-formed content of a YAML text to `use`, and gives any refusal its line. */
export function withRawFile<T>(
  text: string,
  path: string,
  use: (file: RawFile, lineOf: (keys: KeyPath) => number) => T,
): T {
  if (text.length > MAX_RULE_FILE_LENGTH) {
    throw new RuleError(`the file is longer than the limit of ${MAX_RULE_FILE_LENGTH} characters`, path);
  }
  const lineCounter = new LineCounter();
  const source = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const document = parseDocument(source, { lineCounter, prettyErrors: false, logLevel: 'error', uniqueKeys: false });
  const errorAt = (offset: number, reason: string): RuleError => {
    const { line, col } = lineCounter.linePos(offset);
    return new RuleError(reason, path, line, col);
  };
  const [fault] = [...document.errors, ...document.warnings];
  if (fault?.code === 'MULTIPLE_DOCS') throw errorAt(fault.pos[0], 'a rule file holds one YAML document');
  if (fault?.code === 'RESOURCE_EXHAUSTION') throw errorAt(fault.pos[0], 'the YAML is nested too deeply');
  if (fault) {
    const line = source.split('\n')[lineCounter.linePos(fault.pos[0]).line - 1];
    const reason = line.includes('\u00a0')
      ? 'the line has a no-break space, as text from a web page may'
      : fault.message;
    throw errorAt(fault.pos[0], `not valid YAML: ${reason}`);
  }
  const repeated = repeatedKey(document);
  if (repeated) throw errorAt(repeated.range?.[0] ?? 0, `not valid YAML: the key \`${repeated.value}\` stands twice`);
  try {
    const result = v.safeParse(ruleFileSchema, dataOf(document));
    if (result.success) return use(result.output, (keys) => lineCounter.linePos(offsetOf(document, keys)).line);
    // A misspelt key is both unknown and missing, and the first says more.
    const issues = result.issues.map((issue) => deepest(issue, []));
    const { issue, keys } = issues.find((found) => found.issue.expected === 'never') ?? issues[0];
    throw new Refusal(keys, describe(issue, keys));
  } catch (error) {
    throw error instanceof Refusal ? errorAt(offsetOf(document, error.keys), error.message) : error;
  }
}

/** The YAML parser's own test compares every pair of keys. */
function repeatedKey(document: Document): Scalar | null {
  let repeated: Scalar | null = null;
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const { key } of items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value)) repeated ??= key;
        seen.add(key.value);
      }
    },
  });
  return repeated;
}

function dataOf(document: Document): unknown {
  if (!isMap(document.contents)) throw new Refusal([], 'a rule file must be a mapping with the key `rules`');
  try {
    return document.toJS();
  } catch (error) {
    // Aliases that are undefined, or that expand without measure.
    throw new Refusal([], `not valid YAML: ${error instanceof Error ? error.message : String(error)}`);
  }
}

/** Of a union's alternatives, the one that got furthest is the one that was meant. */
function deepest(issue: v.GenericIssue, outer: KeyPath): { issue: v.GenericIssue; keys: KeyPath } {
  const keys = [...outer, ...(issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)))];
  const inner = issue.issues?.find((alternative) => alternative.path !== undefined);
  return inner ? deepest(inner, keys) : { issue, keys };
}

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  boolean: 'true or false',
  Array: 'a list',
  Object: 'a mapping',
  null: 'nothing',
  '(string | Array)': 'text or a list',
  '(string | Object)': 'text or a mapping',
};

function describe(issue: v.GenericIssue, keys: KeyPath): string {
  const key = `\`${keys.findLast((step) => typeof step === 'string')}\``;
  if (issue.expected === 'never') return `unknown key ${key}`;
  if (issue.input === undefined) return `the key ${key} is missing`;
  const subject = typeof keys.at(-1) === 'number' ? `an item of ${key}` : key;
  if (issue.kind === 'validation' || keys.at(-1) === 'version') return `${subject} ${issue.message}`;
  const plain = (kind: string): string => KINDS[kind] ?? kind.replace(/^\(|\)$/g, '').replaceAll(' | ', ' or ');
  return `${subject} must be ${plain(issue.expected ?? '')}, but is ${plain(issue.received)}`;
}

/** The start of the key or item at the path, or else of the nearest one around it. */
function offsetOf(document: Document, keys: KeyPath): number {
  if (keys.length === 0) return document.contents?.range?.[0] ?? 0;
  const parent = document.getIn(keys.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === keys.at(-1))?.key
    : document.getIn(keys, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, keys.slice(0, -1));
}
