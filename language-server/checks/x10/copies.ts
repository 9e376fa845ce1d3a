// How the body of an `at` uses the copies of what it captures.
import type { Span } from "../../../compiler/source";
import { findAnnotation } from "../../../compiler/x10/resolve/declarations/annotations";
import type { At, Call, Expression } from "../../../compiler/x10/model/bound";
import { constantOf } from "../../../compiler/x10/model/constants";
import type { ClassSymbol, FieldSymbol, Local, MethodSymbol } from "../../../compiler/x10/model/symbols";
import type { Type } from "../../../compiler/x10/model/types";
import { type BoundNode, nodesUnder, partsOf, unconverted } from "../../analysis/x10/bound-walk";

/** From a captured local through fields and the elements of containers. */
export interface Path {
  readonly root: Local;
  readonly steps: readonly (FieldSymbol | "element")[];
}

export interface CopyUse {
  /** `call` runs a method of unknown effect on the value, and `pass` hands the value on. */
  readonly kind: "write" | "read" | "emptiness test" | "call" | "pass";
  readonly path: Path;
  readonly span: Span;
  /** The outermost loop around it, inside the `at`. */
  readonly loop: BoundNode | undefined;
  /** Inside a further `at` or a closure. */
  readonly nested: boolean;
}

const CONTAINER =
  /^x10\.(?:lang\.(?:Rail|Cell)|util\.(?:concurrent\.Atomic\w+|(?!Team|World|Remote)\w+)|(?:region)?array\.Array\w*)$/;
const CHANGES_CONTAINER =
  /^(?:operator\(\)=|add\w*|put|set|remove\w*|delete|clear|fill|push|pop|sort|reverse|insert\w*|compareAndSet|getAnd\w+|\w+AndGet)$/;

export function implementsInterface(symbol: ClassSymbol, name: string): boolean {
  const ancestors = new Set([symbol]);
  for (const ancestor of ancestors) {
    if (ancestor.qualifiedName === name) return true;
    for (const parent of ancestor.supertypes) if (parent.kind === "class") ancestors.add(parent.symbol);
  }
  return false;
}

/** Such a class decides for itself what its copy is. */
export function copiesItself(type: Type): boolean {
  return (
    type.kind === "class" &&
    !type.symbol.span.source.library &&
    implementsInterface(type.symbol, "x10.io.CustomSerialization")
  );
}

/** A transient field that each copy computes for itself, often from a `PlaceLocalHandle`. */
function isMadeOnArrival({ modified }: FieldSymbol): boolean {
  return findAnnotation(modified.annotations, "TransientInitExpr") !== undefined;
}

function isContainer({ receiver }: Call): boolean {
  const type = receiver && unconverted(receiver).type;
  return type?.kind === "class" && type.symbol.span.source.library && CONTAINER.test(type.symbol.qualifiedName);
}

function changesReceiver(call: Call): boolean {
  return call.method.span.source.library
    ? isContainer(call) && CHANGES_CONTAINER.test(call.method.name)
    : isSetter(call.method);
}

const setters = new WeakMap<MethodSymbol, boolean>();

/** Whether changing its own object is all that a method does. */
function isSetter(method: MethodSymbol): boolean {
  if (!setters.has(method)) {
    setters.set(method, false);
    const { receiver, statements } = method.body;
    const isInert = (node: BoundNode): boolean => {
      if (node.kind === "call") return node.method.owner.name === "Math" || isContainer(node) || changesReceiver(node);
      return !["at", "async", "apply", "static", "error", "offer"].includes(node.kind);
    };
    const writes = receiver ? usesIn(statements, new Set([receiver])).filter(({ kind }) => kind === "write") : [];
    setters.set(method, writes.length > 0 && nodesUnder(statements).every(isInert));
  }
  return setters.get(method) === true;
}

export function copyUsesIn({ statements, captures, shared }: At): CopyUse[] {
  return usesIn(statements, new Set([...captures.keys()].filter((local) => !shared.has(local))));
}

function usesIn(statements: readonly BoundNode[], roots: ReadonlySet<Local>): CopyUse[] {
  const uses: CopyUse[] = [];
  const aliases = new Map<Local, Path>([...roots].map((root) => [root, { root, steps: [] }]));

  function pathOf(expression: Expression): Path | undefined {
    const value = unconverted(expression);
    if (value.kind === "local") return aliases.get(value.local);
    if (value.kind === "field") return isMadeOnArrival(value.field) ? undefined : extend(value.object, value.field);
    const isElement =
      value.kind === "call" && isContainer(value) && /^(?:operator\(\)|get|getOrThrow)$/.test(value.method.name);
    return isElement && value.receiver ? extend(value.receiver, "element") : undefined;
  }

  function extend(object: Expression, step: Path["steps"][number]): Path | undefined {
    const path = copiesItself(object.type) ? undefined : pathOf(object);
    return path && { root: path.root, steps: [...path.steps, step] };
  }

  function visit(node: BoundNode, loop: BoundNode | undefined, nested: boolean): void {
    const inside = (parts: readonly BoundNode[]): void => {
      for (const part of parts)
        visit(
          part,
          loop ?? (node.kind === "loop" ? node : undefined),
          nested || node.kind === "closure" || (node.kind === "at" && part !== node.place),
        );
    };
    const note = (kind: CopyUse["kind"], path: Path, span: Span): void =>
      void uses.push({ kind, path, span, loop, nested });
    if (node.kind === "declare" && node.value && !node.local.mutable) {
      const path = pathOf(node.value);
      if (path && !isValue(node.value.type)) {
        aliases.set(node.local, path);
        if (node.local.role !== "temporary") note("read", path, node.value.span);
        return inside(indicesOf(node.value));
      }
    }
    if (!("type" in node)) return inside(partsOf(node));
    const read = pathOf(node);
    if (read) {
      note(isValue(unconverted(node).type) ? "read" : "pass", read, node.span);
      return inside(indicesOf(node));
    }
    const tested = node.kind === "equals" && [node.left, node.right].some(isEmptyValue);
    const compared = tested && (pathOf(node.left) ?? pathOf(node.right));
    if (compared) return note("emptiness test", compared, node.span);
    const assigned = node.kind === "assign" && node.target.kind === "field" && pathOf(node.target);
    if (assigned) {
      inside([...indicesOf(node.target), node.value]);
      return note("write", assigned, node.span);
    }
    const called = node.kind === "call" && node.receiver && !copiesItself(node.receiver.type) && pathOf(node.receiver);
    if (!called || !node.receiver) return inside(partsOf(node));
    inside([...indicesOf(node.receiver), ...node.args]);
    const writes = changesReceiver(node);
    note(writes ? "write" : "call", writes ? { ...called, steps: [...called.steps, "element"] } : called, node.span);
  }

  for (const statement of statements) visit(statement, undefined, false);
  return uses;
}

/** The expressions that pick the elements along a path. */
function indicesOf(expression: Expression): Expression[] {
  const value = unconverted(expression);
  if (value.kind === "field") return indicesOf(value.object);
  return value.kind === "call" && value.receiver ? [...indicesOf(value.receiver), ...value.args] : [];
}

function isEmptyValue(value: Expression): boolean {
  const constant = constantOf(value.kind === "number" ? value.operand : value);
  return constant === null || constant === 0;
}

/** A number, a string and the like, through which nothing can be changed. */
function isValue(type: Type): boolean {
  return (
    type.kind === "class" &&
    type.symbol.span.source.library &&
    (type.symbol.form === "struct" || type.symbol.name === "String")
  );
}

/** Whether `inner` is `outer` or lies within it. An `element` stands for any part of an object. */
export function leadsTo(outer: Path, inner: Path): boolean {
  return (
    outer.root === inner.root &&
    outer.steps.length <= inner.steps.length &&
    outer.steps.every(
      (step, index) => step === inner.steps[index] || (step === "element") !== (inner.steps[index] === "element"),
    )
  );
}
