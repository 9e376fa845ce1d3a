// Which loops are eligible for a GPU, by the rules of Chapel's technote on GPU programming.
import path from "node:path";
import { lineOf, type Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { childrenOf } from "../../syntax/ast-walk";
import { attempt, Failure } from "../../model/failure";
import { resolveInstance } from "../calls/instances";
import type { Kernel, Obstacle } from "../../model/kernel";
import { tryMember } from "../names/members";
import type { Call, Expr, Instance, Label, Local } from "../../model/typed";
import { declaredBy, type Node, partsOf } from "../../model/typed-walk";
import * as types from "../../model/types";
import type { World } from "../../model/world";
import { giveThreadsTasks } from "./kernels";

/** The standard modules whose procedures a GPU can run. */
const DEVICE_MODULES = /^(BitOps|ChplConfig|CTypes|GPU|Math|RangeChunk|Reflection|chpl_CLibrary)$/;
const HOST_FILES: Record<string, string | undefined> = {
  Write: "does input or output",
  Format: "does input or output",
  Sync: "uses a sync variable",
  AssociativeDomains: "uses an associative domain",
  SparseDomains: "uses a sparse domain",
};
const THREADED = /^(syncThreads|createSharedArray)$/;

const isText = ({ type }: { readonly type: types.Type }): boolean => type.kind === "string" || type.kind === "bytes";

function libraryObstacle({ target, type, args }: Call): string | undefined {
  const { name, symbol, returns } = target;
  const file = symbol?.node.span.source.path ?? "";
  const module = target.scope.module?.name.text;
  if (module === "GPU" || name === "c_str" || name.startsWith("chpl_bad")) return undefined;
  if (module && !DEVICE_MODULES.test(module))
    return `calls '${name}' of the module ${module}, which runs only on a CPU`;
  const hosted = module ? undefined : HOST_FILES[path.parse(file).name];
  if (hosted) return `${hosted}, in '${name}'`;
  if (/^(assert|warning|exit)$/.test(name) || (name === "halt" && target.slots.length > 0))
    return `calls '${name}'${name === "halt" ? " with a message" : ""}`;
  if (/^(allocate|deallocate|reallocate|chpl_delete)$/.test(name)) return "allocates or frees memory";
  const slices =
    name === "this" &&
    args.slice(1).some((each) => types.isLibraryType(each.type, "range") || types.isDomain(each.type));
  if (types.hasRuntimePart(type) && (returns === "value" || slices))
    return `makes ${types.isArray(type) ? (slices ? "a slice" : "an array") : "a domain"}, which allocates memory`;
  return isText({ type }) || args.some(isText) ? "uses a string" : undefined;
}

class Judge {
  threaded = false;
  private readonly seen = new Set<Instance>();
  private readonly declared = new Set<Local | Label>();
  private readonly through: { name: string; span: Span }[] = [];

  constructor(private site: Span) {}

  /** `callee` is the procedure that the code stands in, unless that is the loop itself or inlined into it. */
  first(nodes: readonly Node[], callee: Instance | undefined): Obstacle | undefined {
    for (const node of nodes) {
      if (node.kind === "step" || (node.kind === "call" && node.span)) this.site = node.span ?? this.site;
      for (const local of declaredBy(node)) this.declared.add(local);
      if ("label" in node && node.label && node.kind !== "break" && node.kind !== "continue")
        this.declared.add(node.label);
      const what = this.against(node, callee);
      if (what) return { what, span: this.site, through: [...this.through] };
      const found = this.first(partsOf(node), callee) ?? (node.kind === "call" ? this.inside(node, callee) : undefined);
      if (found) return found;
    }
    return undefined;
  }

  private against(node: Node, callee: Instance | undefined): string | undefined {
    switch (node.kind) {
      case "on":
        return "has an 'on' statement";
      case "spawn":
        return `starts tasks with '${node.construct}'`;
      case "throw":
        return "throws an error";
      case "break":
      case "continue":
        return this.declared.has(node.label) ? undefined : "jumps out of the loop";
      case "construct":
        return node.type.kind === "class" ? "makes an object of a class, which allocates memory" : undefined;
      case "intrinsic":
        return node.name === "concatenate" || node.name === "compare text" ? "uses a string" : undefined;
      case "invoke":
        return "calls a procedure that is a value";
      case "local": {
        const isOuter = callee && node.local.span && !this.declared.has(node.local);
        return isOuter ? `calls '${callee.name}', which uses the outer variable '${node.local.name}'` : undefined;
      }
      case "call":
        return this.againstCall(node);
      default:
        return undefined;
    }
  }

  private againstCall(node: Call): string | undefined {
    const { name, scope, symbol, unknownForeign } = node.target;
    if (symbol && scope.library) {
      this.threaded ||= THREADED.test(name);
      return libraryObstacle(node);
    }
    const isMathematical = !unknownForeign && node.type.kind === "real";
    return symbol?.node.linkage === "extern" && !isMathematical ? `calls the extern function '${name}'` : undefined;
  }

  private inside({ target, span }: Call, callee: Instance | undefined): Obstacle | undefined {
    const { symbol, scope, name } = target;
    if (this.seen.has(target) || (symbol && (scope.library || symbol.node.linkage === "extern"))) return undefined;
    this.seen.add(target);
    attempt(scope, () => resolveInstance(target));
    for (const local of target.slots.flatMap((slot) => [slot.local ?? [], slot.out ?? []].flat()))
      this.declared.add(local);
    const { site } = this;
    if (symbol) this.through.push({ name, span: span ?? site });
    const found = this.first(target.body, !symbol || symbol.node.inline ? callee : target);
    if (symbol) this.through.pop();
    this.site = site;
    return found;
  }
}

function yieldsInOrder(node: ast.Node): boolean {
  if (node.kind === "loop" && (node.loop === "foreach" || node.loop === "forall")) return false;
  return node.kind === "yield" || childrenOf(node).some(yieldsInOrder);
}

function againstIterand({ scope }: Kernel, iterand: Expr): string | undefined {
  const { type } = iterand;
  if (type.kind === "tuple") return "loops over a tuple";
  if (types.hasRuntimePart(type)) {
    const distributed = attempt(scope, () => tryMember(scope.aside(), iterand, "chpl_suitsGpu"));
    return distributed?.kind === "param" && distributed.value
      ? undefined
      : "loops over data that is distributed, sparse or associative";
  }
  const symbols =
    type.kind === "iterator" ? [type.instance.symbol] : (types.compositeOf(type)?.aggregate.scope.own(".these") ?? []);
  const ordered = symbols.find(
    (symbol) =>
      symbol?.kind === "procedure" && !symbol.scope.library && !symbol.node.where && yieldsInOrder(symbol.node),
  );
  return ordered && `loops over '${ordered.name.text}', which yields outside a 'foreach'`;
}

function judge(kernel: Kernel): void {
  const { span, iterands, rounds, isExpression } = kernel;
  const against = iterands.map((iterand) => againstIterand(kernel, iterand)).find((what) => what);
  const judging = new Judge(span);
  kernel.obstacle ??= against ? { what: against, span, through: [] } : judging.first(rounds.flat(), undefined);
  kernel.threaded = judging.threaded && !kernel.obstacle && !isExpression;
  if (kernel.threaded) giveThreadsTasks(kernel);
}

/** Completes "it runs on the CPU, because …". */
export function reasonOf({ what, span }: Obstacle, kernel: Kernel): string {
  const file = span.source === kernel.span.source ? "line " : `${span.source.name}:`;
  return `it ${what} (${file}${lineOf(span)})`;
}

/** Gives a failure for each loop that is not eligible, and has an attribute that says that it must be. */
export function judgeKernels(world: World): Failure[] {
  const fresh = [...world.reachedKernels].filter(({ threaded }) => threaded === undefined);
  fresh.forEach(judge);
  return fresh.flatMap((kernel) => {
    const { assertion, obstacle, span, scope } = kernel;
    if (!assertion || !obstacle) return [];
    const related = [
      { span: obstacle.span, message: `It ${obstacle.what}.` },
      ...obstacle.through.toReversed().map((call) => ({ span: call.span, message: `'${call.name}' is called here.` })),
    ];
    const message = `Loop is marked with @${assertion} but is not eligible for execution on a GPU`;
    const words = `: ${reasonOf(obstacle, kernel)}`;
    return new Failure("invalid-program", message, span, { scope, advise: () => ({ words, related }) });
  });
}

/** The kernels that the code under a GPU leads to. */
export function kernelsUnderGpus(world: World): Set<Kernel> {
  const found = new Set([...world.reachedKernels].filter(({ assertion }) => assertion));
  const seen = new Set<Instance>();
  const inside = new Set<readonly Node[]>(world.kernels.flatMap(({ obstacle, rounds }) => (obstacle ? [] : rounds)));
  const visit = (node: Node): void => {
    if (node.kind === "call" && node.target.name === "chpl_launchLoop" && node.args[0].kind === "param")
      found.add(world.kernels[Number(node.args[0].value)]);
    else if (node.kind === "closure" && node.kernel) found.add(node.kernel);
    else if (node.kind === "call" && !node.target.scope.library && !seen.has(node.target)) {
      seen.add(node.target);
      node.target.body.forEach(visit);
    }
    // What stands inside a kernel is part of it.
    if (!("body" in node && inside.has(node.body))) partsOf(node).forEach(visit);
  };
  world.gpuBlocks.flat().forEach(visit);
  return found;
}
