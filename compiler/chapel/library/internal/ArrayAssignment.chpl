// Giving a whole array its values, by assignment or by initialization.

extern proc chpl_checkShapes(doing: string, target: chpl_View, source: chpl_View);
extern proc chpl_copyElements(target, to: chpl_Walk, source, from: chpl_Walk);
extern proc chpl_fillElements(target, walk: chpl_Walk, value);

operator =(ref A: chpl_Array, const ref source) {
  A.chpl_transfer(source, initializing=false);
}

// A literal fills an array of any type that it fits, as `0` does one of `uint(8)`.
operator =(ref A: chpl_Array, param source) where chpl_narrowsTo(A.eltType, source) {
  A.chpl_transfer(source: chpl_innermostType(A.eltType), initializing=false);
}

proc chpl_initArray(const ref dom, type eltType, param source) where chpl_narrowsTo(eltType, source) {
  return chpl_initArray(dom, eltType, source: chpl_innermostType(eltType));
}

proc chpl_innermostType(type t) type {
  if isArrayType(t) then return chpl_innermostType(t.eltType);
  else if isAtomicType(t) || isSyncType(t) then return t.valType;
  else return t;
}

proc chpl_passedAs(type t, param value: t) {}

proc chpl_narrowsTo(type eltType, param value) param {
  type t = chpl_innermostType(eltType);
  if t == value.type || !isNumericType(t) || isCoercible(value.type, t) then return false;
  else return __primitive("resolves", chpl_passedAs(t, value));
}

operator <=>(ref A: chpl_Array, ref B: chpl_Array) {
  if A.rank != B.rank then compilerError("rank mismatch in array swap");
  chpl_checkShapes("swapping", A._view, B._view);
  if A._domain.chpl_distributed then forall (a, b) in zip(A, B) do a <=> b;
  else for (a, b) in zip(A, B) do a <=> b;
}

proc chpl_arrayDepth(type t) param {
  if isArrayType(t) then return 1 + chpl_arrayDepth(t.eltType);
  else return 0;
}

// Whether `source` is one value for every element, and not a collection with a value for each.
proc chpl_isFill(type eltType, const ref source) param {
  param kind = __primitive("kind", source.type);
  if source.type == eltType || chpl_isPlain(source.type) then return true;
  else if kind == "array" then return chpl_arrayDepth(source.type) <= chpl_arrayDepth(eltType);
  else if chpl_isIterator(source) then return false;
  else if isDomainValue(source) then return isDomainType(eltType);
  else if isRangeValue(source) then return isRangeType(eltType) || isDomainType(eltType);
  else if kind == "tuple" then return isTupleType(eltType) && chpl_tupleDepth(source.type) <= chpl_tupleDepth(eltType);
  else return isCoercible(source.type, eltType) || !__primitive("resolves", source.these());
}

proc chpl_tupleDepth(type t) param {
  if isTupleType(t) then return 1 + chpl_tupleDepth(t(0));
  else return 0;
}

// `value` is a `ref` in these two so that an `owned` source gives its object up.
proc chpl_converted(type t, ref value) {
  var converted: t = value;
  return converted;
}

// Whether a value becomes an element as it is. A loop that has it from an iterator can then move it, with no copy.
proc chpl_Array.chpl_adopts(type t, param initializing: bool) param {
  return initializing && t == eltType && !isArrayType(eltType);
}

inline proc chpl_Array.chpl_store(offset: int, ref value, param initializing: bool) {
  if !initializing then _storage[offset] = value;
  else if chpl_adopts(value.type, initializing) then chpl_initialize(_storage[offset], value);
  else chpl_initialize(_storage[offset], chpl_converted(eltType, value));
}

inline proc chpl_Array.chpl_transfer(const ref source, param initializing: bool) {
  if chpl_hasGpus then chpl_transferWithGpus(source, initializing);
  else chpl_transferOnCpu(source, initializing);
}

proc chpl_Array.chpl_transferOnCpu(const ref source, param initializing: bool) {
  if chpl_isFill(eltType, source) {
    chpl_fill(source, initializing);
  } else if isArrayValue(source) {
    chpl_copyFrom(source, initializing);
  } else if isTupleValue(source) {
    const cursor = chpl_cursor();
    chpl_unpack(source, 0, cursor, initializing);
  } else if (_domain.chpl_distributed || chpl_isIterator(source)) && __primitive("parallel", source) {
    chpl_checkExtents(source);
    for followThis in _domain.these(tag=iterKind.leader) {
      const cursor = chpl_cursor(followThis);
      for value in source.these(tag=iterKind.follower, followThis) {
        if chpl_adopts(value.type, initializing) then chpl_initialize(_storage[chpl_advance(cursor)], value);
        else chpl_store(chpl_advance(cursor), value, initializing);
      }
    }
  } else {
    if isRangeValue(source) && rank > 1 then compilerError("cannot assign from ranges to multidimensional arrays");
    chpl_takeInOrder(source, initializing);
  }
}

// A follower cannot tell that it is longer than its leader.
proc chpl_Array.chpl_checkExtents(const ref source) {
  if chpl_hasShape(source) then if chpl_shapeOf(source).size != size then halt("size mismatch in zippered iteration");
}

proc chpl_Array.chpl_takeInOrder(const ref source, param initializing: bool) {
  const cursor = chpl_cursor();
  for value in source {
    if chpl_cursorLeft(cursor) == 0 {
      if isRangeValue(source) && source.type.chpl_unbounded() then break;
      else chpl_unequalLengths();
    }
    if chpl_adopts(value.type, initializing) then chpl_initialize(_storage[chpl_advance(cursor)], value);
    else chpl_store(chpl_advance(cursor), value, initializing);
  }
  if chpl_cursorLeft(cursor) > 0 then chpl_unequalLengths();
}

proc chpl_Array.chpl_fill(const ref value, param initializing: bool) {
  if _domain.chpl_distributed {
    for chunk in chpl_chunks(_domain._set, true) do chpl_fillAt(chpl_walkAt(_view, chunk), value, initializing);
  } else {
    chpl_fillAt(chpl_walk(_view), value, initializing);
  }
}

inline proc chpl_Array.chpl_fillAt(walk: chpl_Walk, const ref value, param initializing: bool) {
  if chpl_isPlain(eltType) {
    var element: eltType;
    element = value;
    chpl_fillElements(_storage, walk, element);
  } else {
    for offset in chpl_offsets(walk) do chpl_store(offset, value, initializing);
  }
}

proc chpl_Array.chpl_copyFrom(const ref source: chpl_Array, param initializing: bool) {
  if rank != source.rank {
    compilerError("rank mismatch in array assignment");
  } else if _domain.chpl_kind == "rectangular" && source._domain.chpl_kind == "rectangular" {
    chpl_checkShapes("assigning", _view, source._view);
    if _domain.chpl_distributed {
      for chunk in chpl_chunks(_domain._set, true) {
        chpl_copyAt(chpl_walkAt(_view, chunk), source, chpl_walkAt(source._view, chunk), initializing);
      }
    } else {
      chpl_copyAt(chpl_walk(_view), source, chpl_walk(source._view), initializing);
    }
  } else if _domain.isAssociative() && source.isAssociative() {
    if _domain != source._domain then halt("zippered associative array does not match the iterated domain");
    for idx in _domain do chpl_store(chpl_keyOffset(idx), source(idx), initializing);
  } else {
    chpl_takeInOrder(source, initializing);
  }
}

inline proc chpl_Array.chpl_copyAt(to: chpl_Walk, const ref source, from: chpl_Walk, param initializing: bool) {
  if chpl_isPlain(eltType) && source.eltType == eltType {
    chpl_copyElements(_storage, to, source._storage, from);
  } else {
    const cursor = chpl_walkCursor(from);
    for offset in chpl_offsets(to) do chpl_store(offset, source._storage[chpl_advance(cursor)], initializing);
  }
}

// A tuple for each row: `A = ((1, 2), (3, 4))`.
proc chpl_Array.chpl_unpack(const ref items: _tuple, param dimension: int, cursor: chpl_Cursor, param initializing: bool) {
  const extent = shape(dimension);
  if extent != items.size then halt("tuple-to-array assignment: size mismatch (", items.size, " vs. ", extent, ")");
  for param i in 0..<items.size {
    if dimension == rank - 1 then chpl_store(chpl_advance(cursor), items(i), initializing);
    else chpl_unpack(items(i), dimension + 1, cursor, initializing);
  }
}
