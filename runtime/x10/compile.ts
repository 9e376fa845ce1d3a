// From an X10 source file to a program that the machine can run.
import path from "node:path";
import { lineOf } from "../../compiler/source";
import { resolveUnit } from "../../compiler/x10/resolve/declarations/classes";
import { openWorld } from "../../compiler/x10/resolve/program";
import type { ClassSymbol, MethodSymbol } from "../../compiler/x10/model/symbols";
import type { World } from "../../compiler/x10/model/world";
import { closureOf } from "../emit/compiler";
import * as ir from "../ir/build";
import type { IrFunction } from "../ir/ir";
import { pure } from "../machine/primitives";
import { call } from "../machine/routines";
import { Exit } from "../machine/signals";
import { type CompileRequest, LaunchError, type Program } from "../machine/program";
import { asActivity, lowerFinish } from "./lower/concurrency";
import { X10Inspector } from "./inspector";
import { Linker } from "./lower/linker";
import { lowerRail } from "./lower/objects";
import { allowKilling } from "./resilience";
import { fieldOf, isObject } from "./values";

export function compileX10({ source, loader, sourcePath, args }: CompileRequest): Program {
  const world = openWorld(source, loader, sourcePath);
  const linker = new Linker(world);
  // Resolving a file reads those that it names, and this loop goes on to them.
  for (const unit of world.units.values()) {
    linker.ensureResolved();
    if (!unit.source.library) resolveUnit(unit);
  }
  linker.ensureResolved();
  const text = world.builtin("String");
  return {
    language: "x10",
    sources: [...world.units.keys()].filter((each) => !each.library),
    warnings: [],
    globals: [],
    main: startUp(findMain(world), args, linker),
    inspector: new X10Inspector(linker),
    prepare: allowKilling,
    errorFor(_task, { kind, message }) {
      const [className, detail] =
        kind === "division-by-zero" ? ["x10.lang.ArithmeticException", "/ by zero"] : [kind, message];
      return call(closureOf(linker.maker(className, text)), detail || null);
    },
    summarize,
    *reportUncaught(_task, error) {
      return String(
        yield* call(closureOf(linker.service("describeUncaught", world.builtin("CheckedThrowable"))), error),
      );
    },
    reportHalt: (message, at) => `${at ? `${at.source.name}:${lineOf(at)}: ` : ""}${message}\n`,
  };
}

/** The `main` of the class that the file is named for, or else the first that the file has. */
function findMain(world: World): MethodSymbol {
  const { source, notes } = world.main;
  const arguments_ = world.builtin("Rail", world.builtin("String"));
  const isMain = ({ isStatic, parameterTypes }: MethodSymbol): boolean =>
    isStatic && parameterTypes.length === 1 && parameterTypes[0].key === arguments_.key;
  const mains = (notes?.classes ?? []).flatMap(
    (symbol: ClassSymbol) => symbol.members.methods.get("main")?.filter(isMain) ?? [],
  );
  const main = mains.find(({ owner }) => owner.name === path.parse(source.path).name) ?? mains[0];
  if (main) return main;
  throw new LaunchError(
    "invalid-program",
    "No class in this file has a `public static def main(args:Rail[String])`",
    source.span(0, 0),
  );
}

const EXIT = pure((status: number) => {
  if (status !== 0) throw new Exit(status);
});

/** `main` runs inside a `finish` of its own. */
function startUp(method: MethodSymbol, args: readonly string[], linker: Linker): IrFunction {
  const main = linker.functionOf({ method, owner: method.owner.type, typeArguments: [] });
  const rail = lowerRail(args.map(ir.constant), method.parameterTypes[0], linker);
  return {
    name: "start",
    parameters: [],
    body: () => [
      lowerFinish(asActivity([ir.evaluate(ir.call(main, [rail]))], linker), undefined, linker),
      ir.evaluate(ir.primitive(EXIT, [ir.call(linker.service("exitCode"), [])])),
    ],
  };
}

function summarize(error: unknown): { type: string; message: string } {
  const message = isObject(error) ? fieldOf(error, "message") : undefined;
  return { type: isObject(error) ? error.layout.name : "null", message: typeof message === "string" ? message : "" };
}
