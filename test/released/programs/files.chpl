// Each `--fault` garbles a file in another way.
use IO, FileSystem;

config const fault = "overlap";

proc save(path: string, letter: string) {
  const w = openWriter(path, locking=false);
  for 1..3 {
    w.writeln(letter * 8);
    w.flush();
  }
  w.close();
}

proc writeShare(mode: ioMode, stride: int) {
  const f = open("data.txt", mode);
  const w = f.writer(region=here.id * stride..#10, locking=false);
  w.write(here.id: string * 10);
  w.close();
  f.close();
}

save("data.txt", "a");
select fault {
  when "overlap" do coforall loc in Locales do on loc do writeShare(ioMode.rw, 8);
  when "truncate" do coforall loc in Locales do on loc do writeShare(ioMode.cw, 10);
  when "page" do coforall loc in Locales do on loc do writeShare(ioMode.rw, 10);
  when "unflushed" {
    const w = openWriter("data.new", locking=false);
    w.writeln("late");
    rename("data.new", "data.txt");
  }
  otherwise cobegin {
    if fault == "torn" {
      save("data.txt", "b");
    } else {
      save("data.new", "b");
      remove("data.txt");
      rename("data.new", "data.txt");
    }
    on Locales[1] do writeln(openReader("data.txt", locking=false).readAll(string).size);
  }
}
