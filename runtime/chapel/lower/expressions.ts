// Expressions, for their values.
import type { Expr } from "../../../compiler/chapel/model/typed";
import { isScalar, type Type } from "../../../compiler/chapel/model/types";
import * as ir from "../../ir/build";
import type { Expression, NumericType, Statement, Variable } from "../../ir/ir";
import { checkedArithmetic } from "./arithmetic";
import { lowerCall, lowerClosure, lowerInvocation } from "./calls";
import { initializedCheck } from "./early-use";
import { lowerIntrinsic } from "./intrinsics";
import type { Binding, Lowering } from "./lowering";
import { trackingSettings } from "../memory-tracking/settings";
import { TRACK_OBJECT } from "../natives/memory-tracking";
import { readComponent } from "./objects";
import { fix, readPlace, tryPlace } from "./lvalues";
import { emptyValue, layoutOf, numericType, paramValue } from "../representation";
import { lowerList, lowerSequence } from "./statements";

export function lowerExpression(node: Expr, at: Lowering): Expression {
  const lower = (part: Expr): Expression => lowerExpression(part, at);
  switch (node.kind) {
    case "param":
      return ir.constant(paramValue(node.value));
    case "type":
      return ir.constant(node.type);
    case "empty":
      return ir.constant(emptyValue(node.type));
    case "unknown":
    case "module":
      return at.refuse("this expression");
    case "local":
      return ir.sequence(initializedCheck(node.local, at), readBinding(at.bindingOf(node.local), node.local.type));
    case "field":
    case "element":
    case "held":
    case "invoke": {
      const lvalue = tryPlace(node, at);
      if (lvalue) return readPlace(lvalue);
      if (node.kind === "invoke") return lowerInvocation(node, at);
      if (node.kind === "held") return ir.property(lower(node.iterator), node.index);
      const parts = node.kind === "field" && lowerParts(node.object, at, []);
      return parts ? parts[node.slot] : at.refuse("this expression");
    }
    case "component":
      return readComponent(node, at);
    case "tuple":
      return { kind: "new", layout: layoutOf(node.type), fields: node.items.map(lower) };
    case "construct": {
      const fields = node.fields.map((field) => (field ? lower(field) : ir.constant(undefined)));
      return tracked({ kind: "new", layout: layoutOf(node.type), fields }, node.type, at);
    }
    case "call":
      return lowerCall(node, at);
    case "closure":
      return lowerClosure(node, at);
    case "arithmetic":
      return checkedArithmetic(node, lower(node.left), lower(node.right), at.library);
    case "compare": {
      const { operator } = node;
      const strict = operator === "==" ? "===" : operator === "!=" ? "!==" : operator;
      return ir.compare(strict, lower(node.left), lower(node.right));
    }
    case "unary":
      if (node.operator === "!") return ir.not(lower(node.operand));
      return {
        kind: node.operator === "-" ? "negate" : "complement",
        type: numeric(node.type),
        operand: lower(node.operand),
      };
    case "convert":
      return convert(lower(node.operand), node.operand.type, node.type);
    case "retype":
      return lower(node.operand);
    case "choose":
      return ir.choose(lower(node.test), lower(node.then), lower(node.otherwise));
    case "sequence":
      return ir.sequence(lowerSequence(node.body, at), lower(node.value));
    case "temporary":
      return lowerTemporary(node, at);
    case "move": {
      const binding = at.bindingOf(node.local);
      const value = readBinding(binding, node.type);
      const live = binding.kind === "lvalue" && binding.live;
      return live ? ir.sequence([ir.assign(live, ir.constant(false))], value) : value;
    }
    case "intrinsic":
      return lowerIntrinsic(node, at);
  }
}

/** Tells the memory tracker of a new object of the program's own, in a run that has one. */
function tracked(made: Expression, type: Type, { linker }: Lowering): Expression {
  if (type.kind !== "class" || type.composite.aggregate.scope.library) return made;
  if (!trackingSettings(linker.program.world.options.configs)) return made;
  return ir.primitive(TRACK_OBJECT, [made, ir.constant(type.composite)]);
}

export function readBinding(binding: Binding, type: Type): Expression {
  if (binding.kind === "parts") return { kind: "new", layout: layoutOf(type), fields: binding.parts };
  return binding.kind === "lvalue" ? ir.read(binding.at) : binding.value;
}

const numeric = (type: Type): NumericType => numericType(type) ?? "int64";

function convert(operand: Expression, from: Type, to: Type): Expression {
  if (to.kind === "bool") return ir.compare("!==", operand, ir.constant(0));
  if (from.kind === "bool") return ir.choose(operand, ir.constant(1), ir.constant(0));
  return { kind: "convert", from: numeric(from), to: numeric(to), operand };
}

/** The statement declares its variable, which stays undefined on the paths that do not make the value. */
function lowerTemporary(node: Extract<Expr, { kind: "temporary" }>, at: Lowering): Expression {
  const value = lowerExpression(node.value, at);
  if (node.local.global) {
    const global = at.linker.globalFor(node.local);
    return ir.sequence([ir.declare(global, value)], ir.read(global));
  }
  const variable: Variable = { name: "temporary" };
  at.adopt(node.local, variable);
  const made = ir.compare("!==", ir.read(variable), ir.constant(undefined));
  at.unit.temporaries.push({ variable, cleanup: [ir.when(made, lowerList(node.cleanup, at))] });
  return ir.sequence([ir.assign(variable, value)], ir.read(variable));
}

function isWrittenOut(node: Expr, at: Lowering): boolean {
  if (node.kind === "retype") return isWrittenOut(node.operand, at);
  if (node.kind === "sequence") return isWrittenOut(node.value, at);
  return node.kind === "tuple" || (node.kind === "local" && at.find(node.local)?.kind === "parts");
}

/** The components of a tuple of scalars that need not be made. Lowers nothing when it gives undefined. */
export function lowerParts(node: Expr, at: Lowering, out: Statement[]): readonly Expression[] | undefined {
  if (node.type.kind !== "tuple" || !node.type.elements.every(isScalar) || !isWrittenOut(node, at)) return undefined;
  if (node.kind === "tuple") return node.items.map((item) => fix(lowerExpression(item, at), out));
  if (node.kind === "retype") return lowerParts(node.operand, at, out);
  if (node.kind === "sequence") {
    out.push(...lowerSequence(node.body, at));
    return lowerParts(node.value, at, out);
  }
  const binding = node.kind === "local" ? at.find(node.local) : undefined;
  return binding?.kind === "parts" ? binding.parts : undefined;
}
