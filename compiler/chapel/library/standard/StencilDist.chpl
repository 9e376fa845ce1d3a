// A block distribution in which each locale also caches `fluff` layers of its neighbours' elements. Reads use the
// cache, so they are stale until `updateFluff` is called.

extern type chpl_Cells;
extern proc chpl_stencilPlacement(targets: chpl_Targets, bounds: chpl_Box, const fluff, periodic: bool): chpl_Placement;
extern proc chpl_fluffWalk(view: chpl_View, id: int, originals: bool): chpl_Walk;
extern proc chpl_boundaryCells(view: chpl_View, id: int): chpl_Cells;
extern proc chpl_cellCount(cells: chpl_Cells): int;
extern proc chpl_cellOffset(cells: chpl_Cells, cell: int): int;
extern proc chpl_cellDirection(cells: chpl_Cells, cell: int, dimension: int): int;

@chpl.scalar
record stencilDist {
  param rank: int;
  type idxType = int;
  const boundingBox: domain(rank, idxType);
  const fluff: rank * idxType;
  const periodic: bool;
  const _placement: chpl_Placement;

  proc init(const ref boundingBox: domain, const ref targetLocales: [] locale = Locales, dataParTasksPerLocale = 0,
            dataParIgnoreRunningTasks = false, dataParMinGranularity = 1, param rank = boundingBox.rank,
            type idxType = boundingBox.idxType, const fluff: rank * idxType = chpl_default(rank * idxType),
            periodic = false) {
    this.rank = rank;
    this.idxType = idxType;
    this.boundingBox = chpl_boundsOf(boundingBox);
    this.fluff = fluff;
    this.periodic = periodic;
    this._placement = chpl_stencilPlacement(chpl_targetsOf(targetLocales, rank), chpl_setBox(this.boundingBox._set),
                                            fluff, periodic);
  }

  proc type chpl_kind param do return "stencil";

  proc type chpl_domainName param do return "StencilDom";

  proc type createDomain(const ref dom: domain, const ref targetLocales: [] locale = Locales,
                         const fluff = chpl_default(dom.rank * dom.idxType), periodic = false) {
    return dom dmapped new stencilDist(chpl_nonEmpty(dom), targetLocales, fluff=fluff, periodic=periodic);
  }

  proc type createDomain(const ranges: range(?)..., const fluff: _tuple, periodic = false) {
    return createDomain({(...ranges)}, fluff=fluff, periodic=periodic);
  }

  proc type createArray(const ref dom: domain, type eltType, const ref targetLocales: [] locale = Locales,
                        const fluff: _tuple, periodic = false) {
    return chpl_buildArray(createDomain(dom, targetLocales, fluff, periodic), eltType);
  }

  proc chpl_write(sink: chpl_sink) {
    chpl_put(sink, chpl_stringify("stencilDist\n-----------\ndistributes: ", boundingBox, "\n"));
    chpl_writeOwners(sink, this, chpl_allIndices(rank, idxType));
  }
}

operator ==(a: stencilDist(?), b: stencilDist(?)) {
  return a.boundingBox == b.boundingBox && a.fluff == b.fluff && a.periodic == b.periodic &&
         chpl_sameTargets(a._placement, b._placement);
}

operator !=(a: stencilDist(?), b: stencilDist(?)) do return !(a == b);

proc chpl_Array.updateFluff() where _domain.distType.chpl_kind == "stencil" {
  coforall loc in targetLocales() do on loc {
    chpl_copyAt(chpl_fluffWalk(_view, loc.id, false), this, chpl_fluffWalk(_view, loc.id, true), initializing=false);
  }
}

// The same elements, but a read always goes to the owner.
proc chpl_Array.noFluffView() ref where _domain.distType.chpl_kind == "stencil" do return reindex(indices);

proc chpl_directionOf(cells: chpl_Cells, cell: int, param rank: int) {
  var direction: rank * int;
  for param d in 0..<rank do direction(d) = chpl_cellDirection(cells, cell, d);
  return direction;
}

// The cached elements that lie beyond the domain, each with the direction in which it does.
inline iter chpl_Array.boundaries() where _domain.distType.chpl_kind == "stencil" {
  for loc in targetLocales() {
    const cells = chpl_boundaryCells(_view, loc.id);
    for cell in 0..<chpl_cellCount(cells) {
      yield (_storage[chpl_cellOffset(cells, cell)], chpl_directionOf(cells, cell, rank));
    }
  }
}

@chpl.renamed("stencilDist")
type Stencil = stencilDist;
