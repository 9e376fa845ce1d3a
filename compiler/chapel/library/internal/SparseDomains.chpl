// Arbitrary subsets of a rectangular domain, visited in row-major order and distributed as their parent is.

extern proc chpl_sparseSet(parent: chpl_Set, columnMajor: bool): chpl_Set;
extern proc chpl_sparseLike(set: chpl_Set): chpl_Set;
extern proc chpl_sparseParent(set: chpl_Set): chpl_Set;
extern proc chpl_sparseHolds(set: chpl_Set, const idx): bool;
extern proc chpl_sparseAdd(set: chpl_Set, const idx): int;
extern proc chpl_sparseRemove(set: chpl_Set, const idx);
extern proc chpl_sparseAssign(set: chpl_Set, other: chpl_Set);
extern proc chpl_sparseIndex(set: chpl_Set, slot: int, dimension: int): int;

@chpl.domain @chpl.promotes
record chpl_SparseDomain {
  param rank: int;
  type idxType;
  param strides: strideKind;
  type distType;
  const _set: chpl_Set;
}

// A block distribution says how each locale lays its indices out.
proc chpl_isColumnMajor(type distType) param {
  if __primitive("resolves", distType.sparseLayoutType.chpl_columnMajor) then return true;
  else return false;
}

proc chpl_buildSparseSubdomain(const ref parent: domain, param columnMajor = chpl_isColumnMajor(parent.distType)) {
  if !parent.isRectangular() then compilerError("only rectangular domains can have sparse subdomains");
  const set = chpl_sparseSet(parent._set, columnMajor);
  return new chpl_SparseDomain(parent.rank, parent.idxType, parent.strides, parent.distType, set);
}

proc type chpl_SparseDomain.chpl_name() param {
  param parent = chpl_Domain(this.rank, this.idxType, this.strides, this.distType): string;
  return "DefaultSparseDom(" + this.rank: string + "," + this.idxType: string + "," + parent + ")";
}

proc chpl_SparseDomain.chpl_kind param do return "sparse";

proc chpl_SparseDomain.chpl_distributed param do return distType != chpl_DefaultDist;

proc chpl_SparseDomain.chpl_emptyLike() {
  return new chpl_SparseDomain(rank, idxType, strides, distType, chpl_sparseLike(_set));
}

proc chpl_SparseDomain.parentDom const ref {
  return new chpl_Domain(rank, idxType, strides, distType, chpl_sparseParent(_set));
}

proc chpl_SparseDomain.chpl_indexIn(slot: int) {
  var idx: rank * idxType;
  for param d in 0..<rank do idx(d) = chpl_asIndex(idxType, chpl_sparseIndex(_set, slot, d));
  if rank == 1 then return idx(0);
  else return idx;
}

proc chpl_SparseDomain.contains(const idx: rank * idxType) do return chpl_sparseHolds(_set, idx);

proc chpl_SparseDomain.contains(const idx: idxType...rank) do return chpl_sparseHolds(_set, idx);

// Gives the number of indices added.
proc ref chpl_SparseDomain.add(const idx: fullIdxType): int {
  const added = chpl_sparseAdd(_set, idx);
  chpl_settle(_set);
  return added;
}

proc ref chpl_SparseDomain.remove(const idx: fullIdxType): int {
  chpl_sparseRemove(_set, idx);
  chpl_settle(_set);
  return 1;
}

proc ref chpl_SparseDomain.bulkAdd(const ref inds: [] fullIdxType, dataSorted = false, isUnique = false,
                                   preserveInds = true, addOn = here): int {
  var added = 0;
  for idx in inds do added += add(idx);
  return added;
}

proc ref chpl_SparseDomain.bulkAddNoPreserveInds(ref inds: [] fullIdxType, dataSorted = false, isUnique = false,
                                                 addOn = here): int {
  return bulkAdd(inds);
}

proc ref chpl_SparseDomain.chpl_become(const ref other) {
  chpl_sparseAssign(_set, other._set);
  chpl_settle(_set);
}

// Holds indices back until it is full, committed or destroyed.
record chpl_IndexBuffer {
  ref _target;
  const _size: int;
  var _pending = _target.chpl_emptyLike();

  proc ref add(const idx: _target.fullIdxType) {
    _pending.add(idx);
    if _pending.size >= _size then commit();
  }

  proc ref commit() {
    chpl_enterExclusive(_target._set);
    _target += _pending;
    chpl_leaveExclusive(_target._set);
    _pending.clear();
  }

  proc ref deinit() do commit();
}

proc ref chpl_SparseDomain.createIndexBuffer(size: int, dataSorted = false, isUnique = false) {
  return new chpl_IndexBuffer(this, size);
}

@chpl.renamed("createIndexBuffer")
proc ref chpl_SparseDomain.makeIndexBuffer(size: int) do return createIndexBuffer(size);

// Bounds are the parent's.

proc chpl_SparseDomain.dim(d: integral) do return parentDom.dim(d);

proc chpl_SparseDomain.dims() do return parentDom.dims();

proc chpl_SparseDomain.shape do return parentDom.shape;

proc chpl_SparseDomain.low do return parentDom.low;

proc chpl_SparseDomain.high do return parentDom.high;

proc chpl_SparseDomain.lowBound do return parentDom.lowBound;

proc chpl_SparseDomain.highBound do return parentDom.highBound;

proc chpl_SparseDomain.stride do return parentDom.stride;

proc chpl_SparseDomain.alignment do return parentDom.alignment;

proc chpl_SparseDomain.chpl_indexAt(position: int) {
  if size == 0 then halt("an empty sparse domain has no first or last index");
  return chpl_indexIn(chpl_rowStart(chpl_slotWalk(_set), position));
}

proc chpl_SparseDomain.first do return chpl_indexAt(0);

proc chpl_SparseDomain.last do return chpl_indexAt(size - 1);

// Writes one item for each index, with a line for each row that has any.
proc chpl_SparseDomain.chpl_writeRows(sink: chpl_sink, const ref items, indent: string) {
  var previous: fullIdxType, started = false;
  for (idx, item) in zip(this, items) {
    if rank == 1 then chpl_put(sink, if started then " " else indent);
    else chpl_put(sink, if !started then indent else if idx(0) == previous(0) then " " else "\n" + indent);
    chpl_writeValue(sink, item);
    previous = idx;
    started = true;
  }
}

proc chpl_SparseDomain.chpl_write(sink: chpl_sink) {
  chpl_put(sink, if rank == 1 then "{" else "{\n");
  chpl_writeRows(sink, this, if rank == 1 && !chpl_distributed then "" else " ");
  chpl_put(sink, if rank == 1 then "}" else if size > 0 then "\n}\n" else "}\n");
}
