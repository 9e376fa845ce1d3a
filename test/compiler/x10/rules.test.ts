// The static rules of X10, each as members of a class that break it and members that come close.
import { describe, expect, test } from "vitest";
import { diagnosticsOf } from "../../language-server/snippets";

function errorsIn(members: string): string[] {
  const text = `import x10.compiler.*; class Main { ${members} }`;
  return diagnosticsOf({ "Main.x10": text })
    .filter(({ code }) => ["syntax", "compile", "unsupported"].includes(code))
    .map(({ message }) => message);
}

function rules(topic: string, refused: [members: string, message: string][], accepted: string[]): void {
  describe(topic, () => {
    test.each(refused)("refuses %s", (members, message) =>
      expect(errorsIn(members)).toEqual([expect.stringContaining(message)]),
    );
    test.each(accepted)("accepts %s", (members) => expect(errorsIn(members)).toEqual([]));
  });
}

rules(
  "definite assignment",
  [
    ["def f(b:Boolean) { val n:Long; if (b) n = 1; n = 2; }", "may already have its value"],
    ["def f() { val n:Long; for (i in 1..2) n = i; }", "this loop may assign it again"],
    ["def f() { val n:Long; finish { async { n = 1; } val m = n; } }", "n may have no value"],
    ["val n:Long; def this() { val m = this.n; n = 1; }", "n has no value here"],
    ["val a:Long = b; val b:Long = 1;", "b has no value yet"],
    ["static val f = () => { var n:Long; return n; };", "n has no value here"],
    ["def f() { return; f(); }", "can never be reached"],
    ["def f() { while (true) {} f(); }", "can never be reached"],
  ],
  [
    "def f() { val n:Long; finish async { n = 1; } val m = n; }",
    "def f() { for (i in 1..2) { val n:Long; n = i; } }",
    "def f() { val n:Long; while (true) { n = 1; break; } }",
    "def f() { async throw new Exception(); f(); if (true) return; f(); }",
  ],
);

rules(
  "construction",
  [
    ["def this() { Console.OUT.println(this); }", "this cannot be handed on"],
    ["def this() { f(); } def f() {}", "f must be private or final"],
    ["def this() { f(); } private def f() { val me = this; }", "this cannot be handed on"],
    ["var n:Long; val f = () => n;", "A closure cannot use this"],
    ["var n:Long; def this() { at (here) n = 1; }", "An at cannot use this"],
    ["class Part {} val part = new Part();", "An instance of an inner class holds this"],
    ["var n:Long; def this(m:Long) {} def this() { this(n); }", "n has no value until this(…) has run"],
    ["static class A(n:Long) { val m = 1; def this() { property(m); } }", "m has no value until property(…) has run"],
    ["static class A(n:Long) { def this() { n = 1; } }", "only property(…) can set it"],
    ["var n:Long; @NoThisAccess def f() = n;", "f is @NoThisAccess"],
  ],
  [
    "var n:Long; def this() { this.n = 1; f(); g(); } final def f() { n++; } @NoThisAccess def g() {}",
    "private val root = GlobalRef[Main](this);",
    "val n = 1; class Part { val m = Main.this.n; val f = () => n; }",
  ],
);

rules(
  "declarations",
  [
    ["var n = 1;", "n is a var, so its type must be declared"],
    ["def f() { var n <: Long = 1; }", "n is a var, so its type must be declared"],
    ["def f(n:Long) { for (n in 1..2) {} }", "a local cannot hide another"],
    ["def this():String {}", "A constructor of Main cannot return String"],
    ["interface A { def f():void; } interface B { def f():Long; } interface C extends A, B {}", "C inherits f twice"],
    [
      "static class A[T] { def f() {} } static class B[T] extends A[T] { def f(){T <: String} {} }",
      "does not demand T <: String",
    ],
    ["def f(n:Long, n:Long) {}", "n is already declared"],
    ['def toString() = "";', "declare it public too"],
    ["static type A = Long; static class A {}", "The type A is already declared"],
    ["def f() { type A = Rail[A]; }", "A is defined in terms of itself"],
    [
      "static class A(n:Long) {} static class B(n:Long) extends A { def this() { super(1); property(2); } }",
      "already a property of A",
    ],
    ["def f() { throw new CheckedException(); }", "CheckedException is a checked exception"],
    ["def f() throws CheckedException {} def g() { f(); }", "CheckedException is a checked exception"],
  ],
  [
    "def f(n:Long) { val g = (n:Long) => n; { val m = 1; } val m = 2; }",
    "static type A(n:Long) = Long; static type A(s:String) = Long; static class A {}",
    "def f() throws CheckedThrowable { throw new CheckedException(); } def g() { try { f(); } catch (CheckedThrowable) {} }",
  ],
);

rules(
  "expressions",
  [
    ["def f(i:Int) = i == 0;", "as with 0n"],
    ["def f(i:Int, u:UInt) = i < u;", "< cannot compare Int with UInt"],
    ["def f(s:String) = s instanceof Exception;", "String can never be Exception"],
    ["def f(n:Long) = n == null;", "cannot be compared"],
    ["static val f = ():void => 1;", "This closure has no result"],
    ["static class A[T] {} def f() { new A(); }", "No argument tells what T is"],
    ["static class A[T] { def m(T) {} def m(Long) {} } def f(a:A[Long]) { a.m(1); }", "This call fits both"],
    ["def f(i:Int) { switch (i) { case 1n: break; case 1n: break; } }", "already has that case"],
  ],
  [
    "def f(i:Int, a:Any) = i < 1 && a == i && a instanceof Long;",
    "def f() = new Cell(1);",
    "def f():Int = Int.operator_as(1);",
  ],
);

rules(
  "constraints",
  [
    ["val n:Long{self == 1} = 2;", "This can never be Long{self == 1}: it is 2"],
    ["def f(n:Int(1n)) = n as Int(2n);", "it is 1"],
    ["def f(s:String{self != null}) {} def g() { f(null); }", "it is null"],
    ["def f() { val p:Point(3) = Point.make(1, 2); }", "its rank is 2"],
    ["def f() { val [i] = Point.make(1, 2); }", "This point has rank 2"],
    ["def f(var n:Long) { val m:Long{self == n} = 1; }", "n is a var, so a constraint cannot use it"],
    ["def f(count:Long){cuont != 0} {}", "did you mean count?"],
    ["static class A(n:Long){m == 1} {}", "Cannot find m"],
    ["static class A { val n = 1; } def f(a:A{self.n == 1}) {}", "n is not a property"],
    ["def f(a:Boolean, b:Boolean){a == (a && b)} {}", "&& cannot stand inside a comparison"],
    ["def f(n:Long){n} {}", "A constraint must be Boolean"],
    ["static class A[T]{T <: Exception} {} var a:A[String];", "A needs T <: Exception"],
    ["static type A[T]{T <: Exception} = Cell[T]; var a:A[String];", "A needs T <: Exception"],
  ],
  [
    "def f(n:Long, p:Point) { val m:Long{self == 1} = n; val q:Point(3) = p; }",
    "def f() { val n:Long = 2; val m = n as Long(1); val k = (2 as Any) as Long(1); }",
    "def f(var n:Long{n != 0}) {}",
  ],
);
