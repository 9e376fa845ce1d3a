// A rule of X10 is tested by a few lines of it: the body of `main`, and after a line of `---` other members of `Main`.
import { expect, test } from "vitest";
import { type RunOptions, runX10 } from "../../run-program";

/** `say(a, b)` prints its arguments on a line, with spaces between. */
const SAY = ["a", "b", "c", "d", "e", "f"].map((_, last, names) => {
  const used = names.slice(0, last + 1);
  const text = used.join(' + " " + ');
  return `static def say(${used.map((name) => `${name}:Any`).join()}) { Console.OUT.println(${text}); }`;
});

export function programOf(text: string): string {
  const imports = text.match(/import [\w.*]+;/g) ?? [];
  const [body, members = ""] = text.replace(/import [\w.*]+;/g, "").split(/^\s*---$/m);
  const head = ["import x10.util.*;", "import x10.util.concurrent.*;", ...imports].join(" ");
  return `${head} public class Main { public static def main(args:Rail[String]) { ${body} }${members}\n${SAY.join("")} }`;
}

/** `expected` has " | " between its lines. */
export function prints(rule: string, text: string, expected: string, options?: RunOptions): void {
  test(rule, async () => {
    const { status, stdout, stderr, findings } = await runX10(programOf(text), options);
    expect({ status, stderr, findings }).toEqual({ status: 0, stderr: "", findings: [] });
    expect(stdout.trimEnd().split("\n").join(" | ")).toBe(expected);
  });
}

/** The program does not start. */
export function refuses(rule: string, text: string, message: string): void {
  test(rule, async () => {
    const { status, stderr } = await runX10(programOf(text));
    expect(stderr).toContain(message);
    expect(stderr).toMatch(/^Main\.x10:\d+:\d+: error: /);
    expect(status).toBe(2);
  });
}

/** Statements that print the name of what `code` throws. */
export function thrownBy(code: string): string {
  return `try { ${code}; say("nothing"); } catch (e:CheckedThrowable) { say(e.typeName().substring(e.typeName().lastIndexOf('.') + 1n)); }`;
}
