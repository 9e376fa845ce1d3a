// Tests of the library are short programs. A comment that starts with `//>` is the next line that one must print.
import { expect, test } from "vitest";
import { runChapel, type RunOptions } from "../../../run-program";

/** Standard output and then standard error. `text` may be indented, and is usually made with `String.raw`. */
export function example(name: string, text: string, options?: RunOptions): void {
  test(name, async () => {
    const expected = Array.from(text.matchAll(/\/\/> ?(.*)/g), ([, line]) => `${line}\n`).join("");
    const { stdout, stderr, findings } = await runChapel(text, options);
    expect((stdout + stderr).replace(/test\.chpl:\d+/g, "LINE")).toBe(expected);
    expect(findings.filter(({ kind }) => kind === "data-race")).toEqual([]);
  });
}
