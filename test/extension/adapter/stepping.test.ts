import { expect, test } from "vitest";
import { debugChapel, marks, testTwins } from "./sessions";
import { endless, gather, lostUpdate, visit } from "./twins";

testTwins("a step follows a task to another locale, into a call, and home again", visit, async (editor, Locale) => {
  await editor.open({ stopOnEntry: true });
  expect([await editor.go("configurationDone"), ...(await editor.times(2, "next")), await editor.go("stepIn")]).toEqual(
    [
      `entry | #1 main · ${Locale} 0 | first`,
      `step | #1 main · ${Locale} 0 | leave`,
      `step | #1 main · ${Locale} 2 | call`,
      `step | #1 main · ${Locale} 2 | multiply`,
    ],
  );
  const [main, square, construct] = Locale === "Place" ? ["Main.main", "Main.square", "at"] : ["main", "square", "on"];
  expect(await editor.stack()).toEqual([
    `${square}:${editor.line("multiply")}`,
    `${main} › ${construct}:${editor.line("call")}`,
    `-- ${construct} ${Locale} 2, from ${Locale} 0`,
    `${main}:${editor.line("leave")}`,
  ]);
  expect([await editor.go("stepOut"), await editor.go("next"), await editor.go("stepIn")]).toEqual([
    `step | #1 main · ${Locale} 2 | call`,
    `step | #1 main · ${Locale} 2 | print`,
    `step | #1 main · ${Locale} 0 | back`,
  ]);
  expect(await editor.times(4, "stepBack")).toEqual([
    `step | #1 main · ${Locale} 2 | print`,
    `step | #1 main · ${Locale} 2 | call`,
    `step | #1 main · ${Locale} 0 | leave`,
    `step | #1 main · ${Locale} 0 | first`,
  ]);
  expect(await editor.finish()).toBe("4\n2\n");
});

testTwins("tasks are threads, whose stacks go on into their parents", gather, async (editor, Locale) => {
  await editor.runTo({ at: "body", condition: "here.id == 2" });
  const made = Locale === "Place" ? "async Place\\(2\\)" : "coforall .*2";
  const [main, ...others] = await editor.threads();
  expect(main).toMatch(new RegExp(`^#1 main · ${Locale} 0 · waits for the tasks of a (finish|coforall)$`));
  expect(others).toContainEqual(expect.stringMatching(new RegExp(`^#${editor.thread} ${made} · ${Locale} 2$`)));
  const [label, parent] = (await editor.stack()).slice(-2);
  expect(label).toMatch(new RegExp(`^-- ${made}, started by #1$`));
  expect(parent).toMatch(new RegExp(`main:${editor.line("spawn")}$`));
  await editor.breakAt();
  expect(await editor.go("stepOut")).toBe(`step | #1 main · ${Locale} 0 | last`);
});

testTwins("a step goes into the body of a parallel loop, or over all of it", gather, async (editor) => {
  await editor.runTo("spawn");
  await editor.breakAt();
  expect(marks([await editor.go("next"), await editor.go("stepBack"), await editor.go("stepIn")])).toEqual([
    "last",
    "spawn",
    "body",
  ]);
  expect(editor.thread).not.toBe(1);
  expect(await editor.go("stepBack")).toMatch(/spawn$/);
});

testTwins("freezing forces an interleaving, which a replay repeats", lostUpdate, async (editor) => {
  await editor.runTo("write");
  await editor.breakAt("added");
  const other = editor.thread === 2 ? 3 : 2;
  expect(await editor.go("continue", { threadId: other, singleThread: true })).toMatch(`#${other} `);
  expect(await editor.evaluate("count")).toBe("1");
  await editor.go("continue", { singleThread: true });
  expect(editor.stop.description).toBe(`Task ${other} has ended, and the others are frozen`);
  await editor.breakAt("last");
  await editor.go("continue");
  expect(await editor.evaluate("count")).toBe("1");
  expect(await editor.go("reverseContinue")).toMatch(/^entry/);
  expect(await editor.finish()).toBe("added\nadded\n1\n");
});

testTwins("a pause stops an endless loop, and a restart begins afresh", endless, async (editor, Locale) => {
  await editor.open();
  await editor.ask("configurationDone");
  await editor.event("output");
  expect(await editor.go("pause")).toBe(`pause | #1 main · ${Locale} 0 | spin`);
  await editor.breakAt("spin");
  expect(await editor.go("restart")).toBe(`breakpoint | #1 main · ${Locale} 0 | spin`);
  expect(await editor.evaluate("rounds")).toBe("0");
  expect(editor.output()).toBe("started\nstarted\n");
});

testTwins(
  "a pause stops a recursion that has no loop",
  {
    chapel: `
      proc fib(n: int): int do return if n < 2 then n else fib(n - 1) + fib(n - 2); // fib
      writeln("started");
      writeln(fib(90));`,
    x10: `
      static def fib(n: Long): Long { return n < 2 ? n : fib(n - 1) + fib(n - 2); } // fib
      public static def main(Rail[String]) { Console.OUT.println("started"); Console.OUT.println(fib(90)); }`,
  },
  async (editor) => {
    await editor.open();
    await editor.ask("configurationDone");
    await editor.event("output");
    expect(await editor.go("pause")).toMatch(/^pause /);
  },
);

testTwins(
  "like tasks are one row of the Locales view, and a row selects its task",
  {
    chapel: `
      var gate: sync bool;
      coforall i in 0..<1000 do on Locales[i % 4] do gate.readFF(); // wait`,
    x10: `
      public static def main(Rail[String]) {
        finish for (i in 0..999) at (Place(i % 4)) async when (false) {} // wait
      }`,
  },
  async (editor, Locale) => {
    expect(await editor.runTo()).toMatch(/^exception .* wait$/);
    expect(editor.stop.text).toMatch(/^deadlock/);
    const { locales } = await editor.ask("homeplace/locales");
    expect(locales[3]).toMatchObject({
      name: `${Locale} 3`,
      clusters: [{ count: 250, blocked: true, state: expect.stringMatching(/^waits for /) }],
    });
    const { id } = locales[3].clusters[0].tasks[0];
    expect(await editor.go("homeplace/selectTask", { task: id })).toMatch(new RegExp(`#${id} .* ${Locale} 3`));
  },
);

testTwins(
  "a line that holds a whole loop is one step, either way, but a step into it finds its call",
  {
    chapel: `
      proc late(x: int) {
        return x; // late
      }
      proc main() {
        var total = 0; // first
        for i in 1..3_000_000 do total += i; // plain
        for i in 1..1_000_000 do if i > 100 then total -= late(i); // calling
        writeln(total); // last
      }`,
    x10: `
      static def late(x: Long) {
        return x; // late
      }
      public static def main(Rail[String]) {
        var total: Long = 0; // first
        for (i in 1..3000000) total += i; // plain
        for (i in 1..1000000) if (i > 100) total -= late(i); // calling
        Console.OUT.println(total); // last
      }`,
  },
  async (editor) => {
    await editor.runTo("first");
    expect(marks(await editor.times(3, "next"))).toEqual(["plain", "calling", "last"]);
    expect(marks(await editor.times(2, "stepBack"))).toEqual(["calling", "plain"]);
    expect(await editor.evaluate("total")).toBe("0");
    expect(marks(await editor.times(2, "stepIn"))).toEqual(["calling", "late"]);
    expect(await editor.evaluate("x")).toBe("101");
  },
);

test("Chapel: a step goes into an iterator, from its yield to the loop's body, and into a distributed forall", () =>
  debugChapel(
    `use BlockDist, Debugger;
    iter evens() {
      yield 0; // zero
      yield 2; // two
    }
    breakpoint; // asked
    for even in evens() do // loop
      writeln(even); // body
    forall i in blockDist.createDomain(1..8) do // forall
      assert(i > 0); // round`,
    async (editor) => {
      expect(await editor.runTo()).toMatch(/^breakpoint .* asked$/);
      expect(marks(await editor.times(6, "stepIn"))).toEqual(["loop", "zero", "body", "loop", "two", "body"]);
      expect(marks([...(await editor.times(2, "next")), await editor.go("stepIn")])).toEqual([
        "loop",
        "forall",
        "round",
      ]);
      expect(await editor.stack()).toEqual([
        `test › forall:${editor.line("round")}`,
        expect.stringMatching(/^-- forall, started by #\d$/),
        `test:${editor.line("forall")}`,
      ]);
    },
  ));
