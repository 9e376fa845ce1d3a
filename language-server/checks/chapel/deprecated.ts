// The resolver notes each 1.x spelling that it meets, as it does for a launch. This check leads it to them.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { standardSources } from "../../../compiler/chapel/resolve/names/library";
import { libraryFolder, libraryLoader } from "../../../compiler/source/loader";
import type { Source } from "../../../compiler/source";
import { sourceFilesUnder } from "../../../compiler/source/files";
import type { ChapelCheck } from "./chapel-check";
import { oldSyntaxIn } from "./old-syntax";
import { rewriteOf } from "./rewrites";
import { nodesOf } from "../../analysis/chapel/syntax";

export const deprecated: ChapelCheck = {
  suspectsIn,
  diagnose: (source, { world }) => [
    ...[...world.warnings.values()]
      .filter(({ span, code }) => span.source === source && code === "deprecated")
      .map((warning) => ({ ...warning, fixes: warning.fixes ?? rewriteOf(warning.span) })),
    ...oldSyntaxIn(source),
  ],
};

function suspectsIn(source: Source): ast.Expression[] {
  const { names, members, formals, mathematical } = (vocabulary ??= readVocabulary());
  const needsMath = !/\bMath\b/.test(source.text);
  const isOld = (node: ast.Expression): boolean =>
    node.kind === "identifier"
      ? names.has(node.name) || (needsMath && mathematical.has(node.name))
      : node.kind === "member" && (members.has(node.name.text) || names.has(node.name.text));
  const hasOldFormal = ({ args }: ast.Call | ast.New): boolean =>
    args.some(({ name }) => name && formals.has(name.text));
  return [
    ...nodesOf(source, "call").filter((call) => isOld(call.callee) || hasOldFormal(call)),
    ...nodesOf(source, "new").filter((made) => isOld(made.type) || hasOldFormal(made)),
    ...nodesOf(source, "member").filter(isOld),
    ...nodesOf(source, "identifier").filter(isOld),
    ...nodesOf(source, "dmapped").filter(({ distribution }) => distribution.kind === "call"),
  ];
}

interface Vocabulary {
  /** What the library marks as old. */
  readonly names: ReadonlySet<string>;
  readonly members: ReadonlySet<string>;
  readonly formals: ReadonlySet<string>;
  /** What 1.x offered without `use Math`. */
  readonly mathematical: ReadonlySet<string>;
}

let vocabulary: Vocabulary | undefined;

const HEADING = String.raw`(?:proc|iter|record|class|enum|type|param|const|var) +(?:(?:ref|const|type|param) +)*`;
const MARK = String.raw`( *)@(?:chpl\.renamed|deprecated)(?:Formal\("(\w+)")?.*\n(?: *@.*\n)*`;
/** The groups are the indentation of a primary method, an old formal, the receiver of another method, and the name. */
const MARKED = new RegExp(String.raw`^${MARK}.*?\b${HEADING}(\(.*?\)\.|\w+\.)?(\w+)`, "gm");
const TOP_LEVEL = new RegExp(String.raw`^(?:inline )?${HEADING}(\w+)`, "gm");

/** The library is parsed only as it is needed, so this goes by its text. */
function readVocabulary(): Vocabulary {
  const sources = sourceFilesUnder(libraryFolder("chapel"), () => {}).flatMap((file) => libraryLoader.read(file) ?? []);
  const math = standardSources("Math")
    .map(({ text }) => text)
    .join("\n");
  const [names, members, formals] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const [, indentation, formal, receiver, name] of sources.flatMap(({ text }) => [...text.matchAll(MARKED)])) {
    (formal ? formals : indentation || receiver ? members : names).add(formal ?? name);
  }
  return { names, members, formals, mathematical: new Set(Array.from(math.matchAll(TOP_LEVEL), ([, name]) => name)) };
}
