// Sets of values of any type. Chapel leaves their order open; here it is that of insertion, until something is removed.

extern proc chpl_slotSet(type idxType, placement: chpl_Placement): chpl_Set;
extern proc chpl_occupySlot(set: chpl_Set, slot: int, owner: int);
extern proc chpl_listWalk(offsets): chpl_Walk;
extern proc chpl_vacateSlot(set: chpl_Set, slot: int);

@chpl.domain @chpl.promotes
record chpl_AssociativeDomain {
  type idxType;
  param parSafe: bool;
  type distType = chpl_DefaultDist;
  var _keys: chpl_keyTable(idxType);
  const _set: chpl_Set = chpl_slotSet(idxType, chpl_default(chpl_Placement));
}

proc type chpl_AssociativeDomain.chpl_name() param {
  param name = if this.distType == chpl_DefaultDist then "DefaultAssociativeDom" else this.distType.chpl_domainName;
  return name + "(" + this.idxType: string + "," + this.parSafe: string + ")";
}

proc chpl_AssociativeDomain.chpl_kind param do return "associative";

proc chpl_AssociativeDomain.chpl_distributed param do return distType != chpl_DefaultDist;

proc chpl_AssociativeDomain.rank param do return 1;

proc chpl_AssociativeDomain.chpl_emptyLike() {
  return new chpl_AssociativeDomain(idxType, parSafe, distType, _set=chpl_slotSet(idxType, chpl_setPlacement(_set)));
}

inline proc chpl_AssociativeDomain.chpl_indexIn(slot: int) const ref do return _keys.key(slot);

// -1 when the index is absent.
proc chpl_AssociativeDomain.chpl_slotOf(const idx: idxType): int {
  if parSafe then chpl_enterExclusive(_set);
  const slot = _keys.find(idx);
  if parSafe then chpl_leaveExclusive(_set);
  return slot;
}

proc chpl_AssociativeDomain.contains(const idx: idxType) do return chpl_slotOf(idx) >= 0;

// What an associative leader gives. Equal domains may differ in order, so their followers go by index.
record chpl_KeyedChunk {
  ref leader;
  const positions: chpl_Box;

  proc size param do return 1;

  proc this(param dimension: int) do return new range(_axis=chpl_boxAxis(positions, dimension));
}

proc chpl_AssociativeDomain.chpl_slotsOf(const ref chunk: chpl_KeyedChunk(?)) {
  const led = chpl_walkAt(chunk.leader._set, chunk.positions);
  if chpl_sameSet(_set, chunk.leader._set) then return led;
  const slots = chpl_allocate(int, chpl_walkRows(led));
  for row in 0..<slots.size {
    slots[row] = chpl_slotOf(chunk.leader.chpl_indexIn(chpl_rowStart(led, row)));
    if slots[row] < 0 || size != chunk.leader.size then halt("zippered associative domains do not match");
  }
  return chpl_listWalk(slots);
}

proc chpl_AssociativeDomain.chpl_slotsOf(const ref followThis: _tuple) {
  return chpl_walkAt(_set, chpl_positions(followThis));
}

// Gives the number of indices added.
proc ref chpl_AssociativeDomain.add(in idx: idxType): int {
  if parSafe then chpl_enterExclusive(_set);
  const absent = _keys.find(idx) < 0;
  if absent {
    const owner = if chpl_distributed then distribution.idxToLocale(idx).id else -1;
    chpl_occupySlot(_set, _keys.add(idx), owner);
    chpl_settle(_set);
  }
  if parSafe then chpl_leaveExclusive(_set);
  return absent: int;
}

proc ref chpl_AssociativeDomain.remove(const idx: idxType): int {
  if parSafe then chpl_enterExclusive(_set);
  const slot = _keys.find(idx);
  if slot >= 0 {
    chpl_vacateSlot(_set, slot);
    _keys.remove(slot);
    chpl_settle(_set);
  }
  if parSafe then chpl_leaveExclusive(_set);
  return (slot >= 0): int;
}

proc ref chpl_AssociativeDomain.chpl_become(const ref other) {
  for i in this do if !other.contains(i) then remove(i);
  for i in other do add(i);
}

// The table grows by itself, so there is only the argument to check.
proc ref chpl_AssociativeDomain.requestCapacity(capacity: integral) {
  if capacity < 0 then halt("domain.requestCapacity can only be invoked on sizes >= 0");
}

proc chpl_AssociativeDomain.chpl_write(sink: chpl_sink) {
  var separator = "";
  chpl_put(sink, "{");
  for i in this {
    chpl_put(sink, separator);
    chpl_writeValue(sink, i);
    separator = ", ";
  }
  chpl_put(sink, "}");
}

operator |=(ref a: chpl_AssociativeDomain, const ref b: chpl_AssociativeDomain) {
  a += b;
}

operator &=(ref a: chpl_AssociativeDomain, const ref b: chpl_AssociativeDomain) {
  for i in a do if !b.contains(i) then a.remove(i);
}

operator ^=(ref a: chpl_AssociativeDomain, const ref b: chpl_AssociativeDomain) {
  for i in b do if a.contains(i) then a.remove(i); else a.add(i);
}

operator |(const ref a: chpl_AssociativeDomain, const ref b: chpl_AssociativeDomain) do return a + b;

operator &(const ref a: chpl_AssociativeDomain, const ref b: chpl_AssociativeDomain) {
  var result = a;
  result &= b;
  return result;
}

operator ^(const ref a: chpl_AssociativeDomain, const ref b: chpl_AssociativeDomain) {
  var result = a;
  result ^= b;
  return result;
}

@deprecated("'isSubset' is now 'contains', with the domains the other way round")
proc chpl_AssociativeDomain.isSubset(const ref other: domain) do return other.chpl_containsAll(this);

@chpl.renamed("contains")
proc chpl_AssociativeDomain.isSuper(const ref other: domain) do return chpl_containsAll(other);
