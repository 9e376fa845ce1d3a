// Each locale opens the file with a mode that empties it, wiping the shares before its own.
use IO;

config const path = "truncated.dat";

for loc in Locales do on loc {
  const f = open(path, ioMode.cw);
  const w = f.writer(region = here.id * 10..#10, locking = false);
  w.writef("share %3i\n", here.id);
  w.close();
  f.close();
}

const contents = openReader(path, locking = false).readAll(bytes);
writeln(contents.size, " bytes, ", contents.count(b"\x00"), " of them NUL");
