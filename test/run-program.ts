// Runs a program in this process, from a scratch folder.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { compileProgram, describeLaunchError } from "../runtime/compile";
import { launch, runToEnd } from "../runtime/launch";
import { MemoryHost } from "../runtime/memory-host";
import { LaunchError } from "../runtime/machine/program";
import { reportOf } from "../runtime/report";
import { checkSettings, type GivenSettings } from "../runtime/settings";

export type RunOptions = Partial<GivenSettings> & { stdin?: string; files?: Record<string, string | Uint8Array> };

/** Calls `use` with a folder that holds `files`, and removes it afterwards. */
export async function inScratchFolder<T>(files: Record<string, string | Uint8Array>, use: (folder: string) => T) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-test-")));
  try {
    for (const [name, contents] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), contents);
    }
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** As `homeplace run --quiet` would: a program that cannot start has status 2 and its message on stderr. */
export function runProgram(name: string, text: string, { stdin = "", files, ...given }: RunOptions = {}) {
  return inScratchFolder({ ...files, [name]: text }, async (cwd) => {
    try {
      const settings = checkSettings({ program: name, cwd, ...given }, {});
      const host = new MemoryHost(cwd, Buffer.from(stdin));
      const machine = launch(await compileProgram(settings), settings, host, { files: { listWrites: true } });
      const status = runToEnd(machine);
      const { findings, writes } = reportOf(machine);
      return { status, stdout: host.text("stdout"), stderr: host.text("stderr"), findings, writes };
    } catch (error) {
      if (!(error instanceof LaunchError)) throw error;
      return { status: 2, stdout: "", stderr: describeLaunchError(error, cwd), findings: [], writes: [] };
    }
  });
}

export const runChapel = (text: string, options?: RunOptions) => runProgram("test.chpl", text, options);

/** `text` declares the class `Main`. */
export const runX10 = (text: string, options?: RunOptions) => runProgram("Main.x10", text, options);
