// A name that means nothing: the program's mistake, a gap in our library, or a class that is off the source path.
import type { Span } from "../../../source";
import type { Scope } from "../../model/scope";
import { dotted, type World } from "../../model/world";
import type * as ast from "../../syntax/ast";
import { isUnsure } from "../types/subtyping";
import { imported } from "../types/type-names";
import { adviceOnName, suggest } from "./advice";
import { isAbsentType } from "./library-gaps";

const OFF_PATH = "; if it is in another folder, add that to the source path";

/** The packages of X10's own library. Others, such as GML's `x10.matrix`, only share the prefix. */
const LIBRARY = /^x10\.(lang|util|io|array|regionarray|compiler|xrx|glb)\./;

export function isJavaPackage(name: string): boolean {
  return /^(java|javax|x10\.interop)(\.|$)/.test(name);
}

function isResolved({ path, onDemand }: ast.Import, world: World): boolean {
  if (imported(path, world).kind === "type") return true;
  if (onDemand) return world.namesIn(dotted(path)).types.length > 0;
  return world.find(dotted(path.slice(0, -1)), path.at(-1)?.text ?? "").length > 0;
}

/** The name in full, as far as the file's imports tell it. */
function expanded(path: readonly ast.Name[], { unit }: Scope): readonly ast.Name[] {
  const { imports } = unit.syntax.tree;
  const head = imports.find((each) => !each.onDemand && each.path.at(-1)?.text === path[0].text);
  return head ? [...head.path, ...path.slice(1)] : path;
}

function refuse(span: Span, name: string, scope: Scope): void {
  if (isJavaPackage(name)) scope.refuse(span, `Java interoperability, which ${name} needs`);
  else if (name.includes("CUDA")) scope.refuse(span, `CUDA, which ${name} needs`);
  else scope.refuse(span, `${name}: its X10 library has no such type`);
}

/** `written` is a dotted name, of which not even the start is a variable or a type. */
export function reportMissing(written: readonly ast.Name[], span: Span, scope: Scope): void {
  const { world, unit } = scope;
  const full = expanded(written, scope);
  const startsWithPackage = full.length > 1 && /^[a-z]/.test(full[0].text);
  const typeAt = full.findIndex(({ text }) => /^[A-Z]/.test(text));
  if (full === written && !(startsWithPackage && typeAt > 0 && !isSlip(full, scope)))
    return reportSimple(written[0], scope);
  const path = typeAt < 0 ? full : full.slice(0, typeAt + 1);
  const [name, packageName, last] = [dotted(path), dotted(path.slice(0, -1)), path[path.length - 1]];
  const inLibrary = LIBRARY.test(name);
  const slip = inLibrary && !isAbsentType(packageName, last.text) && suggest(last, world.namesIn(packageName).types);
  if (slip) scope.reject(last.span, `Cannot find ${name}${slip.text}`, { fixes: slip.fixes });
  else if (inLibrary || isJavaPackage(name)) refuse(span, name, scope);
  else unit.scope.miss(span, `Cannot find ${name}${OFF_PATH}`);
}

/** `console.OUT` is likelier a slip than a package. */
function isSlip([head]: readonly ast.Name[], scope: Scope): boolean {
  const isPackage = /^(javax?|x10)$/.test(head.text) || scope.world.namesIn("").packages.includes(head.text);
  return !isPackage && head.text.length > 3 && adviceOnName(head, scope) !== undefined;
}

function reportSimple(name: ast.Name, scope: Scope): void {
  const { world, unit } = scope;
  const { text, span } = name;
  const { imports } = unit.syntax.tree;
  const open = ["x10.lang", ...imports.filter(({ onDemand }) => onDemand).map(({ path }) => dotted(path))];
  const home = open.find((each) => isAbsentType(each, text));
  if (home) return refuse(span, `${home}.${text}`, scope);
  const advice = adviceOnName(name, scope);
  const isInherited = scope.chain().some(({ traits: { owner } }) => owner && isUnsure(owner.type, scope));
  // A named package can have folders under several roots, as tests and their subjects do.
  const mayBeOffPath =
    /^[A-Z]/.test(text) && (!imports.every((each) => isResolved(each, world)) || (unit.packageName !== "" && !advice));
  const help = { fixes: advice?.fixes };
  if (isInherited || mayBeOffPath) scope.miss(span, `Cannot find ${text}${advice?.text ?? OFF_PATH}`, help);
  else scope.reject(span, `Cannot find ${text}${advice?.text ?? ""}`, help);
}
