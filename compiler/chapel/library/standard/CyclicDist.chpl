// Deals indices out to the locales in turn, in each dimension, beginning at `startIdx`.

extern proc chpl_cyclicPlacement(targets: chpl_Targets, rank: int, const start): chpl_Placement;

@chpl.scalar
record cyclicDist {
  param rank: int;
  type idxType = int;
  const startIdx: rank * idxType;
  const _placement: chpl_Placement;

  proc init(const startIdx, const ref targetLocales: [] locale = Locales, dataParTasksPerLocale = 0,
            dataParIgnoreRunningTasks = false, dataParMinGranularity = 1, param rank = chpl_asTuple(startIdx).size,
            type idxType = chpl_asTuple(startIdx)(0).type) {
    this.rank = rank;
    this.idxType = idxType;
    this.startIdx = chpl_asTuple(startIdx);
    this._placement = chpl_cyclicPlacement(chpl_targetsOf(targetLocales, rank), rank, startIdx);
  }

  proc type chpl_kind param do return "cyclic";

  proc type chpl_domainName param do return "CyclicDom";

  proc type createDomain(const ref dom: domain, const ref targetLocales: [] locale = Locales) {
    return dom dmapped new cyclicDist(dom.lowBound, targetLocales);
  }

  proc chpl_write(sink: chpl_sink) {
    chpl_put(sink, chpl_stringify(this.type: string, "\n------\n"));
    chpl_writeOwners(sink, this, chpl_allIndices(rank, idxType));
  }
}

operator ==(a: cyclicDist(?), b: cyclicDist(?)) {
  return a.startIdx == b.startIdx && chpl_sameTargets(a._placement, b._placement);
}

operator !=(a: cyclicDist(?), b: cyclicDist(?)) do return !(a == b);

@chpl.renamed("cyclicDist")
type Cyclic = cyclicDist;

@chpl.renamed("cyclicDist.createDomain")
proc newCyclicDom(const args...) do return cyclicDist.createDomain((...args));

@chpl.renamed("cyclicDist.createArray")
proc newCyclicArr(const args..., type eltType) do return cyclicDist.createArray((...args), eltType);
