import type { SourceFile } from '../symbols/source-file.js';
import { forEachChild } from '../syntax/children.js';
import type { DefDef, Expr, Node, ParsedSource } from '../syntax/tree.js';

/**
 * Most of a tree is the bodies of methods with a declared result type, which no other file needs. In a very large
 * workspace they are dropped, and with them all that was worked out inside them. Reading one parses the file again.
 */

/** Stands in the tree for a method. A class, since an accessor on each object would cost more than most bodies. */
class SheddingMethod implements DefDef {
  readonly kind = 'DefDef';
  start: number;
  end: number;
  parent: Node | null;
  name: string;
  nameStart: number;
  modifiers: DefDef['modifiers'];
  typeParams: DefDef['typeParams'];
  paramLists: DefDef['paramLists'];
  type: DefDef['type'];
  procedure: boolean;
  private held: Expr | null = null;

  constructor(
    method: DefDef,
    private readonly restore: () => void,
  ) {
    this.start = method.start;
    this.end = method.end;
    this.parent = method.parent;
    this.name = method.name;
    this.nameStart = method.nameStart;
    this.modifiers = method.modifiers;
    this.typeParams = method.typeParams;
    this.paramLists = method.paramLists;
    this.type = method.type;
    this.procedure = method.procedure;
    forEachChild(method, (child: Node): void => {
      if (child.parent === method) child.parent = this;
    });
  }

  get shed(): boolean {
    return !this.held;
  }

  get body(): Expr | null {
    if (!this.held) this.restore();
    return this.held;
  }

  set body(body: Expr | null) {
    this.held = body;
    if (body) body.parent = this;
  }
}

const canShed = (node: Node): node is DefDef =>
  node.kind === 'DefDef' &&
  (node.shed || (!!(node.type || node.procedure) && !!node.body && node.body.kind !== 'MacroBody'));

/** The methods that can shed their bodies, and the nodes around them that may be sites. Both in a fixed order. */
function outline(unit: Node, replace?: (method: DefDef) => DefDef): { methods: DefDef[]; others: Node[] } {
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
      continue;
    }
    if (node.kind === 'Assign' || node.kind === 'Infix' || node.kind === 'Apply') others.push(node);
    if (replace && 'statements' in node)
      node.statements = node.statements.map((own) => (canShed(own) ? replace(own) : own));
    forEachChild(node, add);
  }
  return { methods, others };
}

/** The file with its bodies shed, as they are again whenever its `release` is called. */
export function shedding(
  { path, text, script, unit, problems }: SourceFile,
  parseAgain: () => ParsedSource,
): SourceFile {
  let assignments: SourceFile['assignments'] | null = null;
  const restore = (): SourceFile['assignments'] => {
    const fresh = parseAgain();
    const theirs = outline(fresh.unit);
    methods.forEach((method, i) => {
      method.body = theirs.methods[i].body;
    });
    const kept = new Map(theirs.others.map((node, i) => [node, others[i]]));
    assignments = fresh.assignments.map((node) => (kept.get(node) as typeof node | undefined) ?? node);
    return assignments;
  };
  const { methods, others } = outline(unit, (method) => new SheddingMethod(method, restore));
  return {
    path,
    text,
    script,
    unit,
    problems,
    get assignments(): SourceFile['assignments'] {
      return assignments ?? restore();
    },
    release(): void {
      assignments = null;
      for (const method of methods) method.body = null;
    },
  };
}
