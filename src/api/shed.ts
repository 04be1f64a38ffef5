import type { SourceFile } from '../symbols/source-file.js';
import { forEachChild } from '../syntax/children.js';
import type { DefDef, Node, ParsedSource } from '../syntax/tree.js';

/**
 * Most of a tree is the bodies of methods with a declared result type, which no other file needs. In a very large
 * workspace they are dropped, and with them all that was worked out inside them. Reading one parses the file again.
 */

type Assignments = SourceFile['assignments'];

const canShed = (node: Node): node is DefDef =>
  node.kind === 'DefDef' &&
  (node.shed || (!!(node.type || node.procedure) && !!node.body && node.body.kind !== 'MacroBody'));

/** The methods that can shed their bodies, and the nodes around them that may be sites. Both in a fixed order. */
function outline(unit: Node): { methods: DefDef[]; others: Node[] } {
  const methods: DefDef[] = [];
  const others: Node[] = [];
  const pending = [unit];
  const add = (child: Node): void => {
    pending.push(child);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (canShed(node)) {
      methods.push(node);
      for (const { params } of node.paramLists) for (const param of params) if (param.default) add(param.default);
    } else {
      if (node.kind === 'Assign' || node.kind === 'Infix' || node.kind === 'Apply') others.push(node);
      forEachChild(node, add);
    }
  }
  return { methods, others };
}

function setData<T extends object>(object: T, key: keyof T, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, configurable: true, enumerable: true });
}

/** Sheds the bodies now, and again whenever the file's `release` is called. */
export function makeSheddable(file: SourceFile, parseAgain: () => ParsedSource): void {
  let isShed = false;
  const restore = (): void => {
    isShed = false;
    const fresh = parseAgain();
    const [ours, theirs] = [outline(file.unit), outline(fresh.unit)];
    ours.methods.forEach((method, i) => {
      const { body } = theirs.methods[i];
      if (body) body.parent = method;
      method.shed = false;
      setData(method, 'body', body);
    });
    const kept = new Map(theirs.others.map((node, i) => [node, ours.others[i]]));
    setData(
      file,
      'assignments',
      fresh.assignments.map((node) => kept.get(node) ?? node),
    );
  };
  function body(this: DefDef): DefDef['body'] {
    restore();
    return this.body;
  }
  const assignments = (): Assignments => {
    restore();
    return file.assignments;
  };
  file.release = (): void => {
    if (isShed) return;
    isShed = true;
    for (const method of outline(file.unit).methods) {
      method.shed = true;
      Object.defineProperty(method, 'body', { get: body, configurable: true });
    }
    Object.defineProperty(file, 'assignments', { get: assignments, configurable: true });
  };
  file.release();
}
