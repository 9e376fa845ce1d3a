// Long loops and recursion. Each task notes how far the other had come whenever it gets a turn.
var progress: [0..1] int;

proc depth(n: int): int do return if n == 0 then 0 else 1 + depth(n - 1);

iter evens(n: int) {
  for i in 1..n do if i % 2 == 0 then yield i;
}

coforall me in 0..1 with (ref progress) {
  var seen = 0;
  for (i, j) in zip(evens(40_000), 1..) {
    progress[me] += depth(3);
    if progress[1 - me] != seen {
      seen = progress[1 - me];
      writeln(me, " at ", j, " sees ", seen);
    }
  }
}
