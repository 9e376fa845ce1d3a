// Deals blocks of a fixed size out to the locales in turn, in each dimension, beginning at `startIdx`.

extern proc chpl_blockCyclicPlacement(targets: chpl_Targets, rank: int, const start, const blockSize): chpl_Placement;

@chpl.scalar
record blockCycDist {
  param rank: int;
  type idxType = int;
  const lowIdx: rank * idxType;
  const blocksize: rank * int;
  const _placement: chpl_Placement;

  proc init(const startIdx, const blocksize, const ref targetLocales: [] locale = Locales, dataParTasksPerLocale = 0,
            param rank = chpl_asTuple(startIdx).size, type idxType = chpl_asTuple(startIdx)(0).type) {
    if chpl_asTuple(blocksize).size != rank then compilerError("startIdx and blocksize must have the same rank");
    this.rank = rank;
    this.idxType = idxType;
    this.lowIdx = chpl_asTuple(startIdx);
    this.blocksize = chpl_asTuple(blocksize): (rank * int);
    this._placement = chpl_blockCyclicPlacement(chpl_targetsOf(targetLocales, rank), rank, startIdx, blocksize);
  }

  proc type chpl_kind param do return "block-cyclic";

  proc type chpl_domainName param do return "BlockCyclicDom";

  proc chpl_write(sink: chpl_sink) {
    chpl_put(sink, chpl_stringify("blockCycDist\n------------\ndistributes: ", lowIdx, "...\nin chunks of: ", blocksize,
                                  "\nacross locales: ", targetLocales(), "\n"));
  }
}

operator ==(a: blockCycDist(?), b: blockCycDist(?)) {
  return a.lowIdx == b.lowIdx && a.blocksize == b.blocksize && chpl_sameTargets(a._placement, b._placement);
}

operator !=(a: blockCycDist(?), b: blockCycDist(?)) do return !(a == b);

@chpl.renamed("blockCycDist")
type BlockCyclic = blockCycDist;
