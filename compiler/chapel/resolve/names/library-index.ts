// Where each top-level declaration of a library file stands. The build has the parser find that, so that a run need not.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type { Source } from "../../../source";
import { packageFolder } from "../../../source/loader";
import type * as ast from "../../syntax/ast";
import { parseLibraryStatements } from "../../syntax/parser";
import { isOperatorName } from "../declarations/declarations";
import { methodKey } from "../../model/scope";

/** For each statement, the name that it is looked up by and its end. Those that are always read have the empty name. */
export type FileIndex = readonly [names: readonly string[], ends: readonly number[]];

const savedFile = (): string => path.join(packageFolder(), "dist", "library-index.json");
const digestOf = ({ text }: Source): string => createHash("sha1").update(text).digest("base64");

let saved: Record<string, FileIndex | undefined> | undefined;

/** A file that has changed since the build is parsed now. */
export function indexOf(source: Source): FileIndex {
  saved ??= fs.existsSync(savedFile()) ? JSON.parse(fs.readFileSync(savedFile(), "utf8")) : {};
  return saved?.[digestOf(source)] ?? parseIndex(source);
}

export function saveIndex(sources: readonly Source[]): void {
  const entries = sources.map((source) => [digestOf(source), parseIndex(source)]);
  fs.writeFileSync(savedFile(), JSON.stringify(Object.fromEntries(entries)));
}

function parseIndex(source: Source): FileIndex {
  const statements = parseLibraryStatements(source, 0, source.text.length);
  return [statements.map(nameOf), statements.map(({ span }) => span.end)];
}

function nameOf(node: ast.Statement): string {
  switch (node.kind) {
    case "procedure":
      return node.receiver && !isOperatorName(node.name.text) ? methodKey(node.name.text) : node.name.text;
    case "aggregate":
    case "enum":
    case "interface":
      return node.name.text;
    case "variables": {
      const [{ pattern }, ...others] = node.variables;
      return pattern.kind === "binding" && others.length === 0 ? pattern.name.text : "";
    }
    default:
      return "";
  }
}
