// Each hazard is a program and the one change that cures it. The verdicts must not depend on the schedule.
import { describe, expect, test } from "vitest";
import { lineOf } from "../../../compiler/source";
import { runToEnd } from "../../../runtime/launch";
import { withProgram, x10Main } from "../../record-program";

const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];

interface Hazard {
  readonly title: string;
  readonly kind: string;
  /** Each side of the finding is a line that ends in `//!`. */
  readonly text: string;
  readonly cure: readonly [string, string];
  readonly advice: RegExp;
  readonly filesystem?: "nfs";
}

function findingsOf(name: string, text: string, filesystem: "nfs" | undefined) {
  return withProgram(name, text, (start) =>
    SEEDS.map((seed) => {
      const { machine } = start({ seed, locales: 2, filesystem });
      runToEnd(machine);
      return machine.findings.map(({ kind, message, locations }) => {
        return { kind, message, lines: [...new Set(locations.map(({ span }) => lineOf(span!)))].sort((a, b) => a - b) };
      });
    }),
  );
}

function check(name: string, wrap: (text: string) => string, hazards: readonly Hazard[]) {
  test.each(hazards)("$title", async ({ kind, text, cure: [mistake, mended], advice, filesystem }) => {
    const lines = text.split("\n").flatMap((line, index) => (line.endsWith("//!") ? [index + 1] : []));
    for (const found of await findingsOf(name, wrap(text), filesystem)) {
      expect(found).toContainEqual({ kind, lines, message: expect.stringMatching(advice) });
    }
    expect(text).toContain(mistake);
    expect((await findingsOf(name, wrap(text.replace(mistake, mended)), filesystem)).flat()).toEqual([]);
  });
}

describe("in X10", () =>
  check("Main.x10", x10Main, [
    {
      title: "each place in turn opens a file without append",
      kind: "file-truncate",
      text: `
        for (p in Place.places()) at (p) {
          val out = new File("a").printer(false); //!
          out.println(here.id); //!
          out.close();
        }`,
      cure: ["printer(false)", "printer(true)"],
      advice: /Place 1 .* wiping 2 bytes that place 0 .* with append/,
    },
    {
      title: "two activities write from the start of one file",
      kind: "file-overlap",
      text: `
        val first = new File("a").printer(), second = new File("a").printer();
        finish {
          async { first.print("one"); first.close(); } //!
          async { second.print("other"); second.close(); } //!
        }`,
      cure: ["async { first", "finish async { first"],
      advice: /bytes 0 to 2 of a, and nothing orders the two/,
    },
    {
      title: "two places append through their caches",
      kind: "file-shared-page",
      filesystem: "nfs",
      text: `
        new File("a").printer().close();
        finish for (p in Place.places()) at (p) async {
          val out = new File("a").printer(true);
          out.println(here.id); //!
          out.close();
        }`,
      cure: ["at (p) async", "at (p)"],
      advice: /page 0 of a .* NFS model/,
    },
    {
      title: "one place rewrites a file in place while another reads it",
      kind: "file-torn-read",
      text: `
        val save = (path:String) => {
          val out = new File(path).printer(); //!
          out.println("text"); out.close();
        };
        save("a");
        finish {
          async { save("a"); }
          at (Place(1)) async try { new File("a").openRead().readLine(); } catch (EOFException) {} //!
        }`,
      cure: [`async { save("a"); }`, `async { save("b"); new File("b").renameTo(new File("a")); }`],
      advice: /Write a new file and rename it/,
    },
    {
      title: "a reader waits for the data file to appear, and not for a flag file made after it",
      kind: "file-torn-read",
      text: `
        finish {
          async {
            val out = new File("a").printer();
            out.println("text"); out.close(); //!
            new File("done").printer().close();
          }
          at (Place(1)) async {
            while (!new File("a").exists()) System.sleep(1);
            try { new File("a").openRead().readLine(); } catch (EOFException) {} //!
          }
        }`,
      cure: [`"a").exists`, `"done").exists`],
      advice: /read only after the writer has closed the file/,
    },
    {
      title: "a file is deleted before its replacement is renamed",
      kind: "file-missing",
      text: `
        for (name in ["a", "b"]) new File(name).printer().close();
        finish {
          async {
            new File("a").delete(); //!
            new File("b").renameTo(new File("a"));
          }
          at (Place(1)) async try { new File("a").openRead().close(); } catch (FileNotFoundException) {} //!
        }`,
      cure: [`new File("a").delete();`, ""],
      advice: /with no remove first/,
    },
    {
      title: "a writer is never closed",
      kind: "file-unflushed",
      text: `
        val out = new File("a").openWrite();
        out.write("kept back"); //!
        /* close */`,
      cure: ["/* close */", "out.close();"],
      advice: /9 bytes .* never reached a: the program ended first/,
    },
    {
      title: "a file is renamed before its writer is closed",
      kind: "file-unflushed",
      text: `
        val out = new File("b").openWrite();
        out.write("late"); //!
        new File("b").renameTo(new File("a")); //!
        out.close();`,
      cure: [`"late");`, `"late"); out.flush();`],
      advice: /Close the writer before the rename/,
    },
  ]));

const SHARES = `
  open("a", ioMode.cw).close();
  coforall loc in Locales do on loc {
    const f = open("a", ioMode.rw);`;

describe("in Chapel", () =>
  check("test.chpl", (text) => `use IO, FileSystem; ${text}`, [
    {
      title: "each locale opens the file with a mode that empties it",
      kind: "file-truncate",
      text: `
        open("a", ioMode.cw).close();
        coforall loc in Locales do on loc {
          const f = open("a", ioMode.cwr); //!
          f.writer(region = here.id * 4..#4, locking = false).write("text"); //!
        }`,
      cure: ["ioMode.cwr", "ioMode.rw"],
      advice: /Create the file once.* ioMode.rw/,
    },
    {
      title: "shares are longer than the distance between them",
      kind: "file-overlap",
      text: `${SHARES}
          f.writer(region = here.id * 3..#4, locking = false).write("text"); //!
        }`,
      cure: ["* 3", "* 4"],
      advice: /both write byte 3 of a/,
    },
    {
      title: "of the lines in one flush, only those that overlap are named",
      kind: "file-overlap",
      text: `${SHARES}
          const w = f.writer(region = here.id * 5.., locking = false);
          w.write("ab"); //!
          w.write("cd");
          w.write("ef"); //!
        }`,
      cure: ["* 5", "* 6"],
      advice: /both write byte 5 of a/,
    },
    {
      title: "shares meet inside a page",
      kind: "file-shared-page",
      filesystem: "nfs",
      text: `${SHARES}
          f.writer(region = here.id * 4000..#4, locking = false).write("text"); //!
        }`,
      cure: ["4000", "4096"],
      advice: /Start each share at a multiple of 4096 bytes/,
    },
    {
      title: "a report is rewritten in place while another locale reads it",
      kind: "file-torn-read",
      text: `
        proc save(path: string) do openWriter(path, locking = false).writeln("text"); //!
        save("a");
        cobegin {
          { save("a"); }
          on Locales[1] do openReader("a", locking = false).readAll(string); //!
        }`,
      cure: [`{ save("a"); }`, `{ save("b"); rename("b", "a"); }`],
      advice: /Write a new file and rename it/,
    },
    {
      title: "a report is removed before its replacement is renamed",
      kind: "file-missing",
      text: `
        for name in ("a", "b") do open(name, ioMode.cw).close();
        cobegin {
          { remove("a"); rename("b", "a"); } //!
          on Locales[1] do try { open("a", ioMode.r).close(); } catch {} //!
        }`,
      cure: [`remove("a");`, ""],
      advice: /with no remove first/,
    },
    {
      title: "fsync comes before the flush",
      kind: "file-unflushed",
      text: `
        const f = open("a", ioMode.cw), w = f.writer(locking = false);
        w.write("late"); //!
        f.fsync(); //!
        w.close();`,
      cure: ["f.fsync();", "w.flush(); f.fsync();"],
      advice: /4 bytes .* Flush or close the writer before fsync/,
    },
    {
      title: "the program exits while a writer holds bytes",
      kind: "file-unflushed",
      text: `
        proc main() {
          const w = openWriter("a", locking = false);
          w.write("kept back"); //!
          exit(0);
        }`,
      cure: ["exit(0);", ""],
      advice: /9 bytes .* never reached a/,
    },
  ]));
