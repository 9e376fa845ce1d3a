// Each task works in one part of the library for some turns. The order of the marks shows where each turn ended.
use List, Map, Set, Sort, Random, BitOps;

var marks: list(string, parSafe=true);
var last = "";

proc mark(name: string) {
  marks.pushBack(name);
  last = name;
}

cobegin {
  for 1..8 {
    var items: list(int);
    for i in 1..1500 do items.pushBack(i * 7919 % 1009);
    items.insert(0, items.popBack());
    sort(items);
    mark("l");
  }
  for 1..8 {
    var counts: map(string, int);
    for i in 1..1500 do counts[(i % 97): string] += 1;
    var seen: set(int);
    for count in counts.values() do seen.add(count);
    mark("m");
  }
  for round in 1..8 {
    var Keys: [1..700] int;
    fillRandom(Keys, seed=round);
    sort(Keys);
    sort(Keys, comparator=new reverseComparator());
    for key in Keys do key = popCount(key);
    mark("s");
  }
  for 1..8 {
    var Indices: domain(int);
    var Squares: [Indices] int;
    for i in 1..500 do Indices += i;
    for i in Indices do Squares[i] = i * i;
    var Grid: [1..40, 1..40] real = 1;
    var Copy = Grid;
    Copy[1..20, ..] = Grid[21..40, ..] * 2;
    const pairs = [i in 1..300] (i, -i);
    mark("a");
  }
}
writeln("".join(marks.toArray()), " ", last);
