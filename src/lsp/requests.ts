import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  MarkupKind,
  Position,
  Range,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver';
import { ACTION_KINDS, actionsAt } from './actions.js';
import { hintsIn } from './hints.js';
import { hoverAt } from './hover.js';
import { MARKDOWN, PLAIN } from './markup.js';
import { definitionsAt, highlightsAt, targetAt, writesAcross } from './navigation.js';
import type { Scheduler } from './scheduler.js';
import { locationOf, type Source } from './source.js';
import type { Sources } from './sources.js';

export const REQUEST_CAPABILITIES: ServerCapabilities = {
  hoverProvider: true,
  inlayHintProvider: true,
  definitionProvider: true,
  referencesProvider: { workDoneProgress: true },
  documentHighlightProvider: true,
  codeActionProvider: { codeActionKinds: ACTION_KINDS },
};

export interface Session {
  readonly sources: Sources;
  readonly scheduler: Scheduler;
  phase: 'starting' | 'running' | 'shut down';
  client: ClientCapabilities;
}

type Params = { readonly textDocument: TextDocumentIdentifier } & (
  | { readonly position: Position }
  | { readonly range: Range }
);

function checkRequest({ phase }: Session, params: Params, needs: 'position' | 'range'): void {
  if (phase === 'starting') throw new ResponseError(ErrorCodes.ServerNotInitialized, 'send initialize first');
  if (phase === 'shut down') throw new ResponseError(ErrorCodes.InvalidRequest, 'the server has been shut down');
  const { textDocument, position, range }: Partial<Params & { position: Position; range: Range }> = params ?? {};
  if (typeof textDocument?.uri !== 'string' || !(needs === 'range' ? Range.is(range) : Position.is(position)))
    throw new ResponseError(ErrorCodes.InvalidParams, `the request needs a textDocument and a ${needs}`);
}

function checkToken(token: CancellationToken): void {
  if (token.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'the request was cancelled');
}

/** Answers the requests about a place in a document. */
export function answerRequests(connection: Connection, session: Session): void {
  const { sources, scheduler } = session;

  const ask = async <T>(
    params: Params,
    needs: 'position' | 'range',
    token: CancellationToken,
    question: (source: Source) => T,
  ): Promise<T | null> => {
    checkRequest(session, params, needs);
    const { uri } = params.textDocument;
    const text = sources.sourceOf(uri)?.document.getText();
    return scheduler.run(
      () => {
        const source = sources.sourceOf(uri);
        // The request's position was one in the earlier text.
        if (source?.document.getText() !== text)
          throw new ResponseError(LSPErrorCodes.ContentModified, 'the document has changed');
        return source && question(source);
      },
      () => checkToken(token),
    );
  };

  connection.onHover((params, token) => {
    const markup = session.client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ? MARKDOWN : PLAIN;
    return ask(params, 'position', token, (source) => hoverAt(source, params.position, markup));
  });
  connection.languages.inlayHint.on((params, token) =>
    ask(params, 'range', token, (source) => hintsIn(source, params.range)),
  );
  connection.onDefinition((params, token) =>
    ask(params, 'position', token, (source) => definitionsAt(source, params.position)),
  );
  connection.onDocumentHighlight((params, token) =>
    ask(params, 'position', token, (source) => highlightsAt(source, params.position)),
  );
  connection.onCodeAction((params, token) => {
    const withVersions = session.client.workspace?.workspaceEdit?.documentChanges === true;
    return ask(params, 'range', token, (source) => actionsAt(source, params, withVersions));
  });
  connection.onReferences(async (params, token, progress) => {
    const start = await ask(params, 'position', token, (source) => ({
      source,
      target: targetAt(source, params.position),
    }));
    if (!start?.target) return [];
    const { source, target } = start;
    const declaration =
      params.context?.includeDeclaration && target.position ? locationOf(source, target.position) : null;
    let shown = 0;
    progress.begin(`Finding the writes to ${PLAIN.code(target.name)}`, 0);
    try {
      const writes = await writesAcross(source, target, {
        step: (question) => scheduler.run(question, () => checkToken(token)),
        progress: (done, total) => {
          const percent = Math.floor((100 * done) / total);
          if (percent > shown) progress.report(percent);
          shown = Math.max(shown, percent);
        },
      });
      return declaration ? [declaration, ...writes] : writes;
    } finally {
      progress.done();
    }
  });
}
