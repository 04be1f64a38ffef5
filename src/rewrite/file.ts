import type { Resolution } from '../resolve/verdicts.js';
import type { SourceFile } from '../symbols/source-file.js';
import { countWhile } from '../syntax/bisect.js';
import type { Expr, Lambda, Node } from '../syntax/tree.js';
import { type Context, recoversFromOverflow } from '../types/core/context.js';
import { lookup } from '../types/scope/names.js';
import { compose, editsOf, innerFirst } from './compose.js';
import { type Edit, type Range, type Replacement, type Shape, Unsafe } from './model.js';
import { holds } from './operands.js';
import { isExplicit, planSite, type SitePlan } from './site.js';
import { placeholderScopes, positionOf, precedesBlock } from './surroundings.js';
import { Text } from './text.js';
import { findDamage } from './verify.js';
import type { Use } from './writer.js';

/** Rewrites the resolved sites of one file. */

export type Resolved = Resolution & { readonly status: 'resolved' };

export interface FilePlan {
  /** What stands in the place of each site that is explicit or is made so, with the sites inside it rewritten too. */
  readonly texts: ReadonlyMap<Resolution, string>;
  readonly rewritten: readonly Resolved[];
  /** The sites that have no safe explicit form, each with the reason. */
  readonly unsafe: ReadonlyMap<Resolution, string>;
  edits(): Edit[];
}

/** A rule that repeats an operand repeats the sites in it, which multiplies with each level of nesting. */
const MAX_REPEATED_SITES = 4;

export function planFile(
  cx: Context,
  source: string,
  sites: readonly Resolved[],
  all: readonly Resolution[],
): FilePlan {
  const planner = new Planner(cx, new Text(source), new Set(all.map(({ site }) => site.whole)));
  const sorted = sites.toSorted((a, b) => innerFirst(a.site.whole, b.site.whole));
  const unsafe = new Map<Resolution, string>();
  const rewritten = sorted.filter((resolution) => {
    try {
      return planner.add(resolution);
    } catch (error) {
      // Typing an operand can overflow the stack, as resolving a site can.
      if (!(error instanceof Unsafe) && !recoversFromOverflow(cx, error)) throw error;
      unsafe.set(resolution, error instanceof Unsafe ? error.reason : 'its types nest too deeply to be worked out');
      return false;
    }
  });
  const { all: composed, roots } = compose(source, planner.replacements());
  // The last with a range is the outermost: the function of a site's placeholders, rather than the site.
  const textOf = (range: Range): string =>
    composed[countWhile(composed, (one) => innerFirst(one, range) <= 0) - 1].text;
  const safe = sorted.filter((resolution) => !unsafe.has(resolution));
  return {
    texts: new Map(safe.map((resolution) => [resolution, textOf(resolution.site.whole)])),
    rewritten,
    unsafe,
    edits: () => editsOf(source, roots),
  };
}

export interface FileRewrite extends Pick<FilePlan, 'rewritten' | 'unsafe'> {
  readonly edits: readonly Edit[];
  readonly text: string;
}

/** Each costs a parse of the file. After this many, the file is left as it is. */
const MAX_WITHDRAWALS = 20;
const DAMAGES_LAYOUT = 'its explicit form would change how the lines in or around it are read';

/** Plans and checks. A site that fails the check is withdrawn, and the others are planned again. */
export function rewriteFile(
  cx: Context,
  file: SourceFile,
  sites: readonly Resolved[],
  all: readonly Resolution[],
): FileRewrite {
  const withdrawn = new Map<Resolution, string>();
  for (;;) {
    const plan = planFile(
      cx,
      file.text,
      sites.filter((site) => !withdrawn.has(site)),
      all,
    );
    const { rewritten } = plan;
    const edits = plan.edits();
    const pieces = edits.map((edit, i) => file.text.slice(edits[i - 1]?.end ?? 0, edit.start) + edit.text);
    const text = pieces.join('') + file.text.slice(edits.at(-1)?.end ?? 0);
    const damage = edits.length > 0 ? findDamage(file, cx.language.dialect, edits, text) : null;
    if (damage === null) return { rewritten, unsafe: new Map([...plan.unsafe, ...withdrawn]), edits, text };
    const distance = ({ site: { whole } }: Resolved): number => Math.max(0, whole.start - damage, damage - whole.end);
    // Of those around the damage, the last is the outermost.
    const nearest = rewritten.reduce((best, other) => (distance(other) <= distance(best) ? other : best));
    for (const site of withdrawn.size < MAX_WITHDRAWALS ? [nearest] : rewritten) withdrawn.set(site, DAMAGES_LAYOUT);
  }
}

/** Takes the sites from the inside out, since an operand's brackets depend on what it has become. */
class Planner {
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

  /** False if the site is explicit already. */
  add({ site, chosen }: Resolved): boolean {
    const { cx, text, shapes } = this;
    const { whole } = site;
    if (isExplicit(site, chosen)) {
      const { start, end } = whole;
      const unchanged = { start, end, parts: [{ start, end, moved: false }] };
      this.planned.push(unchanged);
      this.explicit.add(unchanged);
      return false;
    }
    const lambda = this.scopeOf(whole);
    const placeholderName = ({ name }: { name: string }): string =>
      this.freshName('arg', lambda ?? whole, Number(name.slice(2)) - 1);
    const setting = { cx, text, site: whole, shapes, placeholderName };
    const plan = planSite(setting, site, chosen, (index) => this.freshName('tmp', whole, index));
    this.checkRepetition(plan);
    if (lambda && !this.named.has(lambda) && !keepsPlaceholders(lambda, whole, plan.uses)) {
      if (!this.sites.has(lambda.body))
        throw new Unsafe('its placeholder needs a name, and belongs to a larger expression');
      this.named.add(lambda);
    }
    this.planned.push(plan.replacement);
    shapes.set(whole, plan.shape);
    return true;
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

/** Whether the site's placeholders still occur once each and in order, and still make a function of the same text. */
function keepsPlaceholders({ params }: Lambda, site: Range, uses: readonly Use[]): boolean {
  const within = (range: Range): Range[] => params.filter(({ start }) => holds(range, { start, end: start + 1 }));
  const before = within(site);
  const after = uses.flatMap(({ expr, enclosed }) => within(expr).map((param) => (enclosed ? null : param)));
  return before.length === after.length && before.every((param, i) => param === after[i]);
}
