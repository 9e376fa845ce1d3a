// An editor in miniature, which drives the built `homeplace lsp` over stdio. The benchmark uses it too.
import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import lsp from "vscode-languageserver/node.js";

const HOMEPLACE = fileURLToPath(new URL("../../../dist/homeplace.js", import.meta.url));

/**
 * @param {string} folder
 * @param {{ settings?: object, capabilities?: object, onRequest?: (method: string, params: unknown) => unknown }} [options]
 */
export async function startEditor(folder, { settings = {}, capabilities = {}, onRequest } = {}) {
  const server = spawn(process.execPath, [HOMEPLACE, "lsp"], { stdio: ["pipe", "pipe", "inherit"] });
  const editor = new Editor(folder, server);
  if (onRequest) editor.connection.onRequest(onRequest);
  const workspaceFolders = [{ uri: editor.uriOf("."), name: "work" }];
  const initialize = { processId: process.pid, rootUri: null, workspaceFolders, capabilities };
  const answer = await editor.connection.sendRequest("initialize", { ...initialize, initializationOptions: settings });
  editor.offered = answer.capabilities;
  await editor.connection.sendNotification("initialized", {});
  return editor;
}

class Editor {
  /** What the server logged, which it does only for its own faults. */
  log = [];
  /** The capabilities of the server. */
  offered;
  #documents = new Map();
  #waiting = new Map();

  constructor(folder, server) {
    this.folder = folder;
    this.server = server;
    this.connection = lsp.createMessageConnection(server.stdout, server.stdin);
    this.connection.onNotification("window/logMessage", ({ message }) => this.log.push(message));
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) => {
      if (version === this.#documents.get(uri)?.version) this.#waiting.get(uri)?.(diagnostics);
    });
    this.connection.listen();
  }

  uriOf(file) {
    return file.startsWith("untitled:") ? file : pathToFileURL(path.resolve(this.folder, file)).href;
  }

  /** The next that are published for the file's present text. */
  diagnostics(file) {
    return new Promise((resolve) => this.#waiting.set(this.uriOf(file), resolve));
  }

  /** Gives the file's diagnostics, as `replace` does. */
  open(file, text = fs.readFileSync(path.resolve(this.folder, file), "utf8")) {
    const textDocument = {
      uri: this.uriOf(file),
      languageId: file.endsWith(".x10") ? "x10" : "chapel",
      version: 1,
      text,
    };
    this.#documents.set(textDocument.uri, textDocument);
    void this.connection.sendNotification("textDocument/didOpen", { textDocument });
    return this.diagnostics(file);
  }

  replace(file, old, text) {
    const document = this.#documents.get(this.uriOf(file));
    const range = { start: this.positionOf(file, `‸${old}`), end: this.positionOf(file, `${old}‸`) };
    document.text = document.text.replace(old, () => text);
    const textDocument = { uri: document.uri, version: ++document.version };
    void this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text }],
    });
    return this.diagnostics(file);
  }

  /** Where `‸` stands in the first occurrence of some text. */
  positionOf(file, marked) {
    const { text } = this.#documents.get(this.uriOf(file));
    const start = text.indexOf(marked.replace("‸", ""));
    if (start < 0) throw new Error(`${file} does not hold ${marked}`);
    const lines = text.slice(0, start + marked.indexOf("‸")).split("\n");
    return { line: lines.length - 1, character: lines.at(-1).length };
  }

  ask(method, file, marked, more = {}) {
    const position = marked && this.positionOf(file, marked);
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uriOf(file) },
      position,
      ...more,
    });
  }

  configure(homeplace) {
    return this.connection.sendNotification("workspace/didChangeConfiguration", { settings: { homeplace } });
  }

  /** Gives the server's exit status. */
  async close() {
    const ended = new Promise((resolve) => this.server.once("exit", resolve));
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const status = await ended;
    this.connection.dispose();
    return status;
  }
}
