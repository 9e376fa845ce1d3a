// The input and the time of day are part of the token. In one order of the tasks, the key is missing.
use IO, Map, Time;

const key = stdin.read(int);
writeln(timeSinceEpoch().totalSeconds(): int);
var names: map(int, string, parSafe=true);
var stored: atomic bool;
cobegin with (ref names) {
  { names.add(key, "seven"); stored.write(true); }
  if !stored.read() then throw new Error("no name for " + key: string);
}
