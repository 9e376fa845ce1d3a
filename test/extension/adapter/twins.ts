// Programs that several tests debug.
import type { Twins } from "./sessions";

export const visit: Twins = {
  chapel: `
    proc square(x: int) {
      const y = x * x; // multiply
      return y; // return
    }
    proc main() {
      var total = 1; // first
      on Locales[2] { // leave
        const mine = square(here.id); // call
        writeln(mine); // print
      }
      total += 1; // back
      writeln(total); // last
    }`,
  x10: `
    static def square(x: Long) {
      val y = x * x; // multiply
      return y; // return
    }
    public static def main(Rail[String]) {
      var total: Long = 1; // first
      at (Place(2)) { // leave
        val mine = square(here.id); // call
        Console.OUT.println(mine); // print
      }
      total += 1; // back
      Console.OUT.println(total); // last
    }`,
};

export const sum: Twins = {
  chapel: `
    proc twice(x: int) {
      return 2 * x; // twice
    }
    proc main() {
      var total = 0; // first
      // blank
      for i in 1..5 {
        total += twice(i); // add
        writeln(total); // print
      }
      writeln("done"); // last
    }`,
  x10: `
    static def twice(x: Long) {
      return 2 * x; // twice
    }
    public static def main(Rail[String]) {
      var total: Long = 0; // first
      // blank
      for (i in 1..5) {
        total += twice(i); // add
        Console.OUT.println(total); // print
      }
      Console.OUT.println("done"); // last
    }`,
};

/** A task on each locale puts its number in an object and in an array of locale 0. */
export const gather: Twins = {
  chapel: `
    class Box { var last = -1; }
    proc main() {
      const box = new Box();
      var slots: [0..3] int;
      coforall loc in Locales with (ref slots) do on loc { // spawn
        const id = here.id; // body
        box.last = id; // field
        slots[id] = 10 + id; // element
      }
      writeln(box.last); // last
    }`,
  x10: `
    static class Box { var last: Long = -1; }
    public static def main(Rail[String]) {
      val box = new Box(); val boxRef = GlobalRef[Box](box);
      val slots = new Rail[Long](4); val slotsRef = GlobalRef[Rail[Long]](slots);
      finish for (p in Place.places()) at (p) async { // spawn
        val id = here.id; // body
        at (boxRef) boxRef().last = id; // field
        at (slotsRef) slotsRef()(id) = 10 + id; // element
      }
      Console.OUT.println(box.last); // last
    }`,
};

/** Two tasks add one to a count, without a lock. */
export const lostUpdate: Twins = {
  chapel: `
    proc main() {
      var count = 0;
      coforall i in 1..2 with (ref count) {
        const seen = count; // read
        count = seen + 1; // write
        writeln("added"); // added
      }
      writeln(count); // last
    }`,
  x10: `
    public static def main(Rail[String]) {
      var count: Long = 0;
      finish for (i in 1..2) async {
        val seen = count; // read
        count = seen + 1; // write
        Console.OUT.println("added"); // added
      }
      Console.OUT.println(count); // last
    }`,
};

export const endless: Twins = {
  chapel: `
    proc main() {
      var rounds = 0;
      writeln("started");
      while true do rounds += 1; // spin
    }`,
  x10: `
    public static def main(Rail[String]) {
      var rounds: Long = 0;
      Console.OUT.println("started");
      while (true) rounds += 1; // spin
    }`,
};

/** It reads a line, prints it and appends it to a file. */
export const echo: Twins = {
  chapel: `
    use IO;
    proc main() {
      const line = readLine(stripNewline = true); // read
      writeln("got ", line); // print
      const log = open("log.txt", ioMode.a).writer(locking = false);
      log.write(line); // write
      log.write("!"); // again
      log.close();
      writeln("done"); // last
    }`,
  x10: `
    public static def main(Rail[String]) {
      val line = Console.IN.readLine(); // read
      Console.OUT.println("got " + line); // print
      val log = new File("log.txt").printer(true);
      log.print(line); // write
      log.print("!"); // again
      log.close();
      Console.OUT.println("done"); // last
    }`,
};
