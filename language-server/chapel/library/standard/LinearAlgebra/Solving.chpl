// Factorizations and linear systems, by Gaussian elimination with partial pivoting.

class LinearAlgebraError : Error {
  var info: string;

  override proc message() do return "LinearAlgebra error" + (if info == "" then "" else " : " + info);
}

// Overwrites a square matrix whose indices start at 0. Gives each row's first position, and the permutation's sign.
proc chpl_factor(ref M: []) {
  if !isSquare(M) then halt("Input array must be square");
  const n = M.shape(0);
  var origins: [0..<n] int = 0..<n, sign = 1;
  for k in 0..<n {
    var pivot = k;
    for i in k + 1..<n do if abs(M[i, k]) > abs(M[pivot, k]) then pivot = i;
    if pivot != k {
      for j in 0..<n do M[k, j] <=> M[pivot, j];
      origins[k] <=> origins[pivot];
      sign = -sign;
    }
    if M[k, k] == 0 then continue;
    for i in k + 1..<n {
      M[i, k] /= M[k, k];
      for j in k + 1..<n do M[i, j] -= M[i, k] * M[k, j];
    }
  }
  return (origins, sign);
}

proc lu(const ref A: [?D] ?eltType) {
  var factors = chpl_fromZero(A);
  const (origins, _) = chpl_factor(factors);
  var LU: [D] eltType = factors, ipiv: [D.dim(0)] int = origins + D.dim(0).low;
  return (LU, ipiv);
}

proc det(const ref A: [] ?eltType): eltType {
  var factors = chpl_fromZero(A);
  const (_, sign) = chpl_factor(factors);
  return sign: eltType * (* reduce diag(factors));
}

proc chpl_substitute(const ref triangle: [], const ref b: [?D] ?eltType, downwards: bool, unitDiagonal: bool) {
  const M = chpl_fromZero(triangle), n = b.size;
  var x: [0..<n] eltType = b;
  for i in 0..<n by if downwards then 1 else -1 {
    for j in if downwards then 0..<i else i + 1..<n do x[i] -= M[i, j] * x[j];
    if !unitDiagonal then x[i] /= M[i, i];
  }
  var solution: [D] eltType = x;
  return solution;
}

proc solve_tril(const ref L: [], const ref b: [], unit_diag = true) do return chpl_substitute(L, b, true, unit_diag);

proc solve_triu(const ref U: [], const ref b: []) do return chpl_substitute(U, b, false, false);

proc solve(const ref A: [] ?eltType, const ref b: [?D] eltType) {
  var factors = chpl_fromZero(A);
  const (origins, _) = chpl_factor(factors);
  const permuted: [D] eltType = for origin in origins do b[D.orderToIndex(origin)];
  return solve_triu(factors, solve_tril(factors, permuted));
}

proc inv(const ref A: [?D] ?eltType, overwrite = false) {
  var factors = chpl_fromZero(A), inverse: [D] eltType;
  const (origins, _) = chpl_factor(factors);
  for (j, order) in zip(D.dim(1), 0..) {
    const unit: [origins.domain] eltType = (origins == order): eltType;
    inverse[.., j] = solve_triu(factors, solve_tril(factors, unit));
  }
  return inverse;
}

proc cholesky(const ref A: [?D] ?eltType, lower = true) throws {
  if !isSquare(A) then halt("Matrix passed to cholesky must be square");
  var L = chpl_fromZero(if lower then A else transpose(A));
  for (i, j) in L.domain {
    for k in 0..<min(i, j) do L[i, j] -= L[i, k] * conj(L[j, k]);
    if j > i then L[i, j] = 0;
    else if j < i then L[i, j] /= L[j, j];
    else if L[i, i]: real > 0 then L[i, i] = sqrt(L[i, i]);
    else throw new LinearAlgebraError("cholesky(): Matrix must be symmetric positive definite.");
  }
  var factor: [D] eltType = if lower then L else transpose(L);
  return factor;
}

// These need LAPACK.
proc eig(const ref A: [], param left = false, param right = false) param do chpl_unsupported("'eig'");

proc eigvals(const ref A: []) param do chpl_unsupported("'eigvals'");

proc eigh(const ref A: [], lower = true) param do chpl_unsupported("'eigh'");

proc eigvalsh(const ref A: [], lower = true) param do chpl_unsupported("'eigvalsh'");

proc svd(const ref A: []) param do chpl_unsupported("'svd'");

proc leastSquares(const ref A: [], const ref b: [], cond = -1.0) param do chpl_unsupported("'leastSquares'");
