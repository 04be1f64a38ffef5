import { Analysis, type Inputs } from '../api/analysis.js';
import type { Options } from '../api/options.js';
import { languageOf } from '../language/index.js';
import { forgetSites } from '../resolve/resolver.js';
import { ruleTable } from '../rules/table.js';
import type { SourceFile } from '../symbols/source-file.js';
import { parseDetecting } from '../syntax/detect.js';
import { Batch } from '../syntax/lexer/batch.js';
import { parse } from '../syntax/parse.js';
import type { Dialect, ParsedSource } from '../syntax/tree.js';
import { keepsItsType } from '../types/edits.js';
import { graft } from './graft.js';
import { shedding } from './shed.js';

type Texts = ReadonlyMap<string, string>;

interface Parsed {
  readonly file: SourceFile;
  readonly dialect: Dialect;
  /** What the text suggests, if that was asked. */
  readonly suggested: Dialect | null;
}

export interface Loaded {
  readonly texts: Texts;
  readonly inputs: Inputs;
  readonly analysis: Analysis;
}

/** In characters, about 300,000 lines. Above it, parsing each file twice is a fair price for half the memory. */
const LARGE_WORKSPACE = 12_000_000;

const isJava = (path: string): boolean => path.endsWith('.java');

/** Brings an analysis up to date with a set of texts. It parses only what changed, and retypes only what it must. */
export class Loader {
  private parsed = new Map<string, Parsed>();
  private loaded: Loaded | null = null;

  private size = 0;

  private get given(): Dialect | undefined {
    return this.options.scala ? languageOf(this.options).dialect : this.options.dialect;
  }

  constructor(
    private readonly options: Options,
    private readonly shedAbove = LARGE_WORKSPACE,
  ) {}

  /** Undefined for a Java file. */
  file(path: string): SourceFile | undefined {
    return this.parsed.get(path)?.file;
  }

  load(texts: Texts): Loaded {
    const before = this.loaded;
    if (before?.texts === texts) return before;
    const old = this.parsed;
    this.size = 0;
    for (const text of texts.values()) this.size += text.length;
    const dialect = this.parseAll(texts);
    const { options } = this;
    const sameFiles = before?.inputs.language.dialect === dialect && onlyScalaTextsDiffer(before.texts, texts);
    const java = [...texts].flatMap(([path, text]) => (isJava(path) ? [{ path, text }] : []));
    const survives =
      before &&
      (sameFiles && !options.repl
        ? this.graftAll(old, before.analysis)
        : java.length === 0 && this.extendRepl(before, dialect));
    const cx = survives ? before.analysis.cx : undefined;
    const files = [...this.parsed.values()].map(({ file }) => file);
    const inputs = {
      language: languageOf({ ...options, dialect }),
      files,
      java,
      rules: sameFiles ? before.inputs.rules : ruleTable({ ...options, dialect }),
      options,
    };
    this.loaded = { texts, inputs, analysis: new Analysis(inputs, cx) };
    return this.loaded;
  }

  /** With no dialect given, one file that suggests Scala 2 decides for all. */
  private parseAll(texts: Texts): Dialect {
    const parsed = new Map<string, Parsed>();
    const batch = new Batch();
    for (const [path, text] of texts) {
      const known = this.parsed.get(path);
      if (!isJava(path))
        parsed.set(path, known?.file.text === text ? known : this.parse(path, text, this.given, batch));
    }
    const dialect =
      this.given ?? ([...parsed.values()].some(({ suggested }) => suggested === 'scala2') ? 'scala2' : 'scala3');
    for (const [path, { file, dialect: used, suggested }] of parsed) {
      if (used !== dialect) parsed.set(path, { ...this.parse(path, file.text, dialect, batch), suggested });
    }
    this.parsed = parsed;
    return dialect;
  }

  private parse(path: string, text: string, given: Dialect | undefined, batch: Batch): Parsed {
    const script = !!this.options.repl || path.endsWith('.sc');
    const options = { script, batch };
    const detected = given ? null : parseDetecting(text, options);
    const dialect = given ?? detected?.dialect ?? 'scala3';
    const { unit, problems, assignments } = detected ?? parse(text, dialect, options);
    const whole = { path, text, script, unit, problems, assignments };
    const file = this.size > this.shedAbove ? shedding(whole, reparser(text, dialect, script)) : whole;
    return { file, dialect, suggested: given ? null : dialect };
  }

  /** An entry of a REPL sees only those before it, so the program survives a change to the last entries. */
  private extendRepl({ inputs, analysis: { cx } }: Loaded, dialect: Dialect): boolean {
    const files = [...this.parsed.values()].map(({ file }) => file);
    if (!this.options.repl || inputs.language.dialect !== dialect || inputs.java.length > 0) return false;
    let shared = 0;
    while (shared < files.length && files[shared] === inputs.files[shared]) shared++;
    const [added, removed] = [files.slice(shared), inputs.files.slice(shared)];
    const isApart = ({ unit }: SourceFile): boolean => unit.statements.every(({ kind }) => kind !== 'PackageDef');
    if (added.some((file) => removed.includes(file)) || ![...added, ...removed].every(isApart)) return false;
    for (const { unit } of removed) cx.previous.delete(unit);
    added.forEach((file, i) => {
      cx.table.addFile(file);
      if (shared + i > 0) cx.previous.set(file.unit, files[shared + i - 1].unit);
    });
    return true;
  }

  /** Whether the program still holds once every edit is set into its old tree. */
  private graftAll(old: ReadonlyMap<string, Parsed>, { cx }: Analysis): boolean {
    const grafts = [];
    for (const [path, entry] of this.parsed) {
      const before = old.get(path)?.file;
      if (before === entry.file) continue;
      const done = before && graft(before, entry.file);
      if (!done) return false;
      this.parsed.set(path, { ...entry, file: done.file });
      cx.table.replaceFile(done.file);
      forgetSites(cx, done.file.assignments);
      grafts.push(done);
    }
    cx.bodyCaches.length = 0;
    return grafts.length === 1
      ? keepsItsType(cx, grafts[0].method, grafts[0].oldBody)
      : grafts.every(({ method }) => method.type || method.procedure);
  }
}

/** Apart from its caller, whose variables a closure would keep alive, the whole tree among them. */
function reparser(text: string, dialect: Dialect, script: boolean): () => ParsedSource {
  return () => parse(text, dialect, { script });
}

function onlyScalaTextsDiffer(before: Texts, after: Texts): boolean {
  const paths = [...before.keys()];
  return (
    before.size === after.size &&
    [...after].every(([path, text], i) => path === paths[i] && (!isJava(path) || text === before.get(path)))
  );
}
