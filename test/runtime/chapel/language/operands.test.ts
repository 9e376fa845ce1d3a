// When an operand is read, and whether it is copied. The expected lines are those of a real `chpl`.
import { describe } from "vitest";
import { prints } from "../data/rules";

describe("a promoted operation", () => {
  prints(
    "reads a number once, though it is an element that the operation changes",
    `
    var A = [2, 4, 6], B = [2, 4, 6];
    A = A / A[0];
    B -= B[0];
    writeln(A);  //> 1 2 3
    writeln(B);  //> 0 2 4`,
  );
  prints(
    "reads a pivot once",
    `
    var M: [1..2, 1..2] real = reshape([2.0, 4.0, 6.0, 8.0], {1..2, 1..2});
    M[1, ..] /= M[1, 1];
    M[2, ..] -= M[2, 1] * M[1, ..];
    writeln(M);  //> 1.0 2.0
                 //> 0.0 -4.0`,
  );
  prints(
    "reads a string, a complex number, a tuple and a plain record once",
    `
    record P { var x, y: int; }
    operator +(a: P, b: P) do return new P(a.x + b.x, a.y + b.y);
    var S = ["a", "b"], Z = [1.0 + 1.0i, 2.0 + 0.0i], T = [(1, 2), (3, 4)], Ps = [new P(1, 1), new P(2, 2)];
    S += S[0];
    Z = Z / Z[0];
    T = T - T[0];
    Ps = Ps + Ps[0];
    writeln(S);   //> aa ba
    writeln(Z);   //> 1.0 + 0.0i 1.0 - 1.0i
    writeln(T);   //> (0, 0) (2, 2)
    writeln(Ps);  //> (x = 2, y = 2) (x = 3, y = 3)`,
  );
});

describe("an operand", () => {
  prints(
    "of a forall expression is captured when the expression is made",
    `
    proc f() {
      var x = 1;
      for e in [j in 1..3] j + x { x += 10; writeln(e); }
    }
    f();  //> 2
          //> 3
          //> 4`,
  );
  prints(
    "that is a variable is read after the calls beside it",
    `
    proc bump(ref n: int) { n += 10; return n; }
    var x = 1, y = 1;
    writeln(x + bump(x));       //> 22
    writeln((y, bump(y), y));   //> (11, 11, 11)`,
  );
  prints(
    "of a tuple expression is copied if it is a number, and referred to if it is a string",
    `
    var i = 1, j = 2, a = "a", b = "b";
    (i, j) = (j, i);
    (a, b) = (b, a);
    writeln(i, j, a, b);  //> 21bb`,
  );
  prints(
    "for a complex formal is a copy",
    `
    proc show(old: complex, ref changed: complex) { changed += 1; writeln(old); }
    var z = 1.0 + 2.0i;
    show(z, z);  //> 1.0 + 2.0i`,
  );
});
