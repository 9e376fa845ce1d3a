// The constraints that a compiler can see to be false: those that give one property two different constants. What it
// cannot decide, it leaves to a test at run time.
import { textOf } from "../../../source";
import { abridged } from "../../../source/wording";
import type { Constant, Construction, Expression } from "../../model/bound";
import { integerValue } from "../../model/numbers";
import type { Scope } from "../../model/scope";
import type { Local } from "../../model/symbols";
import { builtinName } from "../../model/types";
import type * as ast from "../../syntax/ast";
import { findField } from "../names/members";
import { findEntry } from "./type-names";

const NOT_NULL = Symbol("not null");
const DEEPEST = 8;

/** What a type says of `self`, and of properties such as `self.rank`. */
type Known = ReadonlyMap<string, Constant | typeof NOT_NULL>;

/** What is known of the arguments of a method or a type definition, by the names of its parameters. */
type Given = ReadonlyMap<string, Known>;

const NOTHING: Known = new Map();

function givenTo(parameters: readonly ast.Variable[], args: readonly Known[]): Given {
  return new Map(parameters.map(({ name }, index) => [name?.text ?? "", args[index] ?? NOTHING]));
}

function constantIn(node: ast.Expression, given: Given): Constant | typeof NOT_NULL | undefined {
  switch (node.kind) {
    case "integer":
      return integerValue(node.value);
    case "real":
      return node.type === "Float" ? Math.fround(node.value) : node.value;
    case "boolean":
    case "char":
    case "string":
      return node.value;
    case "null":
      return null;
    case "identifier":
      return given.get(node.name.text)?.get("self");
    case "member":
      return node.target.kind === "identifier"
        ? given.get(node.target.name.text)?.get(`self.${node.name.text}`)
        : undefined;
    default:
      return undefined;
  }
}

function knownOfType(node: ast.Type | undefined, scope: Scope, given: Given = new Map(), depth = 0): Known {
  if (node?.kind !== "namedType" || depth > DEEPEST) return NOTHING;
  const entry = findEntry(node, scope);
  if (entry?.kind !== "declared") return NOTHING;
  const { symbol } = entry;
  const known = new Map<string, Constant | typeof NOT_NULL>();
  if (symbol.kind === "typedef") {
    const args = node.args.map((arg): Known => {
      const value = constantIn(arg, given);
      return value === undefined ? NOTHING : new Map([["self", value]]);
    });
    const { type, parameters } = symbol.declaration;
    for (const fact of knownOfType(type, symbol.scope, givenTo(parameters, args), depth + 1)) known.set(...fact);
  }
  const pathOf = (side: ast.Expression): string | undefined => {
    if (side.kind === "self") return "self";
    if (side.kind === "member") return side.target.kind === "self" ? `self.${side.name.text}` : undefined;
    if (side.kind !== "identifier" || symbol.kind !== "class") return undefined;
    const { text } = side.name;
    const isHidden = given.has(text) || scope.chain().some(({ locals }) => locals.has(text));
    return !isHidden && findField(symbol.type, text, scope)?.field.has("property") ? `self.${text}` : undefined;
  };
  const learn = (term: ast.Expression): void => {
    if (term.kind !== "binary") return;
    const { operator, left, right } = term;
    if (operator === "&&") return [left, right].forEach(learn);
    const path = pathOf(left) ?? pathOf(right);
    const value = constantIn(pathOf(left) ? right : left, given);
    if (path && operator === "==" && value !== undefined) known.set(path, value);
    if (path && operator === "!=" && value === null) known.set(path, NOT_NULL);
  };
  node.constraint?.terms.forEach(learn);
  return known;
}

function knownOfLocal({ declaration, scope, value, type }: Local, depth: number): Known {
  const declared = declaration?.type && !declaration.bounded;
  const known = declared ? knownOfType(declaration.type, scope) : knownOf(value, depth + 1);
  const count = declaration?.components.length;
  return count && builtinName(type) === "Point" ? new Map([["self.rank", count], ...known]) : known;
}

function knownOfResult({ method, args }: Pick<Construction, "method" | "args">, depth: number): Known {
  const { returnType, parameters } = method.declaration;
  if (returnType?.kind !== "namedType" || (!returnType.constraint && returnType.args.length === 0)) return NOTHING;
  const given = args.map((arg) => knownOf(arg, depth + 1));
  return knownOfType(returnType, method.scope, givenTo(parameters, given));
}

/** What the static type of an expression says. */
function knownOf(value: Expression | undefined, depth = 0): Known {
  if (!value || depth > DEEPEST) return NOTHING;
  switch (value.kind) {
    case "literal":
      return new Map([["self", value.value]]);
    case "upcast":
      return value.operand.kind === "literal" && value.operand.value === null && value.span === value.operand.span
        ? knownOf(value.operand, depth)
        : NOTHING;
    case "local":
      return knownOfLocal(value.local, depth);
    case "field":
    case "static":
      return knownOfType(value.field.declaration?.type, value.field.owner.scope);
    case "call":
      return knownOfResult(value, depth);
    case "new":
      return knownOfResult(value.construction, depth);
    default:
      return NOTHING;
  }
}

/** In words, the first thing known of `value` that `wanted` contradicts. */
function contradiction(value: Expression, wanted: Known): string | undefined {
  for (const [path, actual] of wanted.size > 0 ? knownOf(value) : NOTHING) {
    const needed = wanted.get(path);
    if (needed === undefined || needed === actual) continue;
    if ((needed === NOT_NULL && actual !== null) || (actual === NOT_NULL && needed !== null)) continue;
    const subject = path === "self" ? "it" : `its ${path.slice("self.".length)}`;
    if (path === "self" && value.kind === "literal") return `${subject} is ${textOf(value.span)}`;
    return `${subject} is ${actual === NOT_NULL ? "not null" : String(actual)}`;
  }
  return undefined;
}

/** Refuses a value that cannot have the type that `node` spells in `declared`. */
export function checkCanBe(value: Expression, node: ast.Type | undefined, scope: Scope, declared = scope): void {
  if (!node || scope.unit.source.library) return;
  const why = contradiction(value, knownOfType(node, declared));
  if (why) scope.reject(value.span, `This can never be ${abridged(textOf(node.span), 60)}: ${why}`);
}

export function checkArguments({ method, args }: Pick<Construction, "method" | "args">, scope: Scope): void {
  method.declaration.parameters.forEach(({ type }, index) => checkCanBe(args[index], type, scope, method.scope));
}

/** `[i, j]` takes a point of rank 2. */
export function checkComponents({ components, span }: ast.Variable, whole: Local): void {
  if (components.length === 0 || builtinName(whole.type) !== "Point") return;
  const rank = (whole.value && knownOf(whole.value).get("self.rank")) ?? knownOfLocal(whole, 0).get("self.rank");
  if (typeof rank === "number" && rank !== components.length)
    whole.scope.reject(span, `This point has rank ${rank}, so it needs that many names, not ${components.length}`);
}
