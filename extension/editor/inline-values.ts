// While the program is stopped, each variable's value shows beside its last use.
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { activeSession, languageIn, PROGRAMS } from "./languages";
import { lastMentions } from "./source-words";

const LONGEST_VALUE = 60;

/** Where scopes share a name, the innermost has it. */
async function valuesIn(session: vscode.DebugSession, frameId: number): Promise<Map<string, string>> {
  const { scopes }: DebugProtocol.ScopesResponse["body"] = await session.customRequest("scopes", { frameId });
  const answers: DebugProtocol.VariablesResponse["body"][] = await Promise.all(
    scopes.toReversed().map(({ variablesReference }) => session.customRequest("variables", { variablesReference })),
  );
  const rows = answers.flatMap(({ variables }) => variables);
  // Of the facts about the task, only `here` is a name in the program.
  return new Map(
    rows
      .filter(({ name, presentationHint }) => name === "here" || presentationHint?.kind !== "virtual")
      .map(({ name, value }) => [name, value]),
  );
}

export function activateInlineValues(): vscode.Disposable[] {
  const provider: vscode.InlineValuesProvider = {
    async provideInlineValues(document, _, { frameId, stoppedLocation }) {
      const session = activeSession();
      const language = languageIn(document);
      if (!session || !language) return [];
      const values = await valuesIn(session, frameId).catch(() => new Map<string, string>());
      const end = document.offsetAt(document.lineAt(stoppedLocation.start.line).range.end);
      return Array.from(lastMentions(language, document.getText(), end, new Set(values.keys())), ([name, offset]) => {
        const value = values.get(name) ?? "";
        const position = document.positionAt(offset);
        const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value;
        return new vscode.InlineValueText(new vscode.Range(position, position), `${name} = ${shown}`);
      });
    },
  };
  return [vscode.languages.registerInlineValuesProvider(PROGRAMS, provider)];
}
