// Resilient X10: what the survivors of a place's death see.
import { describe, expect, test } from "vitest";
import { runX10 } from "../../run-program";
import { prints, programOf, thrownBy } from "./rules";

function survives(rule: string, text: string, expected: string): void {
  prints(rule, text, expected, { resilient: true, locales: 4 });
}

/** Statements that print the places of all that a `finish` gathers. */
function gathered(code: string): string {
  return `try { finish { ${code} } say("nothing"); } catch (all:MultipleExceptions) {
    for (e in all.exceptions) say(e instanceof DeadPlaceException ? "dead " + (e as DeadPlaceException).place.id : e.getMessage()); }`;
}

describe("at", () => {
  survives(
    "throws when its place dies, and ever after; no handler runs at the dead place",
    `for (1..2) try { at (Place(1)) try { System.killHere(); } finally { say("cleaned"); } }
       catch (e:DeadPlaceException) { say(e.place, e.getMessage()); }
     say(Place(1).isDead(), Place.numDead(), Place.numPlaces(), Place.places().size(), Place.places()(1));`,
    "Place(1) DeadPlaceException at Place(1) | Place(1) DeadPlaceException at Place(1) | true 1 4 3 Place(2)",
  );
  survives(
    "throws only after what the dead place began elsewhere has ended",
    `${thrownBy(`at (Place(1)) { at (Place(2)) { System.killThere(Place(1)); System.sleep(10); say("inner"); } say("middle"); }`)}
     ${thrownBy(`at (Place(2)) finish at (Place(3)) async { System.killThere(Place(2)); System.sleep(10); say("orphan"); }`)}`,
    "inner | DeadPlaceException | orphan | DeadPlaceException",
  );
  survives(
    "a living place between two dead parts of a stack goes on",
    thrownBy(
      `at (Place(1)) at (Place(0)) { ${thrownBy("at (Place(1)) System.killHere()").replaceAll("e:", "f:").replaceAll("e.type", "f.type")} say("on"); }`,
    ),
    "DeadPlaceException | on | DeadPlaceException",
  );
  survives(
    "a sleep at a dead place does not end a later sleep",
    `async { System.sleep(1); System.killThere(Place(1)); }
     ${thrownBy("at (Place(1)) System.sleep(50)")}
     val start = System.currentTimeMillis(); System.sleep(1000); say(System.currentTimeMillis() - start >= 1000);`,
    "DeadPlaceException | true",
  );
  survives(
    "an activity that dies in an atomic block is out of it",
    `${thrownBy("at (Place(1)) atomic System.killHere()")} say(at (Place(2)) here.id);`,
    "DeadPlaceException | 2",
  );
});

describe("finish", () => {
  survives(
    "gathers an exception for each lost activity, and for one that is sent to a dead place",
    `${gathered("for (1..2) at (Place(1)) async when (false) {} System.sleep(1); System.killThere(Place(1));")}
     ${gathered("at (Place(1)) async say(here);")}`,
    "dead 1 | dead 1 | dead 1",
  );
  survives(
    "waits for orphans, and loses what they throw to a dead finish",
    gathered(`at (Place(1)) async finish at (Place(2)) async {
      System.killThere(Place(1)); System.sleep(10); say("orphan"); throw new Exception("masked"); }`),
    "orphan | dead 1",
  );
  survives(
    "keeps what a child of the dead throws to it directly",
    gathered(`at (Place(1)) async at (Place(2)) async { System.killThere(Place(1)); throw new Exception("kept"); }`),
    "kept",
  );
  survives(
    "an activity on its way from a dead place is lost",
    gathered(`at (Place(1)) async { at (Place(2)) async say("arrived"); System.killHere(); }`),
    "dead 1",
  );
});

describe("the library", () => {
  survives(
    "the program can tell the mode",
    `say(x10.xrx.Runtime.RESILIENT_MODE, System.getenv().getOrElse("X10_RESILIENT_MODE", "0"));`,
    "1 1",
  );
  survives(
    "news of a death takes a moment",
    "System.killThere(Place(3)); say(Place(3).isDead()); while (!Place(3).isDead()) {} say(Place.numDead());",
    "false | 1",
  );
  survives(
    "a team with a dead member throws, and a new one works",
    `finish for (id in 0..3) at (Place(id)) async if (id < 3) { ${thrownBy("Team.WORLD.barrier()")} }
       else at (Place(0)) async { System.sleep(1); System.killThere(Place(3)); }
     val team = Team(Place.places());
     finish for (p in Place.places()) at (p) async { val sum = team.allreduce(here.id, Team.ADD); if (here.id == 0) say(sum); }`,
    "DeadPlaceException | DeadPlaceException | DeadPlaceException | 3",
  );
  survives(
    "a PlaceLocalHandle passes over the dead only when told to",
    `val all = Place.places(); System.killThere(Place(2)); System.sleep(5);
     ${thrownBy("PlaceLocalHandle.make[String](all, () => here.toString())")}
     val names = PlaceLocalHandle.make[String](all, () => here.toString(), (Place) => true); say(at (Place(3)) names());`,
    "MultipleExceptions | Place(3)",
  );
  survives(
    "handlers hear of places that come and go",
    `System.registerPlaceAddedHandler((p:Place) => { say("added", p); });
     System.registerPlaceRemovedHandler((p:Place) => { say("removed", p); });
     say(System.addPlacesAndWait(1, 1000), Place.numPlaces()); System.sleep(5);
     say(at (Place(4)) here); System.killThere(Place(4)); System.sleep(5);`,
    "1 5 | added Place(4) | Place(4) | removed Place(4)",
  );

  const NOTE = "static class Note(n:Long) implements Cloneable { public def clone():Cloneable = this; }";
  const IMPORTS = `import x10.util.resilient.PlaceManager; import x10.util.resilient.PlaceManager.ChangeDescription;
    import x10.util.resilient.store.Store; import x10.util.resilient.localstore.Cloneable; import x10.util.resilient.iterative.*;`;
  survives(
    "a store gives a spare the data of the dead, unless the backup died too",
    `${IMPORTS} val manager = new PlaceManager(1, false); val store = Store.make[Note]("notes", manager.activePlaces());
     for (p in manager.activePlaces()) store.setRemote(p, "n", new Note(10 * p.id));
     for (id in [1, 2]) {
       System.killThere(Place(id)); System.sleep(5); store.updateForChangedPlaces(manager.rebuildActivePlaces());
       val heir = manager.activePlaces()(id); say(heir, store.getRemote(heir, "n").n);
     }
     System.killThere(Place(3)); System.killThere(Place(4)); System.sleep(5);
     ${thrownBy("store.updateForChangedPlaces(manager.rebuildActivePlaces())")}\n---\n${NOTE}`,
    "Place(3) 10 | Place(4) 20 | Exception",
  );
  test("an executor goes back to its last checkpoint", async () => {
    const program = programOf(`${IMPORTS} val executor = new SPMDResilientIterativeExecutor(2, 1, false, false);
      val counts = PlaceLocalHandle.make[Cell[Long]](Place.places(), () => new Cell[Long](0));
      executor.setHammer(new SimplePlaceHammer("3", null, "1")); executor.run(new Counting(counts));
      for (p in executor.activePlaces()) say(p, at (p) counts()());\n---\n${NOTE}
      static class Counting(counts:PlaceLocalHandle[Cell[Long]]) implements SPMDResilientIterativeApp {
        public def isFinished_local() = counts()() == 5;
        public def step_local() { counts()()++; }
        public def remake(ChangeDescription, Team) {}
        public def getCheckpointData_local() { val data = new HashMap[String, Cloneable](); data.put("n", new Note(counts()())); return data; }
        public def restore_local(data:HashMap[String, Cloneable], step:Long) { counts()() = (data("n") as Note).n; if (here.id == 3) say(step, counts()()); }
      }`);
    const run = await runX10(program, { resilient: true, locales: 4 });
    expect(run).toMatchObject({ status: 0, stdout: "2 2\nPlace(0) 5\nPlace(3) 5\nPlace(2) 5\n" });
  });
});

test("setExitCode counts at any place", async () => {
  expect((await runX10(programOf("at (Place(1)) System.setExitCode(3n);"))).status).toBe(3);
});

test.each([
  [0, true, "Place(0) died. No X10 program outlives its first place"],
  [1, false, "Place(1) died. That ends a program that is not in resilient mode"],
])("the death of place %i ends the run when resilient is %s", async (place, resilient, message) => {
  const run = await runX10(programOf(`System.killThere(Place(${place})); say("on");`), { resilient });
  expect(run).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(message) });
});
