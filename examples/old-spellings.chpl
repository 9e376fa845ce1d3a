// Chapel 1.x spellings, as older programs and answers have them. They run, and each gets its 2.x fix.
use IO;

const f = open("lines.txt", iomode.cwr);
const w = f.writer(kind = ionative, locking = false);
const letters: [1..3] uint(8) = [72: uint(8), 105: uint(8), 10: uint(8)];
w.write(letters);
w.seek(start = 3);
w.write(letters);
w.close();
f.fsync();
f.close();

const r = openreader("lines.txt");
var line: string;
while r.readline(line) do write("read ", line);
