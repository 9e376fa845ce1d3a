// Activities, places and clocks. Each program is free of races, so it runs with the detector on and under several seeds.
import { describe, expect, test } from "vitest";
import { runX10 } from "../../run-program";
import { prints, programOf, thrownBy } from "./rules";

function always(rule: string, text: string, expected: string): void {
  describe(rule, () => {
    for (const seed of [0, 1]) prints(`seed ${seed}`, text, expected, { seed, races: true, locales: 3 });
  });
}

always(
  "finish waits for all that its activities start, at any place",
  `val done = GlobalRef[AtomicLong](new AtomicLong());
   finish for (p in Place.places()) at (p) async for (1..2) async at (done) async done().incrementAndGet();
   say(done().get());`,
  "6",
);

always("an async can give a val its value", `val a:Long; val b:Long; finish { async a = 1; b = 2; } say(a + b);`, "3");

always(
  "finish gathers exceptions, and at passes one on as it is",
  `try { finish for (i in 1..3) async throw new Exception("" + i); } catch (e:MultipleExceptions) { say(e.exceptions.size); }
   ${thrownBy("at (Place(1)) throw new IllegalStateException()")}`,
  "3 | IllegalStateException",
);

always(
  "at copies even to its own place, and keeps sharing and cycles",
  `val a = new Link(); val b = new Link(); a.next = b; b.next = a; a.skipped = 7;
   at (here) { a.next = null; }
   at (Place(1)) say(a.next == b, b.next == a, a.skipped, a.revived);
   ---
   static class Link {
     var next:Link;
     transient var skipped:Long;
     @x10.compiler.TransientInitExpr(here.id + 10) transient val revived:Long = 0;
   }`,
  "true true 0 11",
);

always(
  "a class can serialize itself, or refuse to travel",
  `import x10.io.*;
   val mail = new Stamped(); at (Place(2)) say(mail.stamps);
   val rooted = new Rooted(); ${thrownBy("at (Place(1)) say(rooted)")}
   ---
   static class Rooted implements Unserializable {}
   static class Stamped implements CustomSerialization {
     val stamps:String;
     def this() { stamps = "made"; }
     def this(reader:Deserializer) { stamps = reader.readAny() + ", read at " + here.id; }
     public def serialize(writer:Serializer) { writer.writeAny(stamps + ", written at " + here.id); }
   }`,
  "made, written at 0, read at 2 | NotSerializableException",
);

always(
  "each place initializes its own static field, when it first uses it",
  `say("start"); at (Place(2)) say(HOME + HOME); say(HOME);
   ---
   static HOME = found();
   static def found() { say("initializing"); return here.id; }`,
  "start | initializing | 4 | initializing | 0",
);

always(
  "when waits for its condition",
  `val slot = new Cell[Long](0);
   finish {
     async for (i in 1..3) when (slot() == 0) slot() = i;
     for (1..3) when (slot() != 0) { say(slot()); slot() = 0; }
   }`,
  "1 | 2 | 3",
);

always(
  "an atomic block may not block, start an activity or move",
  `val clock = Clock.make(); val future = Future.make[Long](() => 1);
   ${["async {}", "at (here) {}", "when (true) {}", "clock.advance()", "clock.resume()", "future.force()"]
     .map((code) => thrownBy(`atomic { ${code}; }`))
     .join("")}`,
  Array(6).fill("IllegalOperationException").join(" | "),
);

always(
  "clocked activities pass through phases together",
  `val parts = new Rail[Long](3); val sums = new Rail[Long](3);
   clocked finish for (i in 0..2) clocked async for (phase in 1..2) {
     parts(i) = phase; Clock.advanceAll();
     sums(i) += parts(0) + parts(1) + parts(2); Clock.advanceAll();
   }
   say(sums);`,
  "[9,9,9]",
);

always(
  "a clock is only for the activities that are registered on it",
  `val clock = Clock.make();
   finish async ${thrownBy("clock.advance()")}
   clock.drop(); ${thrownBy("async clocked(clock) {}")}`,
  "ClockUseException | ClockUseException",
);

always(
  "a collecting finish combines the offers of all places",
  `say(finish (Reducible.SumReducer[Long]()) { for (p in Place.places()) at (p) async for (i in 1..2) async offer here.id * i; });`,
  "9",
);

always(
  "ateach runs each point at its place",
  `import x10.regionarray.*;
   val owners = DistArray.make[Long](Dist.makeBlock(Region.make(0..5)));
   finish ateach (p in owners.dist) owners(p) = here.id;
   say(owners.reduce((a:Long, b:Long) => a + b, 0)); ${thrownBy("say(owners(5))")}`,
  "6 | BadPlaceException",
);

always(
  "a PlaceLocalHandle has an object at each place, and a GlobalCell one for all",
  `val own = PlaceLocalHandle.make[Cell[Long]](Place.places(), () => new Cell[Long](10 * here.id));
   val shared = GlobalCell.make[Long](1);
   at (Place(2)) shared() = own()();
   say(own()(), shared());`,
  "0 20",
);

always(
  "asyncCopy is complete at the end of its finish",
  `val far = at (Place(1)) GlobalRail[Long](new Rail[Long](3)); val back = new Rail[Long](3);
   finish Rail.asyncCopy([1, 2, 3], 1, far, 0, 2);
   finish Rail.asyncCopy(far, 0, back, 0, 3);
   say(back);`,
  "[2,3,0]",
);

always(
  "a team reduces numbers and the program's own arithmetic, and broadcasts",
  `finish for (p in Place.places()) at (p) async {
     val most = Team.WORLD.allreduce(here.id, Team.MAX);
     val sum = Team.WORLD.allreduce(Metres(here.id), Team.ADD);
     val word = new Rail[String](1, "from " + here.id);
     Team.WORLD.bcast(Place(2), word, 0, word, 0, 1);
     if (here.id == 1) say(most, sum.n, word(0));
   }
   ---
   static struct Metres(n:Long) implements Arithmetic[Metres] {
     public operator + this = this; public operator - this = Metres(-n);
     public operator this + (m:Metres) = Metres(n + m.n); public operator this - (m:Metres) = Metres(n - m.n);
     public operator this * (m:Metres) = Metres(n * m.n); public operator this / (m:Metres) = Metres(n / m.n);
   }`,
  "2 3 from 2",
);

always(
  "broadcastFlat throws a failure to send as it is",
  `val rooted = new Rooted(); ${thrownBy("Place.places().broadcastFlat(() => { say(rooted); })")}
   ---
   static class Rooted implements x10.io.Unserializable {}`,
  "NotSerializableException",
);

always(
  "locks, latches and futures order what they guard",
  `val lock = new Lock(); val latch = new Latch(); val count = new Cell[Long](0);
   val later = Future.make[Long](() => { latch.await(); return count(); });
   finish for (1..4) async { lock.lock(); count()++; lock.unlock(); }
   latch.release(); say(later.force());`,
  "4",
);

always(
  "the parallel loops visit each index once",
  `import x10.util.foreach.*; import x10.compiler.Foreach;
   val seen = new Rail[Long](20); val add = (a:Long, b:Long) => a + b;
   Block.for (i:Long in 0..19) { seen(i)++; } Cyclic.for (i:Long in 0..19) { seen(i)++; }
   Bisect.for (i:Long in 0..19) { seen(i)++; } Foreach.bisect(0, 3, 0, 4, 1, 2, (i:Long, j:Long) => { seen(5 * i + j)++; });
   say(Foreach.bisectReduce(0, 19, (i:Long) => seen(i) * i, add, 0), Foreach.blockReduce(1, 0, (i:Long) => i, add, 0));`,
  "760 0",
);

always(
  "load balancing does all the work, and spreads it",
  `import x10.glb.*;
   val glb = new GLB[Leaves, Long](() => new Leaves(), GLBParameters(2n, 1n, 4n, 1n, 8n, 0n), true);
   say(glb.run(() => { glb.taskQueue().work.bag().add(9); }), at (Place(2)) glb.taskQueue().count() > 0);
   ---
   static class Leaves implements TaskQueue[Leaves, Long] {
     val work = new ArrayListTaskBag[Long]();
     var found:Long = 0;
     public def process(n:Long, Context[Leaves, Long]):Boolean {
       for (1..n) if (work.size() > 0) {
         val depth = work.bag().removeLast();
         if (depth == 0) found++; else for (1..2) work.bag().add(depth - 1);
       }
       return work.size() > 0;
     }
     public def split():TaskBag = work.split(); public def merge(bag:TaskBag) { work.merge(bag); }
     public def count() = found; public def printLog() {}
     public def getResult():GLBResult[Long] = new GLBResult[Long]() {
       public def getResult() = [found]; public def getReduceOperator() = Team.ADD; public def display(Rail[Long]) {}
     };
   }`,
  "[512] true",
);

test("an uncaught exception shows the user's frames and their places, and a finish adds nothing", async () => {
  const text = `finish at (Place(1)) async fail();
    ---
    static def fail() { throw new IllegalStateException("stuck", new Exception("why")); }`;
  const { status, stderr } = await runX10(programOf(text));
  expect(stderr.split("\n").slice(0, 4)).toEqual([
    "x10.lang.IllegalStateException: stuck",
    "\tat Main.fail(Main.x10:3) at Place(1)",
    "\tat Main.main(Main.x10:1) at Place(1)",
    "Caused by: x10.lang.Exception: why",
  ]);
  expect(status).toBe(1);
});

test("no finish waits for an uncounted activity, and what it throws is printed", async () => {
  const text = `import x10.compiler.Uncounted; val go = new Latch();
    finish @Uncounted async { go.await(); throw new Exception("lost"); }
    go.release(); System.sleep(1);`;
  const { status, stderr } = await runX10(programOf(text));
  expect(stderr).toMatch(/^Uncaught exception in uncounted activity\nx10.lang.Exception: lost\n/);
  expect(status).toBe(0);
});
