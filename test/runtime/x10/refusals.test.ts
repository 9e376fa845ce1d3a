// Programs that do not start: those that X10 itself refuses, and those that are beyond Homeplace.
import { describe } from "vitest";
import { prints, refuses } from "./rules";

const members = (text: string): string => `\n---\n${text}`;

describe("types", () => {
  refuses("a Long is no Int", "val n:Int = 1;", "Expected Int, but this is Long; an Int literal is written 1n");
  refuses("an unknown name", "say(missing);", "Cannot find missing");
  refuses("an unknown method", '"a".shout();', "String has no method shout");
  refuses("a missing import", "new Array[Long](1);", "import x10.array.Array or x10.regionarray.Array");
  refuses("a slip of the hand", "val count = 1; say(cuont);", "did you mean count?");
  refuses("a name from an older X10", "say(Place.MAX_PLACES);", "X10 2.6 has Place.numPlaces()");
  refuses("a method without its call", "say(Place.numPlaces);", "it has a method, numPlaces()");
  refuses("a range that binds first", "for (i in 0..args.size - 1) {}", "write a..(b - c)");
  refuses(
    "a value from a void method",
    members("def f():void { return 1; }"),
    "has no result, so it cannot return a value",
  );
  refuses("arguments that fit nothing", 'Math.sqrt("4");', "Nothing fits the call sqrt(String)");
  refuses("a condition that is a number", "if (1) {}", "Expected Boolean, but this is Long");
  refuses("generic classes are invariant", "val all:List[Any] = new ArrayList[Long]();", "Expected List[Any]");
  refuses("a catch of no exception", "try {} catch (e:String) {}", "String is not an exception");
  refuses("a cast that cannot succeed", 'say("1" as Long);', "Cannot cast String to Long");
  refuses("an instance member in static code", `say(n);${members("val n = 1;")}`, "this code is static");
  refuses(
    "a call that fits two methods equally",
    `f("a", "b");${members("static def f(Any, String) {} static def f(String, Any) {}")}`,
    "This call fits both f(Any, String) and f(String, Any)",
  );
  refuses(
    "a type argument that breaks a guard",
    `sum("a");${members("static def sum[T](x:T){T <: Arithmetic[T]} = x + x;")}`,
    "sum needs T <: Arithmetic[T], which does not hold for String",
  );
  refuses(
    "a struct where a reference is needed",
    `new Slot[Long]();${members("static class Slot[T]{T isref} {}")}`,
    "Slot needs T isref, which does not hold for Long",
  );
});

refuses("a private constructor", "new GlobalCell[Long](1);", "The constructors of GlobalCell are private");

describe("declarations", () => {
  const cases = [
    ["static struct S { var n:Long; }", "n must be a val: a struct cannot change"],
    ["static var n:Long = 0;", "X10 has no static var"],
    ["def f(a:Long) {} def f(b:Long{self > 0}) {}", "Main already has f(Long)"],
    ["class A {} class A {}", "A is already declared"],
    ["def f():Long;", "f needs a body"],
    ["abstract def f():Long;", "Main must be declared abstract too"],
    ["class A implements Comparable[A] {}", "A does not implement Comparable.compareTo(A)"],
    ["public def hashCode():Long = 1;", "hashCode cannot override that of Any, which returns Int and not Long"],
    ["class A { final def f() {} } class B extends A { def f() {} }", "f cannot override that of A, which is final"],
    ["static class Failed[T] extends Exception {}", "Failed is an exception, so it cannot have type parameters"],
    ["val n <: Boolean = 1;", "n is Long, which is no Boolean"],
    ["class A extends B {} class B extends A {}", "its own supertype"],
  ];
  for (const [text, message] of cases) refuses(text, members(text), message);
});

describe("flow", () => {
  refuses("a local with no value", "var n:Long; say(n);", "n has no value here");
  refuses("a local that one branch assigns", "var n:Long; if (args.size > 0) n = 1; say(n);", "n may have no value");
  refuses("a local that a loop assigns", "var n:Long; for (arg in args) n = 1; n++;", "n may have no value");
  refuses("a local that a try assigns", "var n:Long; try { n = 1; } catch (Exception) {} say(n);", "may have no value");
  refuses("a val that is assigned twice", "val n:Long; n = 1; n = 2;", "n is a val, and already has its value");
  refuses("a val with a value", "val n = 1; n = 2;", "n is a val, so it cannot be assigned to");
  refuses(
    "a method that runs off its end",
    members("def f(b:Boolean):Long { if (b) return 1; }"),
    "f must return Long",
  );
  refuses("a closure that runs off its end", "val f = ():Long => { say(1); };", "This closure must return Long");
  refuses("a val field that is not set", members("val n:Long; def this() {}"), "each constructor must assign it");
  refuses("properties that are not set", members("class A(n:Long) { def this() {} }"), "must set the properties");
  prints(
    "every path that goes on has assigned",
    `val a:Long; if (args.size > 0) throw new Exception(); else a = 1;
     var b:Long; while (true) { b = 2; break; }
     val c:Long; switch (a as Int) { case 1n: c = 3; break; default: c = 0; }
     var d:Long; if (a > 0 && (d = 4) > 0) say(d);
     var e:Long; for (;;) try { break; } finally { e = 5; }
     val f:Long; if (true) f = 6; else f = 0;
     say(a, b, c, e, f, endless());${members("static def endless():Long { for (;;) return 7; }")}`,
    "4 | 1 2 3 5 6 7",
  );
});

describe("vars", () => {
  refuses("in a closure", "var n:Long = 0; val f = () => n;", "a closure can use only the vals around it");
  refuses(
    "at another place",
    "var n:Long = 0; at (Place(1)) n++;",
    "n is a var, so it cannot be used at another place",
  );
  refuses("in an async", "finish for (var i:Long = 0; i < 2; i++) async say(i);", "this async may outlive it");
  prints("under a finish, and at here", "var n:Long = 0; finish async n++; at (here) n++; say(n);", "2");
});

describe("what Homeplace lacks", () => {
  refuses("native code", '@Native("java", "f();") {}', "native Java or C++ code (@Native)");
  refuses("Java", "import java.util.Date;", "Java interoperability, which java.util.Date needs");
  refuses("CUDA", "async @CUDA {}", "CUDA kernels (@CUDA)");
});

describe("limits", () => {
  const repeated = (count: number, piece: (index: number) => string): string =>
    Array.from({ length: count }, (_, index) => piece(index)).join("");
  refuses("nesting", `say(${"(".repeat(5000)}1${")".repeat(5000)});`, "nested more than 250 levels deep");
  refuses("operators", `say(1${" + 1".repeat(5000)});`, "chains more than 1000 operations");
  refuses("calls", `say(""${".trim()".repeat(5000)});`, "chains more than 500 calls and fields");
  prints("a long concatenation", `val n = args.size; say((""${" + n".repeat(900)}).length());`, "900");
  refuses(
    "a type that doubles",
    `val p0 = 1; ${repeated(40, (i) => `val p${i + 1} = Pair(p${i}, p${i});`)}`,
    "a type of more than 300 parts",
  );
  refuses(
    "definitions that double",
    `type T0 = Long; ${repeated(40, (i) => `type T${i + 1} = Pair[T${i}, T${i}];`)} val x:T40;`,
    "expands more than 2000 definitions",
  );
  refuses("a definition of itself", "type T = Pair[T, T]; val x:T;", "T is defined in terms of itself");
  refuses(
    "inference",
    members(`${repeated(400, (i) => `def f${i}() = f${i + 1}();`)} def f400() = 1;`),
    "a chain of more than 150 inferred types",
  );
  refuses(
    "inheritance",
    members(`static class C0 {} ${repeated(200, (i) => `static class C${i + 1} extends C${i} {}`)}`),
    "limit of 150 supertypes",
  );
});
