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
  expect(quick).toMatchObject(whole!.map(({ span, code, fixes }) => ({ span, code, ...(fixes && { fixes }) })));
});

test("any other edit needs a whole check", () => {
  expect(recheck("limit = 1", "limit = 2")[0]).toBeUndefined();
});
