import { describe } from "vitest";
import { prints, refuses } from "../data/rules";

describe("procedures", () => {
  prints(
    "an exact type beats a conversion, and a concrete formal a generic one",
    `
    proc f(x: int) do return "int"; proc f(x: real) do return "real"; proc f(x) do return "any";
    writeln(f(1), " ", f(1.0), " ", f("s"));  //> int real any`,
  );
  prints(
    "a generic 'in' formal makes an array of an iterator or a promotion",
    `
    proc f(in a) { a[0] = 5; return a; }
    var A = [1, 2];
    writeln(f(A + A), ", ", f(for a in A do -a));  //> 5 4, 5 -2`,
  );
  prints(
    "a 'where' clause picks among equal overloads",
    `
    proc f(x) where isIntegral(x) do return 1; proc f(x) do return 2;
    writeln(f(1), f(1.5));  //> 12`,
  );
  prints(
    "the partly given generic type is the more specific",
    `
    record Pair { var a, b; }
    proc f(p: Pair(int, ?)) do return "int first"; proc f(p: Pair(?)) do return "any";
    writeln(f(new Pair(1, 2.0)), ", ", f(new Pair("s", 2)));  //> int first, any`,
  );
  prints(
    "actuals go by name, and a default may use an earlier formal",
    `
    proc area(w: int, h = w) do return w * h;
    writeln(area(3), " ", area(h=2, w=5));  //> 9 10`,
  );
  prints(
    "a named query on a variadic formal stands for one type",
    `
    proc f(xs: ?t...) do return "same"; proc f(xs...) do return "mixed";
    writeln(f(1, 2), " ", f(1, "a"));  //> same mixed`,
  );
  prints(
    "'in' copies, 'ref' refers, and 'inout' writes back from left to right",
    `
    proc f(in a: int, ref b: int) { a += 1; b += a; }
    proc g(inout a: int, inout b: int) { a = 1; b = 2; }
    var x = 1, y = 10;
    f(x, y); writeln(x, " ", y);  //> 1 12
    g(x, x); writeln(x);  //> 2`,
  );
  prints(
    "an 'out' formal initialises a constant, or a variable with no type",
    `
    proc five(out n: int) { n = 5; }
    proc text(out s) { s = "five"; }
    const n: int; five(n);
    var s; text(s);
    writeln(n, s);  //> 5five`,
  );
  prints(
    "a variable is read after the actuals that follow it",
    `
    var n = 1;
    proc bump() { n += 1; return 0; }
    proc first(a: int, b: int) do return a;
    writeln(first(n, bump()));  //> 2`,
  );
  prints(
    "the context chooses among return intents",
    `
    var x = 1;
    proc it() ref { write("ref "); return x; }
    proc it() const ref { write("const "); return x; }
    proc it() { write("value "); return x; }
    it() = 2; const ref r = it(); const v = it();
    writeln(r + v);  //> ref const value 4`,
  );
  prints(
    "a literal result takes the type of the other results",
    `
    proc f(b: bool) { var small: int(8) = 3; if b then return small; return 4; }
    writeln(f(false).type: string);  //> int(8)`,
  );
  prints(
    "a recursive call whose result is dropped needs no declared type",
    `
    proc count(n: int) { if n > 0 then count(n - 1); return n; }
    writeln(count(3));  //> 3`,
  );
  prints(
    "'param' and 'type' procedures run at compile time",
    `
    proc factorial(param n) param do return if n <= 1 then 1 else n * factorial(n - 1);
    proc row(type t, param n) type do return n * t;
    var r: row(int, factorial(2));
    writeln(r);  //> (0, 0)`,
  );
  prints(
    "a nested procedure or iterator changes its parent's variables",
    `
    proc main() {
      var n = 0;
      proc bump() { n += 1; }
      iter twice() { bump(); yield n; bump(); yield n; }
      writeln(+ reduce twice(), " ", n);  //> 3 2
    }`,
  );
  prints(
    "a generic procedure calls what is visible where it is instantiated",
    `
    module Generic { proc run(x) do return helper(x); }
    module Main { use Generic; proc helper(x: int) do return x + 1; proc main() { writeln(run(1)); } }  //> 2`,
  );
  prints(
    "procedures are values",
    `
    proc add(a: int, b: int) do return a + b;
    const both = [add, proc(a: int, b: int) { return a * b; }];
    for f in both do writeln(f(2, 5));  //> 7
    //> 10`,
  );
  prints(
    "an interface constrains a formal, and gives default methods",
    `
    interface Shape { proc Self.area(): real; proc Self.twice(): real { return 2 * this.area(); } }
    record Square: Shape { var side: real; proc area(): real do return side * side; }
    proc show(s: Shape) do return s.twice(): string; proc show(s) do return "no shape";
    writeln(show(new Square(2)), " ", show(1));  //> 8.0 no shape`,
  );
  refuses(
    "refuses a call that fits no overload",
    `
    proc f(x: int) {}
    f("s");  //!`,
    "it does not fit 'f(x: int)' (line 2: 'x' cannot take a 'string')",
  );
  refuses(
    "refuses changing a formal with no intent",
    `
    proc f(t: 2*int) { t[0] = 1; }  //!
    f((1, 2));`,
    "the constant 't' cannot be assigned to",
  );
  refuses(
    "refuses a path that returns nothing",
    `
    proc f(n: int): int { if n > 0 then return 1; }  //!
    f(1);`,
    "control reaches the end of 'f'",
  );
  refuses(
    "refuses a reference to a local variable as a result",
    `
    proc f() ref { var x = 1; return x; }  //!
    f();`,
    "cannot be returned by reference",
  );
  prints(
    "named actuals are evaluated as they are written",
    `
    record R { var a, b: int; }
    var count = 0;
    proc next() { count += 1; return count; }
    proc pair(a: int, b: int) do return (a, b);
    writeln(pair(b = next(), a = next()));  //> (2, 1)
    writeln(new R(b = next(), a = next()));  //> (a = 4, b = 3)`,
  );
  prints(
    "a procedure whose body is a compile error does not resolve",
    `
    use Reflection;
    record Pinned { var n: int; proc init=(other: Pinned) { n = other.n; } }
    operator Pinned.=(ref a: Pinned, b: Pinned) { compilerError("no", errorDepth = 1); }
    proc fine() {} proc banned() { compilerError("no"); }
    writeln(canResolve("fine"), " ", canResolve("banned"), " ", isAssignable(Pinned));  //> true false false`,
  );
  prints(
    "an 'out' formal has its default after an early return",
    `
    proc first(skip: bool, out n: int) { if skip then return; n = 1; }
    proc second(skip: bool, out n: int) { if skip { return; } else { n = 2; } }
    var a, b = 9;
    first(true, a); second(true, b); writeln(a, b);  //> 00
    first(false, a); second(false, b); writeln(a, b);  //> 12`,
  );
  prints(
    "a formal can query the domain of an array's elements",
    `
    proc inner(A: [?outer] [?each] int) do return each;
    var A: [1..2] [1..5] int;
    writeln(inner(A));  //> {1..5}`,
  );
});
