// From a Chapel source file to a program that the machine can run.
import path from "node:path";
import { standardModule } from "../../compiler/chapel/resolve/names/modules";
import { type ResolvedProgram, resolveProgram } from "../../compiler/chapel/resolve/program";
import { hasLocalBlock } from "../../compiler/chapel/resolve/statements/tasks";
import * as ir from "../ir/build";
import type { IrFunction, Statement } from "../ir/ir";
import { Halt } from "../machine/signals";
import { closureOf } from "../emit/compiler";
import { call } from "../machine/routines";
import type { CompileRequest, Program } from "../machine/program";
import { ProgramArguments } from "./arguments";
import { haltText, summarizeError, uncaughtText } from "./lower/errors";
import { attachGpus, gpuPositionOf } from "./gpu/devices";
import { ChapelInspector } from "./inspector";
import { Linker, resolving } from "./lower/linker";
import { trackingSettings } from "./memory-tracking/settings";
import { natives } from "./natives";
import { meterCommunication } from "./natives/communication";
import { trackMemory } from "./natives/memory-tracking";
import { guardLocalBlocks } from "./natives/task-context";
import { offerUsage, usageProgram } from "./natives/usage";
import { stopsWarning } from "./stops-warning";
import { joining } from "./lower/tasks";

export function compileChapel({ source, loader, sourcePath, files, configs, args, gpus }: CompileRequest): Program {
  const given = new ProgramArguments(args, configs);
  const options = {
    loader,
    sourcePath,
    files,
    configs: given,
    gpus: gpus > 0,
    hasNative: (key: string) => Object.hasOwn(natives, key),
  };
  const resolved = resolving(() =>
    resolveProgram(source, options, () => [path.parse(source.path).name, ...given.others]),
  );
  const asksForHelp = !resolved.takesArguments && given.others.some((word) => word === "-h" || word === "--help");
  if (!resolved.takesArguments && !asksForHelp) given.refuseOthers();
  const tracking = trackingSettings(given);
  const linker = new Linker(resolved);
  return {
    language: "chapel",
    sources: [...new Set([source, ...resolved.modules.map(({ module }) => module.source)])],
    warnings: [...resolved.world.warnings.values(), ...stopsWarning(resolved.world.stops)],
    globals: linker.globals,
    main: asksForHelp ? usageProgram(resolved) : startUp(resolved, linker),
    inspector: new ChapelInspector(linker),
    errorFor(_task, { kind, message }) {
      if (kind === "division-by-zero") throw new Halt("halt reached - Attempt to divide by zero");
      return call(closureOf(linker.service("chpl_errorFor", "text", "text")), kind, message);
    },
    summarize: summarizeError,
    gpus: gpus > 0 ? { count: gpus, positionOf: gpuPositionOf } : undefined,
    prepare(machine) {
      if (gpus > 0) attachGpus(machine, resolved.world.kernels);
      offerUsage(machine, resolved);
      if (tracking) trackMemory(machine, tracking);
      if (standardModule(resolved.world, "CommDiagnostics")?.isRead) meterCommunication(machine);
      if (hasLocalBlock.has(resolved.world)) guardLocalBlocks(machine);
    },
    *reportUncaught(task, error, trace) {
      return `${yield* uncaughtText(linker, task, error, trace.at(-1)?.span)}\n`;
    },
    reportHalt: haltText,
  };
}

/** The program ends when `main` and every `begin` have, and its modules' variables are then destroyed. */
function startUp({ libraryVariables, modules, main, atExit }: ResolvedProgram, linker: Linker): IrFunction {
  const run = (target: IrFunction): Statement => ir.evaluate(ir.call(target, []));
  const program = (): Statement[] => [
    ...libraryVariables.map((initializer) => run(linker.functionOf(initializer))),
    ...modules.map(({ module, body }) => run(linker.functionFrom(module.name.text, module.name.span, body))),
    run(linker.functionFrom("main", undefined, main)),
  ];
  return {
    name: "start",
    parameters: [],
    body: () => [
      joining("program", linker, program, { begins: true, gathers: false }),
      run(linker.functionFrom("exit", undefined, atExit)),
      ir.evaluate(ir.primitive(natives.chpl_endProgram, [])),
    ],
  };
}
