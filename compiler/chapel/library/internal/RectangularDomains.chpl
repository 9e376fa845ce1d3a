// Domains that are the product of one range for each dimension.

// Which locale owns each index of a distributed domain.
extern type chpl_Placement;
// What a slice asks for in each dimension.
extern type chpl_Cut;
extern proc chpl_boxSet(type idxType, box: chpl_Box): chpl_Set;
extern "chpl_boxSet" proc chpl_placedSet(type idxType, box: chpl_Box, placement: chpl_Placement): chpl_Set;
extern proc chpl_emptyBox(rank: int, descending: bool): chpl_Box;
extern proc chpl_setBox(set: chpl_Set): chpl_Box;
extern proc chpl_setPlacement(set: chpl_Set): chpl_Placement;
extern proc chpl_assignBox(set: chpl_Set, box: chpl_Box);
extern proc chpl_setAxis(set: chpl_Set, dimension): chpl_Axis;
extern proc chpl_setText(set: chpl_Set): string;
extern proc chpl_transformSet(set: chpl_Set, operation: string, const amounts): chpl_Set;
extern proc chpl_argsCut(const ref args): chpl_Cut;
extern proc chpl_boxCut(box: chpl_Box): chpl_Cut;
extern proc chpl_sliceSet(set: chpl_Set, cut: chpl_Cut): chpl_Set;
extern proc chpl_orderToIndex(set: chpl_Set, order, dimension: int): int;
extern proc chpl_boxHolds(box: chpl_Box, const idx): bool;
extern proc chpl_boxPosition(box: chpl_Box, const idx): int;
extern proc chpl_boxCovers(box: chpl_Box, other: chpl_Box): bool;
extern proc chpl_boxEquals(box: chpl_Box, other: chpl_Box): bool;
extern proc chpl_boxStridesFit(box: chpl_Box, strides: strideKind): bool;
extern proc chpl_followBox(box: chpl_Box, positions: chpl_Box): chpl_Box;
extern proc chpl_boxCursor(box: chpl_Box): chpl_Cursor;
extern proc chpl_cursorIndex(cursor: chpl_Cursor, dimension: int): int;

@chpl.domain @chpl.promotes
record chpl_Domain {
  param rank: int;
  type idxType;
  param strides: strideKind;
  type distType;
  const _set: chpl_Set = chpl_boxSet(idxType, chpl_emptyBox(rank, chpl_descends(strides)));
}

proc type chpl_Domain.chpl_name() param {
  param args = "(" + this.rank: string + "," + this.idxType: string + "," + this.strides: string;
  if this.distType.chpl_kind == "default" then return "domain" + args + ")";
  else return this.distType.chpl_domainName + args + ")";
}

proc chpl_Domain.chpl_kind param do return "rectangular";

proc chpl_Domain.chpl_distributed param do return distType != chpl_DefaultDist;

proc chpl_Domain.intIdxType type do return chpl_intIdxType(idxType);

proc chpl_Domain.chpl_withBox(box: chpl_Box) {
  return new chpl_Domain(rank, idxType, strides, distType, chpl_placedSet(idxType, box, chpl_setPlacement(_set)));
}

proc chpl_Domain.chpl_copy() do return chpl_withBox(chpl_setBox(_set));

proc chpl_Domain.chpl_emptyLike() do return chpl_withBox(chpl_emptyBox(rank, chpl_descends(strides)));

proc chpl_Domain.chpl_write(sink: chpl_sink) {
  chpl_put(sink, chpl_setText(_set));
}

// Assignment, which resizes the domain's arrays

proc chpl_Domain.chpl_assign(box: chpl_Box, param otherRank: int, type otherIdxType, param otherStrides: strideKind) {
  if otherRank != rank then compilerError("rank mismatch in domain assignment");
  if otherIdxType != idxType && !isCoercible(otherIdxType, idxType) {
    compilerError("cannot assign a domain of '" + otherIdxType: string + "' to a domain of '" + idxType: string + "'");
  }
  if otherStrides != strides && chpl_strideUnion(otherStrides, strides) != strides {
    compilerError("assigning to a domain with strideKind." + strides: string + " from a domain with strideKind." +
                  otherStrides: string + " without an explicit cast");
  }
  chpl_assignBox(_set, box);
  chpl_settle(_set);
}

operator =(ref a: chpl_Domain, const ref b: chpl_Domain) {
  a.chpl_assign(chpl_setBox(b._set), b.rank, b.idxType, b.strides);
}

operator =(ref a: chpl_Domain, b: range(?)) {
  a = {b};
}

operator =(ref a: chpl_Domain, const ref b: _tuple) {
  a = {(...b)};
}

proc ref chpl_Domain.clear() {
  chpl_assign(chpl_emptyBox(rank, chpl_descends(strides)), rank, idxType, strides);
}

proc ref chpl_Domain.setIndices(const ref ranges) {
  this = ranges;
}

operator ==(const ref a: chpl_Domain, const ref b: chpl_Domain) {
  if a.rank != b.rank then return false;
  else return chpl_boxEquals(chpl_setBox(a._set), chpl_setBox(b._set));
}

proc chpl_Domain.chpl_castTo(type t) {
  if t.rank != rank then compilerError("rank mismatch in cast");
  return new chpl_Domain(rank, t.idxType, t.strides, chpl_DefaultDist, chpl_boxSet(t.idxType, chpl_setBox(_set)));
}

operator :(const ref dom: chpl_Domain, type t: chpl_Domain) {
  if !chpl_boxStridesFit(chpl_setBox(dom._set), t.strides) then halt("bad cast to strideKind." + t.strides: string);
  return dom.chpl_castTo(t);
}

proc chpl_Domain.tryCast(type t: chpl_Domain) throws {
  if !chpl_boxStridesFit(chpl_setBox(_set), t.strides) {
    throw new IllegalArgumentError("bad cast to strideKind." + t.strides: string);
  }
  return chpl_castTo(t);
}

// Queries

inline proc chpl_Domain.dim(d: integral) do return new range(idxType, boundKind.both, strides, chpl_setAxis(_set, d));

proc chpl_Domain.dims() do return chpl_rangesOf(chpl_setBox(_set), rank, idxType, strides);

proc chpl_Domain.getIndices() do return dims();

proc chpl_Domain.shape {
  var extents: rank * int;
  for param d in 0..<rank do extents(d) = dim(d).size;
  return extents;
}

proc chpl_Domain.chpl_query(d: int, param query: string) {
  const r = dim(d);
  if query == "low" then return r.low;
  else if query == "high" then return r.high;
  else if query == "lowBound" then return r.lowBound;
  else if query == "highBound" then return r.highBound;
  else if query == "first" then return r.first;
  else if query == "last" then return r.last;
  else if query == "stride" then return r.stride;
  else return r.alignment;
}

// One value in one dimension, and otherwise a tuple.
proc chpl_Domain.chpl_queryAll(param query: string) {
  if rank == 1 {
    return chpl_query(0, query);
  } else {
    var values: rank * chpl_query(0, query).type;
    for param d in 0..<rank do values(d) = chpl_query(d, query);
    return values;
  }
}

proc chpl_Domain.low do return chpl_queryAll("low");

proc chpl_Domain.high do return chpl_queryAll("high");

proc chpl_Domain.lowBound do return chpl_queryAll("lowBound");

proc chpl_Domain.highBound do return chpl_queryAll("highBound");

proc chpl_Domain.first do return chpl_queryAll("first");

proc chpl_Domain.last do return chpl_queryAll("last");

proc chpl_Domain.stride do return chpl_queryAll("stride");

proc chpl_Domain.alignment do return chpl_queryAll("alignment");

proc chpl_Domain.hasUnitStride() param do return strides == strideKind.one;

inline proc chpl_Domain.contains(const idx: rank * idxType) do return chpl_boxHolds(chpl_setBox(_set), idx);

inline proc chpl_Domain.contains(const idx: idxType...rank) do return chpl_boxHolds(chpl_setBox(_set), idx);

proc chpl_Domain.contains(const ref other: chpl_Domain) {
  return chpl_boxCovers(chpl_setBox(_set), chpl_setBox(other._set));
}

proc chpl_Domain.indexOrder(const idx) do return chpl_boxPosition(chpl_setBox(_set), idx): intIdxType;

proc chpl_Domain.orderToIndex(order: integral) {
  var idx: rank * idxType;
  for param d in 0..<rank do idx(d) = chpl_asIndex(idxType, chpl_orderToIndex(_set, order, d));
  if rank == 1 then return idx(0);
  else return idx;
}

// Domains made from domains. Each keeps the distribution.

// `amounts` has one value for all the dimensions, one for each, or a tuple of those.
proc chpl_Domain.chpl_transform(param operation: string, const amounts, param kind = strideKind.one) {
  if isTupleValue(amounts) && amounts.size == 1 {
    return chpl_transform(operation, amounts(0), kind);
  } else {
    if isTupleValue(amounts) && amounts.size != rank {
      compilerError("'" + operation + "' takes one value, or one for each of the domain's dimensions");
    }
    const set = chpl_transformSet(_set, operation, amounts);
    return new chpl_Domain(rank, idxType, chpl_strideProduct(strides, kind), distType, set);
  }
}

proc chpl_Domain.expand(const off...) do return chpl_transform("expand", off);

proc chpl_Domain.interior(const off...) do return chpl_transform("interior", off);

proc chpl_Domain.exterior(const off...) do return chpl_transform("exterior", off);

proc chpl_Domain.translate(const off...) do return chpl_transform("translate", off);

operator by(const ref dom: chpl_Domain, const step: _tuple) do return dom.chpl_transform("by", step, strideKind.any);

operator by(const ref dom: chpl_Domain, step: integral) {
  return dom.chpl_transform("by", step, chpl_strideKindOfType(step.type));
}

operator by(const ref dom: chpl_Domain, param step: integral) {
  return dom.chpl_transform("by", step, chpl_strideKindOf(step));
}

operator align(const ref dom: chpl_Domain, const alignment) do return dom.chpl_transform("align", alignment);

operator #(const ref dom: chpl_Domain, const counts) do return dom.chpl_transform("count", counts);

// How many of a slice's arguments are ranges; negative if one is neither a range nor an index.
proc chpl_sliceRank(const ref args, param from: int = 0) param {
  if from == args.size then return 0;
  else if isRangeValue(args(from)) then return 1 + chpl_sliceRank(args, from + 1);
  else if chpl_isIndexType(args(from).type) then return chpl_sliceRank(args, from + 1);
  else return -args.size;
}

proc chpl_sliceStrides(param own: strideKind, const ref args, param from: int = 0) param {
  if !isRangeValue(args(from)) {
    return chpl_sliceStrides(own, args, from + 1);
  } else {
    param kind = chpl_strideProduct(own, args(from).strides);
    if chpl_sliceRank(args, from + 1) == 0 then return kind;
    else return chpl_strideUnion(kind, chpl_sliceStrides(own, args, from + 1));
  }
}

proc chpl_Domain.chpl_slice(cut: chpl_Cut, param newRank: int, param newStrides: strideKind) {
  return new chpl_Domain(newRank, idxType, newStrides, distType, chpl_sliceSet(_set, cut));
}

proc chpl_Domain.this(const args...rank) where chpl_sliceRank(args) > 0 {
  return chpl_slice(chpl_argsCut(args), chpl_sliceRank(args), chpl_sliceStrides(strides, args));
}

proc chpl_Domain.this(const ref other: chpl_Domain) {
  if other.rank != rank then compilerError("slicing a domain with a domain of a different rank");
  return chpl_slice(chpl_boxCut(chpl_setBox(other._set)), rank, chpl_strideProduct(strides, other.strides));
}

proc chpl_Domain.localSlice(const args...) {
  const part = this((...args));
  return part.chpl_castTo(part.type);
}

// Iteration

inline iter chpl_boxIndices(param rank: int, type idxType, box: chpl_Box) {
  if rank == 1 {
    for i in chpl_indices(idxType, chpl_boxAxis(box, 0)) do yield i;
  } else if rank == 2 {
    const columns = chpl_boxAxis(box, 1);
    for i in chpl_indices(idxType, chpl_boxAxis(box, 0)) do for j in chpl_indices(idxType, columns) do yield (i, j);
  } else if rank == 3 {
    const rows = chpl_boxAxis(box, 1), columns = chpl_boxAxis(box, 2);
    for i in chpl_indices(idxType, chpl_boxAxis(box, 0)) do
      for j in chpl_indices(idxType, rows) do for k in chpl_indices(idxType, columns) do yield (i, j, k);
  } else {
    const cursor = chpl_boxCursor(box);
    while chpl_cursorLeft(cursor) > 0 do yield chpl_nextIndices(rank, idxType, cursor);
  }
}

proc chpl_nextIndices(param rank: int, type idxType, cursor: chpl_Cursor) {
  chpl_advanceIndex(cursor);
  var idx: rank * idxType;
  for param d in 0..<rank do idx(d) = chpl_asIndex(idxType, chpl_cursorIndex(cursor, d));
  return idx;
}

inline iter chpl_Domain.these() {
  for i in chpl_boxIndices(rank, idxType, chpl_setBox(_set)) do yield i;
}

inline iter chpl_Domain.these(param tag: iterKind) where tag == iterKind.standalone {
  const box = chpl_setBox(_set);
  for chunk in chpl_chunks(_set, chpl_distributed) {
    for i in chpl_boxIndices(rank, idxType, chpl_followBox(box, chunk)) do yield i;
  }
}

inline iter chpl_Domain.these(param tag: iterKind, followThis) where tag == iterKind.follower {
  for i in chpl_boxIndices(rank, idxType, chpl_followBox(chpl_setBox(_set), chpl_positions(followThis))) do yield i;
}

inline proc chpl_Domain.chpl_cursor() do return chpl_boxCursor(chpl_setBox(_set));

inline proc chpl_Domain.chpl_cursor(followThis) {
  return chpl_boxCursor(chpl_followBox(chpl_setBox(_set), chpl_positions(followThis)));
}

inline proc chpl_Domain.chpl_next(cursor: chpl_Cursor) {
  if rank == 1 then return chpl_asIndex(idxType, chpl_advanceIndex(cursor));
  else return chpl_nextIndices(rank, idxType, cursor);
}

// What 1.x had.

@deprecated("'stridable' is now 'strides', a 'strideKind'")
proc chpl_Domain.stridable param do return strides != strideKind.one;

@chpl.renamed("low")
proc chpl_Domain.alignedLow do return low;

@chpl.renamed("high")
proc chpl_Domain.alignedHigh do return high;

@deprecated("'isSubset' is now 'contains', with the domains the other way round")
proc chpl_Domain.isSubset(const ref other: chpl_Domain) do return other.contains(this);

@chpl.renamed("contains")
proc chpl_Domain.isSuper(const ref other: chpl_Domain) do return contains(other);
