import { describe } from "vitest";
import { halts, prints, refuses } from "../data/rules";

describe("classes", () => {
  prints(
    "a call goes to the object's own class, and 'super' to the parent",
    `
    class A { proc name() do return "A"; }
    class B: A { override proc name() do return super.name() + "B"; }
    class C: B {}
    const all = [new A(), new B(): owned A, new C(): owned A];
    writeln(all.name());  //> A AB AB`,
  );
  prints(
    "only a type's own 'postinit' runs by itself",
    `
    class A {}
    class B { type t; }
    proc (class).postinit() do write("any ");
    proc B.postinit() do write("own ");
    const a = new A(), b = new B(int);
    writeln("made");  //> own made`,
  );
  prints(
    "generic methods and iterators are dispatched too",
    `
    class A { proc show(x) do return "A"; iter items(): int { yield 1; } }
    class B: A { override proc show(x) do return "B" + x: string; override iter items(): int { yield 2; yield 3; } }
    const a: owned A = new B();
    writeln(a.show(1), a.show("s"), + reduce a.items());  //> B1Bs5`,
  );
  prints(
    "during initialisation an object is of the class whose fields are ready",
    `
    class A { proc who() do return "A"; }
    class B: A { var n: int; override proc who() do return "B";
      proc init() { super.init(); write(who()); n = 1; init this; writeln(who()); } }
    new B();  //> AB`,
  );
  prints(
    "a class may inherit from an instantiated generic one",
    `
    class Cell { type t; var value: t; }
    class Counter: Cell(int) { proc init() { super.init(int, 4); } }
    writeln(new Counter());  //> {value = 4}`,
  );
  prints(
    "a cast down gives nil or throws",
    `
    class A {} class B: A {}
    const a = new A();
    writeln(a.borrow(): B?);  //> nil
    try { const b = a.borrow(): B; } catch e: ClassCastError { writeln("no"); } catch { }  //> no`,
  );
  prints(
    "an inherited type method and a type formal see the parent",
    `
    class A { proc type name() do return this: string; } class B: A {}
    proc named(type t: A) do return t: string;
    writeln(B.name(), named(B));  //> AA`,
  );
  prints(
    "an object is where it was made, and nil is where its variable is",
    `
    class C {}
    var made, unmade: owned C?;
    on Locales[1] { made = new C(); writeln(made.locale.id, unmade.locale.id); }  //> 10`,
  );
  halts(
    "halts at '!' on nil",
    `
    class C { var n: int; } var c: owned C?;
    writeln(c!.n);  //!`,
    "argument to ! is nil",
  );
  refuses(
    "refuses a nilable receiver",
    `
    class C { proc f() {} } var c: owned C?;
    c.f();  //!`,
    "apply '!' to it first",
  );
  refuses(
    "refuses an override without its keyword",
    `
    class A { proc f() {} }
    class B: A { proc f() {} }  //!
    var a: owned A = new B(); a.f();`,
    "needs the keyword 'override'",
  );
  refuses(
    "refuses an override of nothing",
    `
    class A {}
    class B: A { override proc f() {} }  //!
    new B();`,
    "no parent class has such a method",
  );
  refuses(
    "refuses a class that inherits from itself",
    `
    class A: B {} class B: A {} new A();  //!`,
    "inherits from itself",
  );
  prints(
    "before 'init this', an object is of its parent class",
    `
    class Base { proc name() do return "base"; }
    class Sub: Base { var n: int; override proc name() do return "sub";
      proc init() { n = 1; write(name(), " "); init this; writeln(name()); } }
    new Sub();  //> base sub`,
  );
  refuses(
    "refuses an override with another intent",
    `
    class Base { proc fill(out n: int) {} }
    class Sub: Base { override proc fill(ref n: int) {} }  //!
    var n: int, object: owned Base = new Sub();
    object.fill(n);`,
    "the intent of 'ref n: int' differs",
  );
  refuses(
    "refuses forwarding in a circle",
    `
    class Loop { var next: unmanaged Loop?; forwarding next!; }
    (new Loop()).missing();  //!`,
    "is there a cycle?",
  );
  refuses(
    "refuses a condition that declares a number",
    `
    while const n = 1 do break;  //!`,
    "a condition can declare only an object",
  );
});
