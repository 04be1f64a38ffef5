import { type Draft, freeze, produce } from 'immer';
import { type Diagnostic, type Dialect, type Options, type Site, Workspace } from '../../index.js';
import { languageOf } from '../../language/index.js';
import { openProject, type Project } from '../../node/index.js';
import { dialectHere, type Settings } from '../settings.js';

/** What was typed, or a file that was loaded. */
export interface Entry {
  readonly text: string;
  readonly file: string | null;
}

export interface Switches {
  readonly dialect: Dialect;
  /** A version of that dialect. With none, the project's or else the newest. */
  readonly scala?: string;
  readonly standard: boolean;
  readonly enable: readonly string[];
  readonly disable: readonly string[];
}

/** All that the answers depend on. `:undo` goes back to an earlier one. */
export interface State {
  readonly switches: Switches;
  readonly entries: readonly Entry[];
}

export interface Outcome {
  readonly text: string;
  readonly sites: readonly Site[];
  readonly diagnostics: readonly Diagnostic[];
}

const MAX_UNDO_STEPS = 1000;

/** A series of immutable states, and a workspace that follows them. */
export class Session {
  readonly initial: State;
  /** The one around the current folder, whose classes the entries see. Null if there is no build. */
  readonly project: Project | null;
  /** The latest input that had a site, kept or not, for `:why`. */
  latest: Entry | null = null;
  private current: State;
  private readonly past: { readonly state: State; readonly change: string }[] = [];
  private loaded: { readonly workspace: Workspace; state: State } | null = null;

  constructor(readonly settings: Settings) {
    const { standard = false, enable = [], disable = [] } = settings.options;
    // Refuses an unknown id or version, though the first entry may be a long way off.
    new Workspace(settings.options);
    const project = openProject('.', settings.project);
    const built = project.scalaAt(process.cwd());
    this.project = built === null ? null : project;
    const scala = settings.options.scala ?? built ?? undefined;
    const dialect = scala === undefined ? dialectHere(settings) : languageOf({ scala }).dialect;
    this.initial = freeze({ switches: { dialect, scala, standard, enable, disable }, entries: [] }, true);
    this.current = this.initial;
  }

  get state(): State {
    return this.current;
  }

  optionsOf({ switches }: State): Options {
    return { ...this.settings.options, ...switches, scala: switches.scala, repl: true };
  }

  /** The state that a change would lead to. */
  after(recipe: (draft: Draft<State>) => void): State {
    return produce(this.current, recipe);
  }

  with(entry: Entry): State {
    return this.after((draft) => {
      draft.entries.push(entry);
    });
  }

  /** Throws an `OptionsError`, and changes nothing, if the state has an unknown id. */
  commit(state: State, change: string): void {
    if (state === this.current) return;
    this.workspaceOf(state);
    this.past.push({ state: this.current, change });
    if (this.past.length > MAX_UNDO_STEPS) this.past.shift();
    this.current = state;
  }

  /** Gives the change that was taken back, or null if there is none. */
  undo(): string | null {
    const step = this.past.pop();
    if (step === undefined) return null;
    this.current = step.state;
    return step.change;
  }

  outcomeOf(state: State, index = state.entries.length - 1): Outcome {
    const [workspace, path] = [this.workspaceOf(state), this.pathOf(state.entries, index)];
    return { text: state.entries[index].text, sites: workspace.sites(path), diagnostics: workspace.diagnostics(path) };
  }

  /** Asks the workspace about a text as if it were the next entry, without keeping it. */
  probe<T>(text: string, ask: (workspace: Workspace, path: string) => T): T {
    const state = this.with({ text, file: null });
    return ask(this.workspaceOf(state), this.pathOf(state.entries, state.entries.length - 1));
  }

  /** The path that results carry. It keeps a file's extension, and differs from those of earlier entries and of the project. */
  private pathOf(entries: readonly Entry[], index: number): string {
    const { file } = entries[index];
    if (file === null) return `input-${index + 1}`;
    const isUnique = this.project === null && entries.findIndex((other) => other.file === file) === index;
    return isUnique ? file : `input-${index + 1}:${file}`;
  }

  /** Sets only the files that differ from those of the state that was loaded last. */
  private workspaceOf(state: State): Workspace {
    if (this.loaded?.state.switches !== state.switches) {
      const options = this.optionsOf(state);
      const workspace = this.project?.replWorkspace(process.cwd(), options) ?? new Workspace(options);
      this.loaded = { workspace, state: { ...state, entries: [] } };
    }
    const { workspace } = this.loaded;
    const [before, after] = [this.loaded.state.entries, state.entries];
    let shared = 0;
    while (shared < before.length && before[shared] === after[shared]) shared++;
    for (let index = before.length - 1; index >= shared; index--) workspace.removeFile(this.pathOf(before, index));
    this.loaded.state = state;
    for (let index = shared; index < after.length; index++)
      workspace.setFile(this.pathOf(after, index), after[index].text);
    return workspace;
  }
}

/** Moves an id from one list of switches to the other. */
export function setSwitch(switches: Draft<Switches>, id: string, on: boolean): void {
  const [to, from] = on ? [switches.enable, switches.disable] : [switches.disable, switches.enable];
  while (from.includes(id)) from.splice(from.indexOf(id), 1);
  if (!to.includes(id)) to.push(id);
}

/** Such as `scala2`, or `Scala 2.12.20` where the version is known. */
export function languageName({ dialect, scala }: Switches): string {
  return scala === undefined ? dialect : `Scala ${scala}`;
}
