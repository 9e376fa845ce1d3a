// Indexing, slicing and iterating over arrays.

// A sequence of offsets into an array's storage, in rows.
extern type chpl_Walk;
extern proc chpl_offset1(view: chpl_View, i): int;
extern proc chpl_offset2(view: chpl_View, i, j): int;
extern proc chpl_offset3(view: chpl_View, i, j, k): int;
extern proc chpl_elementOffset(view: chpl_View, const idx): int;
extern proc chpl_sparseOffset(view: chpl_View, const idx, reading: bool): int;
extern proc chpl_sliceView(view: chpl_View, set: chpl_Set, cut: chpl_Cut): chpl_View;
extern proc chpl_domainView(view: chpl_View, set: chpl_Set): chpl_View;
extern proc chpl_readingView(view: chpl_View): chpl_View;
extern proc chpl_reindexView(view: chpl_View, set: chpl_Set): chpl_View;
extern proc chpl_reindexSet(before: chpl_Set, after: chpl_Set): chpl_Set;
extern proc chpl_walk(view: chpl_View): chpl_Walk;
extern "chpl_walk" proc chpl_walkAt(view, positions: chpl_Box): chpl_Walk;
extern proc chpl_walkRows(walk: chpl_Walk): int;
extern proc chpl_walkLength(walk: chpl_Walk): int;
extern proc chpl_walkStep(walk: chpl_Walk): int;
extern proc chpl_rowStart(walk: chpl_Walk, row: int): int;
extern proc chpl_walkCursor(walk: chpl_Walk): chpl_Cursor;
extern proc chpl_advance(cursor: chpl_Cursor): int;

// How many indices reach an element by arithmetic alone; 0 where reads and writes differ, and for an irregular array.
proc chpl_Array.chpl_denseRank param {
  return if _domain.chpl_kind == "rectangular" && _domain.distType.chpl_kind != "stencil" then _domain.rank else 0;
}

inline proc chpl_Array.this(i: idxType) ref where chpl_denseRank == 1 do return _storage[chpl_offset1(_view, i)];

inline proc chpl_Array.this(i: idxType, j: idxType) ref where chpl_denseRank == 2 {
  return _storage[chpl_offset2(_view, i, j)];
}

inline proc chpl_Array.this(i: idxType, j: idxType, k: idxType) ref where chpl_denseRank == 3 {
  return _storage[chpl_offset3(_view, i, j, k)];
}

inline proc chpl_Array.this(const idx: idxType...rank) ref where chpl_denseRank > 3 do return this(idx);

inline proc chpl_denseOffset(view: chpl_View, const idx) {
  if idx.size == 1 then return chpl_offset1(view, idx(0));
  else if idx.size == 2 then return chpl_offset2(view, idx(0), idx(1));
  else if idx.size == 3 then return chpl_offset3(view, idx(0), idx(1), idx(2));
  else return chpl_elementOffset(view, idx);
}

inline proc chpl_Array.this(const idx: rank * idxType) ref where chpl_denseRank > 0 {
  return _storage[chpl_denseOffset(_view, idx)];
}

inline proc chpl_Array.this(const idx: idxType) ref where _domain.isAssociative() do return _storage[chpl_keyOffset(idx)];

proc chpl_Array.chpl_keyOffset(const idx: idxType) {
  const slot = _domain.chpl_slotOf(idx);
  if slot < 0 then halt("array index out of bounds: ", idx);
  return slot;
}

// In sparse and stencil arrays, reading an element and changing it differ.
proc chpl_Array.chpl_tellsReads param do return _domain.chpl_kind == "sparse" || _domain.distType.chpl_kind == "stencil";

inline proc chpl_Array.chpl_offsetFor(const idx, param reading: bool) {
  if _domain.isSparse() then return chpl_sparseOffset(_view, idx, reading);
  else return chpl_denseOffset(if reading then chpl_readingView(_view) else _view, idx);
}

inline proc chpl_Array.this(const idx: rank * idxType) ref where chpl_tellsReads {
  return _storage[chpl_offsetFor(idx, false)];
}

inline proc chpl_Array.this(const idx: rank * idxType) const ref where chpl_tellsReads {
  return _storage[chpl_offsetFor(idx, true)];
}

inline proc chpl_Array.this(const idx: idxType...rank) ref where chpl_tellsReads {
  return _storage[chpl_offsetFor(idx, false)];
}

inline proc chpl_Array.this(const idx: idxType...rank) const ref where chpl_tellsReads {
  return _storage[chpl_offsetFor(idx, true)];
}

inline proc chpl_Array.localAccess(const idx...) ref do return this((...idx));

inline proc chpl_Array.localAccess(const idx...) const ref where chpl_tellsReads do return this((...idx));

// Slices, which share the array's elements

proc chpl_Array.chpl_viewOver(const ref dom: domain, view: chpl_View) ref {
  return new chpl_Array(eltType, dom, _storage, view, chpl_noAllocation());
}

proc chpl_Array.chpl_slice(cut: chpl_Cut, param newRank: int, param newStrides: strideKind) ref {
  const view = chpl_sliceView(_view, _domain._set, cut);
  return chpl_viewOver(_domain.chpl_slice(cut, newRank, newStrides), view);
}

proc chpl_Array.this(const args...rank) ref where _domain.chpl_kind == "rectangular" && chpl_sliceRank(args) > 0 {
  return chpl_slice(chpl_argsCut(args), chpl_sliceRank(args), chpl_sliceStrides(strides, args));
}

proc chpl_Array.this(const ref dom: chpl_Domain) ref where _domain.chpl_kind == "rectangular" {
  if dom.rank != rank then compilerError("slicing an array with a domain of a different rank");
  // The slice has the given domain's indices, in its order and with its distribution.
  return chpl_viewOver(dom.chpl_copy(), chpl_domainView(_view, dom._set));
}

proc chpl_Array.localSlice(const args...) ref {
  if !_domain.chpl_distributed && this.locale != here {
    halt("Attempting to take a local slice of an array on locale ", this.locale.id, " from locale ", here.id);
  }
  ref part = this((...args));
  return chpl_viewOver(part.indices, part._view);
}

operator #(const ref A: chpl_Array, const counts) ref do return A[A._domain # counts];

proc chpl_Array.reindex(const ref dom: chpl_Domain) ref {
  if dom.rank != rank then compilerError("rank mismatch: cannot reindex() from " + rank: string + " dimension(s) to " +
                                         dom.rank: string);
  const view = chpl_reindexView(_view, dom._set), set = chpl_reindexSet(_domain._set, dom._set);
  return chpl_viewOver(new chpl_Domain(rank, dom.idxType, dom.strides, _domain.distType, set), view);
}

proc chpl_Array.reindex(const ranges: range(?)...) ref do return reindex({(...ranges)});

// Iteration

inline iter chpl_offsets(walk: chpl_Walk) {
  const length = chpl_walkLength(walk), step = chpl_walkStep(walk);
  for row in 0..<chpl_walkRows(walk) {
    const start = chpl_rowStart(walk, row);
    for column in 0..<length do yield start + column * step;
  }
}

inline iter chpl_Array.these() ref {
  const storage = _storage;
  for offset in chpl_offsets(chpl_walk(_view)) do yield storage[offset];
}

inline iter chpl_Array.these(param tag: iterKind) ref where tag == iterKind.standalone {
  const storage = _storage, view = _view;
  for chunk in chpl_chunks(_domain._set, _domain.chpl_distributed) {
    for offset in chpl_offsets(chpl_walkAt(view, chunk)) do yield storage[offset];
  }
}

inline iter chpl_Array.these(param tag: iterKind) where tag == iterKind.leader {
  for followThis in _domain.these(tag=iterKind.leader) do yield followThis;
}

inline iter chpl_Array.these(param tag: iterKind, followThis) ref where tag == iterKind.follower {
  const storage = _storage;
  for offset in chpl_offsets(_domain.chpl_following(_view, followThis)) do yield storage[offset];
}

inline proc chpl_Array.chpl_cursor() do return chpl_walkCursor(chpl_walk(_view));

inline proc chpl_Array.chpl_cursor(followThis) {
  return chpl_walkCursor(_domain.chpl_following(_view, followThis));
}

inline proc chpl_Array.chpl_next(cursor: chpl_Cursor) ref do return _storage[chpl_advance(cursor)];
