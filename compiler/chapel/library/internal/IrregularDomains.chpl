// What associative and sparse domains share. Each index has a slot, which is its elements' offset in every array.

extern proc chpl_hasSlot(set: chpl_Set, slot: int): bool;
extern proc chpl_slotWalk(set: chpl_Set): chpl_Walk;
extern proc chpl_enterExclusive(guarded);
extern proc chpl_leaveExclusive(guarded);

// An index that the loop's own body has removed is not visited.
inline iter domain.chpl_indicesAt(slots: chpl_Walk) {
  for row in 0..<chpl_walkRows(slots) {
    const slot = chpl_rowStart(slots, row);
    if chpl_hasSlot(this._set, slot) then yield this.chpl_indexIn(slot);
  }
}

inline iter domain.these() where this.isIrregular() {
  for i in this.chpl_indicesAt(chpl_slotWalk(this._set)) do yield i;
}

inline iter domain.these(param tag: iterKind, followThis) where tag == iterKind.follower && this.isIrregular() {
  for i in this.chpl_indicesAt(this.chpl_following(this._set, followThis)) do yield i;
}

operator ==(const ref a: domain, const ref b: domain) where a.isIrregular() || b.isIrregular() {
  return a.size == b.size && a.chpl_containsAll(b);
}

proc domain.chpl_containsAll(const ref other) {
  for i in other do if !this.contains(i) then return false;
  return true;
}

proc domain.contains(const ref other: domain) where this.isIrregular() && !isDomainType(this.idxType) {
  return chpl_containsAll(other);
}

// Whether `value` is one index of `dom`, and not a collection of them.
proc chpl_isOneIndex(const ref dom: domain, const ref value) param {
  if isArrayValue(value) then return isArrayType(dom.idxType);
  else if isDomainValue(value) then return isDomainType(dom.idxType);
  else if isRangeValue(value) then return isRangeType(dom.idxType);
  else if isTupleValue(value) then return isTupleType(dom.fullIdxType) && isCoercible(value.type, dom.fullIdxType);
  else return !chpl_isIterator(value);
}

operator +=(ref dom: domain, const ref more) where dom.isIrregular() {
  if chpl_isOneIndex(dom, more) then dom.add(more);
  else for i in more do dom.add(i);
}

operator -=(ref dom: domain, const ref fewer) where dom.isIrregular() {
  if chpl_isOneIndex(dom, fewer) then dom.remove(fewer);
  else for i in fewer do if dom.contains(i) then dom.remove(i);
}

operator +(const ref dom: domain, const ref more) where dom.isIrregular() {
  var result = dom;
  result += more;
  return result;
}

operator +(const idx: integral, const ref dom: domain) where dom.isIrregular() do return dom + idx;

operator -(const ref dom: domain, const ref fewer) where dom.isIrregular() {
  var result = dom;
  result -= fewer;
  return result;
}

// Given a domain, the elements at indices that stay keep their values. Anything else starts the arrays afresh.
operator =(ref dom: domain, const ref indices) where dom.isIrregular() {
  var wanted = dom.chpl_emptyLike();
  for i in indices do wanted.add(i);
  if !isDomainValue(indices) then dom.clear();
  dom.chpl_become(wanted);
}

proc ref domain.clear() where this.isIrregular() {
  this.chpl_become(this.chpl_emptyLike());
}

proc domain.chpl_copy() where this.isIrregular() {
  var copy = this.chpl_emptyLike();
  copy.chpl_become(this);
  return copy;
}

proc domain.shape where this.isAssociative() do return (this.size,);
