import { describe, expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { halts, prints, refuses } from "../data/rules";

describe("statements", () => {
  prints(
    "labels name the loop that a jump means",
    `
    label rows for i in 1..3 do for j in 1..3 { if j == 2 then continue rows; if i == 3 then break rows; write(i, j); }
    writeln();  //> 1121`,
  );
  prints(
    "the test of a 'do' loop sees the body's declarations",
    `
    var n = 0;
    do { n += 1; const enough = n > 2; } while !enough;
    writeln(n);  //> 3`,
  );
  prints(
    "'select' works on values and on types",
    `
    proc kind(x) { select x.type { when int do return "int"; otherwise do return 0; } }
    select 2 { when 1 do writeln("one"); when 2, 3 do writeln(kind(1), kind("s")); }  //> int0`,
  );
  prints(
    "a variable may get its type and value in the branches of a conditional",
    `
    config const wide = true;
    var size;
    if wide then size = 2.5; else size = 1.0;
    writeln(size);  //> 2.5`,
  );
  prints(
    "a type that is chosen at run time keeps its domain",
    `
    config const long = true;
    var A: [1..3] int, B: [1..1] int;
    type t;
    if long then t = A.type; else t = B.type;
    var C: t;
    writeln(C.size);  //> 3`,
  );
  prints(
    "integers are exact in all 64 bits, and wrap",
    `
    var big = max(int), small: uint(8) = 200;
    small += 100;
    writeln(big - 1, " ", big + 1 == min(int), " ", small);  //> 9223372036854775806 true 44`,
  );
  prints(
    "'manage' hands its manager the error that ends the block",
    `
    record Guard: contextManager { proc enterContext() do return 1;
      proc exitContext(in error: owned Error?) { writeln(if error then error!.message() else "fine"); } }
    manage new Guard() as n do write(n);  //> 1fine
    manage new Guard() do throw new Error("failed");  //> failed`,
  );
  prints(
    "a handler is chosen by the error's class",
    `
    class Mine: Error {}
    proc fail(mine: bool) throws { if mine then throw new Mine(); throw new Error("other"); }
    for mine in [true, false] { try { fail(mine); } catch e: Mine { write("mine "); } catch e { writeln(e.message()); } }  //> mine other`,
  );
  prints(
    "throwing nil throws a NilThrownError",
    `
    var none1: owned Error?;
    try { throw none1; } catch e: NilThrownError { writeln("nil"); } catch { }  //> nil`,
  );
  halts(
    "halts at a division by zero",
    `
    var zero = 0;
    writeln(1 / zero);  //!`,
    "Attempt to divide by zero",
  );
  halts(
    "halts at a remainder by zero",
    `
    var zero = 0;
    writeln(1 % zero);  //!`,
    "Attempt to compute a modulus by zero",
  );
  halts(
    "halts at a shift by the type's width",
    `
    var count = 64;
    writeln(1 << count);  //!`,
    "Cannot bitshift 1 by 64",
  );
  halts(
    "halts at 'halt'",
    `
    halt("at ", 3);  //!`,
    "halt reached - at 3",
  );
  halts(
    "halts at 'assert'",
    `
    assert(1 > 2, "why");  //!`,
    "assert failed - why",
  );
  refuses(
    "refuses assigning to a constant",
    `
    const n = 1;
    n = 2;  //!`,
    "the constant 'n' cannot be assigned to",
  );
  refuses(
    "refuses a narrowing initialisation",
    `
    var n: int = 1.5;  //!`,
    "cannot initialize a 'int(64)' from a 'real(64)'",
  );
  test.each([
    ["'try!'", "try! fail();", 2],
    ["a procedure that does not say 'throws'", "proc quiet() {\n fail();\n}\ntry { quiet(); } catch { }", 3],
    ["'main'", "proc main() throws {\n fail();\n}", 2],
  ])("an error ends the program at %s", async (_, code, line) => {
    const { status, stderr } = await runChapel(`proc fail() throws { throw new Error("no"); }\n${code}`);
    expect(stderr).toBe(`uncaught Error: no\n  test.chpl:1: thrown here\n  test.chpl:${line}: uncaught here\n`);
    expect(status).toBe(1);
  });
  prints(
    "a tuple's targets are found before its values",
    `
    var x, y: int;
    proc left() ref { write("left "); return x; } proc right() { write("right "); return 1; }
    (left(), y) = (right(), 2);
    writeln(x, y);  //> left right 12`,
  );
  prints(
    "a 'param' loop counts and strides as a range does",
    `
    for param i in 1..9 # -3 do write(i);
    for param i in ..6 # -5 by 2 do write(i);
    for param i in 1..9 by -3 # 2 do write(i);
    writeln();  //> 78924696`,
  );
  prints(
    "a negated unsigned param is signed",
    `
    param n: uint(8) = 5;
    writeln(-n, " ", (-n).type: string);  //> -5 int(8)`,
  );
  refuses(
    "refuses to negate an unsigned variable",
    `
    var n: uint(32) = 5;
    writeln(-n);  //!`,
    "illegal use of '-' on operand of type uint(32)",
  );
  refuses(
    "refuses a chain of comparisons",
    `
    var n = 3;
    writeln((0 < n) < 2, 0 < n == true);
    writeln(0 <= n <= 2);  //!`,
    "Comparisons cannot be chained",
  );
});
