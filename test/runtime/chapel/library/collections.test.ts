import { example } from "./examples";

example(
  "a list grows, shrinks and is searched",
  String.raw`
  use List;
  var l: list(int) = 1..3;
  writeln(l.pushBack(4), " ", l.pushBack([5, 2]));  //> 3 4..5
  l.insert(0, 9);
  l.insert(2, [7, 8]);
  writeln(l);  //> [9, 1, 7, 8, 2, 3, 4, 5, 2]
  writeln((l.find(2), l.count(2), l.contains(6), l.first, l.last));  //> (4, 2, false, 9, 2)
  writeln(l.remove(2, 0), " ", l.popBack(), " ", l.getAndRemove(1));  //> 2 5 1
  l[0] += 1;
  writeln(l.toArray());  //> 10 7 8 3 4
  writeln(l[5]);  //> LINE: error: halt reached - Invalid list index: 5
`,
);

example(
  "a copy of a list is a list of its own",
  String.raw`
  use List;
  var rows = new list(list(string));
  rows.pushBack(new list(["a"]));
  var copy = rows;
  copy[0].pushBack("b");
  writeln(rows, copy, rows == copy);  //> [[a]][[a, b]]false
  rows = copy;
  writeln(rows == copy);  //> true
`,
);

example(
  "a reference to an element survives appends",
  String.raw`
  use List;
  var l = new list([0.5]);
  ref first = l[0];
  for i in 1..100 do l.pushBack(i);
  first = 2;
  forall x in l do x *= 2;
  writeln(l[0], " ", + reduce l);  //> 4.0 10104.0
`,
);

example(
  "collections move their elements and destroy each once",
  String.raw`
  use List, Map;
  class Noisy { const id: int; proc deinit() do writeln("gone ", id); }
  proc main() {
    var l: list(owned Noisy);
    for id in 1..3 do l.pushBack(new Noisy(id));
    l.getAndRemove(0);  //> gone 1
    var m: map(int, owned Noisy);
    m.add(0, l.popBack());
    m.addOrReplace(0, new Noisy(4));  //> gone 3
    writeln(m[0].id);  //> 4
    m.remove(0);  //> gone 4
  }  //> gone 2
`,
);

example(
  "a map makes an entry only when it is changed",
  String.raw`
  use Map;
  var m = new map(string, int);
  m["a"] += 2;
  writeln(m.add("a", 5), " ", m.add("b", 5), " ", m.replace("c", 1), " ", m.get("c", -1));  //> false true false -1
  try { writeln(m["c"]); } catch e: KeyNotFoundError { writeln(e.message()); }  //> key 'c' not found
  for (k, v) in zip(m.keys(), m.values()) do write(k, v);
  writeln(" ", m.getAndRemove("a"), " ", m);  //> a2b5 2 {b: 5}
`,
);

example(
  "tuples and records are keys by value",
  String.raw`
  use Map, Set, List;
  record Point { var x, y: int; }
  var m: map(Point, list(int));
  m[new Point(1, 2)].pushBack(3);
  m[new Point(1, 2)].pushBack(4);
  writeln(m);  //> {(x = 1, y = 2): [3, 4]}
  var seen: set((int, string));
  for i in 1..6 do seen.add((i % 2, "k"));
  writeln(seen.size, " ", seen.contains((0, "k")));  //> 2 true
`,
);

example(
  "sets combine and compare",
  String.raw`
  use Set;
  var a = new set(int, 1..3), b = new set(int, [3, 4]);
  writeln(a | b, a & b, a - b, a ^ b);  //> {1, 2, 3, 4}{3}{1, 2}{1, 2, 4}
  a -= b;
  writeln((a < (a | b), a.isDisjoint(b), a == b, a.remove(7)));  //> (true, true, false, false)
  writeln(+ reduce [x in a] x * 10);  //> 30
`,
);

example(
  "parSafe collections may be shared by tasks",
  String.raw`
  use List, Map, Set;
  var l: list(int, parSafe = true), m: map(int, int, parSafe = true), s: set(int, parSafe = true);
  coforall i in 1..4 with (ref l, ref m, ref s) { l.pushBack(i); m.add(i, i); s.add(i % 2); }
  writeln((l.size, m.size, s.size));  //> (4, 4, 2)
`,
  { races: true },
);

example(
  "a heap gives its greatest element first",
  String.raw`
  use Heap, Sort;
  var most = createHeap([2, 9, 4, 7, 1]), least = new heap(int, comparator = new reverseComparator());
  least.push([2, 9, 1]);
  writeln(most.pop(), most.pop(), most.top(), " ", least.pop(), least.size);  //> 974 12
`,
);

example(
  "sort takes each kind of comparator",
  String.raw`
  use Sort, List, Search;
  record byLength: keyComparator { proc key(s) do return s.size; }
  record byLast: relativeComparator { proc compare(a, b) do return a % 10 - b % 10; }
  var words = ["pear", "fig", "banana"], numbers = [10, 9, 1 << 60, -3];
  sort(words);
  writeln(words);  //> banana fig pear
  sort(words, new reverseComparator(new byLength()));
  writeln(words, " ", isSorted(words));  //> banana pear fig false
  sort(numbers);
  writeln(numbers, " ", binarySearch(numbers, 10), binarySearch(numbers, 0));  //> -3 9 10 1152921504606846976 (true, 2)(false, 1)
  var l = new list([19, 21, 15]);
  sort(l, new byLast());
  writeln(l, " ", sorted([(2, "a"), (1, "z"), (1, "b")]));  //> [21, 15, 19] (1, b) (1, z) (2, a)
`,
);

example(
  "sorting an array moves its records, by the program's own order",
  String.raw`
  use Sort, MemMove;
  class Box { const n: int; }
  record Item { var box: shared Box; }
  operator <(a: Item, b: Item) do return a.box.n > b.box.n;
  var items = [n in [2, 3, 1]] new Item(new shared Box(n)), pairs = [(2, "b"), (1, "z")];
  sort(items);
  sort(pairs);
  moveSwap(items[0], items[1]);
  writeln([item in items] item.box.n, " ", pairs);  //> 2 3 1 (1, z) (2, b)
`,
);

example(
  "a set owns its objects, and finds them by identity",
  String.raw`
  use Set;
  class C { proc deinit() do writeln("gone"); }
  var objects: set(owned C);
  for 1..2 do objects.add(new C());
  writeln(objects.size);  //> 2
  //> gone
  //> gone
`,
);
