import type { Apply, Assign, CaseClause, Expr, Infix, Node, Statement, SyntaxProblem } from './tree.js';

/**
 * Most of a file is blocks and case clauses that no question reaches. The parser steps over their brackets, and leaves
 * one of these nodes, which builds its children when they are first read.
 */

/** The rules of the grammar that can be stepped over. */
export type BodyRule = 'BraceBlock' | 'IndentedBlock' | 'CaseBlock';

export interface BodyReader {
  read(node: DeferredNode): Body;
}

/** What one stretch of built tree holds, apart from what is inside its deferred nodes. */
export interface Findings {
  readonly assignments: (Assign | Infix | Apply)[];
  readonly problems: readonly SyntaxProblem[];
  readonly deferred: readonly DeferredNode[];
}

export interface Body {
  readonly children: Statement[] | CaseClause[];
  readonly findings: Findings;
}

/** Where a body is among the tokens of its file. */
export interface BodyPlace {
  readonly reader: BodyReader;
  readonly rule: BodyRule;
  /** The index of its opening token. */
  readonly opener: number;
}

export abstract class Deferred {
  parent: Node | null = null;
  private built: Body | null = null;

  constructor(
    public start: number,
    public end: number,
    readonly place: BodyPlace,
  ) {}

  get isBuilt(): boolean {
    return this.built !== null;
  }

  build(this: DeferredNode): Body {
    this.built ??= this.place.reader.read(this);
    return this.built;
  }
}

export class DeferredBlock extends Deferred {
  readonly kind = 'Block';

  get braces(): boolean {
    return this.place.rule === 'BraceBlock';
  }

  get statements(): Statement[] {
    return this.build().children as Statement[];
  }
}

export class DeferredCases extends Deferred {
  readonly kind = 'Cases';

  get cases(): CaseClause[] {
    return this.build().children as CaseClause[];
  }
}

export class DeferredMatch extends Deferred {
  readonly kind = 'Match';

  constructor(
    start: number,
    clauses: DeferredCases,
    public scrutinee: Expr,
    public inline: boolean,
  ) {
    super(start, clauses.end, clauses.place);
  }

  get cases(): CaseClause[] {
    return this.build().children as CaseClause[];
  }
}

export type DeferredNode = DeferredBlock | DeferredCases | DeferredMatch;
