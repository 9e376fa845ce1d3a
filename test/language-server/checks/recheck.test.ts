import { expect, test } from "vitest";
import { checkSource } from "../../../language-server/checks/check";
import { recheckEdit } from "../../../language-server/checks/recheck";
import { projectOf } from "../snippets";

const text = `proc first(x: real) { writef("%i.", x); }
proc edited(n: int) { writef("%d.", n); }${"\n".repeat(500)}
proc last(x: real) { writef("%i.", x);${"\n".repeat(50)}if x > 0 { const y = x; writef("%i!", y); } }
const limit = 1;`;

const onFault = (): never => expect.fail("a fault");

function recheck(from: string, to: string) {
  const before = projectOf({ "long.chpl": text });
  const diagnostics = checkSource(before.source, before.project, onFault);
  const { source, project } = projectOf({ "long.chpl": text.replace(from, to) });
  return [
    recheckEdit({ source: before.source, diagnostics }, source, project, onFault),
    checkSource(source, project, onFault),
  ];
}

test.each([
  ['"%d."', '"%i and\\n%i."'],
  ['writef("%d.", n);', ""],
  ["n); }", "n) }"],
  ['"%i!"', '"%r!"'],
  ["y = x", "y = 1"],
])("an edit inside a procedure is answered as a whole check would: %s", (from, to) => {
  const [quick, whole] = recheck(from, to);
  expect(quick).toMatchObject(whole.map(({ span, code, fixes }) => ({ span, code, ...(fixes && { fixes }) })));
});

test("an edit outside any procedure is checked on its own lines", () => {
  const [quick, whole] = recheck("limit = 1;", 'limit = 1; writef("%d", limit);');
  expect(quick.map(({ span, code }) => [span.start, code])).toEqual(whole.map(({ span, code }) => [span.start, code]));
});

test("a compile error stays and moves, until the edit touches it", () => {
  const before = projectOf({ "a.chpl": "var a = 1;\nwriteln(b);" });
  const checked = { source: before.source, diagnostics: checkSource(before.source, before.project, onFault) };
  const after = (edited: string) => {
    const { source, project } = projectOf({ "a.chpl": edited });
    return recheckEdit(checked, source, project, onFault).map(({ span, code }) => [span.start, code]);
  };
  expect(after("var a = 100;\nwriteln(b);")).toEqual([[21, "compile"]]);
  expect(after("var a = 1;\nwriteln(a);")).toEqual([]);
});
