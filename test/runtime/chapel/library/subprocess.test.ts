// The children here are real: cat, echo, sh and their like, in a scratch folder.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { debugChapel } from "../../../extension/adapter/sessions";
import { homeplace } from "../../../extension/cli/command-line";
import { inScratchFolder, runChapel } from "../../../run-program";

const RULES: Record<string, [string, string]> = {
  "a child's output joins the program's": [
    'writeln("a"); var s = spawn(["echo", "b  c"]); s.wait(); writeln(s.running, " ", s.exitCode);',
    "a\nb  c\nfalse 0\n",
  ],
  "a pipe is read as the child prints": [
    `var s = spawnshell("echo 1 2.5; sleep 0.05; echo last", stdout = pipeStyle.pipe);
     writeln(s.stdout.readln(int, real));
     for line in s.stdout.lines() do write(line);
     s.wait();`,
    "(1, 2.5)\nlast\n",
  ],
  "communicate sends and gathers more than a pipe holds": [
    `var s = spawn(["cat"], stdin = pipeStyle.bufferAll, stdout = pipeStyle.pipe, locking = false);
     for i in 1..50000 do s.stdin.writeln(i);
     s.communicate();
     var n, total: int;
     while s.stdout.read(n) do total += n;
     writeln(total);`,
    "1250025000\n",
  ],
  "one task feeds a child while another reads": [
    `var s = spawn(["cat"], stdin = pipeStyle.pipe, stdout = pipeStyle.pipe);
     cobegin {
       write(s.stdout.readAll(string));
       { sleep(0.01); s.stdin.writeln("x"); s.stdin.close(); }
     }
     s.wait();`,
    "x\n",
  ],
  "a flush starts a conversation": [
    `var s = spawnshell('while read w; do echo "$w!"; done', stdin = pipeStyle.pipe, stdout = pipeStyle.pipe);
     for w in ["a", "b"] { s.stdin.writeln(w); s.stdin.flush(); write(s.stdout.readLine()); }
     s.wait();`,
    "a!\nb!\n",
  ],
  "stderr has a pipe of its own, or joins stdout": [
    `var s = spawnshell("echo o; echo e > /dev/stderr", stdout = pipeStyle.pipe, stderr = pipeStyle.pipe);
     var t = spawnshell("echo o; echo e >&2; echo o", stdout = pipeStyle.pipe, stderr = pipeStyle.stdout);
     s.wait(); t.wait();
     write(s.stderr.readAll(string), t.stdout.readAll(string));`,
    "e\no\ne\no\n",
  ],
  "a child can open its ended input by name": [
    `var s = spawnshell("sleep 0.05; cat /dev/stdin", stdin = pipeStyle.bufferAll); s.stdin.writeln("late"); s.wait();`,
    "late\n",
  ],
  "a closed stream fails": [
    `var s = spawn(["cat"], stdin = pipeStyle.close, stderr = pipeStyle.close); s.wait(); writeln(s.exitCode);`,
    "1\n",
  ],
  "env replaces the environment, and executable the program": [
    `var s = spawn(["name", "-c", 'echo "$0 $A [$HOME]"; exit 3'], env = ["A=x=y"], executable = "sh");
     s.wait(); writeln(s.exitCode);`,
    "name x=y []\n3\n",
  ],
  "a signal gives a negative code": [
    `var s = spawn(["cat"], stdin = pipeStyle.pipe);
     s.poll(); writeln(s.running);
     s.terminate();
     while s.running do s.poll();
     writeln(s.exitCode);`,
    "true\n-15\n",
  ],
  "a child runs while the program sleeps": [
    'var s = spawnshell("sleep 0.05"); sleep(50); s.poll(); writeln(s.running);',
    "false\n",
  ],
  "misuse throws": [
    `var s = spawn(["./no-such-program"]);
     try { s.wait(); } catch e: FileNotFoundError { writeln("missing ", s.running); }
     var t = spawn(["echo"], stdout = pipeStyle.close, stderr = pipeStyle.close);
     try { t.stdout; } catch e: SystemError { writeln("no pipe"); }
     t.wait();
     try { spawnshell(""); } catch e: IllegalArgumentError { writeln("empty"); }`,
    "missing false\nno pipe\nempty\n",
  ],
};

const APPENDS = `
  use Subprocess, FileSystem;
  var word = "x";
  writeln(exists("log")); // before
  const own = open("own", ioMode.cwr);
  var s = spawnshell("echo " + word + " >> log; echo child >> own; echo said; echo piped >&2", stderr = pipeStyle.pipe);
  s.wait();
  const seen = openReader("log").readAll(string) + own.reader().readAll(string) + s.stderr.readAll(string);
  write(seen); // after`;
const PRINTED = "false\nsaid\nx\nchild\npiped\n";

describe.skipIf(process.platform === "win32")("Subprocess", () => {
  test.each(Object.entries(RULES))("%s", async (_, [text, stdout]) => {
    expect(await runChapel(`use Subprocess, Time; ${text}`)).toMatchObject({ status: 0, stderr: "", stdout });
  });

  test("in a terminal, a child has the program's own streams", () =>
    inScratchFolder(
      { "p.chpl": 'use Subprocess; writeln(1); var s = spawn(["cat"]); s.wait(); writeln(3);' },
      (cwd) => {
        for (const options of [[], ["--races"]])
          expect(homeplace(["run", ...options, "p.chpl"], { cwd, input: "2\n" }).stdout).toBe("1\n2\n3\n");
      },
    ));

  test("explore, its replay and the nfs model start nothing", () =>
    inScratchFolder({ "p.chpl": APPENDS }, (cwd) => {
      const search = homeplace(["explore", "--runs", "2", "p.chpl"], { cwd });
      expect(search.stdout).toMatch(/p.chpl:6: limit: '\/bin\/sh' is not started/);
      const stderr = expect.stringMatching(/p.chpl:6: .*is not started/);
      for (const option of [`--replay=${/hp\d-\S+/.exec(search.stdout)![0]}`, "--filesystem=nfs"])
        expect(homeplace(["run", option, "p.chpl"], { cwd })).toMatchObject({ status: 1, stderr });
      expect(fs.readdirSync(cwd)).toEqual(["p.chpl"]);
    }));

  test("going back starts nothing twice, and sees the files as the child left them", () =>
    debugChapel(APPENDS, async (editor, folder) => {
      await editor.runTo("before", "after");
      await editor.go("continue");
      expect(await editor.evaluate('spawnshell("echo y >> log").pid')).toMatch(/refused.*start a process/);
      expect(await editor.go("reverseContinue")).toMatch(/before$/);
      expect(await editor.evaluate('exists("log")')).toBe("false");
      expect(await editor.finish()).toBe(PRINTED);
      expect(fs.readFileSync(path.join(folder, "log"), "utf8")).toBe("x\n");
    }));

  test("a run that is changed to start another child is stopped", () =>
    debugChapel(APPENDS, async (editor, folder) => {
      await editor.runTo("before", "after");
      await editor.go("continue");
      await editor.go("reverseContinue");
      await editor.evaluate('word = "y"', "repl");
      await editor.go("continue");
      expect(editor.stop.text).toMatch(/none is started twice/);
      expect(fs.readFileSync(path.join(folder, "log"), "utf8")).toBe("x\n");
    }));
});
