// `map`. Chapel leaves the order of its keys open; here it is that of insertion, until something is removed.

extern proc chpl_indexByKeys(values, keys, legible: bool);

class KeyNotFoundError : Error {
  proc init() {}

  proc init(const k) do super.init(chpl_stringify("key '", k, "' not found"));
}

param defaultHashTableResizeThreshold = 0.5;

record map {
  type keyType;
  type valType;
  param parSafe = false;
  var _keys: chpl_keyTable(keyType);
  var _values: chpl_storage(valType) = chpl_allocate(valType, 0);
  var _lock: chpl_lock(parSafe);

  proc init(type keyType, type valType, param parSafe = false, resizeThreshold = 0.5, initialCapacity = 16) {
    this.keyType = keyType;
    this.valType = valType;
    this.parSafe = parSafe;
  }

  proc init=(const ref other: map(?)) {
    this.keyType = if this.type.keyType != ? then this.type.keyType else other.keyType;
    this.valType = if this.type.valType != ? then this.type.valType else other.valType;
    this.parSafe = if this.type.parSafe != ? then this.type.parSafe else other.parSafe;
    init this;
    extend(other);
  }

  proc postinit() do chpl_indexByKeys(_values, _keys._keys, keyType == string || isIntegralType(keyType));

  proc deinit() where __primitive("needs deinit", valType) do clear();
}

// The key must be absent. Gives its slot.
proc ref map._add(in k: keyType, in v: valType): int {
  const slot = _keys.add(k);
  chpl_reserve(_values, slot);
  chpl_initialize(_values[slot], v);
  return slot;
}

proc ref map._takeOut(slot: int): valType {
  _keys.remove(slot);
  return __primitive("take", _values[slot]);
}

inline proc map._slotOf(const k: keyType): int {
  _lock.enter();
  const slot = _keys.find(k);
  _lock.leave();
  return slot;
}

proc map.size: int {
  _lock.enter();
  const size = _keys.size;
  _lock.leave();
  return size;
}

proc map.isEmpty(): bool do return size == 0;

proc map.contains(const k: keyType): bool do return _slotOf(k) >= 0;

// Changing an absent entry makes it first, if its type has a default value.
proc ref map.this(const k: keyType) ref where isDefaultInitializable(valType) {
  _lock.enter();
  var slot = _keys.find(k);
  if slot < 0 {
    var initial: valType;
    slot = _add(k, initial);
  }
  _lock.leave();
  return _values[slot];
}

proc ref map.this(const k: keyType) ref throws where !isDefaultInitializable(valType) {
  const slot = _slotOf(k);
  if slot < 0 then throw new KeyNotFoundError(k);
  return _values[slot];
}

proc map.this(const k: keyType) const ref throws where true {
  const slot = _slotOf(k);
  if slot < 0 then throw new KeyNotFoundError(k);
  return _values[slot];
}

proc map.get(const k: keyType, const sentinel: valType): valType {
  _lock.enter();
  defer _lock.leave();
  const slot = _keys.find(k);
  return if slot < 0 then sentinel else _values[slot];
}

proc ref map.add(in k: keyType, in v: valType): bool {
  _lock.enter();
  defer _lock.leave();
  if _keys.find(k) >= 0 then return false;
  _add(k, v);
  return true;
}

proc ref map.replace(const k: keyType, in v: valType): bool {
  _lock.enter();
  defer _lock.leave();
  const slot = _keys.find(k);
  if slot < 0 then return false;
  _store(slot, v);
  return true;
}

proc ref map._store(slot: int, in v: valType) {
  if __primitive("needs deinit", valType) then __primitive("deinit", _values[slot]);
  chpl_initialize(_values[slot], v);
}

proc ref map.addOrReplace(in k: keyType, in v: valType) {
  _lock.enter();
  defer _lock.leave();
  const slot = _keys.find(k);
  if slot < 0 then _add(k, v);
  else _store(slot, v);
}

proc map.update(const k: keyType, updater) throws {
  _lock.enter();
  defer _lock.leave();
  const slot = _keys.find(k);
  if slot < 0 then throw new KeyNotFoundError(k);
  return updater(_keys.key(slot), _values[slot]);
}

proc ref map.extend(const ref m: map(keyType, valType, ?)) {
  for slot in m._keys.slots() do addOrReplace(m._keys.key(slot), m._values[slot]);
}

proc ref map.remove(const k: keyType): bool {
  _lock.enter();
  defer _lock.leave();
  const slot = _keys.find(k);
  if slot >= 0 then _takeOut(slot);
  return slot >= 0;
}

proc ref map.getAndRemove(const k: keyType): valType {
  _lock.enter();
  defer _lock.leave();
  const slot = _keys.find(k);
  if slot < 0 then halt("map index ", k, " out of bounds");
  return _takeOut(slot);
}

proc ref map.clear() {
  _lock.enter();
  if __primitive("needs deinit", valType) then for slot in _keys.slots() do __primitive("deinit", _values[slot]);
  _keys.clear();
  _lock.leave();
}

inline iter map.keys() const ref {
  for slot in _keys.slots() do yield _keys.key(slot);
}

inline iter map.keys(param tag: iterKind) const ref where tag == iterKind.standalone {
  forall slot in 0..<_keys.limit do if _keys.holds(slot) then yield _keys.key(slot);
}

inline iter map.values() ref {
  for slot in _keys.slots() do yield _values[slot];
}

inline iter map.values(param tag: iterKind) ref where tag == iterKind.standalone {
  forall slot in 0..<_keys.limit do if _keys.holds(slot) then yield _values[slot];
}

inline iter map.items() {
  for slot in _keys.slots() do yield (_keys.key(slot), _values[slot]);
}

inline iter map.these() const ref {
  for key in keys() do yield key;
}

proc map.toArray() do return chpl_collect(items());

proc map.keysToArray() do return chpl_collect(keys());

proc map.valuesToArray() do return chpl_collect(values());

proc map.chpl_write(sink: chpl_sink) throws {
  _lock.enter();
  defer _lock.leave();
  var separator = "";
  chpl_put(sink, "{");
  for slot in _keys.slots() {
    chpl_put(sink, separator);
    chpl_writeValue(sink, _keys.key(slot));
    chpl_put(sink, ": ");
    chpl_writeValue(sink, _values[slot]);
    separator = ", ";
  }
  chpl_put(sink, "}");
}

proc map.serialize(writer, ref serializer) throws {
  var entries = serializer.startMap(writer, size);
  for slot in _keys.slots() {
    entries.writeKey(_keys.key(slot));
    entries.writeValue(_values[slot]);
  }
  entries.endMap();
}

proc ref map.deserialize(reader, ref deserializer) throws {
  clear();
  var entries = deserializer.startMap(reader);
  while entries.hasMore() {
    var key = entries.readKey(keyType);
    add(key, entries.readValue(valType));
  }
  entries.endMap();
}

operator =(ref lhs: map(?k, ?v, ?), const ref rhs: map(k, v, ?)) {
  if lhs._values != rhs._values {
    lhs.clear();
    lhs.extend(rhs);
  }
}

operator ==(const ref a: map(?k, ?v, ?), const ref b: map(k, v, ?)): bool {
  if a.size != b.size then return false;
  for slot in a._keys.slots() {
    const other = b._slotOf(a._keys.key(slot));
    if other < 0 || !chpl_equal(a._values[slot], b._values[other]) then return false;
  }
  return true;
}

operator !=(const ref a: map(?k, ?v, ?), const ref b: map(k, v, ?)): bool do return !(a == b);

@chpl.renamed("replace")
proc ref map.set(const k: keyType, in v: valType) do return replace(k, v);

@chpl.renamed("addOrReplace")
proc ref map.addOrSet(in k: keyType, in v: valType) do addOrReplace(k, v);

@chpl.renamed("get")
proc map.getValue(const k: keyType, const sentinel: valType) do return get(k, sentinel);

@deprecated("'map.getValue' is gone: index the map")
proc map.getValue(const k: keyType): valType throws do return this[k];

@deprecated("'map.getBorrowed' is gone: index the map")
proc map.getBorrowed(const k: keyType) throws do return this[k].borrow();

@deprecated("'map.getReference' is gone: index the map")
proc map.getReference(const k: keyType) ref {
  const slot = _slotOf(k);
  if slot < 0 then halt("map index ", k, " out of bounds");
  return _values[slot];
}
