import { describe } from "vitest";
import { prints, refuses } from "../data/rules";

const CLASS = "class C { var x: int; }\n";

/** Each is a rule, a program whose wrong line ends in `//!`, and part of the message. */
const table = (rows: readonly (readonly [string, string, string])[]) => (): void =>
  rows.forEach(([rule, program, message]) => refuses(rule, program, message));

// prettier-ignore
describe("the form of a declaration", table([
  ["deinit takes nothing", "record R { proc deinit(n: int) {} }  //!", "cannot have formals"],
  ["init= takes one actual", "record R { proc init=() {} }  //!", "exactly one formal"],
  ["a number has no initializer", "proc real.init() {}  //!", "only a class, a record or a union"],
  ["only a method has a this intent", "proc ref f() {}  //!", "is no method"],
  ["one formal is variadic", "proc f(a..., b...) {}  //!", "only one formal"],
  ["a ref procedure returns something", "proc f() ref { writeln(); }  //!", "returns nothing"],
  ["a procedure has a body", "proc f();  //!", "has no body"],
  ["a config stands in a module", "proc f() { config const n = 1; }  //!", "top level of a module"],
  ["a module stands in no procedure", "proc f() { module M {} }  //!", "only in a file"],
  ["only procedures share a name", "var size = 1;  //!\nproc size() {}", "defined more than once"],
  ["a select has one otherwise", "select 1 { when 1 {} otherwise {} otherwise {} }  //!", "only one 'otherwise'"],
  ["nothing jumps out of a defer", "for 1..2 { defer { continue; } }  //!", "cannot leave a 'defer'"],
  ["super.postinit runs on every path", "class A {}\nclass B: A { proc postinit() { if true then super.postinit(); } }  //!", "both branches"],
]));

// prettier-ignore
describe("names", table([
  ["a variable hides its namesake in its whole block", "var n = 1;\n{ writeln(n);  //!\nvar n = 2; }", "before it is defined, on line 3"],
  ["a module must be used to be named", "module A { var n = 1; }\nmodule B { proc main() { writeln(A.n); } }  //!", "needs 'use A;'"],
  ["a renamed module loses its old name", "module A { var n = 1; }\nmodule B { use A as Z; proc main() { writeln(A.n); } }  //!", "not visible here"],
  ["a submodule does not see its parent", "module A { proc f() {}\nmodule B { proc main() { f(); } } }  //!", "needs 'use A;'"],
  ["two used variables conflict", "module A { var n = 1; }  //!\nmodule B { var n = 2; }\nmodule M { use A, B; proc main() { writeln(n); } }", "line 3 cannot use it"],
  ["a field has no task intent", "class K { var n: int;\nproc f() { begin with (ref n) {} } }  //!\n(new K()).f();", "only variables"],
  ["a known integer must be in the enum", "enum E { a = 1, b }\nwriteln(3: E);  //!", "has the value 3"],
  ["a procedure uses no variable that is yet to be declared", "show();\nvar n = 1;\nproc show() { writeln(n); }  //!", "line 1 of its module leads here"],
  ["an initializer does not use its own variable", "record R { proc init() { show(); } }\nvar r: R = new R();  //!\nproc show() { writeln(r); }", "'r' may be used before it is initialized"],
]));

// prettier-ignore
describe("initializers", table([
  ["fields are initialized in order", "record R { var a, b: int;\nproc init() { b = 1; a = 2; } }  //!\nnew R();", "out of order"],
  ["a constant field is initialized once", "record R { const a: int;\nproc init() { a = 1; a = 2; } }  //!\nnew R();", "more than once"],
  ["this.init comes before any field", "record R { var a: int; proc init(n: int) { a = n; }\nproc init() { a = 1;  //!\nthis.init(2); } }\nnew R();", "before 'this.init'"],
  ["a method waits for init this", "record R { var a: int; proc f() {}\nproc init() { a = 1; f(); } }  //!\nnew R();", "before 'init this'"],
  ["a nested procedure waits for its fields", "record R { var a: int, b: 2 * int;\nproc init() { proc peek() do return b(0);\na = peek();  //!\nb = (1, 2); } }\nnew R();", "'b' is used by 'peek'"],
  ["a default is no field", "class K { var a = 1;\nproc init(n = a) {} }  //!", "has no value yet"],
  ["an initializer keeps the type that it is given", "record R { type t; proc init(type t) { this.t = real; } }\nvar r: R(int);  //!", "where the type says int(64)"],
]));

// prettier-ignore
describe("lifetimes", table([
  ["a moved object is gone", `${CLASS}var a = new C();\nvar b = a;\nwriteln(a);  //!`, "went to another owner, on line 3"],
  ["also if it moved on one path", `${CLASS}proc eat(in c) {}\nproc f(n: int) { var a = new C(); if n > 0 then eat(a);\nwriteln(a); }  //!\nf(0);`, "another owner"],
  ["a loop cannot move one object twice", `${CLASS}proc eat(in c) {}\nproc f() { var a = new C();\nfor 1..2 do eat(a); }  //!\nf();`, "in a loop"],
  ["a borrow does not leave its owner's block", `${CLASS}var b: borrowed C? = nil;\n{ var a = new C();\nb = a.borrow(); }  //!`, "'b' would outlive 'a'"],
  ["a borrow of a local is not returned", `${CLASS}proc f() { var a = new C(); var b = a.borrow();\nreturn b; }  //!\nf();`, "a borrow of 'a' cannot be returned"],
  ["nor is a reference into one", "proc f() ref { var A = [1, 2];\nreturn A[0]; }  //!\nf();", "a reference into 'A'"],
]));

// prettier-ignore
describe("errors and constants", table([
  ["a declared module handles errors", "module M { proc f() throws {}\nproc main() { f(); } }  //!", "'f' may throw"],
  ["a catch must take all of them", "module M { proc f() throws {}\nproc main() { try { f(); } catch e: NilClassError {} } }  //!", "'f' may throw"],
  ["a throw needs throws", "proc f() { throw new Error(); }  //!\nf();", "must be declared with 'throws'"],
  ["a handler must return too", "proc f(): int {  //!\ntry { return \"1\": int; } catch { writeln(); } }\nf();", "control reaches the end"],
  ["a constant array is not changed through a formal", "proc zero(A) { for a in A do a = 0; }\nconst A = [1, 2];\nzero(A);  //!", "'zero', which changes it"],
  ["nor a constant record through this", "record R { var n: int; proc bump() { n += 1; } }\nconst r: R;\nr.bump();  //!", "'bump', which changes it"],
]));

prints(
  "what only resembles those mistakes runs",
  `
  module M {
    ${CLASS}
    record Counter { var hits: atomic int; var kept = new shared C(); proc note() { hits.add(1); kept.x += 1; } }
    record Pair {
      var first, second: int;
      proc init() { proc twice() do return 2 * first; first = 1; second = twice(); first = 3; }
    }
    module Inner { import super.risky; proc call() throws do return risky(); }
    var keeper: shared C?;
    proc risky() throws do return 7;
    proc lend() { const made = new shared C(1); keeper = made; return made.borrow(); }
    proc eat(in c: owned C) do return c.x;
    proc firstOrLater(early: bool) {
      var c = new C(4), maybe: owned C? = new C(5);
      if early then return eat(c);
      const taken = maybe;
      return c.x + (maybe == nil): int;
    }
    proc main() {
      const counter: Counter;
      counter.note();
      for 1..2 { defer { for 1..2 do break; } var fresh = new C(); eat(fresh); }
      try { write(Inner.call()); } catch { }
      writeln(try! risky(), lend().x, firstOrLater(true), firstOrLater(false), new Pair());  //> 77145(first = 3, second = 2)
    }
  }`,
);
