import { expect, test } from "vitest";
import { foldsOf } from "../../../language-server/features/folding";
import type { OutlineItem } from "../../../language-server/features/language";
import { languageFor } from "../../../language-server/features/languages";
import { workspaceSymbols } from "../../../language-server/features/workspace-symbols";
import { type Files, projectOf } from "../snippets";
import { chapel } from "./marked";

function outlineOf(files: Files): string[] {
  const { source } = projectOf(files);
  const lines = ({ kind, name, detail, children }: OutlineItem): string[] => [
    `${kind} ${name} ${detail}`.trim(),
    ...children.flatMap(lines).map((line) => `  ${line}`),
  ];
  return languageFor(source).outline(source).flatMap(lines);
}

test("the outline of Chapel", () => {
  const text = `module M { config const n: int = 1; enum E { a } record R { var x: real; proc init() {} }
    proc R.norm(p): real { var local_ = 1; proc nested() {} } proc half(`;
  expect(outlineOf(chapel(text))).toEqual([
    "module M",
    "  variable n int",
    "  enum E",
    "    enum constant a",
    "  record R",
    "    field x real",
    "    constructor init ()",
    "  method R.norm (p): real",
    "    procedure nested ()",
    "  procedure half ()",
  ]);
});

test("the outline of X10", () => {
  const text =
    "class A(n: Long) { var x: Int; def this() {} operator this(i: Long) = i; static struct S {} def f(s: String): void {} }";
  expect(outlineOf({ "A.x10": text })).toEqual([
    "class A",
    "  field n Long",
    "  field x Int",
    "  constructor this ()",
    "  operator operator this (Long)",
    "  record S",
    "  method f (String): void",
  ]);
});

test("workspace symbols match loosely, best first", () => {
  const { sources } = projectOf({
    "a.chpl": "proc resort() {} proc other() {} proc sendOrRetry() {}",
    "B.x10": "class B { def sort() {} }",
  });
  const found = workspaceSymbols("Sort", sources).map(({ item, container }) => `${container}.${item.name}`);
  expect(found).toEqual(["B.sort", ".resort", ".sendOrRetry"]);
});

test("folding", () => {
  const text = `use IO;
    use List;
    // one
    // two
    proc f()
    {
      if true {
        writeln("}");
      } else {
        for i in 1..2 do
          writeln(i);
      }
    }
    // #region rest
    var x = 1;
    // #endregion`;
  const folds = foldsOf(projectOf(chapel(text)).source).map(
    ({ firstLine, lastLine, kind = "" }) => `${firstLine}-${lastLine}${kind}`,
  );
  expect(folds).toEqual(["1-2imports", "3-4comment", "5-12", "7-8", "9-11", "10-11", "14-16region"]);
});
