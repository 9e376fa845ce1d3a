// Sketches what a call gives: it narrows the overloads, binds their generic formals, and reads their results.
import type * as ast from "../../chapel/ast";
import { formalsFor, mayPass } from "./calls";
import type { Inference } from "./inference";
import type { Names } from "./names";
import { type Declaration, declares, insideOf, type Scope, visitPlaces } from "./scopes";
import {
  agreed,
  ARRAY,
  ASSOCIATIVE_DOMAIN,
  type Bindings,
  DOMAIN,
  isCollection,
  RECURSION,
  SCALARS,
  type Sketch,
  SOME_TYPE,
  TUPLE,
  typeOf,
  UNBOUND,
  valueOf,
} from "./sketch";

// prettier-ignore
const HOLDS_STATEMENTS: ReadonlySet<ast.Node["kind"]> = new Set([
  "block", "if", "select", "when", "while", "do-while", "loop", "label", "try", "catch", "on", "manage", "local", "serial",
]);

export class CallInference {
  /** The names of the procedures whose results are being worked out. */
  private readonly underWay = new Set<string>();

  constructor(
    private readonly inference: Inference,
    private readonly names: Names,
  ) {}

  /** The procedures that could take these actuals, or all of them if none could. */
  fitting(candidates: readonly Declaration[], args: readonly ast.Argument[], scope: Scope): Declaration[] {
    const procedures = candidates.filter(declares("procedure"));
    const byCount = procedures.filter(({ node }) => node.parenless || formalsFor(node, args));
    if (byCount.length === 0) return [...candidates];
    const actuals = byCount.length > 1 ? args.map(({ value }) => this.inference.of(value, scope)) : [];
    const byType = byCount.filter((procedure) =>
      (formalsFor(procedure.node, args) ?? []).every((formal, index) => {
        const actual = actuals[index];
        if (actual && (formal.intent === "type") !== Boolean(actual.isType)) return false;
        const wanted = actual && this.inference.of(formal.type, insideOf(procedure));
        return !wanted || mayPass(actual, wanted, () => this.extends(actual, wanted));
      }),
    );
    return [...candidates.filter(({ node }) => node.kind !== "procedure"), ...(byType.length > 0 ? byType : byCount)];
  }

  ofCall({ callee, args }: ast.Call, scope: Scope, bindings: Bindings): Sketch | undefined {
    const receiver = callee.kind === "member" ? this.inference.of(callee.object, scope, bindings) : undefined;
    const name = callee.kind === "member" ? callee.name.text : callee.kind === "identifier" ? callee.name : undefined;
    if (receiver && name === "borrow") return receiver;
    const isDistribution = receiver?.isType && receiver.name.endsWith("Dist");
    if (name === "tryCreateArray" || (isDistribution && (name === "createDomain" || name === "createArray"))) {
      const element = args.map(({ value }) => this.inference.of(value, scope, bindings)).find((arg) => arg?.isType);
      return this.names.builtIn(name === "createDomain" ? DOMAIN : ARRAY, {
        distribution: isDistribution ? receiver.name : receiver?.distribution,
        args: [element],
      });
    }
    const named =
      callee.kind === "member"
        ? this.inference.memberOf(receiver, callee.name.text, scope)
        : name && name !== "this" && this.names.lookUp(name, scope);
    if (named && named.length > 0 && named.every(({ node }) => node.kind === "procedure" && !node.parenless)) {
      return this.resultOf(named, args, receiver, scope, bindings);
    }
    const target = this.inference.of(callee, scope, bindings);
    if (target?.name === RECURSION.name) return undefined;
    if (!target || target.isType) return this.instantiated(target, args, scope, bindings);
    const [first] = args;
    if (target.name === TUPLE)
      return first?.value.kind === "int" ? target.args?.[Number(first.value.value)] : agreed(target.args ?? []);
    if (target.name !== ARRAY)
      return this.resultOf(this.inference.memberOf(target, "this", scope) ?? [], args, target, scope, bindings);
    const isSlice = args.some(({ value }) => isCollection(this.inference.of(value, scope, bindings)));
    return isSlice ? target : valueOf(target.args?.[0]);
  }

  /** The leading actuals that are types bind the `type` fields. */
  instantiated(
    type: Sketch | undefined,
    args: readonly ast.Argument[],
    scope: Scope,
    bindings: Bindings,
  ): Sketch | undefined {
    if (!type || args.length === 0 || type.name === SOME_TYPE.name) return type;
    if (SCALARS.has(type.name)) return { ...type, text: undefined };
    const given = args.map(({ name, value }) => (name ? undefined : this.inference.of(value, scope, bindings)));
    if (type.name === DOMAIN && given[0]?.isType) return this.names.builtIn(ASSOCIATIVE_DOMAIN, { isType: true });
    return { ...type, args: type.args ?? given.map((arg) => (arg?.isType ? arg : undefined)) };
  }

  withFields(receiver: Sketch | undefined, bindings: Bindings): Bindings {
    if (!receiver?.declaration || !receiver.args?.some(Boolean)) return bindings;
    const lineage = [receiver.declaration, ...this.names.ancestorsOf(receiver.declaration)].reverse();
    const fields = lineage
      .flatMap((type) => insideOf(type).all())
      .filter(({ statement }) => statement?.storage === "type");
    return new Map([...bindings, ...fields.map(({ node }, index) => [node, typeOf(receiver.args?.[index])] as const)]);
  }

  resultOf(
    candidates: readonly Declaration[],
    args: readonly ast.Argument[],
    receiver: Sketch | undefined,
    scope: Scope,
    bindings: Bindings,
  ): Sketch | undefined {
    const actuals = args.map(({ value }) => this.inference.of(value, scope, bindings));

    // Methods of one name in different types are no recursion.
    const key = `${receiver?.name}.${candidates.at(0)?.name.text}`;
    const fitting = this.fitting(candidates, args, scope).filter(declares("procedure"));
    const isInferred = fitting.some(({ node }) => !node.returnType);
    if (isInferred && this.underWay.has(key)) return RECURSION;
    if (isInferred) this.underWay.add(key);
    const results = fitting.map((procedure) => {
      const formals = formalsFor(procedure.node, args) ?? [];
      const isPromoted = formals.some(
        ({ type }, index) =>
          isCollection(actuals[index]) && type && SCALARS.has(this.inference.of(type, insideOf(procedure))?.name ?? ""),
      );
      const generic = formals.flatMap((formal, index) =>
        formal.variadic
          ? []
          : [
              ...this.queried(formal, actuals[index]),
              ...(!formal.type || formal.type.kind === "query" || formal.intent === "type"
                ? [[formal, actuals[index]] as const]
                : []),
            ],
      );
      return isPromoted
        ? undefined
        : this.inference.ofDeclared(procedure, new Map([...this.withFields(receiver, UNBOUND), ...generic]));
    });
    if (isInferred) this.underWay.delete(key);
    const result = agreed(results);
    return result?.name === RECURSION.name && this.underWay.size === 0 ? undefined : result;
  }

  /** What `x: ?t` and `x: [?D] ?t` learn from an actual. */
  queried({ type }: ast.Formal, actual: Sketch | undefined): (readonly [ast.Node, Sketch])[] {
    if (type?.kind === "query") return [[type, typeOf(actual)]];
    if (type?.kind !== "array-type") return [];
    const domain = this.names.builtIn(DOMAIN, { distribution: actual?.distribution });
    return [
      ...type.domain.map((node) => [node, domain] as const),
      ...(type.element ? [[type.element, typeOf(actual?.args?.[0])] as const] : []),
    ];
  }

  returnedBy(procedure: Declaration<ast.Procedure>, bindings: Bindings): Sketch | undefined {
    const { node } = procedure;
    const inside = insideOf(procedure);
    if (node.returnType) return this.inference.ofType(node.returnType, inside, bindings);
    const results: (Sketch | undefined)[] = [];
    if (!node.body || this.inference.isExhausted) return undefined;
    visitPlaces({ node: node.body, scope: inside }, ({ node: part, scope }) => {
      if ((part.kind === "return" || part.kind === "yield") && part.value)
        results.push(this.inference.of(part.value, scope, bindings));
      return HOLDS_STATEMENTS.has(part.kind);
    });
    return agreed(results);
  }

  private extends({ declaration }: Sketch, { name }: Sketch): boolean {
    return declaration !== undefined && this.names.ancestorsOf(declaration).some((each) => each.name.text === name);
  }
}
