// Runs a program in this process with a recorder, and decodes the recording as the views do.
import { Recording } from "../extension/views/model/recording";
import { compileProgram } from "../runtime/compile";
import { launch, runToEnd } from "../runtime/launch";
import type { Machine } from "../runtime/machine/machine";
import { MemoryHost } from "../runtime/memory-host";
import { Recorder } from "../runtime/recording/recorder";
import { checkSettings, type GivenSettings } from "../runtime/settings";
import { inScratchFolder } from "./run-program";

/** Adds what is new in the recorder to a recording, or starts one. */
export function decode(recorder: Recorder, recording?: Recording): Recording {
  return [...recorder.updates()].reduce((sofar, update) => Recording.after(sofar, update), recording)!;
}

export type Start = (given?: Partial<GivenSettings>) => { machine: Machine; recorder: Recorder; host: MemoryHost };

/** Compiles once. Each `start` is a run as the debugger makes it, which has not begun and leaves the disk alone. */
export function withProgram<T>(name: string, text: string, use: (start: Start) => T, gpus?: number) {
  return inScratchFolder({ [name]: text }, async (cwd) => {
    const program = await compileProgram(checkSettings({ program: name, cwd, gpus }, {}));
    return use((given) => {
      const settings = checkSettings({ program: name, cwd, ...given }, {});
      const host = new MemoryHost(cwd, new Uint8Array());
      const machine = launch(program, settings, host, { steps: true, files: { writeDisk: false } });
      return { machine, host, recorder: new Recorder(machine, { communication: true }) };
    });
  });
}

export function record(name: string, text: string, given?: Partial<GivenSettings>): Promise<Recording> {
  const recordRun = (start: Start): Recording => {
    const { machine, recorder } = start(given);
    runToEnd(machine);
    return decode(recorder);
  };
  return withProgram(name, text, recordRun, given?.gpus);
}

/** An X10 program of one method, with `x10.io` imported. The body starts on line 1. */
export function x10Main(body: string): string {
  return `import x10.io.*; class Main { public static def main(Rail[String]) { ${body} } }`;
}
