// SARIF 2.1.0, which code-scanning services read. Its columns count UTF-16 units by default, as ours do.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type * as sarif from "sarif";
import type { Fix, Severity } from "../../compiler/source/diagnostic";
import { isInside } from "../../compiler/source/path-key";
import type { Source, Span } from "../../compiler/source";
import { type CheckReport, extentOf } from "./check-output";
import { sarifRules } from "./sarif-rules";
import { version } from "./version";

const ROOT_ID = "%SRCROOT%";
const LEVELS: Record<Severity, sarif.Result.level> = {
  error: "error",
  warning: "warning",
  information: "note",
  hint: "note",
};

export function asSarif({ diagnostics, sources }: CheckReport): string {
  const root = rootFor(sources);
  const artifactOf = (source: Source): sarif.ArtifactLocation => artifactIn(root, source);
  const locationOf = (span: Span): sarif.Location => ({
    physicalLocation: { artifactLocation: artifactOf(span.source), region: regionOf(span) },
  });
  const fixOf = ({ title, edits }: Fix): sarif.Fix => ({
    description: { text: title },
    artifactChanges: [...new Set(edits.map(({ span }) => span.source))].map((source) => ({
      artifactLocation: artifactOf(source),
      replacements: edits
        .filter(({ span }) => span.source === source)
        .map(({ span, text }) => ({ deletedRegion: regionOf(span), insertedContent: { text } })),
    })),
  });
  const rules = sarifRules();
  const results = diagnostics.map(({ span, severity, code, message, related, fixes }): sarif.Result => ({
    ruleId: code,
    ruleIndex: rules.findIndex(({ id }) => id === code),
    level: LEVELS[severity],
    message: { text: message },
    locations: [locationOf(span)],
    relatedLocations: related?.map((note, id) => ({ id, ...locationOf(note.span), message: { text: note.message } })),
    fixes: fixes?.map(fixOf),
  }));
  const log: sarif.Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Homeplace", version: version(), semanticVersion: version(), rules } },
        originalUriBaseIds: { [ROOT_ID]: { uri: pathToFileURL(path.join(root, path.sep)).href } },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

/** The top of the Git work tree that a folder lies in. */
function repositoryOf(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, ".git"))) return folder;
  return path.dirname(folder) === folder ? undefined : repositoryOf(path.dirname(folder));
}

/** The same for a folder however it is reached. A file that is itself a link keeps its own name. */
function realPathOf(file: string): string {
  return path.join(fs.realpathSync.native(path.dirname(file)), path.basename(file));
}

/** Paths start at the repository of the files, so that it does not matter where the check was run. */
function rootFor(sources: readonly Source[]): string {
  const here = fs.realpathSync.native(".");
  const repositories = new Set(sources.map(({ path: file }) => repositoryOf(path.dirname(realPathOf(file)))));
  const [only] = repositories;
  return (repositories.size === 1 ? only : undefined) ?? repositoryOf(here) ?? here;
}

function artifactIn(root: string, source: Source): sarif.ArtifactLocation {
  const file = realPathOf(source.path);
  if (!isInside(root, file)) return { uri: pathToFileURL(file).href };
  return { uri: path.relative(root, file).split(path.sep).map(encodeURIComponent).join("/"), uriBaseId: ROOT_ID };
}

function regionOf(span: Span): sarif.Region {
  const { line, column, endLine, endColumn } = extentOf(span);
  return { startLine: line, startColumn: column, endLine, endColumn };
}
