// What Homeplace lacks stops a run where it is executed, and nowhere else.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { compileProgram } from "../../../../runtime/compile";
import { checkSettings } from "../../../../runtime/settings";
import { inScratchFolder, runChapel } from "../../../run-program";

/** `reach` decides whether the line marked `// lacks` runs. Either way the program first prints "before". */
function stopsAt(name: string, text: string, names: RegExp) {
  const program = `config const reach = false;\n${text}`;
  const line = program.split("\n").findIndex((each) => each.includes("// lacks")) + 1;
  test(name, async () => {
    expect(await runChapel(program)).toMatchObject({ status: 0, stdout: "before\nafter\n", stderr: "" });
    const { status, stdout, stderr } = await runChapel(program, { args: ["--reach"] });
    expect({ status, stdout }).toEqual({ status: 1, stdout: "before\n" });
    expect(stderr).toContain(`test.chpl:${line}: homeplace: Homeplace does not support`);
    expect(stderr).toMatch(names);
  });
}

stopsAt(
  "a foreign function, after its actuals are evaluated",
  `extern proc archive_put(x: int): int;
  proc first() { writeln("before"); return 1; }
  const n = if reach then
    archive_put(first())  // lacks
    else first();
  writeln("after");`,
  /foreign function 'archive_put'/,
);

stopsAt(
  "a method that Chapel documents",
  `var D = {1..2};
  writeln("before");
  if reach then D.unsafeAssign({1..3});  // lacks
  writeln("after");`,
  /'unsafeAssign'/,
);

test("bytes that a stop leaves in a buffer are no finding", async () => {
  const { status, findings } = await runChapel(
    'use IO; extern proc archive_put(); var w = openWriter("log"); w.write("a"); archive_put(); w.close();',
  );
  expect([status, findings]).toEqual([1, []]);
});

test("a slip is a mistake, although a module in sight lacks other names", async () => {
  const { status, stderr } = await runChapel("use OS.POSIX; var total = 1; if total == 0 then writeln(totl);");
  expect([status, stderr]).toEqual([2, expect.stringContaining("did you mean 'total'")]);
});

stopsAt(
  "a name from a module that we lack, and the statements that need its type",
  `use NetCDF;
  writeln("before");
  if reach {
    const id = nc_open("a");  // lacks
    writeln(id.whatever + 1);
  }
  writeln("after");`,
  /'nc_open', taken to be from the module 'NetCDF'/,
);

stopsAt(
  "a procedure with no result type runs up to the line",
  `use Curl;
  proc fetch(n: int) {
    writeln("before");
    return curl_get(n);  // lacks
  }
  if reach { const page = fetch(1); writeln(page); } else writeln("before");
  writeln("after");`,
  /'curl_get'/,
);

stopsAt(
  "a procedure's other returns give its type",
  `import MPI;
  proc rank() {
    if reach then return MPI.commRank();  // lacks
    return 0;
  }
  writeln("before");
  if rank() == 0 then writeln("after");`,
  /'commRank'.*'MPI'/,
);

stopsAt(
  "the right of &&, a branch of an if expression, and a case that is not tried",
  `use FFTW;
  writeln("before");
  const n = if false || n0 then planSize() else 2;
  proc n0 do return false;
  select n { when 2 do ; when FFTW_ESTIMATE do ; }
  if reach && planned() then halt();  // lacks
  writeln("after");`,
  /'planned'/,
);

stopsAt(
  "declaring a variable or an alias of a type that we lack does no harm",
  `use Socket;
  import Crypto.Hash;
  type address = ipAddr;
  var peer: address, flags = SOCK_FLAGS;
  writeln("before");
  if reach then writeln(peer);  // lacks
  writeln("after");`,
  /'ipAddr'.*'Socket'/,
);

stopsAt(
  "an initializer and an iterator that need what we lack",
  `use URL;
  class Page { var text; proc init() { text = download(); } }
  iter links() { yield nextLink(); }
  writeln("before");
  if reach then for link in links() do writeln(link);  // lacks
  if reach then writeln(new Page());
  writeln("after");`,
  /'nextLink'.*needed at test.chpl:4/,
);

for (const [what, declaration, names] of [
  ["block", "extern { int outside; }", /'outside', taken to be from the C code of an extern block/],
  ["constant", "extern const outside: int;", /'outside'/],
] as const)
  stopsAt(
    `a name from an extern ${what}`,
    `${declaration}
    writeln("before");
    if reach then writeln(outside);  // lacks
    writeln("after");`,
    names,
  );

stopsAt(
  "a compiler primitive",
  `writeln("before");
  if reach then __primitive("chpl_no_such_thing");  // lacks
  writeln("after");`,
  /compiler primitive/,
);

test("a module that we lack is blamed only where it is in sight", async () => {
  const { status, stderr } = await runChapel(`
    module Aside { use Curl; use Socket only bind; }
    module Main { use Aside; use Socket only bind; proc main() { if false || here.id > 0 then misspelt(); } }`);
  expect(status).toBe(2);
  expect(stderr).toMatch(/'misspelt' is not declared/);
  expect(stderr).not.toMatch(/Curl|Socket/);
});

test("a launch gives one warning, which lists the lines that the program can reach", async () => {
  const text = `use Curl;
    extern proc save();
    proc never() { save(); }
    if numLocales > 9 then save();
    if numLocales > 9 then curl_get();`;
  const warnings = await inScratchFolder({}, async (cwd) => {
    fs.writeFileSync(path.join(cwd, "a.chpl"), text);
    return (await compileProgram(checkSettings({ program: "a.chpl", cwd }, {}))).warnings;
  });
  expect(warnings.map(({ code }) => code)).toEqual(["unsupported"]);
  expect(warnings[0].message.match(/a\.chpl:\d+/g)).toEqual(["a.chpl:4", "a.chpl:5"]);
});
