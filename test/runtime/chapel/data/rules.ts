// A rule of the language is a few lines of Chapel. Each `//>` comment is a line that they print, in order.
import { expect, test } from "vitest";
import { runChapel, type RunOptions } from "../../../run-program";

/** The program also has no data race. */
export function prints(rule: string, program: string, options: RunOptions = {}): void {
  test(rule, async () => {
    const expected = [...program.matchAll(/\/\/> ?(.*)/g)].map(([, line]) => `${line}\n`).join("");
    const { stdout, stderr, findings } = await runChapel(program, { races: true, ...options });
    expect({ stdout, stderr, findings }).toEqual({ stdout: expected, stderr: "", findings: [] });
  });
}

const markedLine = (program: string): number => program.split("\n").findIndex((line) => line.endsWith("//!")) + 1;

/** The line that ends in `//!` is blamed. */
export function halts(rule: string, program: string, message: string): void {
  test(rule, async () => {
    const { status, stderr } = await runChapel(program);
    expect(stderr).toContain(`test.chpl:${markedLine(program)}: error: `);
    expect(stderr).toContain(message);
    expect(status).toBe(1);
  });
}

export function refuses(rule: string, program: string, message: string): void {
  test(rule, async () => {
    const { status, stderr } = await runChapel(program);
    expect(stderr).toContain(`test.chpl:${markedLine(program)}:`);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
}

export function races(rule: string, program: string, location: string): void {
  test(rule, async () => {
    const { findings } = await runChapel(program, { races: true });
    expect(findings).not.toHaveLength(0);
    for (const { kind, message, locations } of findings) {
      expect({ kind, line: locations[0].line }).toEqual({ kind: "data-race", line: markedLine(program) });
      expect(message).toContain(location);
    }
  });
}
