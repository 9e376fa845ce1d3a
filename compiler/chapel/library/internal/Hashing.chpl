// The table behind maps, sets and associative domains. It numbers its keys with dense slots.

// Slots by fingerprint. Keys that are equal have the same fingerprint, and a scalar is its own.
extern type chpl_slots;
extern proc chpl_newSlots(): chpl_slots;
extern proc chpl_firstSlot(slots: chpl_slots, fingerprint): int;
extern proc chpl_nextSlot(slots: chpl_slots, slot: int): int;
extern proc chpl_claimSlot(slots: chpl_slots, fingerprint): int;
extern proc chpl_freeSlot(slots: chpl_slots, slot: int);
extern proc chpl_holdsSlot(slots: chpl_slots, slot: int): bool;
extern proc chpl_slotLimit(slots: chpl_slots): int;
extern proc chpl_mixHash(soFar: int, scalar): int;

proc chpl_isOwnFingerprint(type t) param {
  param kind = __primitive("kind", t);
  if kind == "class" then return !__primitive("declares method", t, "hash");
  else return kind == "int" || kind == "string" || kind == "uint" || kind == "enum" || kind == "bool" ||
              kind == "real" || kind == "imag" || kind == "bytes";
}

proc chpl_hashInto(soFar: int, const value): int {
  if chpl_isOwnFingerprint(value.type) then return chpl_mixHash(soFar, value);
  else if __primitive("declares method", value.type, "hash") then return chpl_mixHash(soFar, value.hash());
  else return chpl_hashParts(soFar, value);
}

proc chpl_hashParts(soFar: int, const value): int {
  var mixed = soFar;
  if isTupleValue(value) {
    for param i in 0..<value.size do mixed = chpl_hashInto(mixed, value(i));
  } else if isArrayValue(value) || isDomainValue(value) {
    for element in value do mixed = chpl_hashInto(mixed, element);
  } else if isRangeValue(value) {
    if value.hasFirst() then mixed = chpl_hashInto(mixed, value.first);
  } else {
    for param i in 0..<__primitive("field count", value.type) {
      if chpl_isDataField(value, i) then mixed = chpl_hashInto(mixed, __primitive("field", value, i));
    }
  }
  return mixed;
}

inline proc chpl_fingerprint(const key) {
  if !chpl_isOwnFingerprint(key.type) then return chpl_hashInto(0, key);
  else if isClassValue(key) then return key.borrow();
  else return key;
}

proc chpl_equal(const a, const b): bool {
  if isArrayValue(a) {
    if a.size != b.size then return false;
    for (x, y) in zip(a, b) do if !chpl_equal(x, y) then return false;
    return true;
  } else {
    return a == b;
  }
}

proc integral.hash(): uint do return chpl_mixHash(0, this): uint;

proc string.hash(): uint do return chpl_mixHash(0, this): uint;

proc bytes.hash(): uint do return chpl_mixHash(0, this): uint;

proc bool.hash(): uint do return chpl_mixHash(0, this): uint;

proc real.hash(): uint do return chpl_mixHash(0, this): uint;

proc (enum).hash(): uint do return chpl_mixHash(0, this): uint;

proc _tuple.hash(): uint do return chpl_hashParts(0, this): uint;

@chpl.lastResort
proc (record).hash(): uint do return chpl_hashParts(0, this): uint;

record chpl_keyTable {
  type keyType;
  var size: int;
  var _slots: chpl_slots = chpl_newSlots();
  var _keys: chpl_storage(keyType) = chpl_allocate(keyType, 0);

  proc init(type keyType) {
    this.keyType = keyType;
  }

  // Every key keeps its slot.
  proc init=(const ref other: chpl_keyTable) {
    this.keyType = other.keyType;
    init this;
    _copy(other);
  }

  proc deinit() where __primitive("needs deinit", keyType) do clear();

  proc _copy(const ref other) {
    for slot in 0..<other.limit {
      if other.holds(slot) then add(other.key(slot));
      else chpl_claimSlot(_slots, nil);
    }
    for slot in 0..<other.limit do if !other.holds(slot) then chpl_freeSlot(_slots, slot);
  }

  inline proc limit: int do return chpl_slotLimit(_slots);

  inline proc holds(slot: int): bool do return chpl_holdsSlot(_slots, slot);

  inline proc key(slot: int) const ref do return _keys[slot];

  // The key's slot, or -1. Reading `size` lets the race detector pair a search with a change.
  proc find(const key): int {
    if size == 0 then return -1;
    var slot = chpl_firstSlot(_slots, chpl_fingerprint(key));
    if !chpl_isOwnFingerprint(keyType) {
      while slot >= 0 && !chpl_equal(_keys[slot], key) do slot = chpl_nextSlot(_slots, slot);
    }
    return slot;
  }

  // The key must be absent.
  proc add(in key): int {
    const slot = chpl_claimSlot(_slots, chpl_fingerprint(key));
    chpl_reserve(_keys, slot);
    chpl_initialize(_keys[slot], key);
    size += 1;
    return slot;
  }

  proc remove(slot: int) {
    chpl_freeSlot(_slots, slot);
    size -= 1;
    if __primitive("needs deinit", keyType) then __primitive("deinit", _keys[slot]);
  }

  proc clear() {
    if __primitive("needs deinit", keyType) then for slot in slots() do __primitive("deinit", _keys[slot]);
    _slots = chpl_newSlots();
    size = 0;
  }

  inline iter slots(): int {
    if size > 0 then for slot in 0..<limit do if holds(slot) then yield slot;
  }
}

operator =(ref a: chpl_keyTable, const ref b: chpl_keyTable) {
  if a._slots != b._slots {
    a.clear();
    a._copy(b);
  }
}
