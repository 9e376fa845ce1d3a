// What applications use beyond the teaching programs.
import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { prints, refuses } from "../data/rules";

prints(
  "a literal fills an array of a narrower type that it fits",
  `
  var A: [0..2] uint(8) = 7, B: [0..1] [0..1] int(16) = -3;
  writeln(A, ", ", B);  //> 7 7 7, -3 -3 -3 -3
  A = 255;
  writeln(A);  //> 255 255 255`,
);

prints(
  "transmute gives the bits of IEEE 754",
  `
  writef("%xu %xu\\n", (1.0).transmute(uint), (-2.0: real(32)).transmute(uint(32)));  //> 3ff0000000000000 c0000000
  writeln((0xC008000000000000).transmute(real), " ", (0x3E800000: uint(32)).transmute(real(32)));  //> -3.0 0.25`,
);

prints(
  "the default comparator's key parts are in the order of the keys",
  `
  use Sort;
  const dc = new defaultComparator();
  writeln(dc.keyPart(5, 0), dc.keyPart(5, 1)(0));  //> (returned, 5)pre
  writeln(dc.keyPart("ab", 1), dc.keyPart("ab", 2)(0), dc.keyPart((3, 4), 1));  //> (returned, 98)pre(returned, 4)
  writeln(isSorted([x in [-2.5, -1.0, 0.0, 0.5, 9.0]] dc.keyPart(x, 0)(1)));  //> true
  var A = [3, 1, 2];
  TwoArrayRadixSort.twoArrayRadixSort(A);
  writeln(A);  //> 1 2 3`,
);

prints(
  "each locale sets and gets its block of a sparse array",
  `
  use BlockDist, CompressedSparseLayout;
  const grid = reshape(Locales, {0..1, 0..0});
  const D = {1..4, 1..4} dmapped new blockDist({1..4, 1..4}, grid, sparseLayoutType=cscLayout);
  var S: sparse subdomain(D);
  var A: [S] int;
  coforall loc in Locales with (ref S, ref A) do on loc {
    const mine = D.localSubdomain(), row = mine.dim(0).low;
    var T: sparse subdomain(mine);
    T += (row, 2);
    T += (row + 1, 2);
    var B: [T] int = 10 + here.id;
    S.setLocalSubdomain(T);
    A.setLocalSubarray(B);
  }
  const ref block = A.getLocalSubarray(1, 0);
  for pair in block.rowsAndVals(2) do write(pair);
  writeln(" on ", block.locale.id, " of ", S.size);  //> (3, 11)(4, 11) on 1 of 4`,
  { locales: 2 },
);

prints(
  "an array says whether it is distributed, and libraries that are absent have the version 0",
  `
  use BlockDist, HDF5.C_HDF5;
  import ZMQ;
  var A: [1..4] int, B = blockDist.createArray(1..4, int);
  writeln(A._instance.isDefaultRectangular(), " ", B.chpl_isNonDistributedArray());  //> true false
  var major, minor, release: c_uint = 9;
  H5get_libversion(major, minor, release);
  writeln(ZMQ.version, (major, minor, release));  //> (0, 0, 0)(0, 0, 0)`,
);

prints(
  "a formal with a default after a variadic one takes the last actual",
  `
  proc fill(shape: int...?rank, value = 0) do return (rank, value);
  writeln(fill(2, 3, 7), fill(2, 3, value=1));  //> (2, 7)(2, 1)`,
);

prints(
  "a constant record's field may be named by a ref, and its iterator run, if nothing changes",
  `
  record Table { var cells: [1..2] int = noinit; iter ref these() ref do for c in cells do yield c; }
  proc total(t: Table) { ref cells = t.cells; var sum = cells[1]; for c in t do sum += c; return sum; }
  var t: Table;
  t.cells = [1, 2];
  writeln(total(t));  //> 4`,
);

refuses(
  "a constant record's field cannot be changed through a ref",
  `
  record Box { var n: int; }
  proc clear(b: Box) {
    ref n = b.n;
    n = 0;  //!
  }
  clear(new Box());`,
  "the constant 'n' cannot be assigned to",
);

prints(
  "one of Chapel's own modules may be named",
  `
  use ChapelLocks;
  import ChapelArray;
  writeln(ChapelArray.reshape([1, 2], {0..1}).domain);  //> {0..1}`,
);

prints(
  "the deserialize method that every class gets does not hide a procedure of that name",
  `
  use IO;
  proc deserialize(ref n: int, text: string) { n = text: int; }
  class Server { proc parse(text: string) { var n = 0; deserialize(n, text); return n; } }
  writeln((new Server()).parse("7"));  //> 7`,
);

prints(
  "a type with a _dom has a domain, and there is no fixed heap",
  `
  use CTypes;
  record Tensor { var data: [1..3] int; proc _dom do return data.domain; }
  extern proc chpl_comm_regMemHeapInfo(start: c_ptr(c_ptr(void)), size: c_ptr(c_size_t)): void;
  var start: c_ptr(void), size: c_size_t = 1;
  chpl_comm_regMemHeapInfo(c_ptrTo(start), c_ptrTo(size));
  writeln(new Tensor().domain, " ", size);  //> {1..3} 0`,
);

test("a collection that a module fills before its own module starts is a finding, and loses what it got", async () => {
  const { status, stdout, findings } = await runChapel(`
    module Registry { use List; import Plugin; var names: list(string); proc add(name: string) { names.pushBack(name); } }
    module Plugin { use Registry; add("early"); writeln(names); }
    module Main { use Registry; proc main() { add("late"); writeln(names); } }`);
  expect({ status, stdout }).toEqual({ status: 0, stdout: "[early]\n[late]\n" });
  expect(findings).toMatchObject([{ kind: "uninitialized-variable", locations: [{ line: 2 }, { line: 2 }] }]);
});
