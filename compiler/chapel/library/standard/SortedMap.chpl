// `sortedMap`: a map whose keys are in the order of a comparator.

public use Sort only defaultComparator, reverseComparator;
use SortedSet;

record sortedMap {
  type keyType, valType;
  param parSafe = false;
  type comparatorType = defaultComparator;
  var _tree: chpl_Tree(keyType, valType, comparatorType);
  var _lock: chpl_lock(parSafe);

  proc init(type keyType, type valType, param parSafe = false, type comparatorType = defaultComparator) {
    this.init(keyType, valType, parSafe, chpl_default(comparatorType));
  }

  proc init(type keyType, type valType, param parSafe = false, in comparator: record) {
    this.keyType = keyType;
    this.valType = valType;
    this.parSafe = parSafe;
    this.comparatorType = comparator.type;
    this._tree = new chpl_Tree(keyType, valType, comparator);
  }

  proc init=(const ref other: sortedMap(?)) {
    this.init(other.keyType, other.valType, other.parSafe, other.comparator);
    update(other);
  }
}

proc sortedMap.comparator const ref do return _tree.comparator;

proc sortedMap.size: int {
  _lock.enter();
  defer _lock.leave();
  return _tree.size;
}

proc sortedMap.isEmpty(): bool do return size == 0;

proc sortedMap._find(const k: keyType) {
  _lock.enter();
  defer _lock.leave();
  return _tree.find(k);
}

proc sortedMap._entry(const k: keyType) {
  const node = _find(k);
  if node == nil then halt("sortedMap index ", k, " out of bounds");
  return node!;
}

proc sortedMap.contains(const k: keyType): bool do return _find(k) != nil;

// Changing an absent entry makes it first, if its type has a default value.
proc ref sortedMap.this(const k: keyType) ref {
  if isDefaultInitializable(valType) then add(k, chpl_default(valType));
  return _entry(k).value;
}

proc sortedMap.this(const k: keyType) const ref do return _entry(k).value;

proc sortedMap.getBorrowed(const k: keyType) where isClassType(valType) do return _entry(k).value.borrow();

proc sortedMap.getReference(const k: keyType) ref do return _entry(k).value;

proc sortedMap.getValue(const k: keyType): valType do return _entry(k).value;

proc sortedMap.getValue(const k: keyType, const sentinel: valType): valType {
  const node = _find(k);
  return if node == nil then sentinel else node!.value;
}

proc ref sortedMap.add(in k: keyType, in v: valType): bool {
  _lock.enter();
  defer _lock.leave();
  if _tree.find(k) != nil then return false;
  _tree.add(k, v);
  return true;
}

proc ref sortedMap.replace(const k: keyType, in v: valType): bool {
  _lock.enter();
  defer _lock.leave();
  const node = _tree.find(k);
  if node == nil then return false;
  node!.value <=> v;
  return true;
}

proc ref sortedMap.set(const k: keyType, in v: valType): bool do return replace(k, v);

proc ref sortedMap.addOrReplace(in k: keyType, in v: valType) {
  _lock.enter();
  defer _lock.leave();
  const node = _tree.find(k);
  if node == nil then _tree.add(k, v);
  else node!.value <=> v;
}

@chpl.renamed("addOrReplace")
proc ref sortedMap.addOrSet(in k: keyType, in v: valType) do addOrReplace(k, v);

proc ref sortedMap.update(const ref other: sortedMap(keyType, valType, ?)) {
  for node in other._tree.nodes() do addOrReplace(node.key, node.value);
}

proc ref sortedMap.remove(const k: keyType): bool {
  _lock.enter();
  defer _lock.leave();
  return _tree.remove(k);
}

proc ref sortedMap.getAndRemove(const k: keyType): valType {
  _lock.enter();
  defer _lock.leave();
  const node = _tree.find(k);
  if node == nil then halt("sortedMap index ", k, " out of bounds");
  var value = if isOwnedClassType(valType) then owned.adopt(owned.release(node!.value)) else node!.value;
  _tree.remove(k);
  return value;
}

proc ref sortedMap.clear() {
  _lock.enter();
  _tree.clear();
  _lock.leave();
}

iter sortedMap.keys() const ref {
  for node in _tree.nodes() do yield node.key;
}

iter sortedMap.these() const ref {
  for key in keys() do yield key;
}

iter sortedMap.values() ref {
  for node in _tree.nodes() do yield node.value;
}

iter sortedMap.items() {
  for node in _tree.nodes() do yield (node.key, node.value);
}

proc sortedMap.toArray() do return chpl_collect(items());

proc sortedMap.keysToArray() do return chpl_collect(keys());

proc sortedMap.valuesToArray() do return chpl_collect(values());

proc sortedMap.chpl_write(sink: chpl_sink) throws {
  _lock.enter();
  defer _lock.leave();
  chpl_put(sink, "{");
  for (node, position) in zip(_tree.nodes(), 0..) {
    if position > 0 then chpl_put(sink, ", ");
    chpl_writeValue(sink, node.key);
    chpl_put(sink, ": ");
    chpl_writeValue(sink, node.value);
  }
  chpl_put(sink, "}");
}

operator =(ref lhs: sortedMap(?k, ?v, ?), const ref rhs: sortedMap(k, v, ?)) {
  const entries = rhs.toArray();
  lhs.clear();
  for (key, value) in entries do lhs.add(key, value);
}

operator ==(const ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)): bool {
  for node in a._tree.nodes() do if !b.contains(node.key) || !chpl_equal(node.value, b[node.key]) then return false;
  return a.size == b.size;
}

operator !=(const ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)): bool do return !(a == b);

// A key that both have keeps the value on the left.
operator |=(ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) {
  for (key, value) in b.items() do a.add(key, value);
}

operator +=(ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) do a |= b;

operator -=(ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) {
  for key in b.keysToArray() do a.remove(key);
}

operator &=(ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) do a -= a - b;

operator ^=(ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) {
  for (key, value) in b.toArray() do if !a.remove(key) then a.add(key, value);
}

operator |(in a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) {
  a |= b;
  return a;
}

operator +(const ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) do return a | b;

operator -(in a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) {
  a -= b;
  return a;
}

operator &(const ref a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) do return a - (a - b);

operator ^(in a: sortedMap(?k, ?v, ?), const ref b: sortedMap(k, v, ?)) {
  a ^= b;
  return a;
}
