// `run --html FILE`: the File Writes and Timeline views of a run, as one file that needs nothing else.
import type { Machine } from "../../runtime/machine/machine";
import { Recorder } from "../../runtime/recording/recorder";
import { readPageAssets, standalonePage } from "../views/page";

/** Call it before the run, and call its result afterwards for the page, in parts. */
export function recordPage(machine: Machine): (cutShort: boolean) => Iterable<string> {
  const assets = readPageAssets(__dirname);
  const recorder = new Recorder(machine, { communication: true });
  return (cutShort) => standalonePage(assets, recorder.updates(), machine.host.cwd, cutShort);
}
