import { describe } from "vitest";
import { halts, prints, refuses } from "./rules";

describe("ranges", () => {
  prints(
    "are written with their stride, and an alignment that is not the natural one",
    `
    writeln(1..9, " ", 1..<9, " ", 3.., " ", ..3);  //> 1..9 1..8 3.. ..3
    writeln(1..9 by 3, "; ", 1..9 by 3 align 2);    //> 1..9 by 3; 1..9 by 3 align 2`,
  );
  prints(
    "start from the high bound when the stride is negative",
    `
    for i in 1..10 by -4 do writeln(i);  //> 10
                                         //> 6
                                         //> 2`,
  );
  prints(
    "tell aligned bounds from written ones",
    `
    const r = 0..20 by 6 align 1;
    writeln((r.low, r.high, r.lowBound, r.highBound, r.size));  //> (1, 19, 0, 20, 4)`,
  );
  prints(
    "count from either end",
    `
    writeln((1..10) # 3, " ", (1..10) # -3, " ", 5..#2);  //> 1..3 8..10 5..6`,
  );
  prints(
    "intersect when sliced",
    `
    const r = (0..30 by 2)[0..30 by 3];
    writeln(r.stride, " ", r.size, " ", (1..10)[4..]);  //> 6 6 4..10`,
  );
  prints(
    "may end at the limit of their type",
    `
    var n = 0;
    for i in max(int) - 2..max(int) do n += 1;
    for i in 250: uint(8)..255: uint(8) do n += 1;
    writeln(n);  //> 9`,
  );
  prints(
    "run over enum constants and bools",
    `
    enum E { a, b, c }
    writeln([e in E.b..E.c] e, " ", [b in false..true] b);  //> b c false true`,
  );
  prints(
    "have a type that tells what is known of their bounds and stride",
    `
    writeln((1..2).type: string);       //> range(int(64),both,one)
    writeln((1.. by 2).type: string);   //> range(int(64),low,positive)`,
  );
  halts(
    "cannot step by zero",
    `
    var step = 0;
    for i in 1..3 by step do writeln(i); //!`,
    "the step argument of the 'by' operator is zero",
  );
  refuses(
    "take no stride that their type rules out",
    `
    var r = 1..4;
    r = 1..4 by 2; //!`,
    "range",
  );
});

describe("rectangular domains", () => {
  prints(
    "yield their indices in row-major order",
    `
    for i in {1..2, 0..2 by 2} do write(i);
    writeln();  //> (1, 0)(1, 2)(2, 0)(2, 2)`,
  );
  prints(
    "give new domains from their bounds",
    `
    const D = {1..4, 1..4};
    writeln(D.expand(1), D.interior(1, -1), D.exterior(1, 0));  //> {0..5, 0..5}{4..4, 1..1}{5..5, 1..4}
    writeln(D.translate(1, -1), D[2.., ..3], D[2, ..]);         //> {2..5, 0..3}{2..4, 1..3}{1..4}`,
  );
  prints(
    "resize their arrays, whose elements keep their indices",
    `
    var D = {1..3};
    var A: [D] int = [1, 2, 3], names: [D] string = "x";
    D = {2..5};
    writeln(A, "|", names, "|");  //> 2 3 0 0|x x  |`,
  );
  prints(
    "do not resize the arrays of a domain that they were copied from",
    `
    var D = {1..3}, A: [D] int;
    var E = D;
    E = {1..5};
    writeln(A.size);  //> 3`,
  );
});

describe("irregular domains", () => {
  prints(
    "add an element to each array for a new key",
    `
    var Names: domain(string), age: [Names] int;
    Names += "ada"; Names.add("bo"); Names += "ada";
    age["bo"] = 7;
    writeln(Names.size, " ", age["ada"], " ", age["bo"]);  //> 2 0 7
    Names -= "bo";
    writeln(Names.contains("bo"), " ", age.size);          //> false 1`,
  );
  prints(
    "are sets",
    `
    const a = {1, 2, 3}, b = {3, 4};
    writeln((a | b).size, " ", a & b, " ", (a - b).size, " ", (a ^ b).size);  //> 4 {3} 2 3`,
  );
  prints(
    "give a sparse array's absent elements one value",
    `
    const D = {1..3, 1..3};
    var S: sparse subdomain(D), A: [S] int;
    S += (3, 1); S += (1, 2);
    A = 5; A.IRV = -1;
    writeln(A[1, 2], " ", A[2, 2], " ", S.first);  //> 5 -1 (1, 2)`,
  );
  halts(
    "do not let an absent sparse element be assigned",
    `
    var S: sparse subdomain({1..3}), A: [S] int;
    A[2] = 1; //!`,
    "attempting to assign a 'zero' value in a sparse array",
  );
  halts(
    "have no element for an absent key",
    `
    var A = ["a" => 1];
    writeln(A["b"]); //!`,
    "array index out of bounds: b",
  );
});

describe("zippered irregular domains", () => {
  prints(
    "go by index when they are associative",
    `
    var D = {"a", "b"}, E = {"b", "a"}, A: [D] int, B: [E] int;
    B["a"] = 1;
    A += B;
    writeln(A["a"], A["b"]);  //> 10`,
  );
  prints(
    "give a compressed row its columns",
    `
    use CompressedSparseLayout;
    var S: sparse subdomain({1..3, 1..3}) dmapped new csrLayout();
    S += (2, 3); S += (2, 1);
    var A: [S] int = 7;
    for r in S.rows() do for (c, v) in A.colsAndVals(r) do writeln((r, c, v));  //> (2, 1, 7)
                                                                                //> (2, 3, 7)`,
  );
});
