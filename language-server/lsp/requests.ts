import * as lsp from "vscode-languageserver/node";
import type { Mention } from "../features/language";
import { mentionAt } from "../features/navigation";
import type { Source, Span } from "../source";
import { offsetOf, rangeOf } from "./positions";
import type { Workspace } from "./workspace";

interface InDocument {
  readonly textDocument: lsp.TextDocumentIdentifier;
}

type Handler<Params, Result> = (params: Params, token?: lsp.CancellationToken) => Result | null;

/** Makes the handlers of the editor's requests. */
export class Requests {
  client: lsp.ClientCapabilities = {};

  constructor(
    readonly connection: lsp.Connection,
    readonly workspace: Workspace,
  ) {}

  /** A fault of ours goes to the log. As an error it would open a message at every key. */
  guarded<Params, Result>(answer: (params: Params) => Result | undefined): Handler<Params, Result> {
    return (params, token) => {
      if (token?.isCancellationRequested) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, "Cancelled");
      try {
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
}

export function markdown(value: string): lsp.MarkupContent {
  return { kind: lsp.MarkupKind.Markdown, value };
}
