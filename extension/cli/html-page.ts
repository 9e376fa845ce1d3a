// `run --html FILE`: the File Writes and Timeline views of a run, as one file that needs nothing else.
import type { Machine } from "../../runtime/machine/machine";
import { Recorder } from "../../runtime/recording/recorder";
import { readPageAssets, standalonePage } from "../views/page";
import { outputFile } from "./findings";

/** Call it before the run, and call its result afterwards. */
export function recordPage(machine: Machine, file: string | undefined): (() => void) | undefined {
  const write = outputFile(file);
  if (!write) return undefined;
  const recorder = new Recorder(machine, { communication: true });
  return () => write(standalonePage(readPageAssets(__dirname), recorder.updates(), machine.host.cwd));
}
