import { describe } from "vitest";
import { prints, refuses } from "../data/rules";

describe("modules", () => {
  prints(
    "modules are initialised depth first, in the order of their uses",
    `
    module A { writeln("A"); } module B { use A; writeln("B"); } module C { writeln("C"); }
    module Main { use C, B; proc main() {} }  //> C
    //> A
    //> B`,
  );
  prints(
    "a module that is only named is initialised too",
    `
    module Outer { module Data { var n = 3; } proc main() { writeln(Data.n); } }  //> 3`,
  );
  prints(
    "'only', 'as' and 'public use' decide which names arrive",
    `
    module A { var x = 1, y = 2; } module B { public use A only x as z; }
    module Main { use B; import A.{y as w}; proc main() { writeln(z, w); } }  //> 12`,
  );
  prints(
    "a qualified name means the module's own procedure",
    `
    module A { proc f() do return "A"; }
    module Main { use A; proc f() do return "Main"; proc main() { writeln(Main.f(), A.f()); } }  //> MainA`,
  );
  prints(
    "importing a type's name brings a module's methods on it",
    `
    module Types1 { record R {} } module More { use Types1; proc R.extra() do return 1; }
    module Main { use Types1; import More.R; proc main() { writeln((new R()).extra()); } }  //> 1`,
  );
  refuses(
    "refuses a private name",
    `
    module A { private var secret = 1; }
    module Main { use A; proc main() { writeln(secret); } }  //!`,
    "'secret' is not declared",
  );
  refuses(
    "refuses a name that two modules give",
    `
    module A { var x = 1; } module B { var x = 2; }  //!
    module Main { use A, B; proc main() { writeln(x); } }`,
    "'x' is defined more than once",
  );
  refuses(
    "refuses a variable before its declaration",
    `
    writeln(later);  //!
    var later = 1;`,
    "'later' is used before it is defined",
  );
  refuses(
    "refuses a procedure that runs before a variable is initialised",
    `
    proc show() { writeln(later); }  //!
    show();
    var later = [1];`,
    "'later' is used before it is defined",
  );
  prints(
    "what Homeplace lacks may be declared and never used",
    `
    use GPU;
    extern { int twice(int n); }
    extern const SIGINT: int;
    writeln("runs");  //> runs`,
  );
});
