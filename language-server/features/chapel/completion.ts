import path from "node:path";
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { KEYWORDS } from "../../../compiler/chapel/syntax/lexer";
import { internalSources, standardSources } from "../../../compiler/chapel/resolve/names/library";
import type { Edit } from "../../../compiler/source/diagnostic";
import type { Project } from "../../../compiler/project";
import type { Source } from "../../../compiler/source";
import { holds, lineBreakAt } from "../../../compiler/source/spans";
import { type Completion, RANK } from "../language";
import { definitionOf, kindOf } from "./definitions";
import { clauseAround, formalsOfCall, labelsIn } from "./lookup";
import { automaticScope, isContainer, standardModule, standardModuleNames } from "./modules";
import { type Names, namesOf } from "./names";
import { detailOf } from "./outline";
import { resolutionOf } from "./resolution";
import { type Declaration, fileScope, modifiersOf, spotAt, type Scope } from "./scopes";
import { type Site, sitesAt } from "./sites";
import { ARRAY, publicName, showSketch, type Sketch, TUPLE } from "./sketch";

const keyword = (name: string): Completion => ({ name, kind: "keyword", rank: RANK.keyword });

/** The language calls these itself. */
const SPECIAL_METHODS = /^(init=?|deinit|postinit|this)$/;

export function completions(source: Source, project: Project, offset: number): Completion[] {
  const site = sitesAt(spotAt(source, offset - 1)).find(({ name }) => holds(name.span, offset));
  if (!site || site.declares) return [];
  const names = namesOf(source, project);
  const typeOf = resolutionOf(source, project).typeOfEach(names);
  const { node, scope, parent } = site.spot;
  const clause = clauseAround(site.spot);
  if (clause) return inClause(site, clause, names);
  if (node.kind === "break" || node.kind === "continue") return itemsFor(labelsIn(scope), RANK.local, names);
  if (node.kind === "member") {
    const type = typeOf(node.object, scope);
    return type ? membersOf(type, scope, names) : [];
  }
  const call = node.kind === "argument" ? parent : parent?.node.kind === "argument" ? parent.parent : undefined;
  const formals = itemsFor(call ? formalsOfCall(call, names, typeOf).declarations : [], RANK.argument, names);
  if (node.kind === "argument") return formals;
  return [
    ...formals.map((item) => ({ ...item, name: `${item.name}=`, rank: RANK.member })),
    ...inScope(scope, offset, names),
    ...Array.from(KEYWORDS.keys(), keyword),
    ...importable(scope, names),
  ];
}

function inClause({ spot: { node, scope } }: Site, clause: ast.UseClause, names: Names): Completion[] {
  const { modules } = names;
  const container = node.kind === "member" ? node.object : node.kind === "rename" ? clause.path : undefined;
  if (container) return modules.resolvePath(container, scope).flatMap((module) => contentsOf(module, scope, names));
  if (node.kind !== "identifier") return [];
  const module = (name: string, rank: number): Completion => ({ name, kind: "module", rank });
  const others = modules.neighbours().filter((file) => file !== scope.source.path);
  return [
    ...itemsFor(
      scope.chain().flatMap((each) => each.all().filter(isContainer)),
      RANK.file,
      names,
    ),
    ...others.map((file) => module(path.parse(file).name, RANK.imported)),
    ...standardModuleNames().map((name) => module(name, RANK.library)),
  ];
}

function contentsOf(container: Declaration, from: Scope, names: Names): Completion[] {
  const { modules } = names;
  const all = modules
    .contentsOf(container)
    .flatMap((scope) => [...scope.names.keys(), ...modules.importedNames(scope)]);
  // The part of a standard module that every program has is in an internal file, such as AutoMath.chpl.
  const automatic = internalSources().filter(({ name }) => name === `Auto${container.name.text}.chpl`);
  const members = [...new Set([...all, ...automatic.flatMap((source) => [...fileScope(source).names.keys()])])].flatMap(
    (name) => modules.memberOf(container, name, from),
  );
  return itemsFor(members, RANK.member, names);
}

function membersOf(type: Sketch, scope: Scope, names: Names): Completion[] {
  const { declaration, isType, name } = type;
  if (declaration && isType && isContainer(declaration)) return contentsOf(declaration, scope, names);
  const members = names.membersOf(type, scope).filter((member) => {
    const { node, statement } = member;
    if (node.kind === "enum-constant") return false;
    if (node.kind !== "procedure") return !isType || statement?.storage === "type" || statement?.storage === "param";
    return (node.thisIntent === "type") === Boolean(isType) && !SPECIAL_METHODS.test(node.name.text);
  });
  const builtIn = [...(name === ARRAY ? ["domain"] : name === TUPLE ? ["size"] : []), "locale", "type"];
  return [...itemsFor(members, RANK.member, names), ...(isType ? [] : builtIn.map(keyword))];
}

function inScope(scope: Scope, offset: number, names: Names): Completion[] {
  const receiver = names.receiverIn(scope);
  const isDeclaredYet = ({ node, scope: home }: Declaration): boolean =>
    node.kind !== "label" && (node.kind !== "variable" || node.span.end < offset || (home.isModule && home !== scope));
  return [
    ...scope.chain().flatMap((each) => {
      const own = each.node.kind === "aggregate" ? [] : [...each.names.values()].flat().filter(isDeclaredYet);
      const imported = [...new Set(names.modules.importedNames(each))].flatMap((name) =>
        itemsFor(names.modules.imported(each, name), RANK.imported, names).map((item) => ({ ...item, name })),
      );
      return [...itemsFor(own, each.isModule ? RANK.file : RANK.local, names), ...imported];
    }),
    ...(receiver ? membersOf(receiver, scope, names).filter(({ kind }) => kind !== "keyword") : []),
    ...itemsFor([...automaticScope().names.values()].flat(), RANK.library, names),
  ];
}

/** The names of the standard modules, each with the `use` that it needs. */
function importable(scope: Scope, names: Names): Completion[] {
  return standardModuleNames().flatMap((module) => {
    const imports = useEdit(`use ${module};`, scope);
    const own = standardSources(module).flatMap((source) => [...fileScope(source).names.values()].flat());
    const exported = [standardModule(module) ?? [], own]
      .flat()
      .filter((each) => modifiersOf(each).visibility !== "private");
    return itemsFor(exported, RANK.elsewhere, names).map((item) => ({ ...item, detail: `use ${module}`, imports }));
  });
}

function useEdit(statement: string, from: Scope): Edit {
  const { node, uses, source } = from.chain().find(({ isModule }) => isModule) ?? from;
  const first = "statements" in node ? node.statements[0] : undefined;
  const last = uses.at(-1)?.span;
  if (last) return { span: source.span(last.end, last.end), text: lineBreakAt(last) + statement };
  // Before the comments too, since they may belong to the first declaration.
  const start = node.kind === "module" ? source.text.indexOf("{", node.name.span.end) + 1 : 0;
  const lineBreak = lineBreakAt(first?.span ?? node.span);
  return { span: source.span(start, start), text: start > 0 ? lineBreak + statement : statement + lineBreak };
}

function isOffered(declaration: Declaration): boolean {
  const { name, scope } = declaration;
  if (kindOf(declaration) === "operator") return false;
  const isOld = modifiersOf(declaration).attributes?.some((each) =>
    /^(chpl\.renamed|deprecated)$/.test(each.name.text),
  );
  return !scope.source.library || !(isOld || /^(chpl_|_)/.test(name.text));
}

function itemsFor(declarations: readonly Declaration[], rank: number, names: Names): Completion[] {
  return declarations.filter(isOffered).map((declaration) => {
    const inferred =
      rank === RANK.local && declaration.node.kind !== "procedure" && names.written.ofDeclared(declaration);
    return {
      name: declaration.name.text,
      kind: kindOf(declaration),
      rank,
      detail: detailOf(declaration).replace(/\bchpl_\w+/g, publicName) || (inferred ? showSketch(inferred) : undefined),
      definition: () => definitionOf(declaration, names),
    };
  });
}
