import { expect, test } from "vitest";
import { compileProgram } from "../../../../runtime/compile";
import { globalCell } from "../../../../runtime/emit/globals";
import type { Child, Description } from "../../../../runtime/machine/inspection";
import { launch, runToEnd } from "../../../../runtime/launch";
import { MemoryHost } from "../../../../runtime/memory-host";
import { checkSettings } from "../../../../runtime/settings";
import { inScratchFolder } from "../../../run-program";

/** How the debugger would show the program's variable `x` at its end, and anything inside that. */
function shown(text: string): Promise<[Description, (child: Child | undefined) => Description | undefined]> {
  return inScratchFolder({ "test.chpl": `${text} exit(0);` }, async (cwd) => {
    const settings = checkSettings({ program: "test.chpl", cwd }, {});
    const program = await compileProgram(settings);
    const machine = launch(program, settings, new MemoryHost(cwd, new Uint8Array()));
    runToEnd(machine);
    const x = program.globals.find(({ name }) => name === "x");
    if (!x?.type) throw new Error("the program has no x");
    return [x.type.describe(globalCell(x).value, machine), (child) => child?.type.describe(child.value, machine)];
  });
}

test.each([
  ["const x = 1..9 by 2;", "1..9 by 2"],
  ["const x = {1..2, 0..3};", "{1..2, 0..3}"],
  ['const x = {"a", "b"};', '{"a", "b"}'],
  ["var x: sparse subdomain({1..3, 1..3}) = [(3, 1), (1, 2)];", "{(1, 2), (3, 1)}"],
  ["var A = [1, 2, 3, 4]; ref x = A[1..3 by 2];", "{1..3 by 2} [2, 4]"],
  ["use BlockDist; const x = new blockDist({1..8, 1..8});", "blockDist over 2 × 2 locales"],
])("%s is shown in Chapel's notation", async (program, text) => {
  expect((await shown(program))[0].text).toBe(text);
});

test("a large array is cut to a line, and any of its elements can be fetched", async () => {
  const [{ text, elements }, describe] = await shown("var x: [1..1000, 1..1000] real; x[1000, 999] = 2.5;");
  expect(text).toMatch(/^\{1\.\.1000, 1\.\.1000\} \[(0\.0, ){5,30}…\]$/);
  expect(elements?.count).toBe(1_000_000);
  expect(elements?.at(999_998).name).toBe("[1000, 999]");
  expect(describe(elements?.at(999_998))?.text).toBe("2.5");
});

test("an associative array's elements are named by their keys", async () => {
  const [{ elements }] = await shown('var x = ["one" => 1, "two" => 2];');
  expect(elements?.at(1)).toMatchObject({ name: '["two"]', value: 2 });
});

test("a distributed array tells which locale owns which part, and each element its home", async () => {
  const [{ owners, elements }] = await shown("use CyclicDist; var x = cyclicDist.createArray(1..3, int);");
  expect(owners?.().map(({ locale }) => locale)).toEqual([0, 1, 2, 3]);
  expect(owners?.().at(0)?.indices).toBe("{1..3 by 4}");
  expect(owners?.().at(3)?.indices).toBe("nothing");
  expect(elements?.at(2).reference?.home).toBe(2);
});

test("a replicated array shows each locale's replicand", async () => {
  const [{ fields }, describe] = await shown(
    "use ReplicatedDist; var x: [{1..2} dmapped new replicatedDist()] int; on Locales[1] do x = 5;",
  );
  expect(describe(fields?.().find(({ name }) => name === "replicand(Locales[1])"))).toMatchObject({
    text: "[5, 5]",
    home: 1,
  });
});
