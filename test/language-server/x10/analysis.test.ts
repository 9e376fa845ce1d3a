import { expect, test } from "vitest";
import { Source } from "../../../language-server/source";
import { DiskLoader } from "../../../language-server/source-loader";
import { analyzeX10 } from "../../../language-server/x10/resolve/analysis";

function faultsIn(body: string): string[] {
  const source = new Source("/absent/Main.x10", `class Main { def run() { ${body} } }`);
  return analyzeX10(source, new DiskLoader(), []).faults.map(({ message }) => message);
}

test("a fault is certain when no unseen file or larger library could mend it", () => {
  expect(faultsIn("val n:Boolean = 1; this.stop();")).toEqual([
    "Expected Boolean, but this is Long",
    "Main has no method stop",
  ]);
});

test.each(["new Elsewhere().f(1) + 2;", '"a".shout();', "Math.abs(1, 2);", "val n:Boolean = 1 +;"])(
  "%s has no certain fault",
  (body) => expect(faultsIn(body)).toEqual([]),
);
