// Two-dimensional sparse domains in row-major (CSR) or column-major (CSC) order.

extern proc chpl_sparseLine(set: chpl_Set, dimension: int, idx): chpl_Walk;

record csrLayout {
  param sortedIndices = true;

  proc chpl_layOut(const ref dom: chpl_SparseDomain) do return chpl_buildSparseSubdomain(dom.parentDom);
}

record cscLayout {
  param sortedIndices = true;

  proc type chpl_columnMajor param do return true;

  proc chpl_layOut(const ref dom: chpl_SparseDomain) {
    return chpl_buildSparseSubdomain(dom.parentDom, columnMajor=true);
  }
}

proc chpl_SparseDomain.rows() do return dim(0);

proc chpl_SparseDomain.cols() do return dim(1);

proc chpl_Array.rows() where _domain.isSparse() do return dim(0);

proc chpl_Array.cols() where _domain.isSparse() do return dim(1);

// The indices of dimension `d` that are present where the other dimension has the index `idx`.
inline iter chpl_SparseDomain.dimIter(param d: int, idx: idxType) {
  for slot in chpl_offsets(chpl_sparseLine(_set, 1 - d, idx)) do yield chpl_indexIn(slot)(d);
}

inline iter chpl_Array.chpl_line(param d: int, idx: idxType) {
  for slot in chpl_offsets(chpl_sparseLine(_domain._set, 1 - d, idx)) {
    yield (_domain.chpl_indexIn(slot)(d), _storage[slot]);
  }
}

inline iter chpl_Array.colsAndVals(r: idxType) where _domain.isSparse() {
  for pair in chpl_line(1, r) do yield pair;
}

inline iter chpl_Array.rowsAndVals(c: idxType) where _domain.isSparse() {
  for pair in chpl_line(0, c) do yield pair;
}
