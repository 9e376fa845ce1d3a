// The requests that lead from one place in the code to others.
import * as lsp from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { type Calls, incomingCalls, isCallable, outgoingCalls, type Routine } from "../features/call-hierarchy";
import type { Mention, OutlineItem } from "../features/language";
import { languageFor } from "../features/languages";
import { highlightsOf, implementationsOf, mentionAt, referencesTo } from "../features/navigation";
import { CannotRename, renamable, rename } from "../features/rename";
import type { Renaming } from "../features/rename-clashes";
import { flattened, type WorkspaceSymbol, workspaceSymbols } from "../features/workspace-symbols";
import type { Span } from "../../compiler/source";
import { workspaceEdit } from "./edits";
import { KINDS } from "./kinds";
import { offsetOf, rangeOf } from "./positions";
import type { Requests } from "./requests";

export function serveNavigation(requests: Requests): lsp.ServerCapabilities {
  const { connection, workspace } = requests;
  const located = (found: readonly { span: Span }[]): lsp.Location[] =>
    found.map(({ span }) => requests.locationOf(span));

  connection.onDefinition(requests.atName((mention) => located(mention.meanings())));
  connection.onTypeDefinition(requests.atName((mention) => located(mention.types())));
  connection.onImplementation(requests.atName((mention) => located(implementationsOf(mention, workspace))));
  connection.onReferences(
    requests.atName((mention, { context }) =>
      located(
        referencesTo(mention, workspace).filter(({ role }) => context.includeDeclaration || role !== "declaration"),
      ),
    ),
  );
  connection.onDocumentHighlight(requests.atName((mention) => highlightsOf(mention, workspace.project).map(highlight)));
  const flatSymbol = ({ item, container }: WorkspaceSymbol, range: lsp.Range): lsp.SymbolInformation => ({
    name: item.name,
    kind: symbolKind(item),
    containerName: container,
    location: { uri: workspace.uriOf(item.span.source), range },
  });
  connection.onDocumentSymbol(
    requests.inFile((source) => {
      const outline = languageFor(source).outline(source);
      if (requests.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport)
        return outline.map(documentSymbol);
      return flattened(outline).map((symbol) => flatSymbol(symbol, ranges(symbol.item).range));
    }),
  );
  connection.onWorkspaceSymbol(
    requests.guarded(({ query }) => {
      const sources = workspace.allSources().filter((source) => !workspace.showsChecksOnly(source));
      return workspaceSymbols(query, sources).map((symbol) => flatSymbol(symbol, rangeOf(symbol.item.span)));
    }),
  );
  serveRenaming(requests);
  serveCallHierarchy(requests);
  return {
    definitionProvider: true,
    typeDefinitionProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    callHierarchyProvider: true,
  };
}

function highlight({ span, role }: Mention): lsp.DocumentHighlight {
  const { Read, Write } = lsp.DocumentHighlightKind;
  return { range: rangeOf(span), kind: role === "write" || role === "declaration" ? Write : Read };
}

function symbolKind({ kind, isConstant }: OutlineItem): lsp.SymbolKind {
  return isConstant && kind === "variable" ? lsp.SymbolKind.Constant : KINDS[kind].symbol;
}

/** Clients refuse a range that does not hold the name, as that of a half-typed declaration may not. */
function ranges({ span, extent }: Routine): { range: lsp.Range; selectionRange: lsp.Range } {
  const whole = span.source.span(Math.min(span.start, extent.start), Math.max(span.end, extent.end));
  return { range: rangeOf(whole), selectionRange: rangeOf(span) };
}

function documentSymbol(item: OutlineItem): lsp.DocumentSymbol {
  const { name, detail, children } = item;
  return { name, detail, kind: symbolKind(item), ...ranges(item), children: children.map(documentSymbol) };
}

function serveRenaming(requests: Requests): void {
  const { connection, workspace } = requests;
  const explained = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw error instanceof CannotRename
        ? new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message)
        : error;
    }
  };
  connection.onPrepareRename(
    requests.atName((mention) => explained(() => renamable(mention) && rangeOf(mention.span))),
  );
  connection.onRenameRequest(
    requests.onFreshFiles(
      requests.atName((mention, { newName }) =>
        explained(() => editFor(rename(mention, newName, workspace), requests)),
      ),
    ),
  );
}

function editFor({ edits, file }: Renaming, requests: Requests): lsp.WorkspaceEdit {
  if (file && !requests.client.workspace?.workspaceEdit?.resourceOperations?.includes("rename")) {
    throw new CannotRename(`${file.from.name} would have to be renamed too, which this editor cannot do.`);
  }
  const twins = requests.workspace.linkedTo(edits.map(({ span }) => span.source));
  if (twins) {
    const [one, other] = twins.map((each) => requests.workspace.project.shown(each.path));
    throw new CannotRename(`${one} and ${other} are one file, so some uses could be missed or edited twice.`);
  }
  return workspaceEdit(requests, edits, file);
}

function serveCallHierarchy(requests: Requests): void {
  const { connection, workspace } = requests;
  const { callHierarchy } = connection.languages;
  const itemOf = (routine: Routine): lsp.CallHierarchyItem => ({
    name: routine.name,
    kind: KINDS[routine.kind].symbol,
    detail: routine.span.source.name,
    uri: workspace.uriOf(routine.span.source),
    ...ranges(routine),
  });
  const callsOf = (item: lsp.CallHierarchyItem, find: (mention: Mention) => Calls[]): Calls[] => {
    const source = workspace.sourceAt(item.uri) ?? workspace.project.read(URI.parse(item.uri).fsPath);
    const mention = source && mentionAt(source, workspace.project, offsetOf(source, item.selectionRange.start));
    return mention?.role === "declaration" ? find(mention) : [];
  };
  callHierarchy.onPrepare(
    requests.atName((mention) =>
      mention
        .meanings()
        .filter(({ kind }) => isCallable(kind))
        .map(itemOf),
    ),
  );
  callHierarchy.onIncomingCalls(
    requests.guarded(({ item }) =>
      callsOf(item, (mention) => incomingCalls(mention, workspace)).map(({ routine, sites }) => ({
        from: itemOf(routine),
        fromRanges: sites.map(rangeOf),
      })),
    ),
  );
  callHierarchy.onOutgoingCalls(
    requests.guarded(({ item }) =>
      callsOf(item, (mention) => mention.meanings().flatMap((each) => outgoingCalls(each, workspace.project))).map(
        ({ routine, sites }) => ({ to: itemOf(routine), fromRanges: sites.map(rangeOf) }),
      ),
    ),
  );
}
