// `sortedSet`: distinct elements in the order of a comparator.

public use Sort only defaultComparator, reverseComparator;

record sortedSet {
  type eltType;
  param parSafe = false;
  type comparatorType = defaultComparator;
  var _tree: chpl_Tree(eltType, nothing, comparatorType);
  var _lock: chpl_lock(parSafe);

  proc init(type eltType, param parSafe = false, type comparatorType = defaultComparator) where !isGenericType(comparatorType) {
    this.init(eltType, parSafe, chpl_default(comparatorType));
  }

  proc init(type eltType, param parSafe = false, in comparator: record) {
    this.eltType = eltType;
    this.parSafe = parSafe;
    this.comparatorType = comparator.type;
    this._tree = new chpl_Tree(eltType, nothing, comparator);
  }

  proc init(type eltType, const ref iterable, param parSafe = false, in comparator: record = new defaultComparator())
      where __primitive("resolves", __primitive("yield type", iterable)) {
    this.init(eltType, parSafe, comparator);
    for x in iterable do add(x);
  }

  proc init=(const ref other: sortedSet(?)) {
    this.init(other.eltType, other, other.parSafe, other._tree.comparator);
  }
}

proc sortedSet.size: int {
  _lock.enter();
  defer _lock.leave();
  return _tree.size;
}

proc sortedSet.isEmpty(): bool do return size == 0;

proc sortedSet.contains(const ref x: eltType): bool {
  _lock.enter();
  defer _lock.leave();
  return _tree.find(x) != nil;
}

proc ref sortedSet.add(in x: eltType) {
  _lock.enter();
  if _tree.find(x) == nil then _tree.add(x, none);
  _lock.leave();
}

proc ref sortedSet.remove(const ref x: eltType): bool {
  _lock.enter();
  defer _lock.leave();
  return _tree.remove(x);
}

proc ref sortedSet.clear() {
  _lock.enter();
  _tree.clear();
  _lock.leave();
}

// The caller has entered the lock.
proc sortedSet._leaveWith(position: int): (bool, eltType) {
  defer _lock.leave();
  if 0 <= position && position < _tree.size then return (true, _tree.at(position).key);
  return (false, chpl_default(eltType));
}

// `k` counts from 1.
proc sortedSet.kth(k: int): (bool, eltType) {
  _lock.enter();
  return _leaveWith(k - 1);
}

proc sortedSet.lowerBound(const e: eltType): (bool, eltType) {
  _lock.enter();
  return _leaveWith(_tree.rank(e));
}

proc sortedSet.upperBound(const e: eltType): (bool, eltType) {
  _lock.enter();
  return _leaveWith(_tree.rank(e, orEqual=true));
}

// Only an element of the set has neighbours.
proc sortedSet.predecessor(const e: eltType): (bool, eltType) {
  _lock.enter();
  return _leaveWith(if _tree.find(e) == nil then -1 else _tree.rank(e) - 1);
}

proc sortedSet.successor(const e: eltType): (bool, eltType) {
  _lock.enter();
  return _leaveWith(if _tree.find(e) == nil then -1 else _tree.rank(e) + 1);
}

iter sortedSet.these() const ref {
  for node in _tree.nodes() do yield node.key;
}

proc sortedSet.toArray() {
  _lock.enter();
  defer _lock.leave();
  return chpl_collect(these());
}

proc sortedSet.isIntersecting(const ref other: sortedSet(eltType, ?)): bool {
  for x in other do if contains(x) then return true;
  return false;
}

proc sortedSet.isDisjoint(const ref other: sortedSet(eltType, ?)): bool do return !isIntersecting(other);

proc sortedSet.chpl_write(sink: chpl_sink) throws {
  _lock.enter();
  defer _lock.leave();
  chpl_put(sink, "[ ");
  for x in this {
    chpl_writeValue(sink, x);
    chpl_put(sink, " ");
  }
  chpl_put(sink, "]");
}

operator =(ref lhs: sortedSet(?t, ?), const ref rhs: sortedSet(t, ?)) {
  const elements = rhs.toArray();
  lhs.clear();
  for x in elements do lhs.add(x);
}

operator |=(ref lhs: sortedSet(?t, ?), const ref rhs: sortedSet(t, ?)) {
  for x in rhs do lhs.add(x);
}

operator +=(ref lhs: sortedSet(?t, ?), const ref rhs: sortedSet(t, ?)) do lhs |= rhs;

operator -=(ref lhs: sortedSet(?t, ?), const ref rhs: sortedSet(t, ?)) {
  for x in rhs.toArray() do lhs.remove(x);
}

operator &=(ref lhs: sortedSet(?t, ?), const ref rhs: sortedSet(t, ?)) do lhs -= lhs - rhs;

operator ^=(ref lhs: sortedSet(?t, ?), const ref rhs: sortedSet(t, ?)) {
  for x in rhs.toArray() do if !lhs.remove(x) then lhs.add(x);
}

operator |(in a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)) {
  a |= b;
  return a;
}

operator +(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)) do return a | b;

operator -(in a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)) {
  a -= b;
  return a;
}

operator &(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)) do return a - (a - b);

operator ^(in a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)) {
  a ^= b;
  return a;
}

operator <=(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)): bool {
  for x in a do if !b.contains(x) then return false;
  return true;
}

operator <(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)): bool do return a.size < b.size && a <= b;

operator >=(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)): bool do return b <= a;

operator >(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)): bool do return b < a;

operator ==(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)): bool do return a.size == b.size && a <= b;

operator !=(const ref a: sortedSet(?t, ?), const ref b: sortedSet(t, ?)): bool do return !(a == b);

operator :(const ref rhs: sortedSet(?), type t: sortedSet(?)) {
  var made: t = rhs;
  return made;
}
