// What all domains have in common: their types, their literals, and their division among tasks and locales.
// A domain holds a native index set. Each kind of domain has a `distType`, which is `chpl_DefaultDist` unless it is mapped.

extern type chpl_Set;
// A list of axes: the indices of a rectangular domain, or zero-based positions in any domain.
extern type chpl_Box;
extern type chpl_Boxes;
extern type chpl_Schedule;
extern proc chpl_rangesSet(type idxType, const ref ranges): chpl_Set;
extern proc chpl_rangesBox(const ref ranges): chpl_Box;
extern proc chpl_setSize(set: chpl_Set, type t): t;
extern proc chpl_sameSet(first: chpl_Set, second: chpl_Set): bool;
extern proc chpl_boxAxis(box: chpl_Box, dimension: int): chpl_Axis;
extern proc chpl_boxCount(boxes: chpl_Boxes): int;
extern proc chpl_boxAt(boxes: chpl_Boxes, position: int): chpl_Box;
extern proc chpl_schedule(set: chpl_Set, mostTasks: int): chpl_Schedule;
extern proc chpl_shareCount(schedule: chpl_Schedule): int;
extern proc chpl_shareLocale(schedule: chpl_Schedule, share: int): int;
extern proc chpl_taskCount(schedule: chpl_Schedule, share: int): int;
extern proc chpl_taskPieces(schedule: chpl_Schedule, share: int, task: int): chpl_Boxes;

proc chpl_domainType(param rank: int, type idxType = int, param strides = strideKind.one) type {
  return chpl_Domain(rank, idxType, strides, chpl_DefaultDist);
}

@deprecated("'stridable=true' is now 'strides=strideKind.any'")
proc chpl_domainType(param rank: int, type idxType = int, param stridable: bool) type {
  return chpl_Domain(rank, idxType, if stridable then strideKind.any else strideKind.one, chpl_DefaultDist);
}

proc chpl_domainType(type idxType, param parSafe: bool = false) type do return chpl_AssociativeDomain(idxType, parSafe);

proc chpl_domainType(const ref example: domain) type do return example.type;

proc chpl_indexType(const ref dom: domain) type do return dom.fullIdxType;

proc chpl_indexType(param rank: int, type idxType = int) type {
  if rank == 1 then return idxType;
  else return rank * idxType;
}

// The strides that every range in a tuple fits.
proc chpl_commonStrides(const ref ranges, param from: int = 0) param {
  if from == ranges.size - 1 then return ranges(from).strides;
  else return chpl_strideUnion(ranges(from).strides, chpl_commonStrides(ranges, from + 1));
}

proc chpl_domainLiteral(const items...?count) {
  if isRangeValue(items(0)) {
    type idxType = items(0).idxType;
    for param i in 0..<count {
      if items(i).bounds != boundKind.both && isIntegralType(idxType) {
        compilerError("all dimensions of a domain must be bounded ranges");
      }
      if items(i).idxType != idxType then compilerError("idxType varies among domain's dimensions");
    }
    return new chpl_Domain(count, idxType, chpl_commonStrides(items), chpl_DefaultDist, chpl_rangesSet(idxType, items));
  } else {
    var keys: chpl_AssociativeDomain(items(0).type, false);
    for param i in 0..<count do keys.add(items(i));
    return keys;
  }
}

// `[E] T` for an enum `E`.
proc chpl_enumDomain(type t) do return {chpl_enumRange(t)};

proc chpl_buildSubdomain(const ref parent: domain) do return parent.chpl_emptyLike();

proc domain.isRectangular() param do return this.chpl_kind == "rectangular";

proc domain.isDefaultRectangular() param do return this.isRectangular() && !this.chpl_distributed;

proc domain.isAssociative() param do return this.chpl_kind == "associative";

proc domain.isSparse() param do return this.chpl_kind == "sparse";

proc domain.isIrregular() param do return this.chpl_kind != "rectangular";

proc domain.fullIdxType type do return chpl_indexType(this.rank, this.idxType);

inline proc domain.size: int do return chpl_setSize(this._set, int);

proc domain.sizeAs(type t: integral): t do return chpl_setSize(this._set, t);

proc domain.isEmpty(): bool do return chpl_setSize(this._set, uint) == 0;

iter domain.sorted() {
  use Sort;
  var ordered = chpl_collect(this.these());
  sort(ordered);
  for i in ordered do yield i;
}

iter domain.sorted(comparator) {
  use Sort;
  var ordered = chpl_collect(this.these());
  sort(ordered, comparator);
  for i in ordered do yield i;
}

operator <=>(ref a: domain, ref b: domain) {
  const held = a;
  a = b;
  b = held;
}

operator !=(const ref a: domain, const ref b: domain) do return !(a == b);

operator :(const ref dom: domain, type t: string) do return chpl_stringify(dom);

// Gives each task the positions that it is to visit, on the locale that owns them.
inline iter chpl_chunks(set: chpl_Set, param distributed: bool) {
  const schedule = chpl_schedule(set, chpl_taskLimit());
  if distributed {
    coforall share in 0..<chpl_shareCount(schedule) do on chpl_locale(chpl_shareLocale(schedule, share)) {
      coforall task in 0..<chpl_taskCount(schedule, share) {
        const pieces = chpl_taskPieces(schedule, share, task);
        for piece in 0..<chpl_boxCount(pieces) do yield chpl_boxAt(pieces, piece);
      }
    }
  } else {
    coforall task in 0..<chpl_taskCount(schedule, 0) do yield chpl_boxAt(chpl_taskPieces(schedule, 0, task), 0);
  }
}

proc chpl_rangesOf(box: chpl_Box, param rank: int, type idxType, param strides: strideKind) {
  var ranges: rank * range(idxType, boundKind.both, strides);
  for param d in 0..<rank do ranges(d) = new range(idxType, boundKind.both, strides, chpl_boxAxis(box, d));
  return ranges;
}

// The rank of the positions that a leader gives: an irregular domain's indices are numbered in one sequence.
proc domain.chpl_leaderRank param do return if this.chpl_kind == "rectangular" then this.rank else 1;

inline iter domain.these(param tag: iterKind) where tag == iterKind.leader {
  param strides = if this.distType.chpl_kind == "cyclic" then strideKind.positive else strideKind.one;
  for chunk in chpl_chunks(this._set, this.chpl_distributed) {
    if this.isAssociative() then yield new chpl_KeyedChunk(this, chunk);
    else yield chpl_rangesOf(chunk, this.chpl_leaderRank, int, strides);
  }
}

inline proc domain.chpl_positions(const ref followThis) {
  if followThis.size != this.chpl_leaderRank then chpl_checkLeaderRank(followThis.type, this.chpl_leaderRank);
  if isTupleValue(followThis) then return chpl_rangesBox(followThis);
  else return followThis.positions;
}

// The offsets that go with a leader's chunk, in an array over this domain.
inline proc domain.chpl_following(view, const ref followThis) {
  if this.isAssociative() then return this.chpl_slotsOf(followThis);
  else return chpl_walkAt(view, this.chpl_positions(followThis));
}

// What 1.x had.

@deprecated("'isRectangularDom(D)' is now 'D.isRectangular()'")
proc isRectangularDom(const ref dom: domain) param do return dom.isRectangular();

@deprecated("'isAssociativeDom(D)' is now 'D.isAssociative()'")
proc isAssociativeDom(const ref dom: domain) param do return dom.isAssociative();

@deprecated("'isSparseDom(D)' is now 'D.isSparse()'")
proc isSparseDom(const ref dom: domain) param do return dom.isSparse();

@deprecated("'isIrregularDom(D)' is now 'D.isIrregular()'")
proc isIrregularDom(const ref dom: domain) param do return dom.isIrregular();

@chpl.renamed("size")
proc domain.numIndices do return this.size;
