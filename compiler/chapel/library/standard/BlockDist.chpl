// Deals a bounding box out in one block for each locale. Indices outside it go to the nearest block.

extern proc chpl_blockPlacement(targets: chpl_Targets, bounds: chpl_Box): chpl_Placement;

@chpl.scalar
record blockDist {
  param rank: int;
  type idxType = int;
  const boundingBox: domain(rank, idxType);
  const _placement: chpl_Placement;
  type sparseLayoutType = chpl_DefaultDist;

  proc init(const ref boundingBox: domain, const ref targetLocales: [] locale = Locales, dataParTasksPerLocale = 0,
            dataParIgnoreRunningTasks = false, dataParMinGranularity = 1, param rank = boundingBox.rank,
            type idxType = boundingBox.idxType, type sparseLayoutType = chpl_DefaultDist) {
    this.rank = rank;
    this.idxType = idxType;
    this.boundingBox = chpl_boundsOf(boundingBox);
    this._placement = chpl_blockPlacement(chpl_targetsOf(targetLocales, rank), chpl_setBox(this.boundingBox._set));
    this.sparseLayoutType = sparseLayoutType;
  }

  proc type chpl_kind param do return "block";

  proc type chpl_domainName param do return "BlockDom";

  proc type createDomain(const ref dom: domain, const ref targetLocales: [] locale = Locales) {
    return dom dmapped new blockDist(chpl_nonEmpty(dom), targetLocales);
  }

  proc chpl_write(sink: chpl_sink) {
    chpl_put(sink, chpl_stringify("blockDist\n---------\ndistributes: ", boundingBox, "\n"));
    chpl_writeOwners(sink, this, chpl_allIndices(rank, idxType));
  }
}

operator ==(a: blockDist(?), b: blockDist(?)) {
  return a.boundingBox == b.boundingBox && chpl_sameTargets(a._placement, b._placement);
}

operator !=(a: blockDist(?), b: blockDist(?)) do return !(a == b);

@chpl.renamed("blockDist")
type Block = blockDist;

@chpl.renamed("blockDist.createDomain")
proc newBlockDom(const args...) do return blockDist.createDomain((...args));

@chpl.renamed("blockDist.createArray")
proc newBlockArr(const args..., type eltType) do return blockDist.createArray((...args), eltType);

// One locale's block of a sparse domain or array.

proc ref chpl_SparseDomain.setLocalSubdomain(const ref block: chpl_SparseDomain) {
  const mine = parentDom.localSubdomain();
  if block.parentDom != mine {
    halt("setLocalSubdomain() was called with a parent domain of ", block.parentDom, " rather than ", mine);
  }
  chpl_enterExclusive(_set);
  for idx in localSubdomain() do if !block.contains(idx) then remove(idx);
  for idx in block do add(idx);
  chpl_leaveExclusive(_set);
}

proc ref chpl_Array.setLocalSubarray(const ref block: chpl_Array) where _domain.isSparse() {
  chpl_enterExclusive(_domain._set);
  for (idx, value) in zip(block.domain, block) do this[idx] = value;
  chpl_leaveExclusive(_domain._set);
}

proc chpl_Array.getLocalSubarray(localeRow: int, localeCol: int) const ref where _domain.isSparse() {
  return chpl_blockOn(targetLocales()[localeRow, localeCol]);
}

proc chpl_Array.getLocalSubarray(localeIdx: 2 * int) const ref do return getLocalSubarray((...localeIdx));

proc chpl_Array.getLocalSubarray() const ref where _domain.isSparse() do return chpl_blockOn(here);

// A copy, on the block's own locale. It outlives the call, as the block itself would.
proc chpl_Array.chpl_blockOn(loc: locale) const ref {
  var kept: unmanaged chpl_SparseBlock(_domain.localSubdomain().type, eltType)?;
  on loc {
    chpl_enterExclusive(_domain._set);
    kept = new unmanaged chpl_SparseBlock(_domain.localSubdomain(), eltType);
    for (idx, value) in zip(kept!.indices, kept!.values) do value = this[idx];
    chpl_leaveExclusive(_domain._set);
  }
  return kept!.values;
}

class chpl_SparseBlock {
  const indices;
  type eltType;
  var values: [indices] eltType;
}
