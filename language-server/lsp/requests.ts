import * as lsp from "vscode-languageserver/node";
import type { Mention } from "../features/language";
import { mentionAt } from "../features/navigation";
import type { Source, Span } from "../../compiler/source";
import { offsetOf, rangeOf } from "./positions";
import type { Workspace } from "./workspace";

interface InDocument {
  readonly textDocument: lsp.TextDocumentIdentifier;
}

type Handler<Params, Result> = (params: Params, token?: lsp.CancellationToken) => Result | null;

/** Makes the handlers of the editor's requests. */
export class Requests {
  client: lsp.ClientCapabilities = {};
  /** Whether the client tells of changes to files. */
  isWatching = false;

  constructor(
    readonly connection: lsp.Connection,
    readonly workspace: Workspace,
    readonly onFilesChanged: () => void,
  ) {}

  /** For an answer that edits files: made from their old text, it would ruin them. */
  onFreshFiles<Params, Result>(handler: Handler<Params, Result>): Handler<Params, Result> {
    return (params, token) => {
      this.catchUp();
      return handler(params, token);
    };
  }

  /** A fault of ours goes to the log. As an error it would open a message at every key. */
  guarded<Params, Result>(answer: (params: Params) => Result | undefined): Handler<Params, Result> {
    return (params, token) => {
      if (token?.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "Cancelled");
      try {
        if (!this.isWatching) this.catchUp();
        return answer(params) ?? null;
      } catch (fault) {
        if (fault instanceof lsp.ResponseError) throw fault;
        this.connection.console.error(`While answering a request: ${fault instanceof Error ? fault.stack : fault}`);
        return null;
      }
    };
  }

  /** Answers even for a file that is left to the official Chapel extension. */
  inAnyFile<Params extends InDocument, Result>(
    answer: (source: Source, params: Params) => Result | undefined,
  ): Handler<Params, Result> {
    return this.guarded((params) => {
      const source = this.workspace.sourceAt(params.textDocument.uri);
      return source && answer(source, params);
    });
  }

  inFile<Params extends InDocument, Result>(
    answer: (source: Source, params: Params) => Result | undefined,
  ): Handler<Params, Result> {
    return this.inAnyFile((source, params) =>
      this.workspace.showsChecksOnly(source) ? undefined : answer(source, params),
    );
  }

  atName<Params extends lsp.TextDocumentPositionParams, Result>(
    answer: (mention: Mention, params: Params) => Result | undefined,
  ): Handler<Params, Result> {
    return this.inFile((source, params) => {
      const mention = mentionAt(source, this.workspace.project, offsetOf(source, params.position));
      return mention && answer(mention, params);
    });
  }

  locationOf(span: Span): lsp.Location {
    return { uri: this.workspace.uriOf(span.source), range: rangeOf(span) };
  }

  /** A client may refuse what the server asks of it. Left unhandled, that would end the process. */
  unawaited(what: string, request: Promise<unknown>): void {
    request.catch((error) => this.connection.console.warn(`The editor refused ${what}: ${String(error)}`));
  }

  private catchUp(): void {
    if (this.workspace.catchUp()) this.onFilesChanged();
  }
}
