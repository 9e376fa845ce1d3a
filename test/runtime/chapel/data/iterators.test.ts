import { describe } from "vitest";
import { halts, prints, refuses } from "./rules";

describe("serial iterators", () => {
  prints(
    "run only as far as the loop asks, and clean up when it is left",
    `
    iter count() { defer writeln("closed"); for i in 1.. do yield i; }
    for i in count() { writeln(i); if i == 2 then break; }  //> 1
                                                            //> 2
                                                            //> closed`,
  );
  prints(
    "may be recursive",
    `
    iter down(n: int): int { if n > 0 { yield n; for i in down(n - 1) do yield i; } }
    writeln(down(3));  //> 3 2 1`,
  );
  prints(
    "may yield references",
    `
    var a = 1, b = 2;
    iter both() ref { yield a; yield b; }
    for x in both() do x *= 10;
    writeln(a, " ", b);  //> 10 20`,
  );
  prints(
    "are found as 'these'",
    `
    record Pair { iter these() { yield "l"; yield "r"; } }
    for (side, n) in zip(new Pair(), 1..) do writeln(side, n);  //> l1
                                                                //> r2`,
  );
  prints(
    "keep references when zippered under one index",
    `
    var A, B: [1..2] int;
    for pair in zip(A, B) do pair(1) = 3;
    writeln(B);  //> 3 3`,
  );
  halts(
    "must be equally long when zippered",
    `
    iter two() { yield 1; yield 2; }
    for (a, b) in zip(1..3, two()) do writeln(a); //!`,
    "zippered iterations have non-equal lengths",
  );
  halts(
    "must be as long as a zippered array",
    `
    var A: [1..3] int;
    for (i, a) in zip(1..2, A) do a = i; //!`,
    "zippered iterations have non-equal lengths",
  );
});

describe("parallel iterators", () => {
  const halves = `
    iter halves(n: int) { for i in 1..n do yield i; }
    iter halves(param tag: iterKind, n: int) where tag == iterKind.leader {
      coforall half in 0..1 do yield (half * n / 2..#n / 2,);
    }
    iter halves(param tag: iterKind, n: int, followThis) where tag == iterKind.follower {
      for i in followThis(0) do yield i + 1;
    }`;
  prints(
    "lead arrays, and follow them",
    `${halves}
    var A, B: [5..8] int;
    forall (i, a) in zip(halves(4), A) do a = i;
    forall (b, i) in zip(B, halves(4)) do b = -i;
    writeln(A, " ", B);  //> 1 2 3 4 -1 -2 -3 -4`,
  );
  prints(
    "are standalone when nothing is zippered",
    `
    iter kind() { yield "serial"; }
    iter kind(param tag: iterKind) where tag == iterKind.standalone { yield "standalone"; }
    for k in kind() do writeln(k);     //> serial
    forall k in kind() do writeln(k);  //> standalone`,
  );
  prints(
    "give each of their tasks its own private variables",
    `
    iter rounds() { yield 0; }
    iter rounds(param tag: iterKind) where tag == iterKind.standalone { coforall 1..3 do for 1..2 do yield 0; }
    var seconds = 0;
    forall rounds() with (var seen = 0, + reduce seconds) { seen += 1; if seen == 2 then seconds += 1; }
    writeln(seconds);  //> 3`,
  );
  prints(
    "hand out work as tasks become free",
    `
    use DynamicIters, RangeChunk;
    writeln(+ reduce dynamic(1..100, 7), " ", + reduce guided(1..100), " ", + reduce adaptive(1..100));  //> 5050 5050 5050
    writeln(chunks(1..6, 3));  //> 1..2 3..4 5..6`,
  );
});

describe("promotion and loop expressions", () => {
  prints(
    "apply a procedure, an operator, a cast or a field to each element",
    `
    record P { var x: int; }
    proc twice(n: int) do return 2 * n;
    var A = [1, 2, 3], Ps = [a in A] new P(a);
    writeln(twice(A) + A, " ", A: real, " ", Ps.x);  //> 3 6 9 1.0 2.0 3.0 1 2 3`,
  );
  prints(
    "are captured with the indices of what they run over",
    `
    iter some() { yield 1; yield 2; }
    const A = [i in 3..4] i, B = A * 2, C = some() + 1, odd = [i in 1..5] if i % 2 == 1 then i;
    writeln(B.domain, C.domain, odd.domain, " ", odd);  //> {3..4}{0..1}{0..2} 1 3 5`,
  );
  prints(
    "give places that can be assigned",
    `
    record P { var x: int; }
    var A: [1..4] int, Ps: [1..2] P;
    A[[1, 3]] = 7;
    Ps.x = [5, 6];
    writeln(A, " ", Ps);  //> 7 0 7 0 (x = 5) (x = 6)`,
  );
  prints(
    "evaluate an operand that is not promoted once",
    `
    var calls = 0;
    proc next() { calls += 1; return calls; }
    writeln([10, 20] + next(), " ", calls > 1);  //> 11 21 false`,
  );
  halts(
    "need operands of one size",
    `
    var A: [1..3] int, B: [1..2] int;
    var C = A + B; //!`,
    "size mismatch in zippered iteration",
  );
});

describe("reductions and scans", () => {
  prints(
    "have the built-in operators",
    `
    const A = [3, 1, 4, 1, 5];
    writeln((+ reduce A, * reduce A, min reduce A, max reduce A, minmax reduce A));  //> (14, 60, 1, 5, (1, 5))
    writeln((&& reduce (A > 0), || reduce (A > 5), & reduce A, | reduce A, ^ reduce A));  //> (true, false, 0, 7, 2)
    writeln(minloc reduce zip(A, A.domain), maxloc reduce zip(A, A.domain));  //> (1, 1)(5, 4)
    writeln(+ scan A);  //> 3 4 8 9 14`,
  );
  prints(
    "give the identity for nothing",
    `
    writeln(+ reduce (1..0), " ", max reduce (1..0) == min(int));  //> 0 true`,
  );
  prints(
    "take a user's operator",
    `
    class Longest: ReduceScanOp {
      type eltType;
      var best: eltType;
      proc identity do return "";
      proc accumulate(x) { accumulateOntoState(best, x); }
      proc accumulateOntoState(ref state, x) { if x.size > state.size then state = x; }
      proc combine(other) { accumulate(other.best); }
      proc generate() do return best;
      proc clone() do return new unmanaged Longest(eltType=eltType);
    }
    const words = ["a", "ccc", "bb"];
    var found = "";
    forall w in words with (Longest reduce found) do found reduce= w;
    writeln(Longest reduce words, " ", found, " ", Longest scan words);  //> ccc ccc a ccc ccc`,
  );
});

describe("what a parallel loop accepts", () => {
  prints(
    "a recursive iterator that moves",
    `
    iter tour(left: int): int { yield 0; }
    iter tour(param tag: iterKind, left: int): int where tag == iterKind.standalone {
      yield here.id;
      if left > 0 then on Locales[here.id + 1] do for id in tour(tag, left - 1) do yield id;
    }
    var sum = 0;
    forall id in tour(3) with (+ reduce sum) do sum += id * here.id;
    writeln(sum);  //> 14`,
  );
  prints(
    "a serial iterator, in brackets",
    `
    iter one() { yield 1; }
    try { [i in one()] throw new Error("e"); } catch errors: TaskErrors { writeln("gathered"); } catch {}  //> gathered`,
  );
  refuses(
    "no serial iterator, with 'forall'",
    `
    iter one() { yield 1; }
    forall i in one() do writeln(i); //!`,
    "a standalone or a leader iterator",
  );
  refuses(
    "no mixture of ranks",
    `
    var A: [1..2, 1..2] int, B: [1..4] int;
    forall (a, b) in zip(A, B) do a = b; //!`,
    "rank mismatch",
  );
  prints(
    "an endless range follows in a loop expression",
    `
    const A = [(a, i) in zip([10, 20], 1..)] a + i;
    writeln(A);  //> 11 22`,
  );
  prints(
    "an endless range takes its length from the rest of a serial zip",
    `
    iter words() { yield "a"; }
    for (i, word) in zip(5.., words()) do writeln(i, word);  //> 5a`,
  );
});
