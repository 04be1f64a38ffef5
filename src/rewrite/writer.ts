import { printName } from '../resolve/print.js';
import type { SelectTerm, TemporaryTerm, Term } from '../resolve/term.js';
import { isExpr, isSimpleExpr } from '../syntax/kinds.js';
import { isAssignmentOperator, isRightAssociative, precedence } from '../syntax/operators.js';
import type { Expr, Ident } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { BEFORE_DOT, type Piece, SPACE, TIGHT } from './layout.js';
import { type Range, type Shape, Unsafe, type Use } from './model.js';
import { isPlaceholder, pathText } from './paths.js';
import { qualifierFor } from './references.js';
import type { Evaluation, Temporary } from './temporaries.js';
import type { Text } from './text.js';

export interface Setting {
  readonly cx: Context;
  readonly text: Text;
  readonly site: Range;
  /** Of the sites inside this one that are rewritten. */
  readonly shapes: ReadonlyMap<Expr, Shape>;
  /** The name that a placeholder gets if it has to have one. */
  readonly placeholderName: (placeholder: Ident) => string;
  /** A name for the site's first temporary, its second, and so on. */
  readonly temporaryName: (index: number) => string;
}

const END_MARKER = /[\r\n][ \t]*end[ \t]+\S+$/;
const MAX_END_MARKER_LENGTH = 300;

function leftPart(expr: Expr): Expr | null {
  if (expr.kind === 'Select') return expr.qualifier;
  if (expr.kind === 'Apply' || expr.kind === 'TypeApply') return expr.fun;
  return expr.kind === 'Infix' ? expr.left : expr.kind === 'Match' ? expr.scrutinee : null;
}

function isBarePlaceholder(expr: Expr): boolean {
  const isWrapper =
    expr.kind === 'Parens' || expr.kind === 'Typed' || expr.kind === 'Annotated' || expr.kind === 'Splat';
  return isWrapper ? isBarePlaceholder(expr.expr) : isPlaceholder(expr);
}

/** Writes a term as pieces, with the brackets that keep each operand's meaning. */
export class Writer {
  readonly pieces: Piece[] = [];
  readonly uses: Use[] = [];
  private readonly names = new Map<Expr | TemporaryTerm, string>();
  private declared = 0;
  private depth = 0;

  /** `held` has the types that the temporaries of the rule itself declare. */
  constructor(
    private readonly setting: Setting,
    private readonly held?: Evaluation['held'],
  ) {}

  write(...pieces: readonly Piece[]): void {
    this.pieces.push(...pieces);
  }

  parens(inside: () => void): void {
    this.enclose(['(', TIGHT], inside, [TIGHT, ')']);
  }

  braces(inside: () => void): void {
    this.enclose(['{', SPACE], inside, [SPACE, '}']);
  }

  define({ expr, keyword, type, inferredFirst }: Temporary): void {
    const first = this.declare(keyword, inferredFirst ? null : type);
    this.initialiser(expr);
    this.write(';', SPACE);
    const name = inferredFirst ? this.declare(keyword, type) : first;
    if (inferredFirst) this.write(`${first};`, SPACE);
    this.names.set(expr, name);
  }

  private declare(keyword: Temporary['keyword'], type: string | null): string {
    const name = this.setting.temporaryName(this.declared++);
    this.write(`${keyword} ${name}${type === null ? '' : `: ${type}`} = `);
    return name;
  }

  private initialiser(expr: Expr): void {
    // In Scala 3 the first line break inside braces sets their indentation, and parentheses shield it.
    const isShielded = this.setting.cx.language.significantIndentation && this.setting.text.lineBreaksIn(expr) > 0;
    if (isShielded) this.parens(() => this.argument(expr));
    else if (this.isIndented(expr)) this.argument(expr);
    else this.operand(expr);
  }

  /** As `term`, but an assignment operator is written as an operator, and so makes a site. */
  form(term: Term): void {
    if (term.kind !== 'infix') {
      this.term(term);
      return;
    }
    const { left, name, right } = term;
    this.receiver(left);
    const value = right.kind === 'source' ? right.expr : null;
    if (value?.kind === 'Parens' && this.mayBeBracedAssignment(value))
      throw new Unsafe('after an operator, its operand might be read as a named argument');
    if (value && (this.isOperandOf(name, value) || value.kind === 'New')) {
      this.write(` ${name}`, SPACE);
      this.operand(value);
    } else {
      this.write(` ${name} `);
      this.argumentList([right]);
    }
  }

  term(term: Term): void {
    switch (term.kind) {
      case 'source':
        this.operand(term.expr);
        break;
      case 'operands':
        if (term.args.length === 1) this.receiver({ kind: 'source', expr: term.args[0] });
        else this.argumentList([term]);
        break;
      case 'scope':
        throw new Unsafe('the rule needs a receiver, and none is written');
      case 'ident':
        this.write(printName(term.name));
        break;
      case 'string':
        this.write(JSON.stringify(term.text));
        break;
      case 'select':
        this.select(term);
        break;
      case 'call':
        this.receiver(term.fun);
        if (term.fun.kind === 'source' && this.isExplicitApply(term.fun.expr, term.args)) this.write('.apply');
        this.argumentList(term.args, term.using);
        break;
      case 'infix':
        this.infix(term.left, term.name, term.right);
        break;
      case 'assign':
        this.term(term.target);
        this.enclose(
          [' =', SPACE],
          () => (term.value.kind === 'source' ? this.argument(term.value.expr) : this.term(term.value)),
          [],
        );
        break;
      case 'named':
        this.write(`${printName(term.name)} =`, SPACE);
        this.element(term.value);
        break;
      case 'tuple':
        this.argumentList(term.elements);
        break;
      case 'temporary':
        this.write(this.names.get(term) ?? '');
        break;
      case 'define': {
        const { temporary } = term;
        const name = this.declare('val', this.held?.get(temporary) ?? null);
        if (temporary.value.kind === 'source') this.initialiser(temporary.value.expr);
        else this.term(temporary.value);
        this.names.set(temporary, name);
        break;
      }
      // Each temporary has a name of its own, so nested steps can share the site's braces.
      case 'block':
        term.steps.forEach((step, i) => {
          if (i > 0) this.write(';', SPACE);
          this.term(step);
        });
        break;
      default:
        term satisfies never;
    }
  }

  private enclose(open: readonly Piece[], inside: () => void, close: readonly Piece[]): void {
    this.write(...open);
    this.depth++;
    inside();
    this.depth--;
    this.write(...close);
  }

  private isExplicitApply(table: Expr, args: readonly Term[]): boolean {
    const { parent } = table;
    const call = parent?.kind === 'Select' && parent.name === 'apply' ? parent.parent : null;
    return call?.kind === 'Apply' && call.args.length === args.length && call.end < this.setting.site.end;
  }

  private select({ receiver, name }: SelectTerm): void {
    if (receiver.kind !== 'scope') {
      this.receiver(receiver);
      this.write(BEFORE_DOT, `.${printName(name)}`);
    } else if (name === receiver.name) {
      // At the start of an argument list, this one name would be a keyword.
      if (receiver.ident.name === 'using') this.write('`using`');
      else this.operand(receiver.ident);
    } else {
      const qualifier = qualifierFor(this.setting.cx, receiver, name);
      if (qualifier === null) throw new Unsafe(`${name} is not in scope, and its receiver cannot be named here`);
      this.write(qualifier + printName(name));
    }
  }

  private infix(left: Term, name: string, right: Term): void {
    this.receiver(left);
    // As operators, these would swap their operands or be sites again.
    if (isRightAssociative(name) || isAssignmentOperator(name) || printName(name) !== name) {
      this.write(BEFORE_DOT, `.${printName(name)}`);
      this.argumentList([right]);
      return;
    }
    const { cx, text, site } = this.setting;
    const operands = right.kind === 'operands' ? right.args : right.kind === 'source' ? [right.expr] : [];
    const [only] =
      operands.length === 1 && !(right.kind === 'operands' && right.written?.kind === 'Parens') ? operands : [];
    // An operator may be followed by one line break, but not by two.
    const isBare =
      only &&
      this.isOperandOf(name, only) &&
      !(only.kind === 'Parens' && this.mayBeBracedAssignment(only)) &&
      text.lineBreaksIn({ start: site.start, end: only.start }) <= 1;
    if (isBare) {
      this.write(` ${name}`, SPACE);
      this.operand(only);
    } else if (
      (right.kind === 'operands' && (operands.length === 0 || (operands.length > 1 && cx.language.operandsAreTuple))) ||
      operands.some((expr) => this.mayBeBracedAssignment(expr))
    ) {
      this.write(BEFORE_DOT, `.${name}`);
      this.argumentList([right]);
    } else {
      this.write(` ${name} `);
      this.argumentList([right]);
    }
  }

  /** In the parentheses after an operator, Scala 2 would take such an operand for a named argument. */
  private mayBeBracedAssignment(expr: Expr): boolean {
    if (expr.kind === 'Parens') return this.mayBeBracedAssignment(expr.expr);
    const shape = this.setting.shapes.get(expr);
    return shape
      ? shape !== 'simple'
      : expr.kind === 'Assign' || (expr.kind === 'Block' && expr.statements.length === 1);
  }

  private isOperandOf(operator: string, expr: Expr): boolean {
    if (this.names.has(expr)) return true;
    if (this.setting.shapes.has(expr)) return this.setting.shapes.get(expr) === 'simple';
    if (this.isIndented(expr) || expr.kind === 'Tuple') return false;
    if (expr.kind === 'Infix') return precedence(expr.name) > precedence(operator);
    return expr.kind === 'Block' || expr.kind === 'Prefix' || this.isSimple(expr);
  }

  private isSimple(expr: Expr): boolean {
    if (this.names.has(expr)) return true;
    const shape = this.setting.shapes.get(expr);
    return shape ? shape === 'simple' : isSimpleExpr(expr);
  }

  private receiver(term: Term): void {
    if (term.kind === 'source' ? this.isSimple(term.expr) : term.kind !== 'infix' && term.kind !== 'assign')
      this.term(term);
    else this.argumentList([term]);
  }

  private argumentList(terms: readonly Term[], using = false): void {
    const args = terms.flatMap((term): readonly (Term | Expr)[] => (term.kind === 'operands' ? term.args : [term]));
    this.enclose(
      [using ? '(using' : '(', using ? SPACE : TIGHT],
      () =>
        args.forEach((arg, i) => {
          if (i > 0) this.write(',', SPACE);
          if ('parent' in arg) this.argument(arg);
          else this.element(arg);
        }),
      [TIGHT, ')'],
    );
  }

  private element(term: Term): void {
    if (term.kind === 'source') this.argument(term.expr);
    else if (term.kind === 'assign') this.braces(() => this.term(term));
    else this.term(term);
  }

  /** Whether it starts with an indented region of Scala 3, which only the token before it could open. */
  private isIndented(start: Expr): boolean {
    if (!this.setting.cx.language.significantIndentation) return false;
    let expr = start;
    for (let left = leftPart(expr); left; left = leftPart(expr)) expr = left;
    return expr.kind === 'Block' ? !expr.braces : expr.kind === 'Cases' && this.setting.text.whole[expr.start] !== '{';
  }

  private argument(expr: Expr): void {
    const { cx, text } = this.setting;
    if (this.names.has(expr)) {
      this.operand(expr);
      return;
    }
    if (this.isIndented(expr)) {
      const [first] = expr.kind === 'Block' ? expr.statements : [];
      const isOneLine = first && isExpr(first) && first.end === expr.end && text.lineBreaksIn(expr) === 0;
      const isPlain = isOneLine && first.kind !== 'Lambda' && !this.isIndented(first) && !this.needsBraces(first);
      if (isPlain) this.operand(expr);
      else this.braces(() => this.operand(expr));
    } else if (!this.needsBraces(expr)) this.operand(expr, isBarePlaceholder(expr));
    else if (cx.language.significantIndentation && text.lineBreaksIn(expr) > 0)
      throw new Unsafe('its right side needs braces, which would change what its indentation means');
    else this.braces(() => this.operand(expr));
  }

  /** In an argument list, `x = 1` would be a named argument, and `using(x)` a using clause. */
  private needsBraces(expr: Expr): boolean {
    const shape = this.setting.shapes.get(expr);
    if (shape ? shape === 'loose' : expr.kind === 'Assign' && expr.target.kind === 'Ident') return true;
    return expr.kind !== 'NamedArg' && this.setting.text.match(/using(?![\w$])/y, expr.start) !== '';
  }

  private operand(expr: Expr, passesPlaceholder = false): void {
    const { cx, text, site, placeholderName } = this.setting;
    const name = this.names.get(expr);
    if (name !== undefined) {
      this.write(name);
      return;
    }
    this.uses.push({ expr, enclosed: this.depth > (passesPlaceholder ? 1 : 0) });
    const copy = pathText(expr, (ident) => (isPlaceholder(ident) ? placeholderName(ident) : text.slice(ident)));
    const isCopyable = copy !== null && !/[\r\n]/.test(copy);
    this.write({ kind: 'operand', start: expr.start, end: expr.end, copy: isCopyable ? copy : null });
    if (!cx.language.significantIndentation || isCopyable || this.setting.shapes.has(expr)) return;
    // An end marker must end its line.
    const tail = text.slice({ start: Math.max(expr.start, expr.end - MAX_END_MARKER_LENGTH), end: expr.end });
    if (END_MARKER.test(tail)) this.write(text.newLineAt(site.start));
  }
}
