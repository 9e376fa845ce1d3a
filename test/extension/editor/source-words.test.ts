import { expect, test } from "vitest";
import { entryPointOf, lastMentions } from "../../../extension/editor/source-words";

/** The line of each name's inline value, when the program stands on the last line. */
function inlineLines(text: string, ...names: string[]) {
  const mentions = lastMentions("chapel", text, text.length, new Set(names));
  return Object.fromEntries(Array.from(mentions, ([name, offset]) => [name, text.slice(0, offset).split("\n").length]));
}

test("an inline value stands at its name's last use, and not in another routine or at a field", () => {
  const text = "var a, b: int;\nproc f(a = {1..2}) { b; }\nproc g(b) do return a;\nwriteln(r.a); // b";
  expect(inlineLines(text, "a", "b")).toEqual({ a: 1, b: 1 });
  expect(inlineLines("var a, b: int;\nproc g(b) do return 1;", "a", "b")).toEqual({ b: 2 });
});

test("the entry point is main, or a Chapel file's first statement", () => {
  expect(entryPointOf("chapel", "/* proc main */ use IO;")).toBe(16);
  expect(entryPointOf("chapel", "use IO; proc main() {}")).toBe(13);
  expect(entryPointOf("x10", "class A { def main() {} }")).toBe(14);
  expect(entryPointOf("x10", "class A {}")).toBeUndefined();
});
