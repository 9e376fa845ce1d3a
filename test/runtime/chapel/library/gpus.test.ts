// The rules are those of Chapel's technote on GPU programming, under `array_on_device`.
import { expect, test } from "vitest";
import { totalsByLine } from "../../../../extension/views/model/traffic-totals";
import { debugChapel } from "../../../extension/adapter/sessions";
import { homeplace } from "../../../extension/cli/command-line";
import { record } from "../../../record-program";
import { inScratchFolder, runChapel, type RunOptions } from "../../../run-program";

const USES = "use GPU, GpuDiagnostics, CTypes, Math; ";

const underGpu = (body: string, before = "") => `${USES}${before} on here.gpus[0] { var A, B: [0..<8] int;\n${body}\n}`;

const run = (text: string, options?: RunOptions) => runChapel(text, { gpus: 2, locales: 2, ...options });

async function launches(body: string, before = "") {
  const counted = `startGpuDiagnostics(); ${body} stopGpuDiagnostics();`;
  const { stdout, stderr } = await run(`${underGpu(counted, before)} write(getGpuDiagnostics()[0].kernel_launch);`);
  expect(stderr).toBe("");
  return Number(stdout.split("\n").at(-1));
}

test("each locale has its GPUs, and arrays declared under one live there", async () => {
  const text = `writeln(Locales[1].gpus.size);
    on Locales[1].gpus[1] { var A: [1..2] int; writeln(here.id, " ", here.isGpu(), " ", A.locale == here); }
    writeln(here.isGpu());`;
  expect(await run(text)).toMatchObject({ status: 0, stdout: "2\n1 true true\nfalse\n", stderr: "" });
});

test("without GPUs there are none, and one hint names the option", async () => {
  const files = { "p.chpl": "for 1..2 do writeln(here.gpus.size);\nwriteln(here.gpus.size);" };
  const { status, stdout, stderr } = await inScratchFolder(files, (cwd) => homeplace(["run", "p.chpl"], { cwd }));
  expect([status, stdout]).toEqual([0, "0\n0\n0\n"]);
  expect(stderr.match(/--gpus/g)).toHaveLength(1);
});

test.each([
  ["foreach i in 0..<8 do A[i] = i;", 1],
  ["forall (a, b) in zip(A, B) do a = b;", 1],
  ["A = B + 1;", 1],
  ["A = 1;", 1],
  ["const sum = + reduce A;", 1],
  ["forall i in 0..<8 do foreach j in 0..<2 do A[i] += j;", 1],
  ["for 1..3 do foreach a in A do a += 1;", 3],
  ["foreach a in A do a = sqrt(a: real): int;", 1],
  ["for i in 0..<8 do A[i] = i;", 0],
  ["foreach i in 0..<8 do writeln(i);", 0],
])("%s launches %i", async (body, count) => expect(await launches(body)).toBe(count));

test("a loop in a procedure is a kernel only when a GPU calls it", async () => {
  const fill = "proc fill(ref X) { foreach x in X do x = 1; }";
  expect(await launches("fill(A); on Locales[0] { var H: [1..2] int; fill(H); }", fill)).toBe(1);
});

test.each([
  ["writeln(i);", "", "does input or output"],
  ["A[i] = f();", "var outer = 1; proc f() do return outer;", "calls 'f', which uses the outer variable 'outer'"],
  ["var T: [0..1] int;", "", "makes an array"],
  ["const c = new unmanaged C();", "class C { }", "allocates memory"],
  ["on Locales[1] do A[i] = 1;", "", "has an 'on' statement"],
  ["A[i] = rand();", "extern proc rand(): c_int;", "calls the extern function 'rand'"],
])("an assertion on a loop with %s fails before the run", async (body, before, reason) => {
  for (const attribute of ["@assertOnGpu", "@gpu.assertEligible"]) {
    const { status, stderr } = await run(underGpu(`${attribute} foreach i in 0..<8 { ${body} }`, before));
    expect(status).toBe(2);
    expect(stderr).toContain(`:2:`);
    expect(stderr).toContain(`Loop is marked with ${attribute} but is not eligible for execution on a GPU`);
    expect(stderr).toContain(reason);
  }
});

test("on a CPU, @assertOnGpu halts and @gpu.assertEligible does not", async () => {
  const loop = "foreach i in 0..<8 do A[i] = i; writeln(A[7]);";
  expect(await run(`var A: [0..<8] int; @gpu.assertEligible ${loop}`)).toMatchObject({ status: 0, stdout: "7\n" });
  const { status, stderr } = await run(`var A: [0..<8] int; @assertOnGpu ${loop}`);
  expect([status, stderr]).toEqual([1, expect.stringContaining("assertOnGpu() failed")]);
});

test("copies are counted by their direction", async () => {
  const body = `startGpuDiagnostics(); A = H; B = A; H = B; H = A; stopGpuDiagnostics();`;
  const { stdout } = await run(`${underGpu(body, "var H: [0..<8] int;")} const d = getGpuDiagnostics()[0];
    writeln((d.host_to_device, d.device_to_device, d.device_to_host));`);
  expect(stdout).toBe("(1, 1, 2)\n");
});

test.each([
  ["foreach i in 0..<8 do gpuAtomicAdd(A[0], i); writeln(A[0]);", "28"],
  ["foreach i in 0..<8 do gpuAtomicMax(A[0], i); writeln(A[0]);", "7"],
  ["foreach i in 0..<8 do B[i] = gpuAtomicCAS(A[0], 0, 5); writeln(A[0], ' ', + reduce B);", "5 35"],
  ["A = [3, 1, 4, 1, 5, 9, 2, 6]; writeln((gpuSumReduce(A), gpuMinReduce(A), gpuMaxLocReduce(A)));", "(31, 1, (9, 5))"],
  ["A = 1..8; gpuScan(A); writeln(A);", "0 1 3 6 10 15 21 28"],
  ["A = [3, 1, 4, 1, 5, 9, 2, 6]; gpuSort(A); writeln(A);", "1 1 2 3 4 5 6 9"],
  ['@assertOnGpu foreach i in 0..0 do gpuWriteln("a".c_str(), "b".c_str());', "ab"],
  [
    `@gpu.blockSize(4) foreach i in 0..<8 {
      var tile = createSharedArray(int, 4);
      tile[i % 4] = i;
      syncThreads();
      A[i] = tile[3 - i % 4];
    } writeln(A);`,
    "3 2 1 0 7 6 5 4",
  ],
])("%s", async (body, line) => {
  const result = await run(underGpu(body), { races: true });
  expect(result).toMatchObject({ status: 0, stdout: `${line}\n`, findings: [] });
});

test.each([
  ["bad-place", "lives on the host", "foreach i in 0..<8 do A[i] = H[i];"],
  ["bad-place", "lives on GPU 0", "on Locales[0].gpus[1] do foreach i in 0..<8 do A[i] = 1;"],
  ["data-race", "", "foreach i in 0..<8 do A[0] += i;"],
  ["data-race", "", "foreach i in 0..<7 do A[i] = A[i + 1];"],
  ["data-race", "", "@gpu.blockSize(4) foreach i in 0..<8 { A[i] = i; syncThreads(); B[i] = A[7 - i]; }"],
  ["deadlock", "syncThreads", "@gpu.blockSize(4) foreach i in 0..<8 do if i % 4 < 2 then syncThreads();"],
])("%s %s: %s", async (kind, words, body) => {
  const { findings, stderr } = await run(underGpu(body, "var H: [0..<8] int;"), { races: true });
  expect(new Set(findings.map((finding) => finding.kind))).toEqual(new Set([kind]));
  expect(findings[0].locations.map(({ line }) => line)).toContain(2);
  expect(stderr).toContain(words);
});

test("a recording counts kernels and copies by line", async () => {
  const text = underGpu("A = H;\nfor 1..3 do foreach a in A do a += 1;", "var H: [0..<8] int;");
  const { traffic, sites } = await record("test.chpl", text, { gpus: 1 });
  const lines = totalsByLine(traffic, sites).map(({ site, kernels, copies }) => [site.line, kernels, copies]);
  expect(lines).toEqual(
    expect.arrayContaining([
      [2, 0, 1],
      [3, 3, 0],
    ]),
  );
});

test("steps go through a kernel's threads, forwards and back", () => {
  const loop = `@gpu.blockSize(4) foreach i in 0..<8 {
    const twice = 2 * i; // double
    A[i] = twice; // store
  }`;
  return debugChapel(underGpu(loop), async (editor) => {
    await editor.open({ gpus: 1 });
    await editor.breakAt({ at: "store", condition: "i == 5" });
    const thread = "#1 main · Locale 0, GPU 0, block 1, thread 1";
    expect(await editor.go("configurationDone")).toBe(`breakpoint | ${thread} | store`);
    expect(await editor.evaluate("twice")).toBe("10");
    const { locales } = await editor.ask("homeplace/locales");
    expect(locales[0].gpus).toMatchObject([{ name: "GPU 0", clusters: [{ count: 1 }] }]);
    await editor.breakAt();
    expect(await editor.go("stepBack")).toBe(`step | ${thread} | double`);
    expect(await editor.evaluate("A[5]")).toBe("0");
    await editor.times(2, "next");
    expect(await editor.evaluate("A[5]")).toBe("10");
  });
});
