// The compressed sparse layouts under the name that they had before Chapel 2.3.

public use CompressedSparseLayout;

@deprecated("'CS' is now 'csrLayout' or 'cscLayout', of the module CompressedSparseLayout")
record CS {
  param compressRows = true;
  param sortedIndices = true;

  proc chpl_layOut(const ref dom: chpl_SparseDomain) do return chpl_buildSparseSubdomain(dom.parentDom, !compressRows);
}
