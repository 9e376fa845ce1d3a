import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { homeplace } from "../cli/command-line";
import { testTwins } from "./sessions";
import { echo, endless, lostUpdate, sum } from "./twins";

testTwins("going back prints, asks for and writes nothing twice", echo, async (editor, _, folder) => {
  await editor.open();
  await editor.breakAt("last");
  await editor.ask("configurationDone");
  await editor.event("homeplace/inputWanted");
  await editor.evaluate("hello", "repl");
  await editor.arrival();
  expect(await editor.go("reverseContinue")).toMatch(/^entry .* read$/);
  expect(await editor.finish()).toBe("got hello\ndone\n");
  expect(editor.events.filter(({ event }) => event === "homeplace/inputWanted")).toHaveLength(1);
  expect(fs.readFileSync(path.join(folder, "log.txt"), "utf8")).toBe("hello!");
});

testTwins("a value that the user sets is part of the recorded run", sum, async (editor) => {
  await editor.runTo({ at: "add", condition: "i == 5" });
  expect(await editor.setValue(["total"], "total + 80")).toBe("100");
  await editor.breakAt("last");
  await editor.go("continue");
  await editor.breakAt("print");
  await editor.go("reverseContinue");
  expect(await editor.evaluate("total")).toBe("110");
  await editor.go("reverseContinue");
  expect(await editor.evaluate("total")).toBe("20");
  expect(await editor.finish()).toBe("2\n6\n12\n20\n110\ndone\n");
});

testTwins("a long way back shows progress, and can be cancelled", endless, async (editor) => {
  await editor.open();
  await editor.ask("configurationDone");
  await editor.event("output");
  // The run is lengthened until its replay is slow enough to be reported.
  for (let wait = 500; ; wait *= 2) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    await editor.go("pause");
    const rounds = await editor.evaluate("rounds");
    await editor.ask("stepBack", { threadId: 1 });
    const { event, body } = await editor.event("progressStart", "stopped");
    if (event === "progressStart") {
      expect(body.cancellable).toBe(true);
      await editor.go("cancel", { progressId: body.progressId });
      await editor.event("progressEnd");
      if (editor.stop.description === "Going back was cancelled")
        return expect(await editor.evaluate("rounds")).toBe(rounds);
    }
    await editor.ask("continue", { threadId: 1 });
  }
});

testTwins("a finding's token opens the debugger at the fault, with a way back", lostUpdate, async (editor, _, cwd) => {
  homeplace(["explore", "--runs", "2", "--report", "report.json", editor.program], { cwd });
  const [{ replay }] = JSON.parse(fs.readFileSync(path.join(cwd, "report.json"), "utf8")).findings;
  await editor.open({ replay });
  expect(await editor.go("configurationDone")).toMatch(/^exception .* (read|write)$/);
  expect(editor.stop.text).toMatch(/^data-race/);
  expect(await editor.go("stepBack")).toMatch(/^step/);
  await expect(editor.ask("restart", { arguments: { program: editor.program, replay, locales: 3 } })).rejects.toThrow(
    /token/,
  );
});

testTwins(
  "the debugger goes to an event of the recording, and the recording rewinds with it",
  lostUpdate,
  async (editor) => {
    const recordings = () =>
      editor.events.filter(({ event }) => event === "homeplace/recording").map(({ body }) => body);
    await editor.open({ views: true, races: true });
    await editor.breakAt("last");
    await editor.go("configurationDone");
    const [{ moment, locations }] = recordings().flatMap(({ findings }) => findings);
    expect(await editor.go("homeplace/goTo", { moment })).toMatch(/^goto .* (read|write)$/);
    expect(locations).toContainEqual(expect.objectContaining({ task: editor.thread }));
    expect(recordings().filter(({ run }) => run)).toHaveLength(2);
  },
);
