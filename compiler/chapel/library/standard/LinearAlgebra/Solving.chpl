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
  if overwrite then A = inverse;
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

// Iterates until no component of `X` moves by `tol`, and gives the number of steps.
proc jacobi(const ref A: [] ?eltType, ref X: [?D] eltType, const ref b: [D] eltType, tol = 0.0001, maxiter = 1000) {
  if !isSquare(A) then halt("jacobi: Matrix A is not a square");
  if A.shape(0) != X.size then halt("jacobi: Mismatch shape between matrix side length and vector length");
  for step in 1..maxiter {
    var others: [D] eltType;
    for ((i, j), a) in zip(A.domain, A) do if i != j then others[i] += a * X[j];
    const next: [D] eltType = for i in D do (b[i] - others[i]) / A[i, i], change = max reduce abs(next - X);
    X = next;
    if change < tol then return step;
  }
  return max(0, maxiter);
}

// Puts the rows back that `lu` has reordered; with `transpose`, reorders them.
proc permute(const ref ipiv: [] int, const ref A: [?D] ?eltType, transpose = false) {
  var moved: [D] eltType;
  for (row, origin) in zip(D.dim(0), ipiv) {
    const (to, from) = if transpose then (row, origin) else (origin, row);
    if D.rank == 1 then moved[to] = A[from];
    else moved[to, ..] = A[from, ..];
  }
  return moved;
}
