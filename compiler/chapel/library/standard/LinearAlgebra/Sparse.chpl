// Matrices that store only the indices of a sparse domain.

module Sparse {
  public use LinearAlgebra, LayoutCS;

  proc CSRDomain(rows: integral) do return CSRDomain(rows, rows);

  proc CSRDomain(rows: integral, cols: integral) {
    if rows <= 0 || cols <= 0 then halt("Matrix dimensions must be > 0");
    return CSRDomain(0..<rows, 0..<cols);
  }

  proc CSRDomain(space: range(?)) do return CSRDomain(space, space);

  proc CSRDomain(rowSpace: range(?), colSpace: range(?)) do return CSRDomain({rowSpace, colSpace});

  // A dense domain is the parent, and a sparse one gives its indices too.
  proc CSRDomain(const ref Dom: domain) where Dom.rank == 2 {
    var made = chpl_buildSparseSubdomain({Dom.dim(0), Dom.dim(1)});
    if Dom.isSparse() then for idx in Dom do made.add(idx);
    return made;
  }

  proc CSRDomain(const ref parentDom: domain(2), const ref indices: [], const ref indptr: []) {
    var made = CSRDomain(parentDom);
    for (idx, _) in chpl_entries(parentDom, indices, indptr) do made.add(idx);
    return made;
  }

  proc CSRDomain(shape: 2 * int, const ref indices: [], const ref indptr: []) {
    return CSRDomain({0..<shape(0), 0..<shape(1)}, indices, indptr);
  }

  // Each index, with its position in `indices`. `indptr` has the position at which each row starts.
  iter chpl_entries(const ref parentDom: domain(2), const ref indices: [], const ref indptr: []) {
    if indptr.size != parentDom.shape(0) + 1 then halt("'indptr' must have one more element than the matrix has rows");
    for (row, k) in zip(parentDom.dim(0), indptr.domain.low..) do for position in indptr[k]..<indptr[k + 1] do
      yield ((row, indices[position]), position);
  }

  proc CSRMatrix(const ref Dom: domain, type eltType = real) where Dom.rank == 2 {
    if Dom.isSparse() then return Matrix(Dom, eltType);
    else return Matrix(CSRDomain(Dom), eltType);
  }

  proc CSRMatrix(const ref A: [?Dom] ?Atype, type eltType = Atype) where Dom.rank == 2 {
    var indices = CSRDomain(Dom);
    if !Dom.isSparse() then for idx in Dom do if A[idx] != 0 then indices.add(idx);
    var made: [indices] eltType = for idx in indices do A[idx]: eltType;
    return made;
  }

  proc CSRMatrix(const ref parentDom: domain(2), const ref data: [], const ref indices: [], const ref indptr: []) {
    var made = Matrix(CSRDomain(parentDom, indices, indptr), data.eltType);
    for (idx, position) in chpl_entries(parentDom, indices, indptr) do made[idx] = data[position];
    return made;
  }

  proc CSRMatrix(shape: 2 * int, const ref data: [], const ref indices: [], const ref indptr: []) {
    return CSRMatrix({0..<shape(0), 0..<shape(1)}, data, indices, indptr);
  }

  proc eye(const ref Dom: domain(2), type eltType = real) where Dom.isSparse() {
    var made = Matrix(CSRDomain(Dom.parentDom), eltType);
    setDiag(made, val=1: eltType);
    return made;
  }

  proc setDiag(ref X: [?D] ?eltType, k: int = 0, val: eltType = 0) where D.isSparse() {
    if !isSquare(X) then halt("setDiag only supports square matrices");
    for order in max(0, -k)..<X.shape(0) - max(0, k) {
      const idx = (D.dim(0).orderToIndex(order), D.dim(1).orderToIndex(order + k));
      X._domain.add(idx);
      X[idx] = val;
    }
  }

  proc transpose(const ref D: domain) where D.isSparse() {
    var turned = CSRDomain(D.dim(1), D.dim(0));
    for (i, j) in D do turned.add((j, i));
    return turned;
  }

  proc transpose(const ref A: [?D] ?eltType) where D.rank == 2 && D.isSparse() {
    var turned = Matrix(transpose(D), eltType);
    for (i, j) in D do turned[j, i] = A[i, j];
    return turned;
  }

  proc dot(const ref A: [], const ref B: []) where A.isSparse() || B.isSparse() {
    if A.rank == 1 {
      return dot(transpose(B), A);
    } else if !A.isSparse() || (B.rank == 2 && !B.isSparse()) {
      return chpl_product(A, B);
    } else {
      if A.shape(1) != B.shape(0) then halt("Mismatched shape in matrix multiplication");
      const shift = B.dim(0).low - A.dim(1).low;
      if B.rank == 1 {
        var column = Vector(A.dim(0), A.eltType);
        for ((i, k), a) in zip(A.domain, A) do column[i] += a * B[k + shift];
        return column;
      } else {
        var indices = CSRDomain(A.dim(0), B.dim(1));
        for (i, k) in A.domain do for (j, _) in B.colsAndVals(k + shift) do indices.add((i, j));
        var product: [indices] A.eltType;
        for ((i, k), a) in zip(A.domain, A) do for (j, b) in B.colsAndVals(k + shift) do product[i, j] += a * b;
        return product;
      }
    }
  }

  // The result stores every index that either operand does. A quotient is 0 where `B` stores nothing.
  proc chpl_combined(const ref A: [], param op: string, const ref B: []) {
    if A.domain.parentDom != B.domain.parentDom then halt("the sparse matrices have different parent domains");
    var indices = CSRDomain(A.domain);
    for idx in B.domain do indices.add(idx);
    var result: [indices] A.eltType = for idx in indices do
      if op == "+" then A[idx] + B[idx] else if op == "-" then A[idx] - B[idx]
      else if op == "*" || !B.domain.contains(idx) then A[idx] * B[idx] else A[idx] / B[idx];
    return result;
  }

  proc _array.plus(const ref A: []) where isSparse() && A.isSparse() do return chpl_combined(this, "+", A);

  proc _array.minus(const ref A: []) where isSparse() && A.isSparse() do return chpl_combined(this, "-", A);

  proc _array.times(const ref A: []) where isSparse() && A.isSparse() do return chpl_combined(this, "*", A);

  proc _array.elementDiv(const ref A: []) where isSparse() && A.isSparse() do return chpl_combined(this, "/", A);
}
