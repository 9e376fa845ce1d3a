// Debug sessions on programs that a test gives as text. A comment at the end of a line marks it for a breakpoint.
import path from "node:path";
import { test } from "vitest";
import { inScratchFolder } from "../../run-program";
import { Editor } from "./editor";

type Play = (editor: Editor, folder: string) => Promise<unknown>;

/** Puts the files in a scratch folder, and gives `play` an editor that has the first of them open. */
export function debug(files: Record<string, string>, play: Play) {
  return inScratchFolder(files, async (folder) => {
    const editor = new Editor(path.join(folder, Object.keys(files)[0]));
    try {
      await play(editor, folder);
    } finally {
      editor.adapter.kill();
    }
  });
}

export const debugChapel = (text: string, play: Play) => debug({ "test.chpl": text }, play);

/** `members` are those of the class `Main`. */
export const debugX10 = (members: string, play: Play) =>
  debug({ "Main.x10": `import x10.io.*; import x10.util.*; public class Main {${members}}` }, play);

/** One program in both languages, with the same marks and names. */
export interface Twins {
  readonly chapel: string;
  readonly x10: string;
}

/** `Locale` is the language's own word. */
export function testTwins(
  title: string,
  twins: Twins,
  play: (editor: Editor, Locale: string, folder: string) => Promise<unknown>,
) {
  test(`Chapel: ${title}`, () => debugChapel(twins.chapel, (editor, folder) => play(editor, "Locale", folder)));
  test(`X10: ${title}`, () => debugX10(twins.x10, (editor, folder) => play(editor, "Place", folder)));
}

/** The mark of each stop that `Editor.go` tells of. */
export const marks = (stops: string[]) => stops.map((stop) => stop.split(" | ").at(-1));
