import { placeOf, type Resolution } from '../resolve/verdicts.js';
import { countWhile } from '../syntax/bisect.js';
import type { Expr, Lambda, Node } from '../syntax/tree.js';
import type { Context } from '../types/core/context.js';
import { lookup } from '../types/scope/names.js';
import { compose, innerFirst } from './compose.js';
import { type Range, type Replacement, type Shape, type Subject, Unsafe } from './model.js';
import { methodsOf } from './same-methods.js';
import { type Change, type Plan, reasonAgainst, type Settled, settle, type Trial } from './settle.js';
import { isExplicit, planSite, type SitePlan } from './site.js';
import { keepsPlaceholders, placeholderScopes, positionOf, precedesBlock } from './surroundings.js';
import { Text } from './text.js';
import { checkTrust } from './trust.js';

/** Rewrites the resolved sites of one file. */

export type Resolved = Resolution & { readonly status: 'resolved' };

export interface FilePlan extends Plan<Resolved> {
  /** What stands in the place of each site that is explicit or is made so, with the sites inside it rewritten too. */
  readonly texts: ReadonlyMap<Resolution, string>;
}

/** A rule that repeats an operand repeats the sites in it, which multiplies with each level of nesting. */
const MAX_REPEATED_SITES = 4;

/** `all` are the file's sites, those that are not to be rewritten included. */
export function planFile(
  cx: Context,
  source: string,
  sites: readonly Resolved[],
  all: readonly Pick<Resolution, 'site'>[],
): FilePlan {
  const planner = new Planner(cx, new Text(source), new Set(all.map(({ site }) => site.whole)));
  const sorted = sites.toSorted((a, b) => innerFirst(a.site.whole, b.site.whole));
  const unsafe = new Map<Resolved, string>();
  for (const resolution of sorted) {
    const reason = reasonAgainst(() => planner.add(resolution));
    if (reason !== null) unsafe.set(resolution, reason);
  }
  const { all: composed, roots } = compose(source, planner.replacements());
  // The last with a range is the outermost: the function of a site's placeholders, rather than the site.
  const textOf = (range: Range): string =>
    composed[countWhile(composed, (one) => innerFirst(one, range) <= 0) - 1].text;
  const safe = sorted.filter((resolution) => !unsafe.has(resolution));
  const texts = new Map(safe.map((resolution) => [resolution, textOf(resolution.site.whole)]));
  return { texts, changes: planner.changes, unsafe, roots };
}

/** Plans and checks. */
export function rewriteFile(
  subject: Subject,
  trial: Trial,
  sites: readonly Resolved[],
  all: readonly Pick<Resolution, 'site'>[],
): Settled<Resolved> {
  const { cx, file } = subject;
  const doubted = new Map<Resolved, string>();
  for (const resolution of sites) {
    const { site, attempts, chosen } = resolution;
    if (isExplicit(site, chosen)) continue;
    const reason = reasonAgainst(() => checkTrust(placeOf(cx, site.node, file.text), attempts, chosen));
    if (reason !== null) doubted.set(resolution, reason);
  }
  const sure = sites.filter((site) => !doubted.has(site));
  const settled = settle(subject, trial, sure, (left) => planFile(cx, file.text, left, all));
  return { ...settled, unsafe: new Map([...doubted, ...settled.unsafe]) };
}

/** Takes the sites from the inside out, since an operand's brackets depend on what it has become. */
class Planner {
  /** Of the sites that were not explicit already. */
  readonly changes = new Map<Resolved, Change>();
  private readonly planned: Replacement[] = [];
  private readonly explicit = new Set<Replacement>();
  private readonly shapes = new Map<Expr, Shape>();
  /** The functions whose placeholders must become named parameters. */
  private readonly named = new Set<Lambda>();
  private readonly scopeOf = placeholderScopes();

  constructor(
    private readonly cx: Context,
    private readonly text: Text,
    private readonly sites: ReadonlySet<Expr>,
  ) {}

  add(resolution: Resolved): void {
    const { site, chosen } = resolution;
    const { cx, text, shapes } = this;
    const { whole } = site;
    if (isExplicit(site, chosen)) {
      const { start, end } = whole;
      const unchanged = { start, end, parts: [{ start, end, moved: false }] };
      this.planned.push(unchanged);
      this.explicit.add(unchanged);
      return;
    }
    const lambda = this.scopeOf(whole);
    const placeholderName = ({ name }: { name: string }): string =>
      this.freshName('arg', lambda ?? whole, Number(name.slice(2)) - 1);
    const temporaryName = (index: number): string => this.freshName('tmp', whole, index);
    const plan = planSite({ cx, text, site: whole, shapes, placeholderName, temporaryName }, site, chosen);
    this.checkRepetition(plan);
    if (lambda && !this.named.has(lambda) && !keepsPlaceholders(lambda, whole, plan.uses)) {
      if (!this.sites.has(lambda.body))
        throw new Unsafe('its placeholder needs a name, and belongs to a larger expression');
      this.named.add(lambda);
    }
    this.planned.push(plan.replacement);
    shapes.set(whole, plan.shape);
    this.changes.set(resolution, {
      whole,
      operands: plan.uses.map(({ expr }) => expr),
      methods: () => methodsOf(placeOf(cx, site.node, text.whole), chosen, (expr) => this.sites.has(expr)),
    });
  }

  replacements(): Replacement[] {
    const all = [...this.planned, ...[...this.named].flatMap((lambda) => this.nameParameters(lambda))].sort(innerFirst);
    if (!this.cx.language.blockOnNextLineIsArgument) return all;
    const outermost = new Map(all.filter((one) => !this.explicit.has(one)).map((one) => [one.end, one]));
    return all.map((one) =>
      outermost.get(one.end) === one && precedesBlock(this.text, one) ? { ...one, parts: [...one.parts, ';'] } : one,
    );
  }

  private checkRepetition({ uses }: SitePlan): void {
    const seen = new Set<Expr>();
    for (const { expr } of uses) {
      if (seen.has(expr) && this.sitesIn(expr) > MAX_REPEATED_SITES)
        throw new Unsafe(`the rule repeats an operand that holds more than ${MAX_REPEATED_SITES} sites`);
      seen.add(expr);
    }
  }

  private sitesIn({ start, end }: Range): number {
    return countWhile(this.planned, (one) => one.end <= end) - countWhile(this.planned, (one) => one.end <= start);
  }

  private nameParameters(lambda: Lambda): Replacement[] {
    const { start, end, params, parent } = lambda;
    const names = params.map((_, index) => this.freshName('arg', lambda, index));
    const list = params.map(({ type }, i) =>
      type ? `${names[i]}: ${this.text.slice(type).replace(/\s+/g, ' ')}` : names[i],
    );
    const header = params.length === 1 && !params[0].type ? `${names[0]} => ` : `(${list.join(', ')}) => `;
    // As a statement, a function would take in the statements after it, or be read as a self type.
    const isLast = parent?.kind === 'Block' && parent.statements.at(-1) === lambda;
    const [open, close] = positionOf(lambda) === 'statement' && !isLast ? ['(', ')'] : ['', ''];
    return [
      ...params.map((param, i) => ({ start: param.start, end: param.start + 1, parts: [names[i]] })),
      { start, end, parts: [open + header, { start, end, moved: false }, close] },
    ];
  }

  /** A name that the file never mentions. It hides nothing either: in Scala 2, that would switch an implicit off. */
  private freshName(stem: 'tmp' | 'arg', at: Node, index: number): string {
    for (let number = 1, left = index; ; number++) {
      const name = `${stem}${number}`;
      if (!this.text.mentions(name) && lookup(this.cx, at, name, 'term').kind === 'absent' && left-- === 0) return name;
    }
  }
}
