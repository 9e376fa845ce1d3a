// Two-dimensional sparse domains in row-major (CSR) or column-major (CSC) order.

record csrLayout {
  param sortedIndices = true;

  proc chpl_layOut(const ref dom: chpl_SparseDomain) do return chpl_buildSparseSubdomain(dom.parentDom);
}

record cscLayout {
  param sortedIndices = true;

  proc chpl_layOut(const ref dom: chpl_SparseDomain) {
    return chpl_buildSparseSubdomain(dom.parentDom, columnMajor=true);
  }
}

// The indices of dimension `d` that are present where the other dimension has the index `idx`.
iter chpl_SparseDomain.dimIter(param d: int, idx: idxType) {
  for i in this do if i(1 - d) == idx then yield i(d);
}
