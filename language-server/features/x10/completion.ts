import type { Edit } from "../../../compiler/source/diagnostic";
import type { Project } from "../../../compiler/project";
import type { Source } from "../../../compiler/source";
import { holds, lineBreakAt } from "../../../compiler/source/spans";
import type { X10Analysis } from "../../../compiler/x10/resolve/analysis";
import { KEYWORDS, lexX10 } from "../../../compiler/x10/syntax/lexer";
import type { Meaning } from "../../../compiler/x10/resolve/names/names";
import type { Declared } from "../../../compiler/x10/model/symbols";
import { imported, resolveContainer } from "../../../compiler/x10/resolve/types/type-names";
import { bindingsOf, type ClassType, showType, substitute, type Type } from "../../../compiler/x10/model/types";
import { classesOf } from "../../../compiler/x10/resolve/names/members";
import { type Completion, RANK } from "../language";
import { definitionOf, signatureOf } from "./definitions";
import { inspecting, meaningOf, type Site, typeMeant } from "./lookup";
import { editorAnalysisOf, sitesOf } from "./mentions";

/** The packages whose types are offered with their import. */
const COMMON_PACKAGES = ["x10.util", "x10.util.concurrent", "x10.io", "x10.array", "x10.regionarray", "x10.compiler"];

const KEYWORD_ITEMS = KEYWORDS.filter((word) => word !== "goto" && word !== "athome").map((name): Completion => ({
  name,
  kind: "keyword",
  rank: RANK.keyword,
}));

export function completions(source: Source, project: Project, offset: number): Completion[] {
  const analysis = editorAnalysisOf(source, project);
  const site = sitesOf(analysis.syntax.tree).find(({ name }) => holds(name.span, offset));
  // A word that starts a member is in no node yet.
  if (!site)
    return lexX10(source).tokens.some(({ kind, end }) => kind === "name" && end === offset) ? KEYWORD_ITEMS : [];
  const { node, name, parent } = site;
  // After a modifier, a word parses as a field's name, but may as well be another modifier or `def` begun.
  if (site.declares) return parent?.node.kind === "field" ? KEYWORD_ITEMS : [];
  const qualifier = qualifierOf(site, analysis);
  if (qualifier) return membersOf(qualifier, site, analysis);
  if (node.kind === "break" || node.kind === "continue") return [];
  const nearby = analysis.namesAt(name.span.start).filter((symbol) => node.kind !== "namedType" || isType(symbol));
  const isStatic = analysis.scopeAt(offset).nearest("member") === "static";
  return [
    ...nearby.filter((symbol) => !isStatic || !needsInstance(symbol)).flatMap((symbol) => itemFor(symbol)),
    ...analysis.importedTypes().map((type): Completion => ({ name: type, kind: "class", rank: RANK.imported })),
    ...COMMON_PACKAGES.flatMap((each) => importable(each, analysis)),
    ...(node.kind === "namedType" ? KEYWORD_ITEMS.filter((item) => item.name === "void") : KEYWORD_ITEMS),
  ];
}

function qualifierOf(site: Site, analysis: X10Analysis): Meaning | undefined {
  const { node, name } = site;
  if (node.kind === "import") return imported(node.path.slice(0, node.path.indexOf(name)), analysis.world);
  return inspecting(site, analysis, (scope) => {
    if (node.kind === "member") return meaningOf(node.target, scope, analysis);
    return node.kind === "namedType" && node.qualifier ? resolveContainer(node.qualifier, scope) : undefined;
  });
}

function membersOf(qualifier: Meaning, { node, name }: Site, analysis: X10Analysis): Completion[] {
  if (qualifier.kind === "package") {
    const { packages } = analysis.world.namesIn(qualifier.name);
    const subpackages = packages.map((each): Completion => ({ name: each, kind: "module", rank: RANK.member }));
    return [...typesIn(qualifier.name, analysis), ...subpackages];
  }
  const type = typeMeant(qualifier);
  const nested =
    qualifier.kind === "type" && type.kind === "class" ? [...type.symbol.members.types.values()].flat() : [];
  const members = node.kind === "member" ? analysis.membersOf(type, name.span.start) : [];
  const owners = classesOf(type, analysis.scopeAt(name.span.start));
  return [...nested, ...members.filter(({ isStatic }) => isStatic === (qualifier.kind === "type"))].flatMap((symbol) =>
    itemFor(symbol, owners),
  );
}

function isType({ kind }: Declared): boolean {
  return kind === "class" || kind === "typedef" || kind === "parameter";
}

function needsInstance(symbol: Declared): boolean {
  return (symbol.kind === "field" || symbol.kind === "method") && !symbol.isStatic;
}

/** `owners` are the classes of the receiver, whose type arguments show in the details. */
function itemFor(symbol: Declared, owners: readonly ClassType[] = []): Completion[] {
  const definition = definitionOf(symbol);
  const { name, kind } = definition;
  if (kind === "operator" || name === "") return [];
  const owner = owners.find((each) => "owner" in symbol && each.symbol === symbol.owner);
  const shown = (type: Type): string => showType(owner ? substitute(type, bindingsOf(owner)) : type);
  const signature = symbol.kind === "method" && signatureOf(symbol, owner && { owner, typeArguments: [] });
  const detail = signature
    ? `(${signature.parameters.map(({ text }) => text).join(", ")})${signature.after}`
    : symbol.kind === "field" || symbol.kind === "local"
      ? shown(symbol.type)
      : undefined;
  const isUniversal = "owner" in symbol && symbol.owner.builtin === "Any";
  const rank = isUniversal ? RANK.library : symbol.kind === "local" ? RANK.local : RANK.member;
  return [{ name, kind, rank, detail, definition: () => definition }];
}

function typesIn(packageName: string, { world }: X10Analysis): Completion[] {
  return world
    .namesIn(packageName)
    .types.filter((name) => name !== "_")
    .map((name) => ({
      name,
      kind: "class",
      rank: RANK.member,
      definition: () => world.find(packageName, name).map(definitionOf).at(0),
    }));
}

function importable(packageName: string, analysis: X10Analysis): Completion[] {
  return typesIn(packageName, analysis).map((item) => ({
    ...item,
    rank: RANK.elsewhere,
    detail: `import ${packageName}.${item.name}`,
    imports: importEdit(`import ${packageName}.${item.name};`, analysis),
  }));
}

function importEdit(statement: string, { syntax: { tree }, unit: { source } }: X10Analysis): Edit {
  const lineBreak = lineBreakAt(source.span(0, 0)).replace(/[ \t]+$/, "");
  const packageEnd = tree.packageName.at(-1)?.span.end;
  const last = tree.imports.at(-1)?.span.end ?? (packageEnd && source.text.indexOf(";", packageEnd) + 1);
  if (!last) return { span: source.span(0, 0), text: statement + lineBreak.repeat(2) };
  return { span: source.span(last, last), text: lineBreak.repeat(tree.imports.length > 0 ? 1 : 2) + statement };
}
