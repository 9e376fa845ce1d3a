// shares.chpl without its three mistakes.
use IO;

// 1024 records of 100 bytes are 25 whole pages of 4096, so no two shares meet inside a page.
config const records = 1024, path = "shares.dat";
const share = records * 100;

// Only this open empties the file, and it comes before every write.
open(path, ioMode.cw).close();

coforall loc in Locales do on loc {
  const f = open(path, ioMode.rw);
  const w = f.writer(region = here.id * share..#share, locking = false);
  for i in 1..records do
    w.writef("locale %i, record %4i %s\n", here.id, i, "." * 77);
  // fsync covers only what has left the writer.
  w.close();
  f.fsync();
  f.close();
}

const contents = openReader(path, locking = false).readAll(bytes);
writeln(contents.size, " bytes, ", contents.count(b"\x00"), " of them NUL");
