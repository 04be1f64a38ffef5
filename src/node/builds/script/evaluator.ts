import type { BuildProblem } from '../../../project/model.js';
import type {
  Apply,
  Block,
  Enumerator,
  Expr,
  For,
  Infix,
  Lambda,
  New,
  Param,
  Statement,
  ValDef,
} from '../../../syntax/tree.js';
import { bindParams, declare } from './definitions.js';
import { type Adapter, type Folding, type Host, headName } from './folding.js';
import { ClassValue, classNamed, Instance } from './instances.js';
import { globalValue, libraryMember } from './library.js';
import { listMember } from './lists.js';
import { interpolationParts, literalValue } from './literals.js';
import { chooseCase, matches } from './patterns.js';
import { type Binding, Scope } from './scope.js';
import {
  type Args,
  applyValue,
  areEqual,
  bounded,
  callable,
  hasType,
  is,
  itemsOf,
  list,
  orUnknown,
  textOf,
  tuple,
  UNKNOWN,
  type Value,
} from './values.js';

/** The largest real builds take about a tenth of this. It ends a build that loops. */
export const MAX_BUILD_STEPS = 5_000_000;
/** Of nested expressions and calls. It ends a build that recurses, well within the stack. */
const MAX_DEPTH = 300;

/**
 * Folds the expressions of a build file to constants, as far as they are made of constants. Nothing is run: there is no
 * effect to be had, and whatever needs one is unknown.
 */
export class Evaluator implements Folding {
  readonly extensions = new Map<string, Adapter[]>();
  readonly conversions = new Map<string, Adapter[]>();
  readonly cyclic = new Set<ValDef>();
  private steps = 0;
  private depth = 0;

  constructor(readonly host: Host) {}

  get isExhausted(): boolean {
    return this.steps > MAX_BUILD_STEPS;
  }

  spend(steps: number): boolean {
    this.steps += steps;
    return !this.isExhausted;
  }

  evaluate(node: Expr, scope: Scope): Value {
    if (!this.spend(1) || this.depth >= MAX_DEPTH) return UNKNOWN;
    this.depth++;
    try {
      const special = this.host.special?.(node, scope);
      return special === undefined ? this.fold(node, scope) : special;
    } finally {
      this.depth--;
    }
  }

  argumentsOf(nodes: readonly Expr[], scope: Scope): Args {
    const values: Value[] = [];
    const named = new Map<string, Value>();
    for (const node of nodes) {
      if (node.kind === 'NamedArg') named.set(node.name, this.evaluate(node.value, scope));
      else if (node.kind !== 'Splat') values.push(this.evaluate(node, scope));
      else for (const item of itemsOf(this.evaluate(node.expr, scope))) values.push(item);
    }
    this.spend(values.length);
    return { values, named };
  }

  declare(statements: readonly Statement[], scope: Scope, into: Map<string, Binding>): void {
    declare(this, statements, scope, into);
  }

  bindParams(params: readonly Param[], args: Args, scope: Scope): void {
    bindParams(this, params, args, scope);
  }

  /** Selects a member, and calls it if there are arguments. */
  invoke(receiver: Value, name: string, args: Args | null): Value {
    if (is(receiver, 'list') && !this.spend(receiver.items.length)) return UNKNOWN;
    const own = is(receiver, 'thing') ? receiver.invoke(name, args) : undefined;
    if (own !== undefined) return own;
    const extension = this.extensions.get(name)?.find(({ from }) => hasType(receiver, from));
    if (extension) return args ? applyValue(extension.adapt(receiver), args) : extension.adapt(receiver);
    const known = libraryMember(receiver, name, args);
    const found = known === undefined ? this.host.invoke(receiver, name, args) : known;
    if (found !== undefined) return found;
    if (is(receiver, 'name') && !args) return { kind: 'name', name: `${receiver.name}.${name}` };
    if (name === 'apply' && args && !is(receiver, 'name')) return applyValue(receiver, args);
    // What is known of a concatenation is kept.
    const isJoin = ['++', ':+', ':::', '::', '+:'].includes(name);
    return isJoin ? orUnknown(listMember(list([UNKNOWN]), name, args)) : UNKNOWN;
  }

  private fold(node: Expr, scope: Scope): Value {
    switch (node.kind) {
      case 'Literal':
        return literalValue(node);
      case 'Ident': {
        const found = scope.lookup(node.name);
        return found === undefined ? globalValue(node.name) : found;
      }
      case 'This':
        return (node.qualifier ? scope.selfNamed(node.qualifier) : scope.self)?.value ?? UNKNOWN;
      case 'Select':
        if (node.qualifier.kind === 'Super') return orUnknown(scope.self?.inherited(node.name));
        return this.invoke(this.evaluate(node.qualifier, scope), node.name, null);
      case 'Postfix':
        return this.invoke(this.evaluate(node.operand, scope), node.name, null);
      case 'Apply':
        return this.call(node, scope);
      case 'Infix':
        return this.infix(node, scope);
      case 'Prefix': {
        const operand = this.evaluate(node.operand, scope);
        return node.name === '!' && typeof operand === 'boolean' ? !operand : UNKNOWN;
      }
      case 'Interpolation': {
        const texts = node.args.map((arg) => textOf(this.evaluate(arg, scope)));
        const parts = interpolationParts(node, scope.text);
        if (node.interpolator !== 's' || texts.includes(null)) return UNKNOWN;
        return bounded(parts.map((part, i) => part + (texts[i] ?? '')).join(''));
      }
      case 'TypeApply':
        return this.evaluate(node.fun, scope);
      case 'Parens':
      case 'Typed':
      case 'Annotated':
      case 'Eta':
      case 'Splat':
        return this.evaluate(node.expr, scope);
      case 'Try':
        return this.evaluate(node.body, scope);
      case 'Tuple':
        return list(this.argumentsOf(node.elements, scope).values, 'tuple');
      case 'Block':
        return this.block(node, scope);
      case 'Assign':
        if (node.target.kind === 'Ident') scope.assign(node.target.name, this.evaluate(node.value, scope));
        return tuple();
      case 'If': {
        const condition = this.evaluate(node.condition, scope);
        const branch = (chosen: Expr | null): Value => (chosen ? this.evaluate(chosen, scope) : tuple());
        if (typeof condition === 'boolean') return branch(condition ? node.thenBranch : node.elseBranch);
        return commonPart(branch(node.thenBranch), branch(node.elseBranch));
      }
      case 'Match':
        return orUnknown(chooseCase(this, node.cases, this.evaluate(node.scrutinee, scope), scope));
      case 'Cases':
        return callable(({ values }) =>
          chooseCase(this, node.cases, values.length === 1 ? values[0] : list(values, 'tuple'), scope),
        );
      case 'Lambda':
        return this.lambda(node, scope);
      case 'For':
        return this.comprehension(node, node.enumerators, scope);
      case 'New':
        return this.instance(node, scope);
      default:
        return UNKNOWN;
    }
  }

  private call(node: Apply, scope: Scope): Value {
    const fun = node.fun.kind === 'TypeApply' ? node.fun.fun : node.fun;
    const isMethod = fun.kind === 'Select' && fun.qualifier.kind !== 'Super';
    const receiver = this.evaluate(isMethod ? fun.qualifier : fun, scope);
    const name = isMethod ? fun.name : 'apply';
    const args = this.argumentsOf(node.args, scope);
    if (!is(receiver, 'name') || !isMethod) return this.invoke(receiver, name, args);
    // `sbt.file(x)` is a method of `sbt`, or else the `apply` of `sbt.file`.
    const asMethod = this.invoke(receiver, name, args);
    return is(asMethod, 'unknown')
      ? this.invoke({ kind: 'name', name: `${receiver.name}.${name}` }, 'apply', args)
      : asMethod;
  }

  private infix({ left, name, right }: Infix, scope: Scope): Value {
    const first = this.evaluate(left, scope);
    if (name === '&&' || name === '||') {
      const decisive = name === '||';
      const second = first === decisive ? first : this.evaluate(right, scope);
      return second === decisive || typeof first === 'boolean' ? second : UNKNOWN;
    }
    // A buffer is a list in a variable that is assigned to.
    if ((name === '+=' || name === '++=') && left.kind === 'Ident') {
      const grown = name === '+=' && is(first, 'list') ? ':+' : name.slice(0, -1);
      scope.assign(left.name, this.invoke(first, grown, { values: [this.evaluate(right, scope)] }));
      return tuple();
    }
    if (name.endsWith(':')) return this.invoke(this.evaluate(right, scope), name, { values: [first] });
    const isSpread = right.kind === 'Tuple' && !['->', '==', '!=', ':+'].includes(name);
    const operands = isSpread ? right.elements : [right.kind === 'Parens' ? right.expr : right];
    return this.invoke(first, name, this.argumentsOf(operands, scope));
  }

  private block({ statements }: Block, outer: Scope): Value {
    const scope = new Scope(outer);
    declare(this, statements, scope);
    let result: Value = tuple();
    for (const node of statements) result = isExpression(node) ? this.evaluate(node, scope) : tuple();
    return result;
  }

  private lambda({ params, body }: Lambda, outer: Scope): Value {
    return callable(({ values }) => {
      const scope = new Scope(outer);
      const given = params.length > 1 && values.length === 1 && is(values[0], 'list') ? values[0].items : values;
      params.forEach(({ name }, i) => {
        scope.bindings.set(name, () => orUnknown(given[i]));
      });
      return this.evaluate(body, scope);
    });
  }

  private comprehension(node: For, [first, ...rest]: readonly Enumerator[], outer: Scope): Value {
    if (!first) return list([this.evaluate(node.body, outer)]);
    const value = this.evaluate(first.expr, outer);
    const next = callable(({ values: [item] }) => {
      const scope = new Scope(outer);
      const passes = first.pattern ? matches(this, first.pattern, item, scope) : item;
      return passes === true ? this.comprehension(node, rest, scope) : passes === false ? list([]) : UNKNOWN;
    });
    return first.role === 'generator'
      ? this.invoke(value, 'flatMap', { values: [next] })
      : applyValue(next, { values: [value] });
  }

  private instance({ template }: New, scope: Scope): Value {
    const [parent] = template.parents;
    if (template.hasBody || template.parents.length !== 1) {
      return new Instance(new ClassValue(this, '', template, [], scope));
    }
    const created = classNamed(this, parent.type, scope) ?? globalValue(headName(parent.type));
    return this.invoke(created, 'apply', this.argumentsOf(parent.argLists[0] ?? [], scope));
  }
}

const NOT_EXPRESSIONS = /^(\w+Def|EnumCase|Import|Extension)$/;

export function isExpression(node: Statement): node is Expr {
  return !NOT_EXPRESSIONS.test(node.kind);
}

/** What holds whichever way an unknown condition goes. Of two projects, the second is the one for the usual case. */
function commonPart(a: Value, b: Value): Value {
  if (areEqual(a, b) || (is(a, 'thing') && is(b, 'thing'))) return b;
  if (!is(a, 'list') || !is(b, 'list') || a.shape !== 'seq') return UNKNOWN;
  const others = new Set(b.items);
  return list([...a.items.filter((item) => others.has(item)), UNKNOWN]);
}

/** The problem to report if the steps ran out. */
export function exhaustionOf(evaluator: Evaluator, path: string): BuildProblem[] {
  const message = `reading it takes more than the limit of ${MAX_BUILD_STEPS / 1e6} million steps; the rest is left out`;
  return evaluator.isExhausted ? [{ path, message }] : [];
}
