import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Workspace } from '../index.js';
import type { ProjectOptions } from '../node/index.js';
import { isWithin } from '../project/paths.js';
import type { Problem } from './diagnostics.js';
import { Folder } from './folder.js';
import type { Scope, Source } from './source.js';
import { Watcher } from './watcher.js';

export interface Surroundings {
  readonly options: ProjectOptions;
  explainError(error: unknown): string;
  /** Files have changed on the disk, and have been read again. */
  reloaded(): void;
  /** A project cannot be opened, and its files get no answers until that is mended. */
  refused(message: string): void;
  cannotWatch(reason: string): void;
}

/** An open document, and where its text has been put. */
type Held = { readonly document: TextDocument; readonly path: string } & (
  | { readonly folder: Folder }
  | { readonly folder: null; readonly workspace: Workspace }
);

/** Editors call these Scala too, but they are programs of a build tool, with a syntax and imports of its own. */
const BUILD_SCRIPT = /\.(sbt|mill|mill\.scala)$/;
const SOURCE = /\.(scala|sc|java)$/;

export function pathOf(uri: string): string | null {
  try {
    // VS Code writes the drive letter in lower case, and Node in upper case.
    return fileURLToPath(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  } catch {
    return null;
  }
}

function loneScope(workspace: Workspace, document: TextDocument): Scope {
  return {
    paths: () => workspace.paths(),
    textOf: () => document.getText(),
    workspaceOf: () => workspace,
    sites: (path) => workspace.sites(path),
    diagnostics: (path) => workspace.diagnostics(path),
    rewrite: (path, options) => workspace.rewrite(path, options),
  };
}

/** Finds the project of each document, and keeps it up to date with the editor's texts and with the disk. */
export class Sources {
  private editorFolders: readonly string[] = [];
  /** Opened when their first document is, so that a folder with no Scala costs nothing. */
  private readonly folders = new Map<Folder, Watcher>();
  /** By the folder of the editor, or by the file for one that lies in none. */
  private readonly byGiven = new Map<string, Folder>();
  private readonly held = new Map<string, Held>();

  constructor(private readonly surroundings: Surroundings) {}

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    const gone = removed.map(pathOf);
    const kept = this.editorFolders.filter((folder) => !gone.includes(folder));
    this.editorFolders = [...kept, ...added.flatMap((uri) => pathOf(uri) ?? [])].sort((a, b) => b.length - a.length);
    const documents = [...this.held.values()].map(({ document }) => document);
    for (const { uri } of documents) this.close(uri);
    this.dropUnused();
    for (const document of documents) this.update(document);
  }

  /** Opens the projects of all the editor's folders, without waiting for a document. */
  openFolders(): void {
    for (const folder of this.editorFolders) this.folderOf(folder);
  }

  /** False for a document that is no source. */
  update(document: TextDocument): boolean {
    const held = this.held.get(document.uri) ?? this.place(document);
    if (held === null) return false;
    this.held.set(document.uri, { ...held, document });
    (held.folder === null ? held.workspace : held.folder).setFile(held.path, document.getText());
    return true;
  }

  close(uri: string): void {
    const held = this.held.get(uri);
    this.held.delete(uri);
    if (!held?.folder) return;
    held.folder.revertFile(held.path);
    this.dropUnused();
  }

  changedOnDisk(uris: readonly string[]): void {
    const paths = uris.flatMap((uri) => pathOf(uri) ?? []);
    for (const folder of this.folders.keys()) {
      const own = paths.map((path) => folder.fromEditor(path)).filter((path) => isWithin(path, folder.extent));
      if (own.length > 0) this.reload(folder, own);
    }
  }

  /** Null for a document that is not Scala or has no project, and for a closed one whose project is not open. */
  sourceOf(uri: string): Source | null {
    const held = this.held.get(uri);
    if (held?.folder === null) {
      const { document, path, workspace } = held;
      const source: Source = {
        path,
        document,
        isOpen: true,
        scope: loneScope(workspace, document),
        sibling: () => source,
      };
      return source;
    }
    const path = pathOf(uri);
    const folder = held?.folder ?? (path !== null && SOURCE.test(path) ? this.folderOf(path, false) : null);
    if (!folder || path === null || path.endsWith('.java')) return null;
    return this.sourceIn(folder, held?.path ?? folder.fromEditor(path));
  }

  openUris(): string[] {
    return [...this.held.keys()];
  }

  /** The files of all projects that are not open in the editor. */
  closedUris(): string[] {
    const open = new Set([...this.held.values()].map(({ path }) => path));
    return [...this.folders.keys()].flatMap((folder) =>
      (folder.project?.paths() ?? []).filter((path) => !open.has(path)).map((path) => uriIn(folder, path)),
    );
  }

  problems(): { readonly uri: string; readonly problem: Problem }[] {
    return [...this.folders.keys()].flatMap((folder) =>
      folder.problems().map((problem) => ({
        uri: this.heldAt(folder, problem.path)?.document.uri ?? uriIn(folder, problem.path),
        problem,
      })),
    );
  }

  private place(document: TextDocument): Held | null {
    const path = pathOf(document.uri);
    if (BUILD_SCRIPT.test(path ?? document.uri)) return null;
    const folder = path !== null && SOURCE.test(path) ? this.folderOf(path) : null;
    if (folder && path !== null) return { document, path: folder.fromEditor(path), folder };
    const isScalaFile = /\.scala$/.test(document.uri);
    if (document.languageId !== 'scala' && !isScalaFile) return null;
    // A text with no name may be a few statements, which only a script can hold.
    const name = isScalaFile ? 'Untitled.scala' : 'Untitled.sc';
    return { document, path: name, folder: null, workspace: new Workspace(this.surroundings.options) };
  }

  /** That of the innermost folder of the editor that holds the path, or else the file's own. Null if its folder does not exist. */
  private folderOf(path: string, mayOpenAny = true): Folder | null {
    const home = this.editorFolders.find((folder) => isWithin(path, folder) && existsSync(folder));
    const open = [...this.folders.keys()];
    const known = home ? this.byGiven.get(home) : open.find((one) => isWithin(one.fromEditor(path), one.extent));
    if (known) return known;
    if (!home && !(mayOpenAny && existsSync(dirname(path)))) return null;
    const since = Date.now();
    const { options, explainError, cannotWatch } = this.surroundings;
    const made = new Folder(home ?? path, options, explainError);
    const folder = open.find(({ extent }) => extent === made.extent) ?? made;
    this.byGiven.set(home ?? path, folder);
    if (folder === made) {
      const watcher = new Watcher(made.extent, { changed: (paths) => this.reload(made, paths), failed: cannotWatch });
      this.folders.set(made, watcher);
      watcher.start(since);
      this.announceRefusal(made);
    }
    return folder;
  }

  private dropUnused(): void {
    const used = new Set([
      ...this.editorFolders.map((given) => this.byGiven.get(given)),
      ...Array.from(this.held.values(), ({ folder }) => folder),
    ]);
    for (const [given, folder] of this.byGiven) {
      if (used.has(folder)) continue;
      this.folders.get(folder)?.close();
      this.folders.delete(folder);
      this.byGiven.delete(given);
    }
  }

  private reload(folder: Folder, paths: readonly string[]): void {
    const wasOpen = folder.project !== null;
    folder.reload(paths);
    if (wasOpen) this.announceRefusal(folder);
    this.surroundings.reloaded();
  }

  private announceRefusal({ refusal, extent }: Folder): void {
    if (refusal === null) return;
    const { path, line, message } = refusal;
    this.surroundings.refused(isWithin(extent, path) ? message : `${path}${line ? `:${line}` : ''}: ${message}`);
  }

  private heldAt(folder: Folder, path: string): Held | undefined {
    return [...this.held.values()].find((held) => held.folder === folder && held.path === path);
  }

  private sourceIn(folder: Folder, path: string): Source | null {
    const { project } = folder;
    const text = project?.textOf(path);
    if (!project || text === undefined) return null;
    const open = this.heldAt(folder, path)?.document;
    return {
      path,
      document: open ?? TextDocument.create(uriIn(folder, path), 'scala', 0, text),
      isOpen: open !== undefined,
      scope: project,
      sibling: (other) => this.sourceIn(folder, other),
    };
  }
}

function uriIn(folder: Folder, path: string): string {
  return pathToFileURL(folder.toEditor(path)).href;
}
