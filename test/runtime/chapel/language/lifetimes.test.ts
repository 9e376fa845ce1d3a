import { describe } from "vitest";
import { halts, prints } from "../data/rules";

const NOISY = `
  record R { var name: string; proc init(name = "") { this.name = name; } proc deinit() { writeln("-", name); }
    proc init=(other: R) { name = other.name + "'"; writeln("copy ", other.name); } }
  operator =(ref a: R, b: R) { a.name = b.name; }`;

describe("lifetimes", () => {
  prints(
    "variables are destroyed in the reverse order of their initialisation",
    `
    ${NOISY}
    { var late: R; var early = new R("early"); late = new R("late"); }  //> -late
    //> -early`,
  );
  prints(
    "a returned variable and a last mention are moved, and other uses copy",
    `
    ${NOISY}
    proc make() { var r = new R("a"); return r; }
    proc main() {
      var a = make();
      var b = a;  //> copy a
      var c = a;
      writeln("end");  //> end
    }  //> -a
    //> -a'`,
  );
  prints(
    "a temporary lasts for its statement, or as long as the variable that it initialises",
    `
    ${NOISY}
    proc nameOf(r: R) do return r.name;
    proc main() {
      nameOf(new R("short"));  //> -short
      const name = nameOf(new R("long"));
      writeln("end");  //> end
    }  //> -long`,
  );
  prints(
    "an error, a 'break' and a 'defer' all clean up",
    `
    ${NOISY}
    iter items() { var r = new R("iterator"); yield 1; yield 2; }
    proc fail() throws { var r = new R("thrower"); defer writeln("deferred"); throw new Error(); }
    for items() do break;  //> -iterator
    try { fail(); } catch { }  //> deferred
    //> -thrower`,
  );
  prints(
    "a module's variables are destroyed when the program ends",
    `
    ${NOISY}
    var r = new R("global");
    proc main() { writeln("main"); }  //> main
    //> -global`,
  );
  prints(
    "'owned' moves, and 'shared' is destroyed with its last owner",
    `
    class C { var n: int; proc deinit() { writeln("-", n); } }
    proc main() {
      var a: owned C? = new C(1), b = a;
      writeln(a, b);  //> nil{n = 1}
      var s = new shared C(2);
      { var t = s; }
      writeln(s.n);  //> 2
    }  //> -2
    //> -1`,
  );
  prints(
    "an array takes over the 'owned' items of a literal",
    `
    class C { var n: int; proc deinit() { writeln("-", n); } }
    var A: [1..1] owned C? = [new C?(1)];
    writeln(A);  //> {n = 1}
    //> -1`,
  );
  prints(
    "a caught error is destroyed with its handler",
    `
    class E: Error { proc deinit() { writeln("gone"); } }
    try { throw new E(); } catch { writeln("caught"); }  //> caught
    writeln("after");  //> gone
    //> after`,
  );
  halts(
    "halts at an object that was deleted",
    `
    class C { var n: int; }
    var c = new unmanaged C(1); delete c;
    writeln(c.n);  //!`,
    "has been deleted",
  );
  halts(
    "halts at an 'owned' that gave its object away",
    `
    class C { var n: int; }
    var all = [new C(1), new C(2)]; all[1] = all[0];
    writeln(all[0].n);  //!`,
    "attempt to dereference nil",
  );
  prints(
    "a tuple that an iterator hands on keeps its share of an object",
    `
    class C { proc deinit() { writeln("gone"); } }
    { var keys: domain((int, shared C)); keys.add((1, new shared C())); for key in keys do writeln(key(0)); writeln("kept"); }  //> 1
    //> kept
    //> gone`,
  );
});
