// Deals a bounding box out in one block for each locale. Indices outside it go to the nearest block.

extern proc chpl_blockPlacement(targets: chpl_Targets, bounds: chpl_Box): chpl_Placement;

@chpl.scalar
record blockDist {
  param rank: int;
  type idxType = int;
  const boundingBox: domain(rank, idxType);
  const _placement: chpl_Placement;

  proc init(const ref boundingBox: domain, const ref targetLocales: [] locale = Locales, dataParTasksPerLocale = 0,
            dataParIgnoreRunningTasks = false, dataParMinGranularity = 1, param rank = boundingBox.rank,
            type idxType = boundingBox.idxType) {
    this.rank = rank;
    this.idxType = idxType;
    this.boundingBox = chpl_boundsOf(boundingBox);
    this._placement = chpl_blockPlacement(chpl_targetsOf(targetLocales, rank), chpl_setBox(this.boundingBox._set));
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
