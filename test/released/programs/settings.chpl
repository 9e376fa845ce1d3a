// Each launch setting shows in the output or in the findings.
use IO, Greeting;

config const word = "default";
writeln(greeting, " ", word, " ", numLocales, " ", stdin.read(string));

open("data.txt", ioMode.cw).close();
var last = 0;
coforall loc in Locales with (ref last) do on loc {
  const f = open("data.txt", ioMode.rw);
  const w = f.writer(region=here.id * 10..#10, locking=false);
  w.write(here.id: string * 10);
  w.close();
  f.close();
  last = here.id;
  write(here.id);
}
