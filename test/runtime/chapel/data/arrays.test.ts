import { describe } from "vitest";
import { halts, prints, refuses } from "./rules";

describe("arrays", () => {
  prints(
    "are written a row to a line",
    `
    var A: [1..2, 1..3] int = [(i, j) in {1..2, 1..3}] 10 * i + j;
    writeln(A);  //> 11 12 13
                 //> 21 22 23`,
  );
  prints(
    "are copied by a declaration, and shared by a formal",
    `
    proc bump(ref X: [] int) { X += 1; }
    var A = [1, 2], B = A;
    bump(A);
    writeln(A, " ", B, " ", A.domain);  //> 2 3 1 2 {0..1}`,
  );
  prints(
    "share their elements with slices, rank changes and reindexings",
    `
    var A: [1..3, 1..3] int;
    A[2, ..] = 1;
    ref corner = A[2..3, 2..3].reindex(0..1, 0..1);
    corner[1, 1] = 9;
    var copy = A[.., 3];
    copy = 4;
    writeln(A[.., 3]);  //> 0 1 9`,
  );
  prints(
    "take their values from a scalar, a range, a tuple or an iterator",
    `
    iter odd() { yield 1; yield 3; yield 5; }
    var A: [1..3] real;
    A = 2;         writeln(A);  //> 2.0 2.0 2.0
    A = 4..6;      writeln(A);  //> 4.0 5.0 6.0
    A = (7, 8, 9); writeln(A);  //> 7.0 8.0 9.0
    A = odd();     writeln(A);  //> 1.0 3.0 5.0`,
  );
  prints(
    "may hold arrays",
    `
    var A: [1..2] [1..3] int;
    A[2][3] = 1;
    var B = A;
    B[2][3] = 2;
    writeln(A[2], " ", B[2], " ", A[1].domain);  //> 0 0 1 0 0 2 {1..3}`,
  );
  prints(
    "carry their domain in their type",
    `
    proc make(type t) { var x: t; return x; }
    const A: [3..4] int = 7;
    type T = [1..3] bool;
    writeln(make(A.type).domain, " ", make(T));  //> {3..4} false false false`,
  );
  prints(
    "follow a domain in the same object",
    `
    class Stack { var D = {1..0}; var items: [D] int; }
    var s = new Stack();
    s.D = {1..2};
    s.items[2] = 5;
    writeln(s.items);  //> 0 5`,
  );
  prints(
    "destroy the elements that they lose",
    `
    record R { var id: int; proc deinit() { if id > 0 then writeln("drop ", id); } }
    {
      var D = {1..2}, A: [D] R;
      A[1].id = 1; A[2].id = 2;
      D = {1..1};        //> drop 2
      writeln("after");  //> after
    }                    //> drop 1`,
  );
  prints(
    "bind the queries of a formal",
    `
    proc show(X: [?D] ?t) { writeln(D, " ", t: string); }
    show([1.5, 2.5]);  //> {0..1} real(64)`,
  );
  halts(
    "check each index",
    `
    var A: [1..3] int;
    A[4] = 1; //!`,
    "array index out of bounds\nnote: index was 4 but array bounds are 1..3",
  );
  halts(
    "check an index on the line inside a parallel loop",
    `
    var A: [1..3, 1..3] int;
    forall i in 1..3 with (ref A) do
      A[i, i + 1] = 1; //!`,
    "array index out of bounds\nnote: index was (3, 4) but array bounds are (1..3, 1..3)",
  );
  halts(
    "check a slice",
    `
    var A: [1..3] int;
    writeln(A[2..4]); //!`,
    "array slice out of bounds",
  );
  halts(
    "are assigned only from their own shape",
    `
    var A: [1..3] int, B: [1..4] int;
    A = B; //!`,
    "assigning between arrays of different shapes in dimension 0: 3 vs. 4",
  );
  refuses(
    "cannot be changed through a const",
    `
    const A = [1, 2];
    for a in A do a = 0; //!`,
    "const",
  );
});

describe("distributed arrays", () => {
  const owners = (distribution: string): string => `
    const D = {1..8} dmapped new ${distribution};
    var A: [D] int;
    forall a in A do a = here.id;
    writeln(A);
    writeln(&& reduce [i in D] A[i].locale.id == A[i]);`;
  prints(
    "in blocks",
    `use BlockDist; ${owners("blockDist({1..8})")}  //> 0 0 1 1 2 2 3 3
    //> true`,
  );
  prints(
    "in turns",
    `use CyclicDist; ${owners("cyclicDist(startIdx=2)")}  //> 3 0 1 2 3 0 1 2
    //> true`,
  );
  prints(
    "in turns of blocks",
    `use BlockCycDist; ${owners("blockCycDist(startIdx=1, blocksize=3)")}  //> 0 0 0 1 1 1 2 2
    //> true`,
  );
  prints(
    "fold the locales into a grid",
    `
    use BlockDist;
    const D = blockDist.createDomain(1..4, 1..4);
    on Locales[1] do writeln(D.localSubdomain(), " ", D.targetLocales().domain);  //> {1..2, 3..4} {0..1, 0..1}`,
  );
  prints(
    "keep their owners in a slice",
    `
    use BlockDist;
    var A = blockDist.createArray(1..8, int);
    forall a in A[4..5] do a = here.id;
    writeln(A);  //> 0 0 0 1 2 0 0 0`,
  );
  prints(
    "run a zippered loop where its leader lives",
    `
    use BlockDist, CyclicDist;
    var A = blockDist.createArray(0..7, int), B = cyclicDist.createArray(0..7, int);
    forall (b, a) in zip(B, A) do a = here.id;
    writeln(A);  //> 0 1 2 3 0 1 2 3`,
  );
  prints(
    "give each locale its own replicand",
    `
    use ReplicatedDist;
    var A: [{1..2} dmapped new replicatedDist()] int;
    coforall loc in Locales with (ref A) do on loc do A = here.id;
    writeln(A, " ", A.replicand(Locales[3]));  //> 0 0 3 3`,
  );
  prints(
    "read stale fluff until it is updated",
    `
    use StencilDist;
    var A: [{1..8} dmapped new stencilDist({1..8}, fluff=(1,))] int;
    A[3] = 7;
    writeln(A[3]);  //> 0
    A.updateFluff();
    writeln(A[3]);  //> 7`,
  );
  prints(
    "spread over 256 locales",
    `
    use BlockDist;
    var A = blockDist.createArray(1..32, 1..32, int);
    forall a in A do a = here.id;
    writeln(+ reduce A);  //> 130560`,
    { locales: 256 },
  );
});

describe("the elements of an array", () => {
  const noisy = `
    record R {
      var id: int;
      proc init(id = 0) { this.id = id; }
      proc init=(other: R) { id = other.id; writeln("copy"); }
      proc deinit() { writeln("drop ", id); }
    }
    operator =(ref a: R, b: R) { a.id = b.id; }`;
  prints(
    "are moved in from a literal or a loop expression",
    `${noisy}
    { var A = [new R(1)], B = [i in 2..2] new R(i); }  //> drop 2
                                                       //> drop 1`,
  );
  prints(
    "need no default value when they are given one",
    `
    class C { var n: int; }
    var A: [1..2] owned C = [i in 1..2] new C(i), B: [1..2] owned C?;
    B = new C(A.n * 10);
    writeln(A, " ", B);  //> {n = 1} {n = 2} {n = 10} {n = 20}`,
  );
  prints(
    "of a literal take a type that suits them all",
    `
    writeln([1, 2.5], " ", [1, 2; 3, 4].domain);  //> 1.0 2.5 {0..1, 0..1}`,
  );
  prints(
    "keep their order in a new shape",
    `
    writeln(reshape([1, 2, 3, 4], {1..2, 1..2})[2, 1]);  //> 3`,
  );
  prints(
    "are written upwards, and visited downwards, under a negative stride",
    `
    var A: [1..3 by -1] int = 1..3;
    writeln(A);                 //> 3 2 1
    writeln(for a in A do a);   //> 1 2 3`,
  );
  refuses(
    "cannot have a type that depends on their index",
    `
    var A: [i in 1..3] [1..i] int; //!`,
    "skyline",
  );
});

describe("where a loop over an array runs", () => {
  prints(
    "a slice by a domain has that domain's distribution",
    `
    use BlockDist;
    var A: [1..4] int;
    forall a in A[blockDist.createDomain(1..4)] do a = here.id;
    writeln(A, " ", A[4].locale.id);  //> 0 1 2 3 0`,
  );
  prints(
    "a mapper places each key of a hashed domain",
    `
    use HashedDist;
    record ByLength { proc this(key, targets) do return key.size; }
    var D: domain(string) dmapped new hashedDist(idxType=string, mapper=new ByLength());
    var A: [D] int;
    D += "abc"; D += "a";
    forall a in A do a = here.id;
    writeln(A["a"], A["abc"], A["abc"].locale.id, D.localSubdomain(Locales[1]));  //> 133{a}`,
  );
  halts(
    "a local slice is taken where the array is",
    `
    var A: [1..4] int;
    on Locales[1] do A.localSlice(1..2) = 1; //!`,
    "Attempting to take a local slice of an array on locale 0 from locale 1",
  );
  prints(
    "an array lives where it is declared, wherever its domain does",
    `
    const D = {1..2};
    on Locales[1] { var A: [D] int; writeln(A.targetLocales(), " ", A.localSubdomain()); }  //> LOCALE1 {1..2}`,
  );
  prints(
    "each locale owns one index of PrivateSpace, and one value of a replicated variable",
    `
    use PrivateDist, ReplicatedVar;
    var P: [PrivateSpace] int, v: [rcDomain] int;
    rcReplicate(v, 10);
    forall p in P with (ref v) { rcLocal(v) += here.id; p = rcLocal(v); }
    writeln(P, " ", rcRemote(v, Locales[2]));  //> 10 11 12 13 12`,
  );
});
