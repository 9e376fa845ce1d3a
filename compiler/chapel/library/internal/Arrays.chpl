// Arrays over every kind of domain: making, copying and destroying them, and their queries.

// The storage of a declared array, which its domain resizes. A slice has none.
extern type chpl_Allocation;
// Maps indices to offsets in the storage.
extern type chpl_View;
// Elements that a change of a domain has added to or dropped from one of its arrays.
extern type chpl_Chore;
extern proc chpl_capacityFor(set: chpl_Set): int;
extern proc chpl_newAllocation(set: chpl_Set, storage): chpl_Allocation;
extern proc chpl_noAllocation(): chpl_Allocation;
extern proc chpl_allocationView(allocation: chpl_Allocation): chpl_View;
extern proc chpl_allocationStorage(type eltType, allocation: chpl_Allocation): chpl_storage(eltType);
extern proc chpl_everything(allocation: chpl_Allocation): chpl_Walk;
extern proc chpl_ownedBy(allocation: chpl_Allocation, walk: chpl_Walk, id: int): chpl_Walk;
extern proc chpl_setBlank(allocation: chpl_Allocation, blank, fill: bool);
extern proc chpl_setKeeper(allocation: chpl_Allocation, keeper: unmanaged chpl_Keeper);
extern proc chpl_releaseAllocation(allocation: chpl_Allocation): bool;
extern proc chpl_hasChore(set: chpl_Set): bool;
extern proc chpl_takeChore(set: chpl_Set): chpl_Chore;
extern proc chpl_choreKeeper(chore: chpl_Chore): unmanaged chpl_Keeper;
extern proc chpl_choreAllocation(chore: chpl_Chore): chpl_Allocation;
extern proc chpl_choreAdded(chore: chpl_Chore): chpl_Walk;
extern proc chpl_choreDropCount(chore: chpl_Chore): int;
extern proc chpl_choreDropped(type eltType, chore: chpl_Chore, position: int): eltType;
extern proc chpl_ascendingWalk(view: chpl_View): chpl_Walk;
extern proc chpl_storageHome(storage): int;
extern proc chpl_separator(view: chpl_View, position: int): string;

@chpl.array @chpl.promotes
record chpl_Array {
  type eltType;
  ref _domain;
  const _storage: chpl_storage(eltType);
  const _view: chpl_View;
  const _allocation: chpl_Allocation;

  proc deinit() {
    chpl_endMemory(_allocation);
    chpl_untrack(_allocation);
    if __primitive("needs deinit", eltType) {
      if chpl_releaseAllocation(_allocation) {
        for offset in chpl_offsets(chpl_everything(_allocation)) do __primitive("deinit", _storage[offset]);
      }
    } else {
      chpl_releaseAllocation(_allocation);
    }
  }
}

// Plain elements are copied and defaulted in bulk, by natives.
proc chpl_isPlain(type t) param {
  param kind = __primitive("kind", t);
  return kind == "int" || kind == "real" || kind == "bool" || kind == "uint" || kind == "imag" || kind == "string" ||
         kind == "bytes" || kind == "enum";
}

proc chpl_default(type t) {
  var value: t;
  return value;
}

// Lets a domain, which does not know its arrays' element types, have their elements made and destroyed.
class chpl_Keeper {
  proc carryOut(chore: chpl_Chore) {}
}

class chpl_ElementKeeper: chpl_Keeper {
  type eltType;
  param distributed: bool;

  override proc carryOut(chore: chpl_Chore) {
    if __primitive("needs deinit", eltType) {
      for position in 0..<chpl_choreDropCount(chore) {
        var dropped = chpl_choreDropped(eltType, chore, position);
      }
    }
    const added = chpl_choreAdded(chore);
    if isDefaultInitializable(eltType) then chpl_construct(eltType, chpl_choreAllocation(chore), added, distributed);
    else if chpl_walkRows(added) > 0 then halt("Can't resize domains whose arrays' elements don't have default values");
  }
}

// Called after every change of a domain.
proc chpl_settle(set: chpl_Set) {
  chpl_trackResizing(set);
  while chpl_hasChore(set) {
    const chore = chpl_takeChore(set);
    chpl_choreKeeper(chore).carryOut(chore);
  }
}

// Each element is made on the locale that owns it, so that what it allocates lives there too.
proc chpl_construct(type eltType, allocation: chpl_Allocation, offsets: chpl_Walk, param distributed: bool) {
  if distributed {
    for id in 0..<numLocales {
      const mine = chpl_ownedBy(allocation, offsets, id);
      if chpl_walkRows(mine) > 0 then on chpl_locale(id) do chpl_construct(eltType, allocation, mine, false);
    }
  } else {
    const storage = chpl_allocationStorage(eltType, allocation);
    for offset in chpl_offsets(offsets) do chpl_initialize(storage[offset], chpl_default(eltType));
  }
}

// Plain elements have their default value, and others are yet to be initialized.
inline proc chpl_rawArray(const ref dom: domain, type eltType) {
  if chpl_hasGpus {
    var result = chpl_unplacedArray(dom, eltType);
    chpl_placeArray(result._storage);
    return result;
  } else {
    return chpl_unplacedArray(dom, eltType);
  }
}

proc chpl_unplacedArray(const ref dom: domain, type eltType) {
  const storage = chpl_allocate(eltType, chpl_capacityFor(dom._set));
  const allocation = chpl_newAllocation(dom._set, storage);
  chpl_trackArray(allocation, eltType);
  if chpl_isPlain(eltType) {
    var blank: eltType;
    chpl_setBlank(allocation, blank, eltType == string || eltType == bytes || isEnumType(eltType));
  } else {
    if !__primitive("is scalar", eltType) then chpl_enrolRecords(storage, eltType);
    chpl_setKeeper(allocation, new unmanaged chpl_ElementKeeper(eltType, dom.chpl_distributed));
  }
  if dom.distType.chpl_kind == "stencil" then chpl_enrolPadded(storage, eltType);
  return new chpl_Array(eltType, dom, storage, chpl_allocationView(allocation), allocation);
}

inline proc chpl_buildArray(const ref dom: domain, type eltType) {
  if chpl_hasGpus {
    var result = chpl_blankArray(dom, eltType);
    result.chpl_countInitialization();
    return result;
  } else {
    return chpl_blankArray(dom, eltType);
  }
}

proc chpl_blankArray(const ref dom: domain, type eltType) {
  var result = chpl_rawArray(dom, eltType);
  if !chpl_isPlain(eltType) {
    if !isDefaultInitializable(eltType) {
      compilerError("cannot default-initialize the array because its element type '" + eltType: string +
                    "' has no default value");
    }
    chpl_construct(eltType, result._allocation, chpl_everything(result._allocation), dom.chpl_distributed);
  }
  return result;
}

proc chpl_buildArray(r: range(?), type eltType) do return chpl_buildArray({r}, eltType);

// Replicas, cached copies and a sparse array's zero are elements that iteration does not reach.
proc chpl_hasHiddenElements(const ref dom: domain) param {
  return dom.isSparse() || dom.distType.chpl_kind == "replicated" || dom.distType.chpl_kind == "stencil";
}

proc chpl_initArray(const ref dom: domain, type eltType, const ref source) {
  if chpl_isPlain(eltType) || chpl_hasHiddenElements(dom) {
    var result = chpl_blankArray(dom, eltType);
    result = source;
    return result;
  } else {
    var result = chpl_rawArray(dom, eltType);
    result.chpl_transfer(source, initializing=true);
    return result;
  }
}

proc chpl_initArray(r: range(?), type eltType, const ref source) do return chpl_initArray({r}, eltType, source);

// Chapel throws when memory runs out. Here a run ends at its limit instead.
proc domain.tryCreateArray(type eltType) throws do return chpl_buildArray(this, eltType);

proc domain.tryCreateArray(type eltType, const ref initExpr) throws do return chpl_initArray(this, eltType, initExpr);

proc chpl_Array.chpl_copy() {
  var copy = chpl_initArray(_domain, eltType, this);
  if _domain.isSparse() then copy.IRV = IRV;
  return copy;
}

proc chpl_Array.chpl_emptyLike() do return chpl_buildArray(_domain, eltType);

// The type that all the items of a literal convert to.
proc chpl_commonType(const ref items, param from: int, param step: int) type {
  type first = items(from).type;
  if from + step >= items.size || isHomogeneousTuple(items) {
    return first;
  } else {
    type rest = chpl_commonType(items, from + step, step);
    if first == rest || isCoercible(rest, first) then return first;
    else if isCoercible(first, rest) then return rest;
    else compilerError("could not find a common type for the items of an array literal: '" + first: string +
                       "' and '" + rest: string + "'");
  }
}

proc chpl_everlasting(type t) ref do return chpl_default(t);

proc chpl_emptyArray(type domainType, type eltType) do return chpl_buildArray(chpl_everlasting(domainType), eltType);

proc chpl_associativeLiteral(in items...?count) {
  type eltType = chpl_commonType(items, 1, 2);
  // The array outlives this call, so its domain must not be destroyed here.
  ref keys = chpl_everlasting(domain(chpl_commonType(items, 0, 2)));
  for param i in 0..<count by 2 do keys.add(items(i));
  var result = chpl_rawArray(keys, eltType);
  for param i in 0..<count by 2 {
    var value: eltType = items(i + 1);
    chpl_initialize(result._storage[keys.chpl_slotOf(items(i))], value);
  }
  return result;
}

// The check behind a formal such as `A: [D] real`.
proc chpl_checkDomain(const ref actual: chpl_Array, const ref formal) {
  if isRangeValue(formal) {
    chpl_checkDomain(actual, {formal});
  } else if actual.rank != formal.rank {
    compilerError("Rank mismatch passing array argument: expected " + formal.rank: string + " but got " +
                  actual.rank: string);
  } else if actual._domain != formal {
    halt("Domain mismatch passing array argument:\n  Formal domain is: ", formal, "\n  Actual domain is: ",
         actual._domain);
  }
}

// Queries

proc type chpl_Array.chpl_name() param do return "[" + this._domain: string + "] " + this.eltType: string;

inline proc chpl_Array.chpl_home() {
  if chpl_hasGpus then return chpl_arrayHome(_storage);
  else return chpl_storageHome(_storage);
}

inline proc chpl_Array.domain const ref do return _domain;

proc chpl_Array.rank param do return _domain.rank;

proc chpl_Array.idxType type do return _domain.idxType;

proc chpl_Array.fullIdxType type do return _domain.fullIdxType;

proc chpl_Array.intIdxType type do return _domain.intIdxType;

proc chpl_Array.strides param do return _domain.strides;

proc chpl_Array.isRectangular() param do return _domain.isRectangular();

proc chpl_Array.isDefaultRectangular() param do return _domain.isDefaultRectangular();

proc chpl_Array.isAssociative() param do return _domain.isAssociative();

proc chpl_Array.isSparse() param do return _domain.isSparse();

proc chpl_Array.isIrregular() param do return _domain.isIrregular();

inline proc chpl_Array.size: int do return _domain.size;

proc chpl_Array.sizeAs(type t: integral): t do return _domain.sizeAs(t);

proc chpl_Array.isEmpty(): bool do return _domain.isEmpty();

proc chpl_Array.shape do return _domain.shape;

proc chpl_Array.dim(d: integral) do return _domain.dim(d);

proc chpl_Array.dims() do return _domain.dims();

// The indices alone: a copy of a rectangular domain that is not distributed.
proc chpl_Array.indices where _domain.isRectangular() do return _domain.chpl_castTo(_domain.type);

iter chpl_Array.indices where _domain.isIrregular() {
  for i in _domain do yield i;
}

proc chpl_Array.first ref {
  if isEmpty() then halt("first called on an empty array");
  return this(_domain.first);
}

proc chpl_Array.last ref {
  if isEmpty() then halt("last called on an empty array");
  return this(_domain.last);
}

// A sparse array's "implicitly replicated value": that of every element that it does not store.
proc chpl_Array.IRV ref where _domain.isSparse() do return _storage[0];

proc chpl_Array.find(const val: eltType, ref idx: fullIdxType): bool {
  for (i, element) in zip(_domain, this) {
    if element == val {
      idx = i;
      return true;
    }
  }
  return false;
}

// Gives the index just below the low bound when the value is absent.
proc chpl_Array.find(const val: eltType): fullIdxType {
  var idx = _domain.lowBound - 1;
  find(val, idx);
  return idx;
}

proc chpl_Array.count(const val: eltType): int {
  var found = 0;
  for element in this do if element == val then found += 1;
  return found;
}

proc chpl_Array.equals(const ref that: []): bool {
  if rank != that.rank {
    return false;
  } else if _domain.isAssociative() {
    if _domain != that._domain then return false;
    for i in _domain do if !chpl_equal(this(i), that(i)) then return false;
    return true;
  } else {
    return shape == that.shape && chpl_equal(this, that);
  }
}

iter chpl_Array.sorted(comparator) {
  use Sort;
  var ordered = chpl_collect(these());
  sort(ordered, comparator);
  for element in ordered do yield element;
}

iter chpl_Array.sorted() {
  use Sort;
  var ordered = chpl_collect(these());
  sort(ordered);
  for element in ordered do yield element;
}

inline iter chpl_inOrder(const ref source) const ref {
  for element in source do yield element;
}

proc reshape(const ref source, const ref dom: domain) {
  if isArrayValue(source) {
    if source.size != dom.size {
      halt("reshape(A,D) is invoked when A has ", source.size, " elements, but D has ", dom.size, " indices");
    }
    return chpl_initArray(dom, source.eltType, chpl_inOrder(source));
  } else {
    return reshape(chpl_collect(source), dom);
  }
}

proc reshape(const ref source, const ranges: range(?)...) do return reshape(source, {(...ranges)});

// A rectangular array is written from its low bounds up, whichever way its domain runs.
proc chpl_Array.chpl_write(sink: chpl_sink) {
  if _domain.isSparse() {
    param bracketed = _domain.chpl_distributed && rank == 1;
    if bracketed then chpl_put(sink, "[");
    _domain.chpl_writeRows(sink, this, if bracketed then " " else "");
    if bracketed then chpl_put(sink, "]");
    if rank > 1 && size > 0 then chpl_put(sink, "\n");
  } else {
    const cursor = chpl_walkCursor(chpl_ascendingWalk(_view));
    for position in 0..<chpl_cursorLeft(cursor) {
      chpl_put(sink, chpl_separator(_view, position));
      chpl_writeValue(sink, _storage[chpl_advance(cursor)]);
    }
  }
}

// What 1.x had.

@deprecated("'isRectangularArr(A)' is now 'A.isRectangular()'")
proc isRectangularArr(const ref A: []) param do return A.isRectangular();

@deprecated("'isAssociativeArr(A)' is now 'A.isAssociative()'")
proc isAssociativeArr(const ref A: []) param do return A.isAssociative();

@deprecated("'isSparseArr(A)' is now 'A.isSparse()'")
proc isSparseArr(const ref A: []) param do return A.isSparse();

@deprecated("'isIrregularArr(A)' is now 'A.isIrregular()'")
proc isIrregularArr(const ref A: []) param do return A.isIrregular();

@chpl.renamed("size")
proc chpl_Array.numElements do return size;

@deprecated("'front()' is now 'first'")
proc chpl_Array.front() do return first;

@deprecated("'back()' is now 'last'")
proc chpl_Array.back() do return last;

@deprecated("'reverse()' was removed from arrays; assign from the slice 'A[.. by -1]'")
proc ref chpl_Array.reverse() {
  const indices = _domain.dim(0), count = size;
  for i in 0..<count / 2 do this(indices.orderToIndex(i)) <=> this(indices.orderToIndex(count - 1 - i));
}
