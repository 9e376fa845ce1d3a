// The exponential, sine and cosine of a matrix.

// The matrix is halved until its Taylor series is short, and the sum is squared as many times.
proc chpl_exponential(const ref A: []) throws {
  if !isSquare(A) then throw new LinearAlgebraError("Square Matrix Expected");
  const M = Matrix(chpl_fromZero(A), if isComplexType(A.eltType) then complex else real), size = norm(M, normType.norm1);
  const halvings = if size > 1 && isFinite(size) then ceil(Math.log2(size)): int else 0;
  var term = eye(M.domain, M.eltType), sum = term;
  // The last term is below 1 / 20!, which is less than a real can hold.
  for k in 1..20 {
    term = dot(term, M) / (k * 2.0 ** halvings);
    sum += term;
  }
  for 1..halvings do sum = dot(sum, sum);
  return sum;
}

proc chpl_shapedLike(const ref A: [?D] ?t, const values) {
  type eltType = if isIntegralType(t) then real else t;
  var result: [D] eltType = values: eltType;
  return result;
}

proc expm(const ref A: [], param useExactOneNorm = true) throws do return chpl_shapedLike(A, chpl_exponential(A));

proc sincos(const ref A: []) throws {
  const forth = chpl_exponential(chpl_capture(A: complex * 1.0i)), back = chpl_exponential(chpl_capture(A: complex * -1.0i));
  return (chpl_shapedLike(A, (forth - back) / 2.0i), chpl_shapedLike(A, (forth + back) / 2));
}

proc sinm(const ref A: []) throws do return sincos(A)(0);

proc cosm(const ref A: []) throws do return sincos(A)(1);
