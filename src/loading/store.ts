import { Batch } from '../syntax/lexer/batch.js';
import { PackageIndex } from './package-index.js';
import { StoredFile } from './stored-file.js';

/** A workspace that has missed more changes than this starts afresh, without asking whether it sees them. */
const REMEMBERED_CHANGES = 256;

export interface Budget {
  /** A store of more characters than this is large. */
  readonly large: number;
  /** A large store drops its trees each time that this many characters have been answered about. */
  readonly answered: number;
}

/** About 300,000 lines, and 100,000. Parsing some files again is a fair price for a bounded heap. */
const BUDGET: Budget = { large: 12_000_000, answered: 4_000_000 };

/** The texts of a project. Any number of workspaces share them, and all that is parsed from them. */
export class SourceStore {
  /** Counts the changes. */
  version = 0;
  /** Replaced when the trees are dropped. What holds trees is kept under this key, weakly, and so goes with them. */
  generation: object = {};
  private readonly files = new Map<string, StoredFile>();
  private readonly index = new PackageIndex();
  private readonly unindexed = new Set<StoredFile>();
  private readonly changes: string[] = [];
  private readonly batch = new Batch();
  /** The paths that have had a text. */
  private readonly batched = new Set<string>();
  private size = 0;
  private answered = 0;

  constructor(private readonly budget = BUDGET) {}

  setFile(path: string, text: string): void {
    const old = this.files.get(path);
    if (old?.text === text) return;
    // A batch holds on to every text that it has read, so it is not given those of edits, which come without end.
    const file = new StoredFile(path, text, this.batched.has(path) ? undefined : this.batch);
    this.batched.add(path);
    this.noteChange(path, old);
    this.files.set(path, file);
    this.unindexed.add(file);
    this.size += text.length;
  }

  removeFile(path: string): void {
    const old = this.files.get(path);
    if (!old) return;
    this.noteChange(path, old);
    this.files.delete(path);
  }

  has(path: string): boolean {
    return this.files.has(path);
  }

  textOf(path: string): string | undefined {
    return this.files.get(path)?.text;
  }

  /** In the order in which the files were first set. */
  paths(): string[] {
    return [...this.files.keys()];
  }

  get(path: string): StoredFile | undefined {
    return this.files.get(path);
  }

  packages(): PackageIndex {
    if (this.unindexed.size > 0) {
      for (const file of this.unindexed) this.index.add(file);
      this.unindexed.clear();
    }
    return this.index;
  }

  /** The paths that were set or removed after a version. Null if they are too many to tell. */
  changesSince(version: number): readonly string[] | null {
    const count = this.version - version;
    return count > this.changes.length ? null : this.changes.slice(this.changes.length - count);
  }

  get isLarge(): boolean {
    return this.size > this.budget.large;
  }

  noteAnswered(characters: number): void {
    if (this.isLarge) this.answered += characters;
  }

  /** Starts a new generation if one is due. To be called between questions. */
  trim(): void {
    if (this.answered < this.budget.answered) return;
    this.answered = 0;
    this.generation = {};
    for (const file of this.files.values()) file.dropTrees();
  }

  private noteChange(path: string, old: StoredFile | undefined): void {
    this.version++;
    if (this.changes.push(path) > 2 * REMEMBERED_CHANGES) this.changes.splice(0, REMEMBERED_CHANGES);
    if (!old) return;
    this.size -= old.text.length;
    if (!this.unindexed.delete(old)) this.index.remove(old);
  }
}
