import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { FileEdit, Span } from '../index.js';
import { protocolDiagnostic } from './diagnostics.js';
import { oneLine } from './markup.js';
import { rangeOf, type Source, spanOf } from './source.js';

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite];

const MAX_TITLE_LENGTH = 100;

interface Offer extends Omit<CodeAction, 'edit'> {
  readonly edits: readonly FileEdit[];
}

function quickFixes(source: Source, span: Span): Offer[] {
  const fixes = source.scope.workspaceOf(source.path).fixes(source.path, span);
  const shown = source.scope.diagnostics(source.path);
  return fixes.flatMap(({ diagnostic: { code, start }, title, edits }) => {
    const diagnostic = shown.find((one) => one.code === code && one.start === start);
    if (!diagnostic) return [];
    return { title, kind: CodeActionKind.QuickFix, diagnostics: [protocolDiagnostic(source, diagnostic)], edits };
  });
}

function rewrites({ scope, path }: Source, at: Span): Offer[] {
  return [false, true].flatMap((sugar) => {
    const { edits } = scope.rewrite(path, { at, sugar });
    if (edits.length === 0) return [];
    const title = sugar ? 'Turn this call back into an assignment' : 'Make this assignment an explicit call';
    return { title, kind: CodeActionKind.RefactorRewrite, edits: edits.map((edit) => ({ ...edit, path })) };
  });
}

/** With versions, an editor refuses an action that its text has outrun. Null if one of the files has gone. */
function workspaceEdit(from: Source, edits: readonly FileEdit[], withVersions: boolean): WorkspaceEdit | null {
  const changes: { textDocument: { uri: string; version: number | null }; edits: TextEdit[] }[] = [];
  for (const path of new Set(edits.map((edit) => edit.path))) {
    const source = from.sibling(path);
    if (source === null) return null;
    const { uri, version } = source.document;
    changes.push({
      textDocument: { uri, version: source.isOpen ? version : null },
      edits: edits
        .filter((edit) => edit.path === path)
        .map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })),
    });
  }
  return withVersions
    ? { documentChanges: changes }
    : { changes: Object.fromEntries(changes.map((change) => [change.textDocument.uri, change.edits])) };
}

export function actionsAt(source: Source, { range, context }: CodeActionParams, withVersions: boolean): CodeAction[] {
  const span = spanOf(source, range);
  const isWanted = (kind: string): boolean => context?.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const offers = [
    ...(isWanted(CodeActionKind.QuickFix) ? quickFixes(source, span) : []),
    ...(isWanted(CodeActionKind.RefactorRewrite) ? rewrites(source, span) : []),
  ];
  return offers.flatMap(({ edits, title, ...action }) => {
    const edit = workspaceEdit(source, edits, withVersions);
    return edit ? { title: oneLine(title, MAX_TITLE_LENGTH), ...action, edit } : [];
  });
}
