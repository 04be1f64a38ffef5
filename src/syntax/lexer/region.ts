import { Token } from './tokens.js';

export enum Shape {
  File,
  Indented,
  /** From a `for` with no brackets or indent after it, to its `do` or `yield`. */
  Enumerators,
  Braces,
  Parens,
  Brackets,
  /** From `case` to its arrow. */
  CasePattern,
}

/** How far the current statement has got, which decides what a `:`, `,`, `=>` or `with` means for layout. */
export enum Phase {
  Plain,
  /** After `def`, `val` or `var`, or at a parameter. */
  Signature,
  /** After the colon of a signature. */
  DeclaredType,
  /** After `class`, `trait`, `object` or `enum`. */
  Header,
  /** After `extends`, `import`, `export` or an enum's `case`. */
  List,
  Given,
  /** After the colon of a given's signature. */
  GivenType,
  Extension,
}

export enum Staging {
  None,
  Quote,
  Splice,
  QuotePattern,
}

export const UNKNOWN_WIDTH = -1;

/** A stretch of tokens with one way of treating line breaks. */
export class Region {
  readonly depth: number;
  staging: Staging;
  inPattern: boolean;
  phase = Phase.Plain;
  /** The indentations of its continuation lines. A leading operator at one of these belongs to this region. */
  otherWidths: Set<number> | null = null;
  /** The `if`s that an `else` may still join. */
  ifs = 0;
  /** Between `if` and `then`, or `while` and `do`, where the compiler keeps no record of `otherWidths`. */
  inCondition = false;
  hasTry = false;
  hasLoop = false;
  /** An `enum` waits for its body. */
  awaitsEnumBody = false;
  isEnumBody = false;
  holdsCases = false;
  holdsParams = false;
  /** The body of a function literal that starts on the line of its arrow, and needs no brackets. */
  endsWithLine = false;
  /** In a guard, a `:` has begun an argument whose arrow is not the arrow of the case. */
  awaitsLambda = false;
  /** The brackets of `if (...)`, `while (...)` or `for (...)`, which a body follows. */
  isHead = false;
  /** The index of its opening token among those that the grammar reads. */
  opener = 0;

  /** `after` is the token before the region. */
  constructor(
    readonly shape: Shape,
    readonly outer: Region | null,
    readonly after: Token,
    public width: number,
  ) {
    this.depth = outer ? outer.depth + 1 : 0;
    this.staging = outer ? outer.staging : Staging.None;
    this.inPattern = outer ? outer.inPattern : false;
  }

  /** The indentation of this region's lines or, until it has one, of the region around it. */
  knownWidth(): number {
    return this.width === UNKNOWN_WIDTH && this.outer ? this.outer.knownWidth() : this.width;
  }

  /** The nearest region that indentation did not open. */
  delimited(): Region {
    return this.shape === Shape.Indented && this.outer ? this.outer.delimited() : this;
  }

  /** Whether the region ends with the brackets around it, if not before. */
  isImplicit(): boolean {
    return this.shape === Shape.Indented || this.shape === Shape.Enumerators || this.shape === Shape.CasePattern;
  }

  holdsClausesOfMatch(): boolean {
    return this.holdsCases && (this.after === Token.Match || this.after === Token.Catch);
  }
}
