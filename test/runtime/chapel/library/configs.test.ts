import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { example } from "./examples";

example(
  "a config takes a value of its own type, in any spelling",
  String.raw`
  enum mode { slow, fast }
  config const n = 1, name = "", quiet = false, how = mode.slow, span = 1..2;
  config type element = int;
  writeln((n, name, quiet, how, span, element: string));  //> (-3, a b, true, fast, 3..4, real(64))
`,
  { args: ["--n", "-3", "--name=a b", "--quiet", "-show=fast", "--test.span=3..4", "-selement=real"] },
);

example(
  "main gets the arguments that set no config",
  String.raw`
  config const verbose = false, n = 0;
  proc main(args: [] string) {
    writeln(verbose, " ", n, " ", args[1..]);  //> true 2 in.txt --other=1 --n=5
  }
`,
  { args: ["--verbose", "in.txt", "--other=1", "--n=2", "--", "--n=5"] },
);

test("a misspelt config is refused with the names that exist", async () => {
  const run = await runChapel("config const size = 1, steps = 2;", { args: ["--sise=3"] });
  expect(run).toMatchObject({
    status: 2,
    stderr: "homeplace: the program has no config named 'sise'; it has size, steps",
  });
});

test("--help lists the configs, and runs nothing", async () => {
  const { status, stdout } = await runChapel('config const size = 1; writeln("ran");', { args: ["--help"] });
  expect([status, stdout]).toEqual([0, expect.stringMatching(/ size: int\(64\)\n$/)]);
});
