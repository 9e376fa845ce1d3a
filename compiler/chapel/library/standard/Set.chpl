// `set`. Chapel leaves the order of its elements open; here it is that of insertion, until something is removed.

record set {
  type eltType;
  param parSafe = false;
  var _keys: chpl_keyTable(eltType);
  var _lock: chpl_lock(parSafe);

  proc init(type eltType, param parSafe = false, resizeThreshold = 0.5, initialCapacity = 16) {
    this.eltType = eltType;
    this.parSafe = parSafe;
  }

  proc init(type eltType, const ref iterable, param parSafe = false, resizeThreshold = 0.5, initialCapacity = 16)
      where !isBoolValue(iterable) {
    this.init(eltType, parSafe);
    for x in iterable do add(x);
  }

  proc init=(const ref other: set(?)) {
    this.eltType = if this.type.eltType != ? then this.type.eltType else other.eltType;
    this.parSafe = if this.type.parSafe != ? then this.type.parSafe else other.parSafe;
    init this;
    for x in other do add(x);
  }
}

proc ref set.add(in element: eltType) {
  _lock.enter();
  if _keys.find(element) < 0 then _keys.add(element);
  _lock.leave();
}

proc set.contains(const element: eltType): bool {
  _lock.enter();
  const slot = _keys.find(element);
  _lock.leave();
  return slot >= 0;
}

proc ref set.remove(const element: eltType): bool {
  _lock.enter();
  const slot = _keys.find(element);
  if slot >= 0 then _keys.remove(slot);
  _lock.leave();
  return slot >= 0;
}

proc ref set.clear() {
  _lock.enter();
  _keys.clear();
  _lock.leave();
}

proc set.size: int {
  _lock.enter();
  const size = _keys.size;
  _lock.leave();
  return size;
}

proc set.isEmpty(): bool do return size == 0;

proc set.isDisjoint(const ref other: set(eltType, ?)): bool do return !isIntersecting(other);

proc set.isIntersecting(const ref other: set(eltType, ?)): bool {
  for x in other do if contains(x) then return true;
  return false;
}

proc set.toArray() do return chpl_collect(these());

inline iter set.these() const ref {
  for slot in _keys.slots() do yield _keys.key(slot);
}

inline iter set.these(param tag: iterKind) const ref where tag == iterKind.standalone {
  forall slot in 0..<_keys.limit do if _keys.holds(slot) then yield _keys.key(slot);
}

inline iter set.these(param tag: iterKind) where tag == iterKind.leader {
  for share in (0..<_keys.size).these(tag) do yield share;
}

inline iter set.these(param tag: iterKind, followThis) const ref where tag == iterKind.follower {
  const slots = chpl_collect(_keys.slots());
  for order in (0..<_keys.size).these(tag, followThis) do yield _keys.key(slots[order]);
}

proc set.chpl_write(sink: chpl_sink) throws {
  _lock.enter();
  defer _lock.leave();
  chpl_writeItems(sink, "{", this, "}");
}

proc set.serialize(writer, ref serializer) throws {
  var elements = serializer.startList(writer, size);
  for element in this do elements.writeElement(element);
  elements.endList();
}

proc ref set.deserialize(reader, ref deserializer) throws {
  clear();
  var elements = deserializer.startList(reader);
  while elements.hasMore() do add(elements.readElement(eltType));
  elements.endList();
}

// Equal sets have equal hashes, whatever their order.
proc set.hash(): uint {
  var mixed = 0;
  for element in this do mixed ^= chpl_hashInto(0, element);
  return mixed: uint;
}

operator =(ref lhs: set(?t, ?), const ref rhs: set(t, ?)) {
  lhs._keys = rhs._keys;
}

operator :(const ref x: set(?), type t: set(?)) {
  var made: t = x;
  return made;
}

// The elements of `a` that are in `b`, or else those that are not.
proc chpl_filtered(const ref a, const ref b, inBoth: bool) {
  var kept: set(a.eltType, a.parSafe || b.parSafe);
  for x in a do if b.contains(x) == inBoth then kept.add(x);
  return kept;
}

operator |(const ref a: set(?t, ?), const ref b: set(t, ?)) {
  var all: set(t, a.parSafe || b.parSafe) = a;
  all |= b;
  return all;
}

operator |=(ref lhs: set(?t, ?), const ref rhs: set(t, ?)) {
  for x in rhs do lhs.add(x);
}

operator +(const ref a: set(?t, ?), const ref b: set(t, ?)) do return a | b;

operator +=(ref lhs: set(?t, ?), const ref rhs: set(t, ?)) {
  lhs |= rhs;
}

operator -(const ref a: set(?t, ?), const ref b: set(t, ?)) do return chpl_filtered(a, b, false);

operator &(const ref a: set(?t, ?), const ref b: set(t, ?)) do return chpl_filtered(a, b, true);

operator ^(const ref a: set(?t, ?), const ref b: set(t, ?)) do return (a - b) | (b - a);

operator <=(const ref a: set(?t, ?), const ref b: set(t, ?)): bool {
  for x in a do if !b.contains(x) then return false;
  return true;
}

operator ==(const ref a: set(?t, ?), const ref b: set(t, ?)): bool do return a.size == b.size && a <= b;

operator !=(const ref a: set(?t, ?), const ref b: set(t, ?)): bool do return !(a == b);

operator <(const ref a: set(?t, ?), const ref b: set(t, ?)): bool do return a.size < b.size && a <= b;

operator >(const ref a: set(?t, ?), const ref b: set(t, ?)): bool do return b < a;

operator >=(const ref a: set(?t, ?), const ref b: set(t, ?)): bool do return b <= a;
