// Eigenvalues and eigenvectors. Chapel calls LAPACK, whose last digits, signs of vectors, and order of a general
// matrix's values may differ.

// By Jacobi's method. Gives the values in ascending order, and the vectors.
proc chpl_hermitianEigen(const ref A: [], lower: bool) throws {
  if !isSquare(A) then throw new LinearAlgebraError("Non-square matrix passed to eigh");
  var given = chpl_fromZero(A);
  for (i, j) in given.domain do
    if i == j then given[i, i] = given[i, i]: chpl_realPart(A.eltType);
    else if (i < j) == lower then given[i, j] = conj(given[j, i]);
  if !chpl_isFinite(given) then throw new LinearAlgebraError("eigh received a matrix that is not finite");
  var (M, scale) = chpl_scaledCopy(given, chpl_wide(A.eltType)), vectors = eye(M.domain, M.eltType);
  const n = M.shape(0);
  for 1..chpl_mostSweeps {
    var isDiagonal = true;
    for p in 0..<n do for q in p + 1..<n {
      if abs(M[p, q]) <= chpl_epsilon * max(chpl_epsilon, sqrt(abs(M[p, p] * M[q, q]))) then continue;
      const rotation = chpl_diagonalizing(M[p, p]: real, M[p, q], M[q, q]: real);
      rotation.turnColumns(M, p, q);
      rotation.turnRows(M, p, q);
      rotation.turnColumns(vectors, p, q);
      (M[p, q], M[q, p], isDiagonal) = (0, 0, false);
    }
    if !isDiagonal then continue;
    const values = chpl_capture(diag(M): real * scale), order = chpl_ascending(values);
    return (Vector(chpl_capture(values[order]), chpl_realPart(A.eltType)), chpl_columnsIn(vectors, order));
  }
  throw new LinearAlgebraError("eigh did not converge");
}

proc eigh(const ref A: [?D] ?t, lower = true, param eigvalsOnly = false, param overwrite = false) throws where D.rank == 2 {
  const (values, found) = chpl_hermitianEigen(A, lower);
  var vectors: [D] t = found: t;
  if overwrite && !eigvalsOnly then A = vectors;
  if eigvalsOnly || overwrite then return values;
  else return (values, vectors);
}

proc eigvalsh(const ref A: [], lower = true, param overwrite = false) throws where A.rank == 2 {
  return eigh(A, lower, eigvalsOnly=true, overwrite);
}

// Turns `T` into the upper triangle of its Schur form, by the shifted QR method, and gathers the rotations in `Q`.
proc chpl_triangulate(ref T: [] complex, ref Q: [] complex) {
  proc turn(rotation, p: int) {
    rotation.turnRows(T, p, p + 1);
    rotation.turnColumns(T, p, p + 1);
    rotation.turnColumns(Q, p, p + 1);
  }
  proc clear(i: int, j: int) {
    if T[i, j] != 0 then turn(chpl_zeroing(T[i - 1, j], T[i, j]), i - 1);
    T[i, j] = 0;
  }
  const n = T.shape(0);
  for j in 0..<n do for i in j + 2..<n by -1 do clear(i, j);
  var last = n - 1, steps = 0;
  while last > 0 {
    var first = last;
    while first > 0 && abs(T[first, first - 1]) >
                       chpl_epsilon * max(chpl_epsilon, abs(T[first, first]) + abs(T[first - 1, first - 1])) do first -= 1;
    if first > 0 then T[first, first - 1] = 0;
    if first == last {
      (last, steps) = (last - 1, 0);
      continue;
    }
    steps += 1;
    if steps > 10 * chpl_mostSweeps then halt("the eigenvalues did not converge");
    // An odd shift now and then breaks the cycles that matrices such as permutations fall into.
    const shift = if steps % 10 == 0 then T[last, last] + (0.75 + 0.5i) * abs(T[last, last - 1]) else chpl_nearerRoot(T, last);
    turn(chpl_zeroing(T[first, first] - shift, T[first + 1, first]), first);
    for i in first + 2..last do clear(i, i - 2);
  }
}

// Of the two eigenvalues of the block that ends at `last`, the one nearer to its corner.
proc chpl_nearerRoot(const ref T: [] complex, last: int): complex {
  const half = (T[last - 1, last - 1] - T[last, last]) / 2, product = T[last - 1, last] * T[last, last - 1];
  const root = sqrt(half * half + product), larger = if abs(half + root) >= abs(half - root) then half + root else half - root;
  return if larger == 0 then T[last, last] else T[last, last] - product / larger;
}

// Each has length 1, and its largest component is real.
proc chpl_eigenvectors(const ref T: [] complex, const ref Q: [] complex, param left: bool) {
  const n = T.shape(0);
  var vectors = Matrix(n, complex);
  for k in 0..<n {
    var y = Vector(n, complex);
    y[k] = 1;
    for i in (if left then k + 1..<n else 0..<k) by if left then 1 else -1 {
      const gap = if abs(T[k, k] - T[i, i]) < chpl_epsilon then chpl_epsilon: complex else T[k, k] - T[i, i];
      for j in if left then k..<i else i + 1..k do y[i] += (if left then conj(T[j, i] / gap) else T[i, j] / gap) * y[j];
      // Equal eigenvalues make the components grow without bound.
      if abs(y[i]) > 1 then y /= abs(y[i]);
    }
    var v = dot(Q, y), largest = 0;
    for i in 1..<n do if abs(v[i]) > abs(v[largest]) * (1 + 4 * n * chpl_epsilon) then largest = i;
    v *= conj(v[largest]) / (abs(v[largest]) * norm(v));
    v[largest].im = 0;
    vectors[.., k] = v;
  }
  return vectors;
}

// A real matrix's eigenvalues are real or come in conjugate pairs, which rounding blurs. Restores that, and gives an
// order in which each pair is together, with its positive imaginary part first.
proc chpl_pairConjugates(ref values: [] complex) {
  const n = values.size;
  var order: chpl_Ring(int), isPlaced: [values.domain] bool;
  for i in 0..<n do if !isPlaced[i] {
    var mate = i;
    if abs(values[i].im) > 8 * n * chpl_epsilon then for j in i + 1..<n do
      if !isPlaced[j] && abs(values[j] - conj(values[i])) < abs(values[mate] - conj(values[i])) then mate = j;
    isPlaced[mate] = true;
    values[i] = (values[i] + conj(values[mate])) / 2;
    if mate != i then values[mate] = conj(values[i]);
    order.pushBack(if values[i].im >= 0 then i else mate);
    if mate != i then order.pushBack(if values[i].im >= 0 then mate else i);
  }
  return order.toArray();
}

proc eig(const ref A: [] ?t, param left = false, param right = false) where A.rank == 2 {
  type resultType = complex(2 * numBits(chpl_realPart(t)));
  param isReal = chpl_wide(t) == real;
  if !isSquare(A) then halt("Matrix passed to eigvals must be square");
  if !chpl_isFinite(A) then halt("Matrix passed to eigvals must be finite");
  var (T, scale) = chpl_scaledCopy(A, complex), Q = eye(T.domain, complex);
  chpl_triangulate(T, Q);
  var found = diag(T);
  const order = if isReal then chpl_pairConjugates(found) else chpl_collect(0..<found.size);
  const values = Vector(chpl_capture(found[order] * scale), resultType);
  proc vectors(param left: bool) {
    var all = chpl_eigenvectors(T, Q, left);
    if isReal then for (i, j) in all.domain do if abs(all[i, j].im) <= 8 * found.size * chpl_epsilon then all[i, j].im = 0;
    return Matrix(chpl_columnsIn(all, order), resultType);
  }
  if left && right then return (values, vectors(true), vectors(false));
  else if left || right then return (values, vectors(left));
  else return values;
}

proc eigvals(const ref A: []) where A.rank == 2 do return eig(A);
