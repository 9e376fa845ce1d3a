// The usage message of the Help module.
import { bindingsOf } from "../../../compiler/chapel/syntax/ast-walk";
import type { ResolvedProgram } from "../../../compiler/chapel/resolve/program";
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import { BOOL } from "../../../compiler/chapel/model/types";
import { evaluate, primitive } from "../../ir/build";
import type { IrFunction } from "../../ir/ir";
import { type Primitive, withTask } from "../../machine/primitives";
import type { Machine } from "../../machine/machine";

interface Config {
  readonly name: string;
  readonly type: string;
  readonly notes: readonly string[];
}

const FLAGS = `
FLAGS:
======
  -h, --help            : print this message
  -nl <n>               : run program using n locales

CONFIG VAR FLAGS:
=================
  -s, --<cfgVar>=<val>  : set the value of a config var

`;

const BUILT_IN: readonly Config[] = Object.entries({
  dataParTasksPerLocale: "int(64)",
  dataParIgnoreRunningTasks: "bool",
  dataParMinGranularity: "int(64)",
  memTrack: "bool",
  memStats: "bool",
  memLeaksByType: "bool",
  memLeaks: "bool",
  memMax: "uint(64)",
  memThreshold: "uint(64)",
  memLog: "string",
  memLeaksLog: "string",
  memLeaksByDesc: "string",
}).map(([name, type]) => ({ name, type, notes: [] }));

function configsOf({ world }: ResolvedProgram, { module }: ResolvedProgram["modules"][number]): Config[] {
  return module.statements.flatMap((statement) => {
    if (statement.kind !== "variables" || !statement.config) return [];
    return statement.variables.flatMap(({ pattern }) =>
      bindingsOf(pattern).flatMap(({ name: { text: name, span } }) => {
        const type = world.globals.find((local) => local.span === span)?.type;
        if (!type) return [];
        const given = world.options.configs?.take(module.name.text, name, type === BOOL);
        const notes = statement.visibility === "private" ? ["private"] : [];
        return {
          name,
          type: typeName(type),
          notes: given === undefined ? notes : [...notes, `configured to ${given}`],
        };
      }),
    );
  });
}

function usageText(program: ResolvedProgram): string {
  const groups = [
    { owner: "Built-in", configs: BUILT_IN },
    ...program.modules.map((each) => ({ owner: each.module.name.text, configs: configsOf(program, each) })),
  ].filter(({ configs }) => configs.length > 0);
  const width = Math.max(...groups.flatMap(({ configs }) => configs.map(({ name }) => name.length)));
  const line = ({ name, type, notes }: Config): string =>
    `  ${name.padStart(width)}: ${type}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}\n`;
  const tables = groups.map(({ owner, configs }) => `${owner} config vars:\n${configs.map(line).join("")}`);
  return `${FLAGS}CONFIG VARS:\n============\n${tables.join("\n")}`;
}

/** What runs for `--help`, unless `main` takes its own arguments. */
export function usageProgram(program: ResolvedProgram): IrFunction {
  const print = withTask(({ machine }) => machine.write("stdout", usageText(program)));
  return { name: "usage", parameters: [], body: () => [evaluate(primitive(print, []))] };
}

const programs = new WeakMap<Machine, ResolvedProgram>();

/** Call it before a run. */
export function offerUsage(machine: Machine, program: ResolvedProgram): void {
  programs.set(machine, program);
}

export const usageNatives: Record<string, Primitive> = {
  chpl_usageText: withTask(({ machine }) => {
    const program = programs.get(machine);
    return program ? usageText(program) : FLAGS;
  }),
};
