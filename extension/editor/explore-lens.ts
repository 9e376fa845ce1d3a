import * as vscode from "vscode";
import { Lexer } from "../../language-server/chapel/lexer";
import { Source } from "../../language-server/source";
import { lexX10 } from "../../language-server/x10/lexer";

export const EXPLORE_COMMAND = "homeplace.explore";
const SETTING = "homeplace.explore.lens";
const CHAPEL_TASKS = ["begin", "cobegin", "coforall", "forall"];

function firstTaskInChapel(source: Source): number | undefined {
  for (const lexer = new Lexer(source); lexer.type !== "end"; lexer.advance()) {
    if (CHAPEL_TASKS.includes(lexer.type)) return lexer.start;
  }
  return undefined;
}

function firstTaskInX10(source: Source): number | undefined {
  const { tokens } = lexX10(source);
  const isProgram = tokens.some(({ kind }, index) => kind === "def" && tokens[index + 1].text === "main");
  return isProgram ? tokens.find(({ kind }) => kind === "async" || kind === "ateach")?.start : undefined;
}

/** Offers a search above the first construct that starts tasks. */
export function registerExploreLens(languages: vscode.DocumentSelector): vscode.Disposable {
  const changes = new vscode.EventEmitter<void>();
  const provideCodeLenses = (document: vscode.TextDocument): vscode.CodeLens[] => {
    if (!vscode.workspace.getConfiguration().get(SETTING, true)) return [];
    const find = document.languageId === "x10" ? firstTaskInX10 : firstTaskInChapel;
    const offset = find(new Source(document.uri.fsPath, document.getText()));
    if (offset === undefined) return [];
    const tooltip = "Run the program under many schedules, looking for races, deadlocks and file hazards";
    const command = {
      title: "$(search-fuzzy) Explore schedules",
      tooltip,
      command: EXPLORE_COMMAND,
      arguments: [document.uri],
    };
    return [new vscode.CodeLens(document.lineAt(document.positionAt(offset)).range, command)];
  };
  return vscode.Disposable.from(
    changes,
    vscode.languages.registerCodeLensProvider(languages, { provideCodeLenses, onDidChangeCodeLenses: changes.event }),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && changes.fire()),
  );
}
