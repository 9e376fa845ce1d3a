// A variable of a non-nilable `owned` type has no value once its object has gone to another owner.
import { lineOf, type Span } from "../../../source";
import type { Local, Stmt } from "../../model/typed";
import { declaredBy, type Node, partsOf } from "../../model/typed-walk";
import type { Breach } from "./exemption";

/** The variables that may be dead, each with where it lost its object. Undefined where no path leads. */
type Dead = ReadonlyMap<Local, Span> | undefined;

const either = (first: Dead, second: Dead): Dead =>
  first && second ? new Map([...first, ...second]) : (first ?? second);

/** The variable whose object this node takes. */
export function emptiedBy(node: Node): Local | undefined {
  const released = node.kind === "call" && node.target.name === "chpl_class_release" ? node.args.at(-1) : undefined;
  const lvalue = node.kind === "store" && node.value.kind === "empty" ? node.target : released;
  return lvalue?.kind === "local" ? lvalue.local : undefined;
}

const mustHoldObject = ({ span, ref, type }: Local): boolean =>
  span !== undefined && !ref && type.kind === "class" && type.management === "owned" && !type.nilable;

const declares = (node: Node, local: Local): boolean =>
  declaredBy(node).includes(local) || partsOf(node).some((part) => declares(part, local));

export function usesOfDeadValues(body: readonly Stmt[]): Breach[] {
  const breaches: Breach[] = [];
  const seen = new Set<object>();
  let site: Span | undefined;
  const inTurn = (nodes: readonly Node[], start: Dead): Dead =>
    nodes.reduce((dead, node) => dead && after(node, dead), start);
  const without = (dead: NonNullable<Dead>, local: Local): Dead =>
    dead.has(local) ? new Map([...dead].filter(([each]) => each !== local)) : dead;
  const after = (node: Node, dead: NonNullable<Dead>): Dead => {
    switch (node.kind) {
      case "step":
        site = node.span;
        return dead;
      case "local": {
        // One mention may stand in the tree several times.
        if (!node.mention || seen.has(node.mention)) return dead;
        seen.add(node.mention);
        const lost = dead.get(node.local);
        const message =
          lost && `'${node.local.name}' is used after its object went to another owner, on line ${lineOf(lost)}`;
        if (message) breaches.push({ span: node.mention.span, message });
        return dead;
      }
      case "if": {
        const tested = after(node.test, dead);
        return either(inTurn(node.then, tested), inTurn(node.otherwise, tested));
      }
      case "choose": {
        const tested = after(node.test, dead);
        return tested && either(after(node.then, tested), after(node.otherwise, tested));
      }
      case "try":
        return node.handlers.reduce(
          (ends, handler) => either(ends, inTurn(handler.body, dead)),
          inTurn(node.body, dead),
        );
      case "block":
        return inTurn(node.body, dead) ?? (node.label ? dead : undefined);
      case "loop":
      case "count":
      case "iterate": {
        const end = inTurn(partsOf(node), dead) ?? dead;
        for (const [local, span] of end) {
          if (dead.has(local) || declares(node, local)) continue;
          breaches.push({
            span,
            message: `'${local.name}' gives its object to another owner in a loop, so the next round would find none`,
          });
        }
        return dead;
      }
      case "defer":
      case "closure":
        return dead;
      default:
    }
    const source = emptiedBy(node);
    const assigned = node.kind === "store" && node.target.kind === "local" && !source ? node.target.local : undefined;
    const rest = inTurn(partsOf(node), dead);
    if (!rest || /^(return|leave|throw|break|continue)$/.test(node.kind)) return undefined;
    if (source && site && mustHoldObject(source)) return new Map([...rest, [source, site]]);
    return assigned ? without(rest, assigned) : rest;
  };
  inTurn(body, new Map());
  return breaches;
}
