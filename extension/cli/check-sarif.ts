// SARIF 2.1.0, which code-scanning services read. Its columns count UTF-16 units by default, as ours do.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { CODES, documentationOf } from "../../language-server/checks/codes";
import type { Fix, Severity } from "../../language-server/diagnostic";
import type { Source, Span } from "../../language-server/source";
import { type CheckReport, extentOf } from "./check-output";

const LEVELS: Record<Severity, string> = { error: "error", warning: "warning", information: "note", hint: "note" };

export function asSarif({ diagnostics, nameOf }: CheckReport): string {
  const artifactOf = (source: Source): object => ({ uri: uriOf(nameOf(source)) });
  const locationOf = (span: Span): object => ({
    physicalLocation: { artifactLocation: artifactOf(span.source), region: regionOf(span) },
  });
  const fixOf = ({ title, edits }: Fix): object => ({
    description: { text: title },
    artifactChanges: [...new Set(edits.map(({ span }) => span.source))].map((source) => ({
      artifactLocation: artifactOf(source),
      replacements: edits
        .filter(({ span }) => span.source === source)
        .map(({ span, text }) => ({ deletedRegion: regionOf(span), insertedContent: { text } })),
    })),
  });
  const rules = Object.entries(CODES).map(([id, text]) => ({
    id,
    shortDescription: { text },
    helpUri: documentationOf(id),
  }));
  const results = diagnostics.map(({ span, severity, code, message, related, fixes }) => ({
    ruleId: code,
    level: LEVELS[severity],
    message: { text: message },
    locations: [locationOf(span)],
    relatedLocations: related?.map((note, id) => ({ id, ...locationOf(note.span), message: { text: note.message } })),
    fixes: fixes?.map(fixOf),
  }));
  const log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "Homeplace", rules } }, columnKind: "utf16CodeUnits", results }],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function uriOf(file: string): string {
  if (path.isAbsolute(file)) return pathToFileURL(file).href;
  return path.normalize(file).split(path.sep).map(encodeURIComponent).join("/");
}

function regionOf(span: Span): object {
  const { line, column, endLine, endColumn } = extentOf(span);
  return { startLine: line, startColumn: column, endLine, endColumn };
}
