import { describe } from "vitest";
import { halts, prints, refuses } from "../data/rules";

describe("records", () => {
  prints(
    "a record is a value, and its operators are written for it",
    `
    record Point { var x, y: int; }
    var a = new Point(1, 2), b = a;
    b.x = 5;
    writeln(a, " ", b, " ", a == b, " ", a < b);  //> (x = 1, y = 2) (x = 5, y = 2) false true`,
  );
  prints(
    "fields that an initializer skips get their defaults, before 'postinit'",
    `
    record R { var a = 1, b = 2, c = a + b; proc init() { b = 10; } proc postinit() { writeln(this); } }
    var r: R;  //> (a = 1, b = 10, c = 11)`,
  );
  prints(
    "a copy's array belongs to the copy's domain",
    `
    record Row { var D = {1..3}; var A: [D] int; }
    var first: Row, second = first;
    second.D = {1..6};
    writeln(first.A.size, second.A.size);  //> 36`,
  );
  prints(
    "'init=' converts, and can ask whether its type is still generic",
    `
    record Box { type t; var x: t;
      proc init=(v) { this.t = if this.type.t != ? then this.type.t else v.type; this.x = v; } }
    var a: Box(real) = 1, b: Box(?) = 2;
    writeln(a, b);  //> (x = 1.0)(x = 2)`,
  );
  prints(
    "a record forwards calls to a field",
    `
    record Inner { proc hello() do return "hello"; }
    record Outer { forwarding var inner: Inner; }
    writeln((new Outer()).hello());  //> hello`,
  );
  prints(
    "a type method may have a field's name",
    `
    record Reply { var code: int; proc type code(n: int) do return new Reply(n); }
    writeln(Reply.code(4));  //> (code = 4)`,
  );
  prints(
    "tuples are taken apart, indexed at run time and assigned as a whole",
    `
    var (a, b) = (1, 2);
    (a, b) = (b, a);
    var t = (a, b, 3);
    for i in 0..2 do t[i] *= 10;
    writeln(t + 1);  //> (21, 11, 31)`,
  );
  prints(
    "a union holds the field that was last set or passed by 'ref'",
    `
    union U { var i: int; var s: string; }
    proc set(ref n: int) { n = 7; }
    var u: U;
    u.s = "x"; writeln(u);  //> (s = x)
    set(u.i); writeln(u);  //> (i = 7)`,
  );
  halts(
    "halts at reading a union's other field",
    `
    union U { var i: int; var s: string; }
    var u: U; u.i = 1;
    writeln(u.s);  //!`,
    "illegal union access",
  );
  halts(
    "halts at a tuple's index out of bounds",
    `
    var t = (1, 2), i = 2;
    writeln(t[i]);  //!`,
    "tuple index 2 is out of bounds",
  );
  refuses(
    "refuses a field that is read before it is initialised",
    `
    record R { var a, b: int; proc init() { a = b; } }  //!
    var r: R;`,
    "the field 'b' is used before it is initialized",
  );
  refuses(
    "refuses a method that is called in the first phase",
    `
    record R { var a: int; proc get() do return a; proc init() { a = get(); } }  //!
    var r: R;`,
    "cannot be called before 'init this'",
  );
  refuses(
    "refuses a field that is initialised in a loop",
    `
    record R { var a: int; proc init() { for i in 1..2 do a = i; } }  //!
    var r: R;`,
    "cannot stand in a loop",
  );
  refuses(
    "refuses a type that contains a larger one of itself",
    `
    record R { type t; var x: R(R(t)); }  //!
    var r: R(int);`,
    "deeper than the limit",
  );
  prints(
    "a union tells which field is active, and compares by that field",
    `
    record Point { var x: int; }
    union U { var n: int; var m: int; var p: Point; }
    var a, b: U;
    writeln(a.getActiveIndex(), " ", a == b);  //> -1 true
    a.n = 4; b.m = 4;
    writeln(b.getActiveIndex() == U.m, " ", a == b, " ", a != b);  //> true false true
    select b { when U.n do writeln("n"); when U.m do writeln("m"); }  //> m
    a.p = new Point(1); b.p = new Point(1);
    writeln(a == b);  //> true
    a.visit(proc(n: int) { writeln(n); }, proc(m: int) { writeln(m); }, proc(p: Point) { writeln(p); });  //> (x = 1)`,
  );
  refuses(
    "refuses the default of a record whose generic field holds an array",
    `
    record Box { var items; }
    var full = new Box([1, 2]);
    var blank: full.type;  //!`,
    "'Box' has no default value",
  );
  prints(
    "a record may hold a list of its own kind",
    `
    use List;
    record Tree { var children: list(Tree); }
    var root: Tree;
    root.children.pushBack(new Tree());
    writeln(root.children.size);  //> 1`,
  );
  refuses(
    "refuses a record that contains itself",
    `
    record Egg { var hen: Hen; } record Hen { var eggs: 2 * Egg; }  //!
    var egg = new Egg();`,
    "the record 'Egg' cannot contain itself, as it does in 'eggs'",
  );
});
