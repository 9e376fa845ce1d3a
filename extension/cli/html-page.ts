// `run --html FILE`: the File Writes and Timeline views of a run, as one file that needs nothing else.
import fs from "node:fs";
import type { Machine } from "../../runtime/machine/machine";
import { LaunchError } from "../../runtime/program";
import { Recorder } from "../../runtime/recording/recorder";
import { readPageAssets, standalonePage } from "../views/page";
import { outputFile } from "./findings";

/** Call it before the run, and call its result afterwards. */
export function recordPage(machine: Machine, file: string): () => void {
  const write = outputFile(file);
  const assets = readPageAssets(__dirname);
  const recorder = new Recorder(machine, { communication: true });
  return () => {
    write?.("");
    try {
      for (const part of standalonePage(assets, recorder.updates(), machine.host.cwd)) fs.appendFileSync(file, part);
    } catch (error) {
      throw new LaunchError(
        "bad-argument",
        `${file} cannot be written: ${error instanceof Error ? error.message : error}`,
      );
    }
  };
}
