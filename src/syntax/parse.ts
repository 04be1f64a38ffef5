import { match } from '../generated/scala-matcher.js';
import type { Syntax } from '../language/syntax.js';
import { Bodies } from './bodies.js';
import { Builder, Mode } from './builder.js';
import type { Findings } from './deferred.js';
import { syntaxInFile, syntaxOf } from './file-syntax.js';
import type { Batch } from './lexer/batch.js';
import { tokenize } from './lexer/index.js';
import { checkTokenCount, LimitExceeded, MAX_SOURCE_LENGTH } from './limits.js';
import { link } from './link.js';
import { type Survey, survey } from './survey.js';
import { type TopLevel, topLevelOf } from './top-level.js';
import type { CompilationUnit, Dialect, ParsedSource, SyntaxProblem } from './tree.js';

export interface ParseOptions {
  /** Accept expressions at the top level, as a `.sc` file and the REPL do. */
  readonly script?: boolean;
  readonly batch?: Batch;
  /** A body of more tokens than this is built only when it is read. */
  readonly deferAbove?: number;
}

/** A shorter body is as quickly built as stepped over. */
const DEFER_ABOVE = 12;

/** What cannot be read is an Erroneous node and a problem. */
export function parse(text: string, syntax: Syntax | Dialect, options: ParseOptions = {}): ParsedSource {
  const parser = new Parser(text, syntaxOf(syntax), options);
  const { problems, assignments } = parser.survey();
  return { unit: parser.unit(), problems, assignments };
}

interface Outermost {
  readonly unit: CompilationUnit;
  readonly findings: Findings;
}

interface Matcher {
  readonly builder: Builder;
  readonly bodies: Bodies;
}

/**
 * Parses one text, only as far as it is asked. If the stack runs out, `topLevel`, `unit` and the reading of a body throw
 * the `RangeError` and remember nothing, since the caller may be what has used it up.
 */
export class Parser {
  private matcher: Matcher | null = null;
  private outermost: Outermost | null = null;
  private surveyed: Survey | null = null;

  constructor(
    private readonly text: string,
    private readonly syntax: Syntax,
    private readonly options: ParseOptions,
  ) {}

  /** Steps over the bodies of classes too, and keeps no tree. */
  topLevel(): TopLevel {
    return topLevelOf((this.outermost ?? this.match(Mode.TopLevel)).unit, !!this.options.script);
  }

  unit(): CompilationUnit {
    this.outermost ??= this.match(Mode.Build);
    return this.outermost.unit;
  }

  /** Never throws. A file that exceeds a limit has that one problem, and no assignments. */
  survey(): Survey {
    try {
      this.outermost ??= this.match(Mode.Build);
      const { matcher } = this;
      const { findings } = this.outermost;
      this.surveyed ??= matcher ? survey(matcher.builder, findings, (place) => matcher.bodies.check(place)) : findings;
    } catch (error) {
      // The nesting limit suits a stack of the usual size, which the caller may have mostly used up.
      const refusal = this.refuse(
        error instanceof RangeError ? new LimitExceeded(0, 'the code is nested too deeply') : error,
      );
      this.outermost ??= refusal;
      this.surveyed = refusal.findings;
    }
    return this.surveyed;
  }

  private match(mode: Mode): Outermost {
    try {
      this.matcher ??= this.scan();
      const { builder } = this.matcher;
      builder.restart(null, mode);
      const unit = match(builder);
      if (!unit) return this.unreadable('syntax-error', builder.starts[builder.pos], 'expected a definition');
      return { unit, findings: link(unit, mode === Mode.Build ? unit.statements : [], builder, !!this.options.script) };
    } catch (error) {
      return this.refuse(error);
    }
  }

  private scan(): Matcher {
    const { text, options } = this;
    if (text.length > MAX_SOURCE_LENGTH)
      throw new LimitExceeded(0, `the file is longer than ${MAX_SOURCE_LENGTH} characters`);
    // A lone carriage return ends a line too. Replacing it keeps every offset.
    const lines = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
    const syntax = syntaxInFile(text, this.syntax);
    const tokens = tokenize(lines, syntax, options.batch);
    checkTokenCount(tokens.count);
    const builder: Builder = new Builder(lines, syntax, tokens, options.deferAbove ?? DEFER_ABOVE, {
      read: (node) => bodies.read(node),
    });
    const bodies = new Bodies(builder);
    return { builder, bodies };
  }

  private refuse(error: unknown): Outermost {
    if (!(error instanceof LimitExceeded)) throw error;
    return this.unreadable('limit-exceeded', error.offset, error.message);
  }

  /** A result in which the whole file is one Erroneous node. */
  private unreadable(code: SyntaxProblem['code'], offset: number, message: string): Outermost {
    const end = this.text.length;
    const unit: CompilationUnit = { kind: 'CompilationUnit', start: 0, end, parent: null, statements: [] };
    unit.statements.push({ kind: 'Erroneous', start: 0, end, parent: unit, defines: null, mayDefineMore: false });
    return {
      unit,
      findings: { problems: [{ code, start: offset, end: offset, message }], assignments: [], deferred: [] },
    };
  }
}
