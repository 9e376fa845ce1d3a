// Classes, structs, interfaces, generics and functions.
import { expect, test } from "vitest";
import { runX10 } from "../../run-program";
import { prints, thrownBy } from "./rules";

test("classes are found by package, import and source path", async () => {
  const files = {
    "shapes/Square.x10": "package shapes; public class Square(side:Long) { public def area() = Sizes.of(side); }",
    "shapes/Other.x10": "package shapes; class Sizes { static def of(side:Long) = side * side; }",
    "lib/text/Greeting.x10": 'package text; public class Greeting { public static WORD = "area "; }',
  };
  const text = `import shapes.*;
    public class Main { public static def main(Rail[String]) { Console.OUT.println(text.Greeting.WORD + new Square(3).area()); } }`;
  expect((await runX10(text, { files, sourcePath: ["lib"] })).stdout).toBe("area 9\n");
});

prints(
  "a call goes to the object's own class, and super to the one above",
  `val pet:Named = new Puppy(); say(pet.name());
   ---
   interface Named { def name():String; }
   static class Dog implements Named { public def name():String = "dog"; }
   static class Puppy extends Dog { public def name():String = "small " + super.name(); }`,
  "small dog",
);

prints(
  "a constructor runs super, then the properties, then the field initializers, then the rest",
  `new Late(2);
   ---
   static def noted(what:String) { say(what); return 0; }
   static class Early { def this() { noted("super"); } }
   static class Late(n:Long) extends Early {
     val field = noted("field " + n);
     def this(n:Long) { super(); property(n); noted("body"); }
   }`,
  "super | field 2 | body",
);

prints(
  "structs are equal when their fields are, and objects only to themselves",
  `say(Spot(1, 2) == Spot(1, 2), Spot(1, 2) == Spot(2, 1), new Cell[Long](1) == new Cell[Long](1));
   say(Spot(1, 2).hashCode() == Spot(1, 2).hashCode(), Spot(1, 2), new Rail[Spot](1)(0).x);
   ---
   static struct Spot(x:Long, y:Long) {}`,
  "true false false | true struct Main.Spot: x=1 y=2 0",
);

prints(
  "inner, local and anonymous classes see what is around them",
  `val outer = new Outer(5); val step = 2;
   class Local { def next(n:Long) = n + step; }
   val counter = new Iterator[Long]() {
     var n:Long = 0;
     public def hasNext() = n < 4;
     public def next() = n = new Local().next(n);
   };
   while (counter.hasNext()) say(counter.next() + outer.new Inner().size());
   ---
   static class Outer(size:Long) { class Inner { def size() = Outer.this.size; } }`,
  "7 | 9",
);

prints(
  "a field of a static nested class is applied, although the class around it has a method of that name",
  `say(new Nested().first());
   ---
   def item(i:Long) = 0;
   static class Nested { val item = [7]; def first() = item(0); }`,
  "7",
);

prints(
  "type arguments exist at run time",
  `val list:Any = new ArrayList[Int]();
   say(list instanceof List[Int], list instanceof List[Long], list.typeName(), is[String]("a"), is[Long]("a"));
   ---
   static def is[T](value:Any) = value instanceof T;`,
  "true false x10.util.ArrayList[x10.lang.Int] true false",
);

prints(
  "type arguments and results are inferred, and a guard gives a type parameter its members",
  `say(largest([3, 9, 4]), largest(["b", "a"]));
   ---
   static def largest[T](items:Rail[T]){T <: Comparable[T]} {
     var best:T = items(0);
     for (item in items) if (item.compareTo(best) > 0n) best = item;
     return best;
   }`,
  "9 b",
);

prints(
  "the most specific overload wins, and one that needs no conversion comes first",
  `say(kind("a"), kind(1n), kind(1), wide(1n));
   ---
   static def kind(Any) = "any"; static def kind(String) = "string"; static def kind(Long) = "long";
   static def wide(Long) = "long"; static def wide(Double) = "double";`,
  "string any long long",
);

prints(
  "classes define operators, application and conversions",
  `var m:Money = 5; m += 2 * Money(1); say((-m).cents, m(10), ("12" as Money).cents);
   ---
   static struct Money(cents:Long) {
     public static operator (cents:Long):Money = Money(cents);
     public static operator (text:String) as Money = Money(Long.parse(text));
     public operator this + (that:Money) = Money(cents + that.cents);
     public operator (times:Long) * this = Money(times * cents);
     public operator - this = Money(-cents);
     public operator this(times:Long) = cents * times;
   }`,
  "-7 70 12",
);

prints(
  "a class can define a control structure",
  `Twice.for (i:Long in 1..2) { say(i); }
   ---
   static class Twice { static operator for(range:LongRange, body:(Long)=>void) { for (i in range) body(2 * i); } }`,
  "2 | 4",
);

prints(
  "a closure keeps the vals of its own round, and an object can be a function",
  `val adders = new Rail[(Long)=>Long](3, (i:Long) => (n:Long) => n + i);
   val lookUp:(Long)=>Any = [7, 8];
   say(adders(0)(10), adders(2)(10), lookUp(1));`,
  "10 12 8",
);

prints(
  "casts, instanceof and catch test constraints",
  `val box:Any = new Sized(2);
   say(box instanceof Sized{size == 2}, box instanceof Sized(3), null instanceof Sized);
   ${thrownBy("val wrong = box as Sized(3)")}
   try { throw new Coded(2); } catch (Coded{code == 1}) { say("one"); } catch (Coded{code == 2}) { say("two"); }
   ${thrownBy("try { throw new Coded(2); } catch (Coded{code == 1}) {}")}
   ---
   static class Sized(size:Long) {}
   static type Sized(n:Long) = Sized{self.size == n};
   static class Coded(code:Long) extends Exception {}`,
  "true false false | ClassCastException | two | Coded",
);

prints(
  "guards and the constraints of variables are tested where X10 cannot prove them",
  `val zero = args.size;
   ${thrownBy("inverse(zero)")} ${thrownBy("val some:Long{self != 0} = zero")} ${thrownBy("new Unit(zero)")}
   ${thrownBy("new Cell[Long{self != 0}](zero)")}
   ---
   static def inverse(n:Long){n != 0} = 1.0 / n;
   static class Sized(size:Long) {}
   static type Unit = Sized{size == 1};`,
  Array(4).fill("FailedDynamicCheckException").join(" | "),
);

prints(
  "the argument of a type definition is a member of this, not of self",
  `say(new Shelf(2).none());
   ---
   static class Shelf(size:Long) { def none():Rail[Long](size) = null; }`,
  "null",
);

prints(
  "types can be compared, and asked for a zero",
  `say(String == String, String <: Any, Long haszero, String{self != null} haszero, Odd haszero);
   ---
   static struct Odd(n:Long{self != 0}) {}`,
  "true true true false false",
);

prints(
  "points and rails are taken apart by brackets",
  `val [a, b] = Point.make(3, 4); for ([i, j] in (0..1) * (5..5)) say(a + i, b + j);`,
  "3 9 | 4 9",
);

prints(
  "switch falls through, and labels leave outer loops",
  `rows: for (i in 0n..3n) for (j in 0..9) {
     switch (i) { case 0n: say("zero"); case 1n: say("small"); continue rows; default: break rows; }
   }`,
  "zero | small | small",
);

prints(
  "finally runs on every way out",
  `say(tried()); ${thrownBy('try { (null as String).length(); } finally { say("cleanup"); }')}
   ${thrownBy("say([1](1))")} ${thrownBy("assert args.size > 0")}
   ---
   static def tried():Long { try { return 1; } finally { say("leaving"); } }`,
  "leaving | 1 | cleanup | NullPointerException | ArrayIndexOutOfBoundsException | AssertionError",
);

prints(
  "@Ifdef chooses as the Java back end does",
  `import x10.compiler.*; @Ifdef("MANAGED") say("managed"); @Ifndef("MANAGED") say("native");`,
  "managed",
);
