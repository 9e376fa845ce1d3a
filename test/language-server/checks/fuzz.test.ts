// Half-typed and mangled text must give diagnostics that lie in the file, and never a fault. FUZZ=40 runs 40 times more.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";
import { checkSource } from "../../../language-server/checks/check";
import { formatHoverAt } from "../../../language-server/checks/format-hover";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import { describeConversionAt } from "../../../compiler/formats/chapel/describe";
import { judgeFormat } from "../../../compiler/formats/chapel/judge";
import { describeConversionAt as describeX10ConversionAt } from "../../../compiler/formats/x10/describe";
import { judgeFormat as judgeX10Format } from "../../../compiler/formats/x10/judge";
import { languageOf, Source } from "../../../compiler/source";
import { parseX10 } from "../../../compiler/x10/syntax/parser";
import { projectOf } from "../snippets";

const EFFORT = Number(process.env.FUZZ ?? 1);
/** With enough effort, that is every prefix. */
const PREFIX_STRIDE = Math.ceil(40 / EFFORT);

const folder = path.resolve(__dirname, "../../../examples");
const examples = fs
  .readdirSync(folder)
  .filter((name) => languageOf(name))
  .map((name) => ({ name, text: fs.readFileSync(path.join(folder, name), "utf8") }));

function expectSound(diagnostics: readonly Diagnostic[], { text }: Source): void {
  const spans = diagnostics.flatMap(({ span, fixes = [] }) => [
    span,
    ...fixes.flatMap(({ edits }) => edits.map((edit) => edit.span)),
  ]);
  const isSound =
    spans.every(({ start, end }) => 0 <= start && start <= end && end <= text.length) &&
    diagnostics.every(({ message }) => message !== "" && !/undefined|\[object/.test(message));
  if (!isSound) expect.fail(`Unsound diagnostics for:\n${text}`);
}

function check(name: string, text: string): void {
  const { source, project } = projectOf({ [name]: text });
  const onFault = (fault: unknown): never => {
    throw new Error(`A fault on:\n${text}`, { cause: fault });
  };
  expectSound(checkSource(source, project, onFault), source);
  formatHoverAt(source, project, text.lastIndexOf("%"));
}

test(
  "every prefix of every example parses, and a sample of them is checked",
  () => {
    for (const { name, text } of examples) {
      const parse = languageOf(name) === "chapel" ? parseChapel : parseX10;
      for (let length = 0; length <= text.length; length++) {
        const source = new Source(name, text.slice(0, length));
        expectSound(parse(source).diagnostics, source);
        if (length % PREFIX_STRIDE === 0) check(name, source.text);
      }
    }
  },
  60_000 * EFFORT,
);

const tokensOf = (text: string): string[] => text.match(/\w+|\s+|[^]/gu) ?? [];

test(
  "random edits of the examples are checked",
  () => {
    const edit = fc.record({
      at: fc.nat(9999),
      removed: fc.nat(3),
      from: fc.nat(9999),
      copied: fc.nat(5),
      typed: fc.constantFrom("", "", "", "", "", ..."(){}[]\"'%?.,;:=\\é\r", "/*", "😀"),
    });
    const property = fc.property(
      fc.constantFrom(...examples),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      ({ name, text }, edits) => {
        const tokens = tokensOf(text);
        for (const { at, removed, from, copied, typed } of edits) {
          const start = from % tokens.length;
          tokens.splice(at % tokens.length, removed, typed, ...tokens.slice(start, start + copied));
        }
        check(name, tokens.join(""));
      },
    );
    fc.assert(property, { seed: 3, numRuns: 300 * EFFORT, unbiased: true });
  },
  60_000 * EFFORT,
);

test("any format is judged and described, with marks that lie in it", () => {
  const format = fc.string({
    unit: fc.constantFrom(..."%%%%{}<^>-+0 @#*.19dxXobjh\"'eEiurmznsSc?tlfg/()|$,\n\\é"),
    maxLength: 14,
  });
  const chapel = fc.constantFrom(
    "int",
    "real",
    "complex",
    "bool",
    "enum",
    "string",
    "bytes",
    "regex",
    "other",
    "unknown",
  );
  const x10 = fc.constantFrom("Long", "UByte", "Double", "Char", "Boolean", "String", "object", "unknown");
  const classes = fc.array(fc.record({ chapel, x10 }), { maxLength: 3 });
  const property = fc.property(format, classes, fc.constantFrom("read", "write"), (text, kinds, direction) => {
    const [args, x10Args] = [kinds.map((kind) => ({ class: kind.chapel })), kinds.map((kind) => ({ class: kind.x10 }))];
    const stretches = [
      ...judgeFormat(text, direction, args),
      ...judgeX10Format(text, x10Args),
      ...[...text].flatMap((_, at) => describeConversionAt(text, at, direction, args) ?? []),
      ...[...text].flatMap((_, at) => describeX10ConversionAt(text, at, x10Args) ?? []),
    ];
    return stretches.every(({ start, end }) => 0 <= start && start <= end && end <= text.length);
  });
  fc.assert(property, { seed: 3, numRuns: 3000 * EFFORT, unbiased: true });
});

test.each([
  ["deep.chpl", `writef("%i", ${"(".repeat(5000)}1${")".repeat(5000)});`],
  ["long.chpl", `writef("%i"${' + "."'.repeat(5000)}, 1${" + 1".repeat(5000)});`],
  ["circular.chpl", `const a = b + b, b = a + a; proc f(x) do return f((x, x)); writef(a, f(1)); writef("%i", f(1));`],
  [
    "fields.chpl",
    `record R { var a = (new R(), new R()); } enum E { a = a: int } writef("%i %i", new R().a, E.a: int);`,
  ],
  ["unrolled.chpl", `for param i in 1..5000 do for param j in 1..5000 do writef("%i", i + j);`],
  ["Deep.x10", `class Deep { def f() { ${"at (here) ".repeat(3000)} f(); } }`],
  ["Long.x10", `class Long { def f() { Console.OUT.printf("%d"${' + "."'.repeat(5000)}, 1${" + 1".repeat(5000)}); } }`],
])("extreme code is checked: %s", check);
