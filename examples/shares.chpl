// Each locale writes its own share of one file. The shares do not overlap, and yet on NFS bytes go missing.
// It has three mistakes, which docs/file-writes.md finds one by one; shares-cured.chpl has none.
use IO;

config const records = 1000, path = "shares.dat";
const share = records * 100;

coforall loc in Locales do on loc {
  const f = open(path, ioMode.cw);
  const w = f.writer(region = here.id * share..#share, locking = false);
  for i in 1..records do
    w.writef("locale %i, record %4i %s\n", here.id, i, "." * 77);
  f.fsync();
  w.close();
  f.close();
}

const contents = openReader(path, locking = false).readAll(bytes);
writeln(contents.size, " bytes, ", contents.count(b"\x00"), " of them NUL");
