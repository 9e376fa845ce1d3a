// Upstream code for the benchmarks, from the clones under $CORPORA. Each is in a folder named `owner+name`.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** A scratch copy of some folders of a repository. Without its clone the benchmark says so and ends. */
export function copyOf(repository, folders) {
  const name = repository.replace("/", "+");
  const clones = ["repo", ".git"].map((inner) => path.resolve(process.env.CORPORA ?? ".", name, inner));
  const clone = clones.find((folder) => fs.existsSync(folder));
  if (!clone) {
    console.log(`Skipped: set CORPORA to a folder that holds a clone of ${repository} as ${name}.`);
    process.exit(0);
  }
  const copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-bench-")));
  process.on("exit", () => fs.rmSync(copy, { recursive: true, force: true }));
  const archive = execFileSync("git", ["--git-dir", clone, "archive", "HEAD", ...folders], { maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x", "-C", copy], { input: archive });
  return copy;
}
