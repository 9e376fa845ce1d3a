// A borrow or a reference must not outlive the variable that it comes from.
import type { Span } from "../../../source";
import type { Expr, Instance, Local, Stmt } from "../../model/typed";
import { type Node, partsOf } from "../../model/typed-walk";
import { isManaged } from "../../model/types";
import { holderOf } from "./constants";
import type { Breach } from "./exemption";
import { emptiedBy } from "./ownership";

const isBorrow = ({ type }: Expr | Local): boolean => type.kind === "class" && type.management === "borrowed";

/** What ends a value's life: the end of a block that is this deep in its routine. */
interface Owner {
  readonly what: string;
  readonly depth: number;
}

const TEMPORARY: Owner = { what: "a temporary object", depth: Infinity };

function isNew(value: Expr): boolean {
  if (value.kind === "retype") return isNew(value.operand);
  if (value.kind !== "sequence") return value.kind === "construct";
  return value.body.some((node) => node.kind === "declare" && node.value?.kind === "construct");
}

function ownersEmptiedIn(node: Node): Local[] {
  const source = node.kind === "move" ? node.local : emptiedBy(node);
  return source ? [source] : partsOf(node).flatMap(ownersEmptiedIn);
}

/** `instance` is absent for a module's statements. */
export function escapingBorrows(body: readonly Stmt[], instance: Instance | undefined): Breach[] {
  // `pragma "unsafe"` turns the rule off.
  if (instance?.symbol?.node.attributes.some(({ name }) => name.text === "pragma")) return [];
  const breaches: Breach[] = [];
  const depths = new Map<Local, number>();
  /** For the borrows and references that were declared with a value, and have had no other. */
  const lenders = new Map<Local, Owner | undefined>();
  const givenAway = new Set(body.flatMap(ownersEmptiedIn));
  let site: Span | undefined;
  for (const local of instance?.parameters ?? []) if (local.extent) depths.set(local, 1);

  const ownerOfVariable = (local: Local): Owner | undefined => {
    const depth = depths.get(local);
    if (local.ref) return lenders.get(local);
    return depth === undefined || local.global || !local.span ? undefined : { what: `'${local.name}'`, depth };
  };
  /** Of the object that an expression gives. */
  const ownerOf = (value: Expr): Owner | undefined => {
    if (value.kind === "retype") return value.owned ? undefined : ownerOf(value.operand);
    if (value.kind === "sequence") return ownerOf(value.value);
    if (value.kind === "intrinsic" && value.name === "non-nil") return ownerOf(value.args[0]);
    if (value.kind === "call" && value.target.name === "chpl_class_borrow") return ownerOf(value.args[0]);
    if (value.kind === "temporary")
      return value.type.kind === "class" && value.type.management === "owned" && isNew(value.value)
        ? TEMPORARY
        : undefined;
    if (value.kind !== "local" && value.kind !== "move") return undefined;
    // Another owner may keep the object alive.
    if (isManaged(value.type) && (value.type.management === "shared" || givenAway.has(value.local))) return undefined;
    return isManaged(value.type)
      ? ownerOfVariable(value.local)
      : value.local.ref
        ? undefined
        : lenders.get(value.local);
  };
  const lenderOf = (local: Local, value: Expr): Owner | undefined => {
    if (local.ref) return value.kind === "local" ? ownerOfVariable(value.local) : undefined;
    return isBorrow(local) ? ownerOf(value) : undefined;
  };
  const report = (message: string): void => void (site && breaches.push({ span: site, message }));
  const give = (local: Local, owner: Owner | undefined, kind: string): void => {
    const depth = local.global ? 0 : depths.get(local);
    if (owner && local.span && depth !== undefined && depth < owner.depth)
      report(`the ${kind} '${local.name}' would outlive ${owner.what}, which it is set to`);
  };
  const lasting = (owner: Owner | undefined, depth: number): Owner | undefined =>
    owner === TEMPORARY ? { ...owner, depth } : owner;
  const visit = (node: Node, depth: number): void => {
    if (node.kind === "closure") return;
    if (node.kind === "step") site = node.span;
    const isBlock = "body" in node ? node.kind !== "sequence" : node.kind === "if";
    for (const part of partsOf(node)) visit(part, depth + Number(isBlock));
    if (node.kind === "declare") {
      depths.set(node.local, depth);
      if (node.value && !node.local.global) lenders.set(node.local, lasting(lenderOf(node.local, node.value), depth));
    } else if (node.kind === "initialize") {
      const owner = lenderOf(node.local, node.value);
      if (owner !== TEMPORARY) give(node.local, owner, node.local.ref ? "reference" : "borrow");
    } else if (node.kind === "store" && node.target.kind === "local" && isBorrow(node.target)) {
      lenders.delete(node.target.local);
      if (!node.target.local.ref) give(node.target.local, ownerOf(node.value), "borrow");
    } else if (node.kind === "return" && instance?.returns.endsWith("ref")) {
      const holder = holderOf(node.value);
      const owner = holder && ownerOfVariable(holder);
      if (owner) report(`a reference into ${owner.what} cannot be returned: the variable ends with the procedure`);
    } else if (node.kind === "return" && isBorrow(node.value)) {
      const owner = ownerOf(node.value);
      if (owner) report(`a borrow of ${owner.what} cannot be returned: the object is deleted when the procedure ends`);
    }
  };
  for (const statement of body) visit(statement, 1);
  return breaches;
}
