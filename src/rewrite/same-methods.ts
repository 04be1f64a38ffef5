import { judgeCall } from '../resolve/evaluate.js';
import { resolveSite } from '../resolve/resolver.js';
import { partsOf, type Term } from '../resolve/term.js';
import { selectBare } from '../resolve/term-types.js';
import { type Place, placeOf } from '../resolve/verdicts.js';
import type { MemberSymbol, Sym } from '../symbols/type.js';
import { countWhile } from '../syntax/bisect.js';
import { forEachNode } from '../syntax/children.js';
import { isAssignmentOperator } from '../syntax/operators.js';
import type { Assign, Expr, Infix, Node } from '../syntax/tree.js';
import { evaluateCall } from '../types/calls/calls.js';
import { NO } from '../types/core/answer.js';
import type { Context, Member } from '../types/core/context.js';
import { isStable } from '../types/core/hierarchy.js';
import type { Chosen, Range, Subject } from './model.js';
import { callTermOf, holds } from './operands.js';

/** The methods and variables that a piece of code reaches, in a form that can be compared between two programs. */

/** Their names, by keys that tell overloads and overrides apart. */
export type Methods = Map<string, string>;

const FREELY = { tupling: true, pairing: null };

function keyOf(cx: Context, symbol: MemberSymbol): string {
  const { owner, name } = symbol;
  let key = `${name} ${owner?.kind === 'class' ? cx.table.membersOf(owner).term.get(name)?.indexOf(symbol) : ''}`;
  for (let outer: Sym | null = owner; outer; outer = outer.owner)
    key = `${outer.name}${outer.kind === 'class' && outer.form === 'class' ? '#' : '.'}${key}`;
  return key;
}

function note(cx: Context, methods: Methods, member: Member | null): void {
  // A stable member is a path to the typer, and no call.
  if (member?.symbol.kind === 'term' && !isStable(member.symbol))
    methods.set(keyOf(cx, member.symbol), member.symbol.name);
}

const isAssignment = (node: Node): node is Assign | Infix =>
  node.kind === 'Assign' || (node.kind === 'Infix' && isAssignmentOperator(node.name));

const NAMING: ReadonlySet<Node['kind']> = new Set(['Ident', 'Select', 'Apply', 'Infix', 'Prefix', 'Postfix']);

function judged(place: Place, term: Term): Member | null {
  const judgement = judgeCall(place, term, FREELY);
  return judgement.verdict === 'applies' ? judgement.target : null;
}

/** Null if it is unknown, or if the call is ill-typed. */
function calledBy(cx: Context, text: string, expr: Expr): Member | null {
  const { answer, member } = evaluateCall(cx, expr, { check: true });
  if (answer !== NO) return member;
  // Only the resolver tells a sure mismatch from one between types that are known roughly.
  const term = callTermOf(expr);
  return term && judged(placeOf(cx, expr, text), term);
}

/** `isSite` tells the operands that are checked by themselves. */
export function methodsOf(place: Place, chosen: Chosen, isSite: (expr: Expr) => boolean): Methods {
  const { cx, text } = place;
  const methods: Methods = new Map();
  const read = (expr: Expr): void => {
    // Once it is no target, `new C(a)(b)` is parsed as one creation, and is no call.
    const isCreation = expr.kind === 'Apply' && expr.fun.kind === 'New';
    if (NAMING.has(expr.kind) && !isCreation && !isSite(expr)) note(cx, methods, calledBy(cx, text, expr));
  };
  /** A term that is not `evaluated` is a callee or a target, or is the whole and has been judged. */
  const visit = (term: Term, evaluated: boolean): void => {
    if (evaluated && term.kind === 'source') read(term.expr);
    else if (term.kind === 'operands' && term.args.length === 1) read(term.args[0]);
    else if (evaluated && term.kind === 'select') note(cx, methods, selectBare(place, term).member);
    else if (evaluated && (term.kind === 'call' || term.kind === 'infix')) note(cx, methods, judged(place, term));
    const head = term.kind === 'call' || term.kind === 'assign' ? 0 : -1;
    for (const [i, part] of partsOf(term).entries()) visit(part, i !== head);
  };
  const noteTargets = ({ target, steps = [] }: Chosen): void => {
    note(cx, methods, target);
    for (const step of steps) if (step.status === 'resolved') noteTargets(step.chosen);
  };
  noteTargets(chosen);
  visit(chosen.term, false);
  return methods;
}

const outerFirst = (a: Range, b: Range): number => a.start - b.start || b.end - a.end;

/** The expressions of one file that name or call something. */
export class Calls {
  private readonly nodes: Expr[] = [];

  constructor(private readonly subject: Subject) {
    forEachNode(subject.file.unit, (node) => {
      const { parent } = node;
      const isHead =
        (parent?.kind === 'Assign' && parent.target === node) ||
        (parent?.kind === 'Apply' && parent.fun === node && node.kind !== 'Apply');
      if (node.kind === 'Assign' || (NAMING.has(node.kind) && !isHead)) this.nodes.push(node as Expr);
    });
    this.nodes.sort(outerFirst);
  }

  /** The first expression that starts in a range, if it ends there too. */
  outermostIn(range: Range): Expr | null {
    const node = this.nodes[countWhile(this.nodes, (one) => outerFirst(one, range) < 0)];
    return node && holds(range, node) ? node : null;
  }

  /** What the code in a range reaches, but for the inside of its operands. */
  methodsIn(range: Range, operands: readonly Range[]): Methods {
    const { nodes } = this;
    const methods: Methods = new Map();
    for (let i = countWhile(nodes, (node) => outerFirst(node, range) < 0); nodes[i]?.start < range.end; ) {
      const node = nodes[i];
      const operand = operands.find((one) => holds(one, node));
      if (operand ? outerFirst(operand, node) === 0 : holds(range, node)) this.noteNode(methods, node);
      i = operand ? countWhile(nodes, ({ start }) => start < operand.end) : i + 1;
    }
    return methods;
  }

  private noteNode(methods: Methods, node: Expr): void {
    const { cx, rules, file } = this.subject;
    if (!isAssignment(node)) {
      note(cx, methods, calledBy(cx, file.text, node));
      return;
    }
    const resolution = resolveSite(cx, rules, node);
    if (resolution?.status !== 'resolved') return;
    for (const [key, name] of methodsOf(placeOf(cx, node, file.text), resolution.chosen, isAssignment))
      methods.set(key, name);
  }
}
