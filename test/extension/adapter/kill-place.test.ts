import { expect, test } from "vitest";
import { Lanes } from "../../../extension/views/model/lanes";
import { Recording } from "../../../extension/views/model/recording";
import { momentText } from "../../../extension/views/model/wording";
import { SHARES } from "../shares";
import type { Editor } from "./editor";
import { debug, debugX10 } from "./sessions";

const fates = async (editor: Editor) =>
  (await editor.ask("homeplace/locales")).locales.map(({ fate }: { fate?: string }) => fate);

test("a killed place lives again when the run goes back, and dies again at the same moment", () =>
  debug({ "Main.x10": SHARES }, async (editor) => {
    await editor.open({ resilient: true, views: true });
    await editor.breakAt({ at: "work", condition: "here.id == 2" }, "last");
    await editor.go("configurationDone");
    await expect(editor.ask("homeplace/killPlace", { place: 0 })).rejects.toThrow(/outlives Place 0/);
    expect(await editor.go("homeplace/killPlace", { place: 2 })).toMatch(/lost with its place \| ask$/);
    expect(await fates(editor)).toEqual([undefined, "mortal", "dead", "mortal"]);
    expect(await editor.go("continue")).toMatch(/last$/);
    expect(await editor.evaluate("total")).toBe("7");

    const recording = editor.events
      .filter(({ event }) => event === "homeplace/recording")
      .reduce<Recording | undefined>((before, { body }) => Recording.after(before, body), undefined)!;
    const lanes = new Lanes(recording);
    lanes.catchUp();
    expect(momentText(recording, lanes.deaths.get(2)!)).toBe("Place 2 dies");
    expect(lanes.stretches.filter(({ locale, start }) => locale === 2 && start > lanes.deaths.get(2)!)).toEqual([]);
    expect(lanes.stretches.at(-1)).toMatchObject({ task: 1, locale: 0, state: "running" });

    expect(await editor.go("reverseContinue")).toMatch(/work$/);
    expect(await fates(editor)).toEqual([undefined, "mortal", "mortal", "mortal"]);
    expect(await editor.finish()).toBe("total 7\n");
  }));

test("the launch setting kills as the command line does, in each pass", () =>
  debug({ "Main.x10": SHARES }, async (editor) => {
    await editor.open({ kill: ["3@Main.x10:6"], args: ["careful"] });
    await editor.breakAt("caught");
    await editor.go("configurationDone");
    expect(await editor.evaluate("p.id")).toBe("3");
    await editor.go("reverseContinue");
    expect((await fates(editor))[3]).toBe("mortal");
    expect(await editor.go("continue")).toMatch(/caught$/);
    expect(await editor.finish()).toBe("total 10\n");
  }));

test("a GlobalRef whose home has died says so, and does not open", () =>
  debugX10(
    `public static def main(Rail[String]) {
      val far = at (Place(1)) GlobalRef(new Cell[Long](5));
      Console.OUT.println(far.home); // last
    }`,
    async (editor) => {
      await editor.open({ resilient: true });
      await editor.breakAt("last");
      await editor.go("configurationDone");
      await editor.go("homeplace/killPlace", { place: 1 });
      const value = expect.stringMatching(/Place 1 is dead/);
      expect(await editor.find("far")).toMatchObject({ value, variablesReference: 0 });
    },
  ));

test("a run that is not resilient refuses to kill", () =>
  debug({ "Main.x10": SHARES }, async (editor) => {
    await editor.runTo("last");
    await expect(editor.ask("homeplace/killPlace", { place: 1 })).rejects.toThrow(/"resilient": true/);
  }));
