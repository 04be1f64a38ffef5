import { BraceBlock, CaseBlock, IndentedBlock } from '../generated/scala-matcher.js';
import { type Builder, Mode } from './builder.js';
import type { Body, BodyPlace, BodyReader, DeferredNode } from './deferred.js';
import { describeError } from './errors.js';
import { LimitExceeded } from './limits.js';
import { link } from './link.js';
import { block } from './nodes.js';
import type { Block, CaseClause, Cases, Erroneous, SyntaxProblem } from './tree.js';

const RULES = { BraceBlock, IndentedBlock, CaseBlock };

/** Builds or checks the bodies that the parser of one file has stepped over. Those inside them are stepped over in turn. */
export class Bodies implements BodyReader {
  constructor(private readonly builder: Builder) {}

  read(node: DeferredNode): Body {
    const { builder } = this;
    const matched = this.match(node.place);
    const children =
      'code' in matched ? this.broken(node, matched) : matched.kind === 'Block' ? matched.statements : matched.cases;
    return { children, findings: link(node, children, builder, false) };
  }

  /** Null if the body has an error or an `=` that may assign. Otherwise the bodies inside it, which are not checked yet. */
  check(place: BodyPlace): readonly BodyPlace[] | null {
    const { builder } = this;
    try {
      builder.restart(place.opener, Mode.Check);
      return RULES[place.rule](builder) === undefined || builder.noticed ? null : builder.passed;
    } catch (error) {
      if (error instanceof LimitExceeded) return null;
      throw error;
    }
  }

  private match({ opener, rule }: BodyPlace): Block | Cases | SyntaxProblem {
    const { builder } = this;
    try {
      builder.restart(opener, Mode.Build);
      const matched = RULES[rule](builder);
      if (matched?.kind === 'Block' || matched?.kind === 'Cases') return matched;
      builder.pos = builder.partnerOf(opener) + 1;
      return describeError(builder, builder.starts[opener]);
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      return { code: 'limit-exceeded', start: error.offset, end: error.offset, message: error.message };
    }
  }

  /** The children of a body that does not match at all. */
  private broken({ kind, place, end }: DeferredNode, problem: SyntaxProblem): Body['children'] {
    const start = this.builder.starts[place.opener];
    const node: Erroneous = { kind: 'Erroneous', start, end, parent: null, defines: null, mayDefineMore: false };
    this.builder.errors.set(node, problem);
    if (kind === 'Block') return [node];
    const pattern = { kind: 'WildcardPattern', start, end: start, parent: null } as const;
    const body = block(start, end, [node], false);
    return [{ kind: 'CaseClause', start, end, parent: null, pattern, guard: null, body } satisfies CaseClause];
  }
}
