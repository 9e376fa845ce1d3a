import { halts, prints, races, refuses } from "../data/rules";

prints(
  "a _ddata is shared by its copies, on any locale",
  `
  var block: _ddata(string);
  writeln(block == nil);  //> true
  block = _ddata_allocate(string, 2);
  const copy = block;
  on Locales[1] do copy[1] = "b";
  writeln((block[0], block[1], block == copy));  //> (, b, true)
  _ddata_free(block, 2);`,
  { locales: 2 },
);

halts(
  "a _ddata cannot be used once it is freed",
  `
  const block = _ddata_allocate(int, 2);
  _ddata_free(block, 2);
  writeln(block[0]);  //!`,
  "has been freed",
);

races(
  "poke is not atomic",
  `
  use PeekPoke;
  var count: atomic int;
  coforall 1..2 do count.poke(count.peek() + 1);  //!`,
  "count",
);

prints(
  "strptime reads numbers and names",
  `
  use Time;
  writeln(dateTime.strptime("Thu Feb 29 07:05:09 2024"));  //> 2024-02-29T07:05:09
  writeln(dateTime.strptime("3 march 99, 12:30am", "%d %B %y, %I:%M%p"));  //> 1999-03-03T00:30:00
  writeln(dateTime.strptime("1970", "%Y") == unixEpoch);  //> true
  writeln(dateTime.strptime("2023060 23:59", "%Y%j %R"));  //> 2023-03-01T23:59:00`,
);

halts(
  "strptime refuses a day that the month lacks",
  `
  use Time;
  dateTime.strptime("2023-02-29", "%F");  //!`,
  "day is out of the valid range",
);

prints(
  "the sorts that have modules of their own take a comparator",
  `
  use Sort;
  var A = [2, 3, 1];
  QuickSort.quickSort(A, comparator=new reverseComparator());
  writeln(A);  //> 3 2 1
  Sort.TwoArrayDistributedRadixSort.twoArrayDistributedRadixSort(A);
  writeln(A);  //> 1 2 3`,
);

// With the seed 1, the numbers are the powers of 5 ** 13, modulo 2 ** 46.
prints(
  "NPBRandom gives the stream of the NAS benchmarks, at any position",
  `
  use NPBRandom;
  var stream = new NPBRandomStream(real, 1), A: [1..2, 1..2] real, pairs: [0..1] complex;
  writeln((stream.getNext() * 2.0 ** 46): int, " ", (stream.getNext() * 2.0 ** 46): int);  //> 1220703125 57961422730425
  writeln((stream.getNth(1000) * 2.0 ** 46): int);  //> 65756794701813
  fillRandom(A, 1);
  fillRandom(pairs, 1);
  writeln(A[2, 1] == stream.getNth(2), " ", pairs[1].im == stream.getNext());  //> true true`,
);

refuses(
  "the error in a comparator's own method is the one reported",
  `
  use Sort;
  record ByWeight { proc key(x) do return x.weight; }  //!
  var A = [2, 1];
  sort(A, new ByWeight());`,
  "weight",
);
