// Makes the classes and functions of a program as they are first needed: one for each use of a generic declaration.
import type { Span } from "../../../compiler/source";
import type * as bound from "../../../compiler/x10/model/bound";
import { read } from "../../../compiler/x10/model/bound";
import { callStaticMethod, implicitCall } from "../../../compiler/x10/resolve/calls/calls";
import { construct } from "../../../compiler/x10/resolve/calls/creation";
import { isTooLarge, LARGEST_TYPE } from "../../../compiler/x10/model/limits";
import type { Scope } from "../../../compiler/x10/model/scope";
import { isSubtype } from "../../../compiler/x10/resolve/types/subtyping";
import type { ClassSymbol, MethodSymbol } from "../../../compiler/x10/model/symbols";
import {
  bindingsOf,
  type ClassType,
  keysOf,
  substitute,
  substituteClass,
  type Type,
} from "../../../compiler/x10/model/types";
import type { World } from "../../../compiler/x10/model/world";
import type { IrFunction } from "../../ir/ir";
import { LaunchError } from "../../machine/program";
import { lowerBody } from "./lowering";
import { type AnyValue, RuntimeClass, type Slot } from "../values";

export function nameOf(method: MethodSymbol): string {
  return `${method.owner.displayName}.${method.name}`;
}

export class Linker {
  /** For questions about types that mention no type parameter. */
  readonly scope: Scope;
  private readonly classes = new Map<string, RuntimeClass>();
  private readonly made = new Map<object, Map<string, unknown>>();
  private readonly counts = { selector: 0, test: 0 };

  constructor(readonly world: World) {
    this.scope = world.main.scope;
  }

  /** Library code is resolved late, so a fault in it can come to light after the launch. */
  ensureResolved(): void {
    const { problems } = this.world;
    const first =
      problems.find(({ code }) => code === "syntax") ??
      problems.find(({ code }) => code === "unsupported") ??
      problems[0];
    if (!first) return;
    const { source, start } = first.span;
    if (!source.library) throw new LaunchError(first.code, first.message, first.span);
    const where = `${source.name}:${source.positionAt(start).line}`;
    throw new LaunchError("unsupported", `a fault in Homeplace's X10 library, at ${where}: ${first.message}`);
  }

  /** What `make` gave the first time that it was asked for this subject and key. */
  once<Made>(subject: object, key: string, make: () => Made): Made {
    let known = this.made.get(subject);
    if (!known) this.made.set(subject, (known = new Map()));
    if (!known.has(key)) known.set(key, make());
    // Each subject and key is asked for by one caller, which always makes the same kind of thing.
    return known.get(key) as Made;
  }

  /** The next free index in the tables that each `RuntimeClass` has. */
  nextIndex(table: "selector" | "test"): number {
    return this.counts[table]++;
  }

  isSubtype(subtype: Type, supertype: Type): boolean {
    return isSubtype(subtype, supertype, this.scope);
  }

  classOf(type: ClassType): RuntimeClass {
    let layout = this.classes.get(type.key);
    if (layout) return layout;
    checkSize(type.key, type.symbol.span);
    const { superclass, instanceFields } = type.symbol;
    const bindings = bindingsOf(type);
    const inherited = superclass ? this.classOf(substituteClass(superclass, bindings)).slots : [];
    const own = instanceFields.map((field): Slot => ({
      name: field.name,
      type: substitute(field.type, bindings),
      field,
      owner: type,
    }));
    this.classes.set(type.key, (layout = new RuntimeClass(type, [...inherited, ...own])));
    return layout;
  }

  classOfValue(value: NonNullable<AnyValue>): RuntimeClass {
    if (typeof value === "object") return value.layout;
    return this.classOf(this.world.builtin(typeof value === "string" ? "String" : "Boolean"));
  }

  /** The code of a method or constructor. An instance member takes its receiver first. */
  functionOf({ method, owner, typeArguments }: bound.MethodUse): IrFunction {
    const key = `${method.isStatic ? "" : owner.key};${keysOf(typeArguments)}`;
    return this.once(method, key, () => {
      checkSize(key, method.span);
      const bindings = bindingsOf(owner, method.typeParameters, typeArguments);
      const signature = { receiver: method.scope.receiver, parameters: method.parameters };
      return lowerBody(
        this,
        nameOf(method),
        method.declaration.span,
        bindings,
        signature,
        () => method.body.statements,
      );
    });
  }

  /** A function of the runtime's own, whose result is an X10 expression that could stand inside `symbol`. */
  synthesize(
    symbol: ClassSymbol,
    types: readonly Type[],
    write: (args: bound.Expression[], scope: Scope) => bound.Expression,
  ): IrFunction {
    const scope = symbol.scope.child({ member: "static" });
    const parameters = types.map((type) => scope.temporary(type, symbol.span));
    const code = (): bound.Statement[] => [
      {
        kind: "return",
        value: write(
          parameters.map((each) => read(each, symbol.span)),
          scope,
        ),
      },
    ];
    return lowerBody(this, symbol.displayName, undefined, new Map(), { parameters }, code);
  }

  /** `new` of a library class, with arguments of these types. */
  maker(qualifiedName: string, ...types: Type[]): IrFunction {
    const symbol = this.world.libraryClass(qualifiedName);
    return this.once(symbol, `new ${keysOf(types)}`, () =>
      this.synthesize(symbol, types, (args, scope) =>
        construct(symbol.type, false, implicitCall("this", args, symbol.span), undefined, scope),
      ),
    );
  }

  /** A static method of `x10.xrx.Runtime`, with arguments of these types. */
  service(name: string, ...types: Type[]): IrFunction {
    const symbol = this.world.libraryClass("x10.xrx.Runtime");
    return this.once(symbol, name, () =>
      this.synthesize(symbol, types, (args, scope) =>
        callStaticMethod(symbol.type, implicitCall(name, args, symbol.span), scope),
      ),
    );
  }
}

function checkSize(key: string, span: Span): void {
  if (!isTooLarge(key)) return;
  const limit = `past Homeplace's limit of ${LARGEST_TYPE} parts in a type`;
  throw new LaunchError("limit", `this generic is instantiated with ever larger types, ${limit}`, span);
}
