import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { prints } from "../data/rules";

prints(
  "a locale has the memory of a cluster's node",
  `
  use MemDiagnostics;
  writeln(here.physicalMemory(MemUnits.GB), " ", here.physicalMemory(MemUnits.MB, real));  //> 256 2.62144e+05`,
);

prints(
  "memory in use follows arrays and objects",
  `
  use MemDiagnostics;
  record Padded { var flag: bool, weight: real; }
  class Node { var key: int(32), next: unmanaged Node?; }
  var D = {1..100};
  var A: [D] int(16);
  writeln(memTrack, " ", memoryUsed());  //> true 200
  D = {1..10};
  { var B: [D] Padded; writeln(memoryUsed()); }  //> 180
  const node = new unmanaged Node();
  { var another = new Node(); writeln(memoryUsed()); }  //> 52
  delete node;
  for (address, size) in allocations() do writeln(size);  //> 20`,
  { args: ["--memTrack"] },
);

prints(
  "each locale counts its share of a distributed array, and small requests can be left out",
  `
  use MemDiagnostics, BlockDist;
  var A = blockDist.createArray(1..30, real), small: [1..2] real;
  for loc in Locales do on loc do write(memoryUsed(), ";");
  writeln();  //> 80;80;80;
  on Locales[2] do printMemAllocStats();
  //> memStats: node 2 Allocated Now:              80
  //> memStats: node 2 Allocation High Water Mark: 80
  //> memStats: node 2 Sum of Allocations:         80
  //> memStats: node 2 Sum of Frees:                0`,
  { args: ["--memTrack", "--memThreshold=64"], locales: 3 },
);

test("without tracking, memoryUsed warns and gives 0", async () => {
  const { stdout, stderr } = await runChapel("use MemDiagnostics; var A: [1..9] int; writeln(memoryUsed());");
  expect(stdout).toBe("0\n");
  expect(stderr).toBe("test.chpl:1: warning: invalid call to memoryUsed(); rerun with --memTrack\n");
});

test("memMax ends the run on the line that goes past it", async () => {
  const { status, stderr } = await runChapel("var A: [1..9] int;\nvar B: [1..9] int;", { args: ["--memMax=100"] });
  expect({ status, stderr }).toEqual({ status: 1, stderr: "test.chpl:2: error: Exceeded memory limit\n" });
});

test("memLeaks lists what was never deleted, and is silent when all was", async () => {
  const program = `class C { var x: int; }
    var A = [1, 2, 3], B = A + A, names = ["a" => 1], kept = new C(), nested: [1..2] [1..2] int;
    const lost = new unmanaged C();`;
  const { stdout } = await runChapel(program, { args: ["--memLeaks"] });
  expect(stdout.match(/^test.chpl.*/gm)).toEqual([expect.stringMatching(/^test.chpl:3 +1 +16 +16 +C +0x/)]);
  expect((await runChapel(`${program} delete lost;`, { args: ["--memLeaks"] })).stdout).toBe("");
});

test("a setting of memory tracking must have its type", async () => {
  const { status, stderr } = await runChapel("writeln(1);", { args: ["--memMax=lots"] });
  expect(stderr).toContain("'lots' is not a valid value for the config 'memMax'");
  expect(status).toBe(2);
});

prints(
  "verbose memory reports each allocation and release",
  `
  use MemDiagnostics;
  class C { var x: int; }
  startVerboseMem();
  const c = new unmanaged C();  //> 0: test.chpl:5: allocate 16B of C at 0x7f0000000000
  delete c;  //> 0: test.chpl:6: free 16B of C at 0x7f0000000000
  stopVerboseMem();
  var quiet = new C();`,
  { args: ["--memTrack"] },
);

test("printUsage lists the program's configs", async () => {
  const program = `use Help; config const n = 1, title = ""; config param p = 2;
    proc main(args: [] string) do printUsage();`;
  const { stdout } = await runChapel(program, { args: ["--n=4"] });
  expect(stdout).toMatch(/\ntest config vars:\n +n: int\(64\) \(configured to 4\)\n +title: string\n$/);
});
