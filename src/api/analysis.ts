import { accessorPolicy } from '../jvm/accessors.js';
import type { Program } from '../jvm/program.js';
import { proposalsUnder } from '../jvm/written.js';
import type { Language } from '../language/index.js';
import { rootImportsUnder } from '../language/root-imports.js';
import { lintFile } from '../lint/index.js';
import { withoutSilenced } from '../lint/silence.js';
import { librariesOf } from '../loading/libraries.js';
import type { SeenSources } from '../loading/seen-sources.js';
import { expectedAtSite } from '../resolve/expected.js';
import { forgetSites, resolveSite, typeOfSite } from '../resolve/resolver.js';
import { siteSyntax } from '../resolve/term.js';
import type { Resolution } from '../resolve/verdicts.js';
import type { Rule } from '../rules/model.js';
import type { SourceFile } from '../symbols/source-file.js';
import { SymbolTable } from '../symbols/table.js';
import type { UnknownCause } from '../symbols/type.js';
import type { Node } from '../syntax/tree.js';
import { type Context, isStackOverflow } from '../types/core/context.js';
import { createProgram } from '../types/program.js';
import { locate, locateNode } from './locate.js';
import type { Options } from './options.js';
import type { Diagnostic, Site } from './results.js';
import { diagnosticsOf, sitesOf } from './sites.js';

interface FileResults {
  readonly sites: readonly Site[];
  readonly aboutSites: readonly Diagnostic[];
  /** With the syntax errors and the warnings. Null until they are asked for. */
  diagnostics: readonly Diagnostic[] | null;
}

/** By path. They hold no tree, and so outlive the program that gave them. */
export type Results = Map<string, FileResults>;

export interface Inputs {
  readonly language: Language;
  readonly sources: SeenSources;
  readonly rules: readonly Rule[];
  readonly options: Options;
}

const TOO_DEEP: UnknownCause = { kind: 'limit', message: 'the types nest too deeply to be worked out' };
const INCOMPLETE: UnknownCause = { kind: 'missing', message: 'an entry of the class path cannot be read' };

function programOf(inputs: Inputs): Context {
  const { language, sources, rules, options } = inputs;
  const libraries = librariesOf(language, sources, options.classpath);
  const table = new SymbolTable(
    language,
    sources,
    libraries,
    accessorPolicy({ language, proposals: proposalsUnder(options) }),
  );
  const entries = options.repl ? sources.ownFiles() : [];
  const previous = new Map<Node, Node>(entries.slice(1).map((file, i) => [file.unit, entries[i].unit]));
  const gap = options.classpath?.complete === false ? INCOMPLETE : null;
  return createProgram({
    language,
    table,
    gap,
    rootImports: rootImportsUnder(options.scalacOptions),
    isCancelled: options.isCancelled,
    previous,
    typeOfSite: (cx, site) => typeOfSite(cx, rules, site),
    expectedAtSite: (cx, site, operand) => expectedAtSite(cx, rules, site, operand),
  });
}

function withMembers({ language, options, sources }: Inputs, cx: Context): Program {
  const lineOf = (node: Node): number => {
    const file = cx.table.fileOf(node);
    return file ? locateNode(file, node).line : 0;
  };
  return {
    cx,
    language,
    proposals: proposalsUnder(options),
    lineOf,
    get files(): readonly SourceFile[] {
      return sources.allFiles();
    },
  };
}

/** What is known about one state of a workspace. Everything is worked out when it is first asked for. */
export class Analysis {
  /** What members and warnings are worked out in. */
  readonly program: Program;

  /** A program that is given must be of the same trees and options. */
  constructor(
    readonly inputs: Inputs,
    private readonly results: Results = new Map(),
    cx: Context = programOf(inputs),
  ) {
    this.program = withMembers(inputs, cx);
  }

  get cx(): Context {
    return this.program.cx;
  }

  get rules(): readonly Rule[] {
    return this.inputs.rules;
  }

  /** An analysis in which one file has another text, with the same package clauses, and that file. */
  replacing({ path }: SourceFile, text: string): { analysis: Analysis; file: SourceFile } {
    const sources = this.inputs.sources.replacing(path, text);
    const file = sources.file(path);
    if (!file) throw new Error(`${path} is not a Scala file`);
    return { analysis: new Analysis({ ...this.inputs, sources }), file };
  }

  /** For a report on all files. The parser and the typer each run quicker when the other does not interrupt them. */
  parseAhead(): void {
    const { sources } = this.inputs;
    if (sources.store.isLarge) return;
    // Each request may be cancelled, so one for a file that is done would keep a repeated question from getting on.
    for (const file of sources.ownFiles()) if (!file.isSurveyed) this.cx.queries.request(() => file.problems);
  }

  /** In the order of their operators. */
  resolutions(file: SourceFile): Resolution[] {
    // Inner sites go first, so that a chain of them is typed from its short end.
    const all = file.assignments
      .toSorted((a, b) => a.end - b.end || b.start - a.start)
      .map((node): Resolution | null => {
        try {
          return resolveSite(this.cx, this.inputs.rules, node);
        } catch (error) {
          // The named limits do not bound every way in which recursions can combine.
          const site = isStackOverflow(error) ? siteSyntax(node) : null;
          if (!site) throw error;
          return { site, attempts: [], status: 'unknown', cause: TOO_DEEP };
        }
      })
      .filter((resolution) => resolution !== null);
    // Their types are remembered apart, and all else in them would only fill the heap.
    forgetSites(this.cx, file.assignments);
    return all.sort((a, b) => a.site.offset - b.site.offset);
  }

  sitesOf(file: SourceFile): readonly Site[] {
    return this.resultsOf(file).sites;
  }

  diagnosticsOf(file: SourceFile): readonly Diagnostic[] {
    const results = this.resultsOf(file);
    results.diagnostics ??= this.diagnose(file, results.aboutSites);
    return results.diagnostics;
  }

  private resultsOf(file: SourceFile): FileResults {
    let results = this.results.get(file.path);
    if (!results) {
      const resolutions = this.resolutions(file);
      const aboutSites = resolutions.flatMap((resolution) => diagnosticsOf(file, resolution));
      const { store } = this.inputs.sources;
      // Once a large store has dropped its trees, the warnings would need the file parsed again.
      const diagnostics = store.isLarge ? this.diagnose(file, aboutSites) : null;
      results = { sites: Object.freeze(sitesOf(this.cx, file, resolutions)), aboutSites, diagnostics };
      this.results.set(file.path, results);
      store.noteAnswered(file.text.length);
    }
    return results;
  }

  private diagnose(file: SourceFile, aboutSites: readonly Diagnostic[]): readonly Diagnostic[] {
    const problems = file.problems.map(
      ({ code, start, end, message }): Diagnostic =>
        Object.freeze({ ...locate(file, start), start, end, severity: 'error', code, message }),
    );
    const warnings = lintFile(this.program, file, this.inputs.options.disable ?? []).map(
      (found): Diagnostic => Object.freeze({ ...locate(file, found.start), ...found }),
    );
    const all = [...problems, ...warnings, ...aboutSites].sort((a, b) => a.line - b.line || a.column - b.column);
    return Object.freeze(withoutSilenced(file, all));
  }
}
