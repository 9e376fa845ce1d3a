import { halts, prints } from "../data/rules";

prints(
  "a sortedSet keeps its order through many insertions and removals",
  `
  use SortedSet;
  var numbers: sortedSet(int);
  for i in 1..1008 do numbers.add(i * 11 % 1009);
  for i in 1..1008 do if i % 200 != 0 then numbers.remove(i);
  numbers.add(200);
  writeln(numbers.toArray());  //> 200 400 600 800 1000
  writeln(numbers.kth(2), numbers.kth(6), numbers.lowerBound(400), numbers.upperBound(400));  //> (true, 400)(false, 0)(true, 400)(true, 600)
  writeln(numbers.predecessor(400), numbers.successor(1000));  //> (true, 200)(false, 0)`,
);

prints(
  "sorted sets combine and compare, under any comparator",
  `
  use SortedSet, Sort;
  const a = new sortedSet(int, 1..4, comparator=new reverseComparator());
  const b = new sortedSet(int, 3..5, comparator=new reverseComparator());
  writeln(((a | b).toArray(), (a & b).toArray(), (a - b).toArray(), (a ^ b).toArray()));  //> (5 4 3 2 1, 4 3, 2 1, 5 2 1)
  writeln((a & b < a, a <= b, a != b, a.isDisjoint(b)));  //> (true, false, true, false)`,
);

prints(
  "a sortedMap lists its entries by key",
  `
  use SortedMap;
  var counts = new sortedMap(string, int);
  for word in "to be or not to be".split() do counts[word] += 1;
  writeln(counts);  //> {be: 2, not: 1, or: 1, to: 2}
  var copy = counts;
  writeln((copy.add("or", 7), copy.getAndRemove("be"), copy.getValue("be", -1), copy == counts));  //> (false, 2, -1, false)
  copy.addOrReplace("or", 7);
  writeln(copy.valuesToArray());  //> 1 7 2`,
);

halts(
  "reading an absent key of a sortedMap halts",
  `
  use SortedMap;
  const empty = new sortedMap(int, int);
  writeln(empty[3]);  //!`,
  "sortedMap index 3 out of bounds",
);

prints(
  "a range of indices reads a constant list",
  `
  use List;
  const squares = new list([0, 1, 4, 9]);
  writeln(squares[1..2]);  //> 1 4`,
);

prints(
  "operations on an iterator chain",
  `
  use FunctionalOperations;
  iter upTo(n: int) do for i in 1..n do yield i;
  proc isOdd(x: int) do return x % 2 == 1;
  proc square(x: int) do return x * x;
  proc show(x: int) do write(x, ";");
  upTo(5).filter(isOdd).map(square).consume(show);
  writeln();  //> 1;9;25;`,
);
