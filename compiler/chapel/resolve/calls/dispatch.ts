// Dynamic dispatch. Which methods override which is settled once the program's classes are all known.
import { textOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { ancestorOf } from "../declarations/aggregates";
import { evaluate, placeholder, typeValue } from "../../model/build";
import { type CallSite, bestMatches, callInstance, callLibrary, methodsOf } from "./calls";
import { instanceOf, resultOf, synthesize } from "./instances";
import { checkOverrideIntents, checkOverrideKeyword } from "../legality";
import type { Scope } from "../../model/scope";
import { receiverTypeOf } from "./signatures";
import type { Expr, Instance } from "../../model/typed";
import { type Composite, VOID, classType, compositeOf } from "../../model/types";

const namesOf = (node: ast.Procedure | undefined): string =>
  node?.formals.map(({ pattern }) => textOf(pattern.span)).join() ?? "";

const hasSameNames = (method: ast.Procedure, overridden: ast.Procedure | undefined): boolean =>
  namesOf(method) === namesOf(overridden);

/** Whether a call of this method must look at the object's class. */
export function markVirtual(instance: Instance, site: CallSite): boolean {
  const [self, ...rest] = instance.slots;
  if (!site.receiver || self.type.kind !== "class" || instance.constant || /^(init=?|deinit)$/.test(instance.name))
    return false;
  // A parallel iterator yields within tasks, so it must be inlined.
  if (instance.scope.library && instance.iterator && rest[0]?.formal && textOf(rest[0].formal.pattern.span) === "tag")
    return false;
  const root = self.type.composite;
  const actuals = rest.flatMap(({ formal, omitted, intent, type: passed, value, out }, index) => {
    const type = out && out.type !== VOID ? out.type : passed;
    const named =
      !formal?.variadic && formal?.pattern.kind === "binding" && rest.slice(0, index).some((slot) => slot.omitted);
    const name = named ? formal.pattern.name.text : undefined;
    const given: Expr =
      value !== undefined ? { kind: "param", type, value } : intent === "type" ? typeValue(type) : placeholder(type);
    return omitted ? [] : [{ name, value: given }];
  });
  instance.overrider ??= (subclass) => {
    const { scope } = instance;
    const receiver = placeholder(classType(subclass, "borrowed"));
    const candidates = methodsOf(scope, receiver.type, instance.name);
    for (const symbol of candidates.keys()) {
      const owner = compositeOf(receiverTypeOf(symbol));
      if (
        !owner ||
        !(symbol.node.override || (!symbol.node.parenless && hasSameNames(symbol.node, instance.symbol?.node))) ||
        owner.aggregate === root.aggregate ||
        !ancestorOf(owner, root.aggregate)
      )
        candidates.delete(symbol);
    }
    const matches = bestMatches(scope, {
      name: instance.name,
      receiver,
      actuals,
      candidates,
      parenless: site.parenless,
    });
    const match = matches.find(({ symbol }) => symbol.node.returnIntent === instance.symbol?.node.returnIntent);
    const passed = match?.passings.slice(1).filter(({ slot }) => !slot.omitted);
    if (
      !match ||
      !passed?.every(
        ({ slot, promoted }, index) => !promoted && (slot.out !== undefined || slot.type === actuals[index].value.type),
      )
    )
      return undefined;
    checkOverrideKeyword(match.symbol, instance);
    checkOverrideIntents(
      match.symbol,
      passed.map(({ slot }) => slot),
      rest.filter(({ omitted }) => !omitted),
    );
    const override = instanceOf(scope, match);
    resultOf(scope, override);
    return override;
  };
  return true;
}

/** Calls a generic procedure with the object under the type of its own class. */
export function dynamicCall(from: Scope, name: string, composite: Composite, values: readonly Expr[]): Expr {
  const passed = values.slice(1).filter(({ kind }) => kind !== "param" && kind !== "type");
  const key = values
    .slice(1)
    .map((value) => `${value.kind} ${value.type.id} ${value.kind === "param" ? value.value : ""}`);
  const versionFor = (subclass: Composite): Instance => {
    const parameters = [
      { name: "object", type: classType(subclass, "borrowed") },
      ...passed.map(({ type }) => ({ name: "argument", type, ref: true })),
    ];
    const signature = { name, parameters, result: VOID, home: from };
    return synthesize(from, `${name} ${subclass.id} ${key.join()}`, signature, (scope, [object, ...rest]) => [
      evaluate(
        callLibrary(scope, name, [
          object,
          ...values.slice(1).map((value) => (passed.includes(value) ? rest[passed.indexOf(value)] : value)),
        ]),
      ),
    ]);
  };
  const instance = versionFor(composite);
  instance.overrider = versionFor;
  return callInstance(from, instance, [values[0], ...passed], true);
}

/** The overrides that the classes made so far add. */
export function newOverrides(instance: Instance): Instance[] {
  const root = compositeOf(instance.parameters[0].type);
  const overrides = (instance.overrides ??= new Map());
  const found: Instance[] = [];
  for (const subclass of instance.scope.world.constructed) {
    if (!root || subclass === root || overrides.has(subclass) || ancestorOf(subclass, root.aggregate) !== root)
      continue;
    const override = instance.overrider?.(subclass);
    overrides.set(subclass, override);
    if (override) found.push(override);
  }
  return found;
}
