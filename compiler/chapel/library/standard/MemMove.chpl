// Moving values without copying or assigning them.

proc needsDestroy(type t) param do return __primitive("needs deinit", t);

@chpl.renamed("needsDestroy")
proc needsDeinit(type t) param do return needsDestroy(t);

proc destroy(ref obj) do __primitive("deinit", obj);

proc moveInitialize(ref dst, in src) do chpl_moveInto(dst, src);

proc moveFrom(const ref src) do return chpl_moveOut(src);

proc moveSwap(ref x: ?t, ref y: t) {
  var first = moveFrom(x);
  moveInitialize(x, moveFrom(y));
  moveInitialize(y, first);
}

proc moveArrayElements(ref dst: [] ?eltType, const dstRegion, const ref src: [] eltType, const srcRegion) throws {
  const to = chpl_regionIn(dst, dstRegion, "Destination"), from = chpl_regionIn(src, srcRegion, "Source");
  if to.size != from.size {
    throw new IllegalArgumentError("Destination and source specify a different number of elements (" +
                                   to.size: string + " vs. " + from.size: string + ")");
  }
  if dst._storage == src._storage && chpl_overlap(dst, to, src, from) then
    throw new IllegalArgumentError("Arguments to 'moveArrayElements' alias the same data, and the regions overlap");
  for (i, j) in zip(to, from) do moveInitialize(dst[i], moveFrom(src[j]));
}

proc moveArrayElements(ref dst: [] ?eltType, const ref src: [] eltType) throws {
  moveArrayElements(dst, dst.domain, src, src.domain);
}

proc chpl_regionIn(const ref A: [], const region, param side: string) throws {
  if !A.isRectangular() then compilerError("'moveArrayElements' only supports rectangular arrays");
  const indices = if isRangeValue(region) then {region} else {(...region.dims())};
  if !A.domain.contains(indices) then throw new IllegalArgumentError(side + " region contains invalid indices");
  return indices;
}

proc chpl_overlap(const ref dst, to, const ref src, from): bool {
  const taken = chpl_allocate(bool, dst._storage.size);
  for offset in chpl_offsets(chpl_walk(dst[to]._view)) do taken[offset] = true;
  for offset in chpl_offsets(chpl_walk(src[from]._view)) do if taken[offset] then return true;
  return false;
}
