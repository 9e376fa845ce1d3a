// Chapel's declarations, as the editor shows them.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { type Span, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import { type Definition, type DefinitionKind, type Parameter, type Signature, signatureText } from "../language";
import { formalName } from "./calls";
import { declaredWith } from "./written-types";
import { enclosingModules, libraryModuleOf } from "./modules";
import type { Names } from "./names";
import { type Declaration, declares, insideOf, modifiersOf } from "./scopes";
import { publicName, showSketch } from "./sketch";

const LONGEST_CLAUSE = 100;
const LONGEST_VALUE = 60;

export function kindOf({ node, scope, statement, name }: Declaration): DefinitionKind {
  const isMember = scope.node.kind === "aggregate" || scope.node.kind === "interface";
  switch (node.kind) {
    case "file":
    case "module":
    case "include":
      return "module";
    case "aggregate":
      return node.keyword === "class" ? "class" : "record";
    case "interface":
    case "enum":
    case "label":
      return node.kind;
    case "enum-constant":
      return "enum constant";
    case "procedure":
      if (node.keyword === "operator") return "operator";
      if (!isMember && !node.receiver) return "procedure";
      return /^init=?$/.test(name.text) ? "constructor" : "method";
    case "formal":
      return node.intent === "type" ? "type parameter" : "parameter";
    case "query":
      return "parameter";
    default:
      return isMember ? "field" : statement?.storage === "type" ? "type" : "variable";
  }
}

/** `var`, `const`, `param` and so on, or a formal's intent. A loop's index has none. */
export function storageOf({ node, statement }: Declaration): string | undefined {
  if (node.kind === "loop") return node.param ? "param" : undefined;
  return statement?.storage ?? ("intent" in node ? node.intent : "storage" in node ? node.storage : undefined);
}

export function isConstant(declaration: Declaration): boolean {
  return /^(const|param)/.test(storageOf(declaration) ?? "");
}

export function extentOf({ node, statement, name }: Declaration): Span {
  if (statement) return statement.variables[0] === node ? statement.span : node.span;
  return ["loop", "loop-expression", "catch", "label", "file"].includes(node.kind) ? name.span : node.span;
}

export function definitionOf(declaration: Declaration, names: Names): Definition {
  const { name, scope } = declaration;
  const kind = kindOf(declaration);
  const inherited = (): Declaration[] =>
    kind === "method" ? names.overriddenBy(declaration) : names.ancestorsOf(declaration);
  const type = kind === "constructor" ? names.receiverIn(insideOf(declaration))?.declaration : undefined;
  // A formal is named by the actuals of other files.
  const holder = declaration.node.kind === "formal" ? (scope.parent ?? scope) : scope;
  return {
    name: name.text,
    kind,
    span: name.span,
    extent: extentOf(declaration),
    get container() {
      return containerOf(declaration);
    },
    isShared: holder.isModule || ["aggregate", "enum", "interface"].includes(holder.node.kind),
    isConstant: isConstant(declaration),
    constructs: type && definitionOf(type, names),
    heading: () => headingOf(declaration, names),
    inherits: () => inherited().map((each) => definitionOf(each, names)),
  };
}

function containerOf({ node, scope }: Declaration): string {
  const isMember = ["aggregate", "enum", "interface"].includes(scope.node.kind);
  if (node.kind === "file" || !(scope.isModule || isMember)) return "";
  const modules = scope.source.library
    ? [libraryModuleOf(scope.source) ?? []].flat()
    : enclosingModules(scope).map(({ name }) => name.text);
  const type = isMember ? scope.owner?.name.text : node.kind === "procedure" && node.receiver && written(node.receiver);
  return [...modules.reverse(), ...(type ? [publicName(type)] : [])].join(".");
}

/** Source on one line, with the library's own names for types put as users know them. */
function written({ span }: { span: Span }, longest = LONGEST_CLAUSE): string {
  const text = abridged(textOf(span), longest);
  return span.source.library ? text.replace(/\bchpl_\w+/g, publicName) : text;
}

const spaced = (...words: (string | false | undefined)[]): string => words.filter(Boolean).join(" ");

/** `resolved` is the type that the resolver found, and the value of a `param`. */
export function headingOf(declaration: Declaration, names: Names, resolved: Resolved = {}): string {
  const { node, name, scope, statement } = declaration;
  const { visibility, linkage } = modifiersOf(declaration);
  const prefix = spaced(visibility, !scope.source.library && linkage);
  switch (node.kind) {
    case "file":
    case "module":
    case "include":
      return spaced(prefix, "module", name.text);
    case "aggregate": {
      const parents = node.parents.length > 0 && `: ${node.parents.map((parent) => written(parent)).join(", ")}`;
      return spaced(prefix, node.keyword, publicName(name.text), parents);
    }
    case "interface":
      return spaced(prefix, "interface", name.text);
    case "enum": {
      const constants = node.constants.map((constant) => constant.name.text).join(", ");
      return spaced(prefix, "enum", name.text, `{ ${abridged(constants, LONGEST_CLAUSE)} }`);
    }
    case "enum-constant":
      return spaced(`${scope.owner?.name.text}.${name.text}`, node.value && `= ${written(node.value)}`);
    case "label":
      return `label ${name.text}`;
    case "procedure": {
      const signature = signatureOf({ ...declaration, node }, names, resolved.type);
      return node.parenless ? signature.before + signature.after : signatureText(signature);
    }
    default:
      return spaced(prefix, statement?.config && "config", variableHeading(declaration, names, resolved));
  }
}

export interface Resolved {
  readonly type?: string;
  readonly value?: string;
}

/** The type and the value that a variable is written with. */
export function writtenWith(declaration: Declaration): { type?: ast.Expression; init?: ast.Expression } {
  const { node } = declaration;
  if ("pattern" in node && node.pattern.kind !== "binding") return {};
  if (node.kind === "variable") return declaredWith({ ...declaration, node });
  return node.kind === "formal" || node.kind === "task-intent" || node.kind === "catch" ? node : {};
}

/** The `?t` of `x: ?t` and of `x: [] ?t`. */
function isTypeQuery({ node, scope }: Declaration): boolean {
  const formals = scope.node.kind === "procedure" ? scope.node.formals : [];
  return formals.some(({ type }) => type === node || (type?.kind === "array-type" && type.element === node));
}

function variableHeading(declaration: Declaration, names: Names, resolved: Resolved): string {
  const storage = isTypeQuery(declaration) ? "type" : storageOf(declaration);
  const { type, init } = writtenWith(declaration);
  const value = init && written(init, LONGEST_VALUE);
  const name = spaced(storage, declaration.name.text);
  if (storage === "type") return spaced(name, (resolved.type ?? value) && `= ${resolved.type ?? value}`);
  // A written array type names its domain, which says more than the domain's type.
  const asWritten = type && (!resolved.type || (type.kind === "array-type" && !textOf(type.span).includes("?")));
  const shown = asWritten ? written(type) : (resolved.type ?? showSketch(names.written.ofDeclared(declaration)));
  const { node } = declaration;
  if (!shown && (node.kind === "loop" || node.kind === "loop-expression") && node.index) {
    return `${node.loop === "bracket" ? "forall" : node.loop} ${written(node.index)} in ${written(node.iterand, LONGEST_VALUE)}`;
  }
  if (node.kind === "query" && !shown) return `?${name}`;
  const showsValue =
    !shown || storage === "param" || declaration.statement?.config || declaration.node.kind === "formal";
  const isLiteral = isConstant(declaration) && init && ["int", "real", "bool", "string"].includes(init.kind);
  const given = resolved.value ?? (showsValue || isLiteral ? value : undefined);
  return spaced(shown ? `${name}: ${shown}` : name, given && `= ${given}`);
}

export function signatureOf(procedure: Declaration<ast.Procedure>, names: Names, result?: string): Signature {
  const { node, name } = procedure;
  const { keyword, override, thisIntent, receiver, returnIntent, returnType, where } = node;
  const visibility = node.visibility === "private" && "private";
  const returned = returnType ? written(returnType) : result;
  const isShown = where && !(name.span.source.library && /chpl_|__primitive/.test(textOf(where.span)));
  return {
    before: spaced(
      visibility,
      override && "override",
      keyword,
      thisIntent,
      (receiver ? `${written(receiver)}.` : "") + name.text,
    ),
    parameters: node.formals.map(parameterOf),
    after: [
      returnIntent && ` ${returnIntent}`,
      returned && `: ${returned}`,
      node.throws && " throws",
      isShown && ` where ${written(where)}`,
    ]
      .filter(Boolean)
      .join(""),
    definition: definitionOf(procedure, names),
  };
}

function parameterOf(formal: ast.Formal): Parameter {
  const { source, start, end } = formal.span;
  const text = written({ span: source.span(formal.attributes.at(-1)?.span.end ?? start, end) });
  return { name: formalName(formal), text, isVariadic: formal.variadic };
}

export function fieldsOf(type: Declaration, names: Names): Declaration[] {
  return [type, ...names.ancestorsOf(type)]
    .reverse()
    .flatMap((each) => insideOf(each).all().filter(declares("variable")));
}

/** What the compiler writes for a type with no `init`, or with `generic` what instantiating the type takes. */
export function fieldSignature(type: Declaration, names: Names, generic: boolean): Signature {
  const isGeneric = (field: Declaration): boolean => {
    const { type: declared, init } = writtenWith(field);
    return /^(type|param)$/.test(storageOf(field) ?? "") || (!declared && !init);
  };
  const fields = fieldsOf(type, names).filter((field) => !generic || isGeneric(field));
  return {
    before: spaced(!generic && "new", publicName(type.name.text)),
    parameters: fields.map((field) => ({
      name: field.name.text,
      text: variableHeading(field, names, {}).replace(/^(var|const) /, ""),
    })),
    after: "",
    definition: definitionOf(type, names),
  };
}
