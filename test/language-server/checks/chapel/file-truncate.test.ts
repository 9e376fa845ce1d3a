import { test } from "vitest";
import { expectChapel } from "../../snippets";

const expectOpens = (marked: string) => expectChapel(`use IO; config const path = "out";${marked}`);

test("tasks and locales that all empty one file", () => {
  expectOpens(`
    coforall loc in Locales do on loc { const f = open(path, ioMode.cw); }
    //                                            ^^^^^^^^^^^^^^^^^^^^^ warning file-truncate
    forall i in 1..4 { const name = path + ".txt"; openWriter(name).write(i); }
    //                                             ^^^^^^^^^^^^^^^^ warning file-truncate
    for loc in Locales do on loc do open(mode = ioMode.cwr, path = "a");
    //                              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ warning file-truncate
    for i in 1..4 do begin openWriter(path);
    //                     ^^^^^^^^^^^^^^^^ warning file-truncate
    cobegin { openWriter(path); openWriter("other"); openWriter(path); }
    //                                               ^^^^^^^^^^^^^^^^ warning file-truncate`);
});

test("calls are followed, with what they are given", () => {
  expectOpens(`
    proc save(name: string, share: int) { openWriter(name).write(share); }
    proc saveIfFirst(share: int) { if share == 0 then openWriter(path); }
    coforall i in 0..3 {
      save(path, i);
    //^^^^^^^^^^^^^ warning file-truncate
      save(path + i:string, i);
      saveIfFirst(i);
    }`);
});

test("nothing is said when the path, the mode or a test may set the tasks apart", () => {
  expectOpens(`
    proc ownName() do return path + here.name;
    var counter: atomic int;
    coforall loc in Locales do on loc {
      open(path, ioMode.rw);
      openWriter("%s.%i".format(path, here.id));
      openWriter(ownName());
      openWriter(path + counter.fetchAdd(1):string);
      openWriter("/dev/null");
      var name = path;
      name += loc.name;
      openWriter(name);
      if here.id == 0 then openWriter(path);
      open(path, if here.id == 0 then ioMode.cw else ioMode.rw);
    }
    forall i in 1..4 { if i > 1 then continue; openWriter(path); }`);
});

test("one task may empty a file again and again", () => {
  expectOpens(`
    for i in 1..4 do openWriter(path).write(i);
    for i in 1..4 do on Locales[0] do openWriter(path).write(i);
    for loc in Locales do on loc { openWriter(path).write(1); writeln(openReader(path).read(int)); }`);
});
