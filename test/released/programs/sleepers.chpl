// A sleep in place of a lock: the worker is only sometimes done in time. The program never reads the clock.
use Time;

var done: atomic int;
sync {
  for worker in 1..3 do begin {
    var sum = 0;
    for i in 1..25_000 do sum += i;
    done.write(worker);
  }
  sleep(0.0007);
  writeln(done.read());
}
assert(done.read() != 1, "the first worker ended last");
