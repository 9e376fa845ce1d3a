// The lenses for other kinds of run: a search of schedules, the NFS model, and GPUs.
import * as vscode from "vscode";
import { Lexer } from "../../compiler/chapel/syntax/lexer";
import { Source } from "../../compiler/source";
import { lexX10 } from "../../compiler/x10/syntax/lexer";
import { PROGRAMS } from "./languages";

export const EXPLORE_COMMAND = "homeplace.explore";
export const NFS_COMMAND = "homeplace.debugOnNfs";
export const GPUS_COMMAND = "homeplace.debugWithGpus";
const SETTING = "homeplace.explore.lens";

const EXPLORE = {
  title: "Explore schedules",
  tooltip: "Run the program under many schedules, looking for races, deadlocks and file hazards",
  command: EXPLORE_COMMAND,
};
const NFS = {
  title: "Debug on the NFS model",
  tooltip: "Run with each locale caching the pages of files. Nothing is written to your disk.",
  command: NFS_COMMAND,
};
const GPUS = {
  title: "Debug with GPUs",
  tooltip: 'Run with two simulated GPUs on each locale, or as many as "gpus" in launch.json gives',
  command: GPUS_COMMAND,
};

/** The words that start tasks, move them, and write files. */
const WORDS = {
  chapel: {
    tasks: ["begin", "cobegin", "coforall", "forall"],
    moves: ["on"],
    writes: ["writer", "openWriter", "openwriter"],
  },
  x10: { tasks: ["async", "ateach"], moves: ["at", "ateach"], writes: ["printer", "openWrite", "FileWriter"] },
};

interface Word {
  readonly text: string;
  readonly start: number;
}

function chapelWords(source: Source): Word[] {
  const words: Word[] = [];
  for (const lexer = new Lexer(source); lexer.type !== "end"; lexer.advance()) {
    words.push({ text: lexer.text, start: lexer.start });
  }
  return words;
}

/** A class without `main` cannot be run, and so has none. */
function x10Words(source: Source): readonly Word[] {
  const { tokens } = lexX10(source);
  return tokens.some(({ kind }, index) => kind === "def" && tokens[index + 1].text === "main") ? tokens : [];
}

function provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
  if (!vscode.workspace.isTrusted || !vscode.workspace.getConfiguration().get(SETTING, true)) return [];
  const source = new Source(document.uri.fsPath, document.getText());
  const isX10 = document.languageId === "x10";
  const words = isX10 ? x10Words(source) : chapelWords(source);
  const first = (wanted: readonly string[]): Word | undefined => words.find(({ text }) => wanted.includes(text));
  const { tasks, moves, writes } = isX10 ? WORDS.x10 : WORDS.chapel;
  const over = (word: Word | undefined, commands: readonly vscode.Command[]): vscode.CodeLens[] => {
    if (!word) return [];
    const { range } = document.lineAt(document.positionAt(word.start));
    return commands.map((command) => new vscode.CodeLens(range, { ...command, arguments: [document.uri] }));
  };
  return [
    ...over(first(tasks), first(moves) && first(writes) ? [EXPLORE, NFS] : [EXPLORE]),
    ...over(isX10 ? undefined : first(["gpus"]), [GPUS]),
  ];
}

export function registerTaskLenses(): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changes,
    vscode.languages.registerCodeLensProvider(PROGRAMS, { provideCodeLenses, onDidChangeCodeLenses: changes.event }),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && changes.fire()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => changes.fire()),
  );
}
