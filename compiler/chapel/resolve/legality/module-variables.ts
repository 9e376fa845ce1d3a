// A module's statements run in order, so none may call what uses a variable of the module that has no value yet.
import { lineOf, type Span } from "../../../source";
import type { Instance, Local, Stmt } from "../../model/typed";
import { type Node, partsOf } from "../../model/typed-walk";
import type { Breach } from "./exemption";

/** What some code mentions of the user's module-level variables, and what it calls. */
interface Summary {
  readonly variables: Map<Local, Span | undefined>;
  readonly callees: Set<Instance>;
}

/** Leaves out what runs later: destructors, and procedures that are only named. */
function summarize(nodes: readonly Node[], summary: Summary = { variables: new Map(), callees: new Set() }): Summary {
  for (const node of nodes) {
    if (node.kind === "defer" || (node.kind === "closure" && !node.within)) continue;
    if (node.kind === "local" && node.local.global && node.local.span)
      summary.variables.set(node.local, node.mention?.span);
    if (node.kind === "call" && (node.target.generic || !node.target.scope.library || node.virtual))
      summary.callees.add(node.target);
    summarize(node.kind === "temporary" ? [node.value] : partsOf(node), summary);
  }
  return summary;
}

const summaries = new WeakMap<Instance, Summary>();

/** The first of the variables that the callees use, however indirectly. Adds all that it has looked into to `visited`. */
function findUse(
  callees: Iterable<Instance>,
  variables: ReadonlySet<Local>,
  visited: Set<Instance>,
  follows: (callee: Instance) => (Instance | undefined)[],
): { local: Local; mention: Span | undefined; user: Instance } | undefined {
  const pending = [...callees].flatMap(follows);
  for (const user of pending) {
    if (!user || user.name === "deinit" || visited.has(user)) continue;
    visited.add(user);
    const summary = summaries.get(user) ?? summarize(user.body);
    summaries.set(user, summary);
    for (const [local, mention] of summary.variables) if (variables.has(local)) return { local, mention, user };
    for (const callee of summary.callees) pending.push(...follows(callee));
  }
  return undefined;
}

const withOverrides = (callee: Instance): (Instance | undefined)[] => [callee, ...(callee.overrides?.values() ?? [])];

/** Chapel looks into the rest only once every variable has its type. */
const ownProcedure = (callee: Instance): Instance[] =>
  callee.scope.library || callee.name === "init=" ? [] : [callee];

function initializedIn(node: Node): Local[] {
  return node.kind === "initialize" ? [node.local] : partsOf(node).flatMap(initializedIn);
}

export function earlyUsesOfVariables(body: readonly Stmt[]): Breach[] {
  const breaches: Breach[] = [];
  const undeclared = new Set(body.flatMap((node) => (node.kind === "declare" && node.local.span ? [node.local] : [])));
  const unset = new Set<Local>();
  const clean = new Set<Instance>();
  let site: Span | undefined;
  for (const node of body) {
    if (node.kind === "step") site = node.span;
    if (node.kind === "declare" && undeclared.delete(node.local)) unset.add(node.local);
    if (!site || undeclared.size + unset.size === 0) continue;
    const { callees } = summarize([node]);
    const later = findUse(callees, undeclared, clean, ownProcedure);
    if (later?.mention)
      breaches.push({
        span: later.mention,
        message: `'${later.local.name}' is used before it is defined, since line ${lineOf(site)} of its module leads here`,
      });
    const initialized = unset.size > 0 && node.kind !== "declare" ? initializedIn(node) : [];
    // Within a compound statement, the call may come after the initialization.
    if (node.kind !== "initialize") initialized.forEach((local) => unset.delete(local));
    const early = unset.size > 0 ? findUse(callees, unset, new Set(), withOverrides) : undefined;
    if (early)
      breaches.push({
        span: site,
        message: `'${early.local.name}' may be used before it is initialized, by '${early.user.name}'`,
      });
    initialized.forEach((local) => unset.delete(local));
    if (node.kind === "declare" && node.value) unset.delete(node.local);
  }
  return breaches;
}
