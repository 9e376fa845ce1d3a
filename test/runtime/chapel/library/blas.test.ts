// Each result is worked out from the routine's formula.
import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { prints } from "../data/rules";

const START = `
  use BLAS;
  proc matrix(a: real, b: real, c: real, d: real) { var M: [1..2, 1..2] real; (M[1, 1], M[1, 2], M[2, 1], M[2, 2]) = (a, b, c, d); return M; }
  proc show(const M) do writeln(for x in M do x: int);
  const A = matrix(1, 2, 3, 4), B = matrix(5, 6, 7, 8);
  var C = matrix(1, 1, 1, 1);`;

prints(
  "products of matrices",
  `${START}
  gemm(A, B, C, 1.0, 2.0); show(C);  //> 21 24 45 52
  gemm(A, B, C, 2, 0, opA=Op.T); show(C);  //> 52 60 76 88
  symm(A, B, C, 1, 0, side=Side.Right); show(C);  //> 17 34 23 46
  C = 0; syrk(A, C, 1, 0, uplo=Uplo.Lower); show(C);  //> 5 0 11 25
  C = B; trmm(A, C, 1); show(C);  //> 19 22 28 32
  trsm(A, C, 2); show(C);  //> 10 12 14 16
  C = B; trmm(A, C, 1, uplo=Uplo.Lower, side=Side.Right, diag=Diag.Unit); show(C);  //> 23 6 31 8`,
);

prints(
  "vectors",
  `${START}
  var x = [3.0, -4.0], y = [1.0, 1.0], two = 2.0;
  writeln((dot(x, y), nrm2(x), asum(x)));  //> (-1.0, 5.0, 7.0)
  axpy(x, y, two); scal(y, two); show(y);  //> 14 -14
  gemv(A, x, y, 1, 1); show(y);  //> 9 -21
  ger(C, x, x, 1); show(C);  //> 10 -11 -11 17`,
);

test.each([
  ["on Locales[1] do gemm(A, B, C, 1, 0);", "another locale"],
  ["var y = [1.0, 2.0, 3.0]; gemv(A, y, y, 1, 0);", "shapes that do not fit"],
  ["gemm(A, B, C, 1, 0, order=Order.Col);", "does not support BLAS in column order"],
  ["hemm(A, B, C, 1, 0);", "does not support 'hemm'"],
])("%s ends the run", async (line, words) => {
  expect(await runChapel(START + line)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});
