import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { prints, refuses } from "../data/rules";

prints(
  "unordered copies and updates are complete when the forall ends",
  `
  use UnorderedCopy, UnorderedAtomics, BlockDist;
  var A, B = blockDist.createArray(1..4, int), total: atomic int;
  A = 1..4;
  forall i in A.domain with (ref B) { unorderedCopy(B[i], A[5 - i]); total.unorderedAdd(i); }
  writeln(B, " ", total);  //> 4 3 2 1 10
  unorderedCopy(A, B);
  unorderedCopy(A[1], 9);
  total.unorderedXor(3);
  unorderedCopyTaskFence();
  unorderedAtomicTaskFence();
  writeln(A, " ", total);  //> 9 3 2 1 9`,
  { locales: 2 },
);

refuses(
  "an unordered copy takes only plain data",
  `
  use UnorderedCopy;
  var a, b: string;
  unorderedCopy(a, b);  //!`,
  "identical trivially copyable types",
);

test("VisualDebug says that it writes no data", async () => {
  const program = `use VisualDebug; startVdebug("run"); tagVdebug("a"); pauseVdebug(); stopVdebug(); writeln(1);`;
  expect(await runChapel(program)).toMatchObject({
    stdout: "1\n",
    stderr: expect.stringContaining("no chplvis data") as string,
  });
  expect((await runChapel(program, { args: ["--VisualDebugOn=false"] })).stderr).toBe("");
});
