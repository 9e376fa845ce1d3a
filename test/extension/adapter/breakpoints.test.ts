import { expect } from "vitest";
import { marks, testTwins } from "./sessions";
import { echo, gather, lostUpdate, sum, visit } from "./twins";

testTwins("conditions, hit counts, log points and functions", sum, async (editor) => {
  await editor.open();
  const states = await editor.breakAt(
    "blank",
    { at: "add", condition: "i == 2" },
    { at: "print", hitCondition: "4" },
    { at: "twice", logMessage: "x is {x}, not {x + 1}" },
    { at: "last", hitCondition: "often" },
  );
  expect(states[0]).toMatchObject({ verified: true, line: editor.line("blank") + 1 });
  expect(states[4]).toMatchObject({ verified: false, message: expect.stringContaining("A hit count is a number") });
  await editor.go("configurationDone");
  await editor.breakAt(
    { at: "add", condition: "i == 2" },
    { at: "print", hitCondition: "4" },
    { at: "twice", logMessage: "x is {x}, not {x + 1}" },
  );
  expect([await editor.go("continue"), await editor.evaluate("i")]).toEqual([expect.stringMatching(/add$/), "2"]);
  expect([await editor.go("continue"), await editor.evaluate("i")]).toEqual([expect.stringMatching(/print$/), "4"]);
  await editor.go("reverseContinue");
  await editor.go("continue");
  expect(await editor.evaluate("i")).toBe("4");
  expect(editor.output("console")).toBe("x is 1, not 2\nx is 2, not 3\nx is 3, not 4\nx is 4, not 5\n");

  await editor.breakAt();
  const { breakpoints } = await editor.ask("setFunctionBreakpoints", {
    breakpoints: [{ name: "twice" }, { name: "thrice" }],
  });
  expect(breakpoints).toMatchObject([{ verified: true }, { message: "The program has no routine named thrice." }]);
  expect(await editor.go("continue")).toMatch(/^function breakpoint .* twice$/);
  expect(await editor.evaluate("x")).toBe("5");
});

testTwins("a condition that cannot be evaluated stops, and says why", sum, async (editor) => {
  expect(await editor.runTo({ at: "add", condition: "nothing > 1" })).toMatch(/add$/);
  expect(editor.output("console")).toMatch(/condition could not be evaluated: .*nothing/);
});

testTwins("a data breakpoint on a local stops after each write", sum, async (editor) => {
  await editor.runTo("add");
  await editor.breakAt();
  await editor.watchWrites(["total"], { condition: "total > 5" });
  expect(await editor.go("continue")).toMatch(/^data breakpoint .* add$/);
  expect(await editor.evaluate("total")).toBe("6");
  await editor.go("continue");
  expect(await editor.evaluate("total")).toBe("12");
});

testTwins(
  "going back to a data breakpoint tells who last wrote a field or an element",
  gather,
  async (editor, Locale) => {
    await editor.runTo("last");
    await editor.breakAt();
    const last = await editor.evaluate("box.last");
    await editor.watchWrites(["box", "last"]);
    expect(await editor.go("reverseContinue")).toMatch(/^data breakpoint .* field$/);
    expect(await editor.evaluate("id")).toMatch(new RegExp(`^${last}`));
    expect(editor.stop.description).toMatch(/^Task \d+ .* wrote box.last$/);

    await editor.ask("setDataBreakpoints", { breakpoints: [] });
    await editor.breakAt("last");
    await editor.go("continue");
    await editor.watchWrites(["slots", Locale === "Place" ? "(1)" : "[1]"]);
    expect(await editor.go("reverseContinue")).toMatch(/^data breakpoint .* element$/);
    expect(await editor.evaluate("id")).toMatch(/^1/);
  },
);

testTwins("the filter place-change stops on arrival", visit, async (editor, Locale) => {
  await editor.open();
  await editor.ask("setExceptionBreakpoints", { filters: ["place-change"] });
  expect(await editor.go("configurationDone")).toBe(`exception | #1 main · ${Locale} 2 | call`);
  expect((await editor.ask("exceptionInfo")).description).toBe(`Task 1 has come to ${Locale} 2 from ${Locale} 0.`);
});

testTwins("the filter file-write stops at all writes, or at those to some bytes", echo, async (editor) => {
  const stopAt = (condition?: string) =>
    editor.ask("setExceptionBreakpoints", { filters: [], filterOptions: [{ filterId: "file-write", condition }] });
  await editor.open();
  await stopAt("log.txt 3..");
  await editor.ask("configurationDone");
  await editor.event("homeplace/inputWanted");
  expect(await editor.go("homeplace/input", { text: "abc\n" })).toMatch(/^exception .* again$/);
  expect((await editor.ask("homeplace/report")).writes).toMatchObject([
    { offset: 0, length: 3, line: editor.line("write") },
    { offset: 3, length: 1, line: editor.line("again") },
  ]);
  await stopAt();
  expect(await editor.go("reverseContinue")).toMatch(/^exception .* write$/);
  expect(editor.stop.text).toMatch(/Wrote bytes 0.* of log.txt/);
  expect((await stopAt("9..3")).breakpoints).toMatchObject([{ verified: false }]);
  await stopAt("other.txt");
  expect(await editor.go("continue")).toBe("exited 0");
});

testTwins("the filter finding stops at a race", lostUpdate, async (editor) => {
  await editor.open({ races: true });
  await editor.ask("setExceptionBreakpoints", { filters: ["finding"] });
  expect(await editor.go("configurationDone")).toMatch(/^exception .* (read|write)$/);
  expect(await editor.ask("exceptionInfo")).toMatchObject({
    exceptionId: "data-race",
    description: expect.stringContaining("count"),
  });
});

testTwins(
  "an error stops where it is thrown, while its task is alive",
  {
    chapel: `
      proc main() {
        try {
          throw new Error("small"); // caught
        } catch {}
        coforall i in 1..2 {
          if i == 2 then
            throw new Error("big"); // uncaught
        }
      }`,
    x10: `
      public static def main(Rail[String]) {
        try {
          throw new Exception("small"); // caught
        } catch (Exception) {}
        finish for (i in 1..2) async {
          if (i == 2)
            throw new Exception("big"); // uncaught
        }
      }`,
  },
  async (editor) => {
    expect(await editor.runTo()).toMatch(/^exception \| #3 .* uncaught$/);
    expect(await editor.ask("exceptionInfo")).toMatchObject({ description: "big", breakMode: "unhandled" });
    expect(await editor.evaluate("i")).toBe("2");
    await editor.ask("setExceptionBreakpoints", { filters: ["uncaught", "thrown"] });
    const stops = [await editor.go("reverseContinue"), ...(await editor.times(2, "continue"))];
    expect(marks(stops)).toEqual(["caught", "uncaught", "exited 1"]);
    expect(editor.output("stderr")).toContain("big");
  },
);

testTwins(
  "a data breakpoint on an array or a list stops once for each statement that changes it",
  {
    chapel: `
      use List;
      var items: list(int);
      var cells: [0..3] int;
      writeln(); // start
      sync begin with (ref cells) cells = 4; // fill
      items.pushBack(1); // grow
      items.pushBack(2); // again`,
    x10: `
      public static def main(Rail[String]) {
        val items = new ArrayList[Long]();
        val cells = new Rail[Long](4);
        Console.OUT.println(); // start
        finish async cells.fill(4); // fill
        items.add(1); // grow
        items.add(2); // again
      }`,
  },
  async (editor) => {
    await editor.runTo("start");
    await editor.watchWrites(["cells"]);
    expect(await editor.go("continue")).toMatch(/^data breakpoint \| #[^1].* fill$/);
    await editor.watchWrites(["items"]);
    expect(marks(await editor.times(3, "continue"))).toEqual(["grow", "again", "exited 0"]);
  },
);
