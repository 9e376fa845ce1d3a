// What the clock says decides the schedule, and the output.
use Time;

var watch: stopwatch;
watch.start();
var spins = 0;
var awake, early: atomic bool;
cobegin with (ref spins) {
  { sleep(0.002); awake.write(true); }
  { while watch.elapsed() < 0.001 do spins += 1; early.write(!awake.read()); }
  { var sum = 0; for i in 1..35_000 do sum += i; while !awake.read() do currentTask.yieldExecution(); }
}
writeln(spins, " ", early.read());
writeln(watch.elapsed());
halt("too late");
