import { expect, test } from "vitest";
import { textOf } from "../../../../compiler/source";
import { expectChapel } from "../../snippets";

test("the mark sits on the conversion, past escapes and across a concatenation, and points to its argument", () => {
  const [{ related }] = expectChapel(String.raw`
    proc mean() do return 2.5;
    writef("\t\"%i\" " + "é%i\n", 1, mean());
    //                     ^^ warning format-type`);
  expect(related!.map(({ span }) => textOf(span))).toEqual(["mean()"]);
});

test("every call that takes a format", () => {
  expectChapel(`
    use IO;
    var n: int, x: real;
    stderr.writef("%i %i.", n);
    //                ^^ error format-count
    IO.readf("%r", n);
    //        ^^ warning format-type
    stdin.readf("%i ", n, x);
    //           ^^^ error format-count
    const text = "%s".format((n, x)), data = b"%d".format(n);
    //            ^^ error format-type
    //                                         ^^ error format-c-style`);
});

test("constants, params and procedures that stand for a format, in any file", () => {
  expectChapel(
    `
    use Layout;
    config const width = 8;
    param digits = 3;
    const line = row + ".";
    var unchanged = "%i.", changed = "%i.";
    changed += "%i.";
    proc heading() do return "%s %s.";
    writef(line, "a");
    //     ^^^^ error format-count
    writef(heading(), "a");
    //     ^^^^^^^^^ error format-count
    writef("%" + width:string + "." + digits:string + "dr.", 1.0, 2.0);
    //     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error format-count
    writef(unchanged, 1, 2);
    //     ^^^^^^^^^ error format-count
    writef(changed, 1, 2);
    proc show(line: string) do writef(line, 1, 2, 3);
    record Style { const format = "%i"; proc show() do writef(format, 1, 2); }`,
    { "Layout.chpl": `const row = "%s: %i";` },
  );
});

test("tuples are expanded, and one of unknown size is not counted", () => {
  expectChapel(`
    const pair = (1, 2.5);
    writef("%i %i.", (...pair));
    //         ^^ warning format-type
    writef("%i.", (...pair));
    //      ^^^ error format-count
    proc uncalled(values...) do writef("%i %i %i.", (...values));
    writef("%i %i %i.", (...missing()));`);
});

test("types come from fields, elements, loops, casts and inferred results", () => {
  expectChapel(`
    record Point { var x: real; proc show() do writef("%i.", x); }
    //                                                 ^^ warning format-type
    class Node { var next: owned Node?; }
    var grid: [1..3] Point;
    for (p, i) in zip(grid, 1..) do writef("%i %s.", i, p);
    //                                         ^^ error format-type
    writef("%i %i.", grid[1].x, grid[1].x: int);
    //      ^^ warning format-type
    try { } catch e { writef("%s %s.", e.message(), e); }
    //                           ^^ error format-type
    proc walk(node: Node, (a, b)) do writef("%s %s.", node.next, a);
    //                                       ^^ error format-type`);
});

test("a generic procedure is checked with the types of each call, in the branches that they pick", () => {
  const [{ related }] = expectChapel(`
    proc show(x) { const y = x; writef("%s.", y); }
    //                                  ^^ error format-type
    proc relay(x) do show(x);
    show(1);
    relay(1..2);
    proc choose(x) { if x.type == int then writef("%i.", x); else writef("%?.", x); }
    proc leave(x) { if x.type != int then return; writef("%i.", x); }
    choose(1); choose((1, 2)); leave(1); leave((1, 2));
    proc byParam(param format: string) do writef(format, 1);
    //                                           ^^^^^^ error format-count
    byParam("%i %i.");
    record Box { type t; var item: t; proc show() do writef("%i.", item); }
    //                                                       ^^ warning format-type
    new Box(real).show();`);
  expect(related!.map(({ span }) => textOf(span))).toEqual(["y", "show(x)"]);
});

test("a test of a configured type picks a branch too", () => {
  expectChapel(`
    config type t = real;
    proc show(x: t) { if t == int then writef("%i.", x); else writef("%r.", x); }
    proc pick(x: t) { select t { when int do writef("%i.", x); otherwise writef("%r.", x); } }`);
});

test("a count needs no types, and what is declared keeps its type among the unknown", () => {
  expectChapel(`
    use Missing;
    extern proc clock(): c_long;
    class Derived: Absent { proc show() do writef("%i %i.", inherited); }
    //                                                ^^ error format-count
    proc uncalled(A: [?D] ?t, name: string) {
      forall a in A with (+ reduce total) do on a do logger.debug("%s %i.".format(a));
      //                                                              ^^ error format-count
      const mean: real = elsewhere(A);
      writef("%i %i %i %s.", clock(), A[0], mean, D);
      //            ^^ warning format-type
      if false then writef("%i.");
      //                    ^^ error format-count
    }`);
});

test("a nearer declaration hides a constant", () => {
  expectChapel(`
    const x = 2.5, e = 2.5;
    proc f(xs) {
      for x in xs do writef("%i.", x);
      try { } catch e { writef("%i.", e.code); }
      forall i in xs with (var x = 1) do writef("%i.", x);
      writeln([x in 1..2] "%i".format(x));
      { var x = 1; writef("%i.", x); }
    }`);
});

test("a procedure that hands its format on is checked at its calls", () => {
  expectChapel(
    `
    use Log;
    note(1, "%i %i", 2);
    //          ^^ error format-count
    note(1, "%s", 1..2);
    //       ^^ error format-type
    note(1, "%i %s", 2, "b");
    note("100% done");`,
    {
      "Log.chpl": `
        proc note(level: int, format: string, values...) { if level > 0 then writef(format + "\\n", (...values)); }
        proc note(text: string) do writeln(text);`,
    },
  );
});

test("a writef of the user's own is left alone", () => {
  expectChapel(`
    record Printer { proc writef(text: string, n: int) {} }
    new Printer().writef("%d %d", 1);
    proc uncalled(printer) do printer.writef("%d %d", 1);`);
});

test(".format binds more tightly than +", () => {
  const [{ message }] = expectChapel(`
    writeln("%s and " + "%s".format("a", "b"));
    //                   ^^ error format-count`);
  expect(message).toContain("only to the text after the last +");
});
