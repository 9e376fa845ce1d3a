// The singular value decomposition, by Jacobi's one-sided method, and least squares. Chapel calls LAPACK, whose last
// digits and signs of vectors may differ.

proc chpl_columnProduct(const ref M: [], p: int, q: int) {
  var sum: M.eltType;
  for i in M.dim(0) do sum += conj(M[i, p]) * M[i, q];
  return sum;
}

// Rotates pairs of columns until all are orthogonal, and does the same to `V`.
proc chpl_orthogonalize(ref M: [], ref V: []) throws {
  const (m, n) = M.shape;
  for 1..chpl_mostSweeps {
    var isOrthogonal = true;
    for p in 0..<n do for q in p + 1..<n {
      const first = chpl_columnProduct(M, p, p): real, second = chpl_columnProduct(M, q, q): real;
      const corner = chpl_columnProduct(M, p, q);
      if abs(corner) <= sqrt(m) * chpl_epsilon * sqrt(first * second) || min(first, second) < chpl_epsilon ** 4 then continue;
      const rotation = chpl_diagonalizing(first, corner, second);
      rotation.turnColumns(M, p, q);
      rotation.turnColumns(V, p, q);
      isOrthogonal = false;
    }
    if isOrthogonal then return;
  }
  throw new LinearAlgebraError("SVD computation did not converge");
}

// For a matrix that is at least as tall as it is wide. Gives U times the singular values, those values, and V.
proc chpl_tallFactors(const ref A: []) throws {
  if !chpl_isFinite(A) then throw new LinearAlgebraError("SVD received an illegal argument: the matrix is not finite");
  var (M, scale) = chpl_scaledCopy(A, chpl_wide(A.eltType)), V = eye(M.shape(1), M.eltType);
  chpl_orthogonalize(M, V);
  const lengths = chpl_collect(for j in M.dim(1) do sqrt(chpl_columnProduct(M, j, j): real));
  const order = chpl_ascending(chpl_capture(-lengths));
  return (chpl_capture(chpl_columnsIn(M, order) * scale), chpl_capture(lengths[order] * scale), chpl_columnsIn(V, order));
}

// A square unitary matrix whose first columns have the directions of those of `M`, which are orthogonal or 0.
proc chpl_completed(in M: []) {
  const (m, n) = M.shape;
  var U = eye(m, M.eltType);
  for j in 0..<n {
    for i in j + 1..<m {
      const rotation = chpl_zeroing(M[j, j], M[i, j]);
      rotation.turnRows(M, j, i);
      rotation.turnColumns(U, j, i);
    }
    if M[j, j] != 0 then U[.., j] *= M[j, j] / abs(M[j, j]);
  }
  return U;
}

proc svd(const ref A: [] ?t) throws where A.rank == 2 {
  const isTall = A.shape(0) >= A.shape(1);
  const (columns, s, V) = chpl_tallFactors(if isTall then chpl_fromZero(A) else chpl_adjoint(chpl_fromZero(A)));
  const U = chpl_completed(columns);
  return (Matrix(if isTall then U else V, t), Vector(s, chpl_realPart(t)), Matrix(chpl_adjoint(if isTall then V else U), t));
}

// Gives the shortest solution, its squared residue, the effective rank and the singular values.
proc leastSquares(const ref A: [] ?t, const ref b: [] t, cond = -1.0) throws {
  if A.rank != 2 || b.rank != 1 then compilerError("leastSquares requires A.rank == 2 and b.rank == 1");
  const (m, n) = A.shape;
  if m != b.size then throw new LinearAlgebraError(chpl_stringify("leastSquares(): A.shape[0] != b.shape[0]: ", m, " != ", b.size));
  if A.size == 0 then throw new LinearAlgebraError("leastSquares(): A and b cannot be empty");
  const (columns, s, V) = chpl_tallFactors(A);
  const precision = if numBits(chpl_realPart(t)) == 32 then 0x1p-23 else chpl_epsilon;
  const cutOff = s[0] * if cond < 0 then max(m, n) * precision else cond;
  var x = Vector(n, V.eltType), rest: [0..<m] V.eltType = b, rank: int(32);
  for k in 0..<min(m, n) do if s[k] > cutOff {
    const direction = chpl_capture(columns[.., k] / s[k]), weight = + reduce (conj(direction) * rest);
    x += V[.., k] * (weight / s[k]);
    rest -= direction * weight;
    rank += 1;
  }
  const residue = if rank == n && m > n then norm(rest) ** 2 else 0.0;
  return (Vector(x, t), residue: t, rank, Vector(s[0..<min(m, n)], chpl_realPart(t)));
}
