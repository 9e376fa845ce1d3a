// Memory at large sizes, and what ten times the source, tasks, locales or writes costs.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { bestOfThree, homeplace } from "./measure.mjs";

const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-bench-"));
let programs = 0;

function run(text, locales = 1) {
  const file = `program${programs++}.chpl`;
  fs.writeFileSync(path.join(cwd, file), text);
  return homeplace("run", "--locales", String(locales), "--report", "report.json", file);
}

const reals = (n) => run(`var A: [1..${n}] real; forall i in A.domain with (ref A) do A[i] = i; writeln(+ reduce A);`);
const tasks = (n, locales) =>
  run(
    `use Collectives; var gate = new barrier(${n}); coforall i in 0..<${n} do on Locales[i % numLocales] do gate.barrier();`,
    locales,
  );
const source = (n) =>
  run(
    Array.from(
      { length: n },
      (_, i) => `proc f${i}(x: int) { var y = x * ${i}; if y > 9 then y -= 1; return y; }\nf${i}(2);`,
    ).join("\n"),
  );
const spread = (n) =>
  run(
    "use BlockDist; var A = blockDist.createArray(1..numLocales * 1000, int); forall a in A do a = here.id; writeln(+ reduce A);",
    n,
  );
const writes = (n) =>
  run(`use IO; const w = openWriter("out.txt", locking = false); for i in 1..${n} do w.writeln(i); w.close();`);

try {
  const [empty, full, crowd] = bestOfThree([reals(1), reals(10_000_000), tasks(100_000, 256)], { cwd });
  const raw = 80_000_000 / 2 ** 20;
  console.log(`ten million reals: ${((full.megabytes - empty.megabytes) / raw).toFixed(2)}x their raw size`);
  console.log(`100,000 live tasks on 256 locales: ${crowd.megabytes.toFixed(0)} MB, ${crowd.seconds.toFixed(2)} s`);
  for (const [what, make, n] of [
    ["procedures", source, 1000],
    ["tasks", (count) => tasks(count, 4), 20_000],
    ["locales", spread, 100],
    ["writes", writes, 200_000],
  ]) {
    const [small, large] = bestOfThree([make(n), make(10 * n)], { cwd });
    const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
    console.log(`${n} to ${10 * n} ${what}: ${time.toFixed(1)}x the time, ${memory.toFixed(1)}x the memory`);
  }
} finally {
  fs.rmSync(cwd, { recursive: true });
}
