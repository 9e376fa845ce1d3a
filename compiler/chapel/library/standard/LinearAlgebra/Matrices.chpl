// Dense vectors and matrices, which are arrays of rank 1 and 2. Chapel calls BLAS for products, so the last digits of
// a result may differ.

// Chapel chooses with these whether to call BLAS and LAPACK. Here neither is needed.
config param blasImpl = "blas", lapackImpl = "lapack";

proc Vector(length: integral, type eltType = real) do return Vector(0..<length, eltType);

proc Vector(space: range(?), type eltType = real) do return Vector({space}, eltType);

proc Vector(const ref Dom: domain(1), type eltType = real) {
  var zeros: [Dom] eltType;
  return zeros;
}

proc Vector(const ref A: [?Dom] ?Atype, type eltType = Atype) {
  var copy: [Dom] eltType = A: eltType;
  return copy;
}

proc Vector(x: numeric, rest: numeric...?count) do return Vector(x, (...rest), x.type);

proc Vector(x: numeric, rest: numeric...?count, type eltType) {
  var made: [0..count] eltType;
  made[0] = x: eltType;
  for param i in 0..<count do made[i + 1] = rest(i): eltType;
  return made;
}

proc Matrix(rows: integral, type eltType = real) do return Matrix(rows, rows, eltType);

proc Matrix(rows: integral, cols: integral, type eltType = real) do return Matrix({0..<rows, 0..<cols}, eltType);

proc Matrix(space: range(?), type eltType = real) do return Matrix({space, space}, eltType);

proc Matrix(rowSpace: range(?), colSpace: range(?), type eltType = real) {
  return Matrix({rowSpace, colSpace}, eltType);
}

proc Matrix(const ref Dom: domain(2), type eltType = real) {
  var zeros: [Dom] eltType;
  return zeros;
}

// The result is dense.
proc Matrix(const ref A: [?Dom] ?Atype, type eltType = Atype) where Dom.rank == 2 {
  if Dom.isSparse() {
    var dense = Matrix(Dom.parentDom, eltType);
    for idx in Dom do dense[idx] = A[idx]: eltType;
    return dense;
  } else {
    var copy: [Dom] eltType = A: eltType;
    return copy;
  }
}

proc Matrix(const ref Arrays: []...?count) where Arrays(0).rank == 1 do return Matrix((...Arrays), Arrays(0).eltType);

proc Matrix(const ref Arrays: []...?count, type eltType) where Arrays(0).rank == 1 {
  var made = Matrix(count, Arrays(0).size, eltType);
  for param i in 0..<count do if Arrays(i).size != Arrays(0).size then halt("Matrix() expected arrays of equal length");
  for param i in 0..<count do made[i, ..] = Arrays(i): eltType;
  return made;
}

proc eye(m: integral, type eltType = real) do return eye(m, m, eltType);

proc eye(m: integral, n: integral, type eltType = real) do return eye({0..<m, 0..<n}, eltType);

proc eye(const ref Dom: domain(2), type eltType = real) where !Dom.isSparse() {
  var made = Matrix(Dom, eltType);
  setDiag(made, val = 1: eltType);
  return made;
}

// How far right of the main diagonal an index is.
proc chpl_diagonalOf(const ref A: [], (i, j)): int do return A.dim(1).indexOrder(j): int - A.dim(0).indexOrder(i): int;

proc setDiag(ref X: [] ?eltType, offset: int = 0, val: eltType = 0: eltType) where !X.isSparse() {
  for idx in X.domain do if chpl_diagonalOf(X, idx) == offset then X[idx] = val;
}

proc diag(const ref A: [], k = 0) {
  if A.rank == 2 then return chpl_collect(for idx in A.domain do if chpl_diagonalOf(A, idx) == k then A[idx]);
  else return chpl_diagonalMatrix(A);
}

proc chpl_diagonalMatrix(const ref v: []) {
  var made = Matrix(v.dim(0), v.eltType);
  for i in v.domain do made[i, i] = v[i];
  return made;
}

proc trace(const ref A: [] ?eltType): eltType do return + reduce diag(A);

proc tril(const ref A: [?D] ?eltType, k = 0) {
  var lower: [D] eltType = for idx in D do if chpl_diagonalOf(A, idx) <= k then A[idx] else 0: eltType;
  return lower;
}

proc triu(const ref A: [?D] ?eltType, k = 0) {
  var upper: [D] eltType = A - tril(A, k - 1);
  return upper;
}

proc transpose(const ref A: []) where A.rank == 1 do return A;

proc transpose(const ref D: domain(2)) where !D.isSparse() do return {D.dim(1), D.dim(0)};

proc transpose(const ref A: [?D] ?eltType) where D.rank == 2 && !D.isSparse() {
  var turned = Matrix(D.dim(1), D.dim(0), eltType);
  for (i, j) in D do turned[j, i] = A[i, j];
  return turned;
}

proc _array.T {
  if isSparse() then return Sparse.transpose(this);
  else return transpose(this);
}

proc dot(const ref A, const ref B) {
  if !isArrayValue(A) || !isArrayValue(B) then return chpl_capture(A * B);
  else if A.isSparse() || B.isSparse() then return Sparse.dot(A, B);
  else if A.rank == 1 && B.rank == 1 then return inner(A, B);
  else if A.rank == 1 then return dot(transpose(B), A);
  else return chpl_product(A, B);
}

proc chpl_product(const ref A: [], const ref B: []) {
  if A.dim(1).size != B.dim(0).size then halt("Mismatched shape in matrix multiplication");
  if B.rank == 1 {
    var column = Vector(A.dim(0), A.eltType);
    for i in A.dim(0) do for (k, b) in zip(A.dim(1), B) do column[i] += A[i, k] * b;
    return column;
  } else {
    var product = Matrix(A.dim(0), B.dim(1), A.eltType);
    if A.eltType == real && B.eltType == real && !A.isSparse() && !B.isSparse() {
      const dense = chpl_newDense(A.shape(0), B.shape(1));
      chpl_denseMultiply(1, chpl_denseOf(A), chpl_denseOf(B), 0, dense, "all");
      chpl_fillFromDense(product, dense);
    } else {
      for i in A.dim(0) do for (k, l) in zip(A.dim(1), B.dim(0)) do for j in B.dim(1) do
        product[i, j] += A[i, k] * B[l, j];
    }
    return product;
  }
}

proc _array.dot(const ref A) do return LinearAlgebra.dot(this, A);

proc _array.plus(const ref A: []) do return chpl_capture(this + A);

proc _array.minus(const ref A: []) do return chpl_capture(this - A);

proc _array.times(const ref A: []) do return chpl_capture(this * A);

proc _array.elementDiv(const ref A: []) do return chpl_capture(this / A);

proc inner(const ref A: [], const ref B: []) {
  if A.size != B.size then halt("Mismatched size in inner multiplication");
  return + reduce (A * B);
}

proc outer(const ref A: [] ?eltType, const ref B: [] eltType) {
  var product = Matrix(A.dim(0), B.dim(0), eltType);
  for (i, j) in product.domain do product[i, j] = A[i] * B[j];
  return product;
}

proc cross(const ref A: [?D] ?eltType, const ref B: [] eltType) {
  if A.size != 3 || B.size != 3 then halt("cross() expects arrays of 3 elements");
  const a: [0..2] eltType = A, b: [0..2] eltType = B;
  var product: [D] eltType = for i in 1..3 do a[i % 3] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i % 3];
  return product;
}

proc kron(const ref A: [] ?eltType, const ref B: [] eltType) {
  const a = chpl_fromZero(A), b = chpl_fromZero(B), (rows, columns) = B.shape;
  var product = Matrix(A.shape(0) * rows, A.shape(1) * columns, eltType);
  for (i, j) in product.domain do product[i, j] = a[i / rows, j / columns] * b[i % rows, j % columns];
  return product;
}

proc chpl_fromZero(const ref A: []) {
  var copy = Matrix(A.shape(0), A.shape(1), A.eltType);
  copy = A;
  return copy;
}

proc matPow(const ref A: [?D] ?eltType, b: integral) {
  if !isSquare(A) then halt("Array not square");
  var power = eye(D, eltType), square = A, rest = b;
  while rest > 0 {
    if rest % 2 == 1 then power = dot(power, square);
    rest /= 2;
    if rest > 0 then square = dot(square, square);
  }
  return power;
}

enum normType { default, norm1, norm2, normInf, normFrob }

proc norm(const ref x: [], param p = normType.default) {
  if p == normType.default || p == normType.normFrob || (p == normType.norm2 && x.rank == 1) then
    return sqrt(+ reduce (abs(x) ** 2));
  else if p == normType.norm2 then compilerError("the 2-norm of a matrix is not supported by LinearAlgebra");
  else if x.rank == 1 then return if p == normType.norm1 then + reduce abs(x) else max reduce abs(x);
  else if p == normType.norm1 then return max reduce [j in x.dim(1)] + reduce abs(x[.., j]);
  else return max reduce [i in x.dim(0)] + reduce abs(x[i, ..]);
}

proc isSquare(const ref A: []): bool do return A.shape(0) == A.shape(1);

proc isZero(const ref A: []): bool do return && reduce (A == 0);

proc isTril(const ref A: [], k = 0): bool do return isZero(triu(A, k + 1));

proc isTriu(const ref A: [], k = 0): bool do return isZero(tril(A, k - 1));

proc isDiag(const ref A: []): bool do return isTril(A) && isTriu(A);

proc isEye(const ref A: []): bool {
  if A.isSparse() then return isSquare(A) && isDiag(A) && A.count(1: A.eltType) == A.shape(0);
  else return isSquare(A) && && reduce (A == eye(A.domain, A.eltType));
}

proc chpl_isOwnMirror(const ref A: [], param conjugated: bool): bool {
  if !isSquare(A) then return false;
  for ((i, j), x) in zip(A.domain, A) {
    const mirrored = A[A.dim(0).orderToIndex(A.dim(1).indexOrder(j)), A.dim(1).orderToIndex(A.dim(0).indexOrder(i))];
    if x != (if conjugated then conj(mirrored) else mirrored) then return false;
  }
  return true;
}

proc isSymmetric(const ref A: []): bool do return chpl_isOwnMirror(A, conjugated=false);

proc isHermitian(const ref A: []): bool do return chpl_isOwnMirror(A, conjugated=true);

proc isDistributed(const ref A: []) param do return A.domain.chpl_distributed;

proc isLocalDom(const ref D: domain) param do return !D.chpl_distributed;

proc isLocalArr(const ref A: []) param do return isLocalDom(A.domain);

proc isDenseDom(const ref D: domain) param do return D.isRectangular();

proc isDenseArr(const ref A: []) param do return A.isRectangular();

proc isDenseMatrix(const ref A: []) param do return A.rank == 2 && A.isRectangular();

// The powers of each element, from the highest down, in `N` columns.
proc vander(const ref x: [] ?eltType, N = 0) where x.rank == 1 {
  const columns = if N == 0 then x.size else N;
  var powers = Matrix(x.dim(0), 0..<columns, eltType);
  for (i, j) in powers.domain do powers[i, j] = x[i] ** (columns - 1 - j);
  return powers;
}
