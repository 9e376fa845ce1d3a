// `list`: elements in order, in a storage that grows. An element keeps its place when others are appended.

extern proc chpl_shiftElements(storage, start: int, end: int, distance: int);

record list {
  type eltType;
  param parSafe = false;
  var _size: int;
  var _items: chpl_storage(eltType) = chpl_allocate(eltType, 0);
  var _lock: chpl_lock(parSafe);

  proc init(type eltType, param parSafe = false) {
    this.eltType = eltType;
    this.parSafe = parSafe;
  }

  proc init(const ref other: list(?), param parSafe = other.parSafe) {
    this.init(other.eltType, parSafe);
    _appendAll(other);
  }

  proc init(const ref other, param parSafe = false) where chpl_isSequence(other.type) {
    this.init(__primitive("yield type", other), parSafe);
    _appendAll(other);
  }

  proc init=(const ref other: list(?)) {
    this.eltType = if this.type.eltType != ? then this.type.eltType else other.eltType;
    this.parSafe = if this.type.parSafe != ? then this.type.parSafe else other.parSafe;
    init this;
    _appendAll(other);
  }

  proc init=(const ref other) where chpl_isSequence(other.type) {
    this.eltType = if this.type.eltType != ? then this.type.eltType else __primitive("yield type", other);
    this.parSafe = if this.type.parSafe != ? then this.type.parSafe else false;
    init this;
    _appendAll(other);
  }

  proc deinit() where __primitive("needs deinit", eltType) do _clear();
}

proc chpl_isSequence(type t) param {
  param kind = __primitive("kind", t);
  return kind == "array" || kind == "iterator" || isRangeType(t);
}

inline proc ref list._append(in x: eltType) {
  chpl_reserve(_items, _size);
  chpl_initialize(_items[_size], x);
  _size += 1;
}

proc ref list._appendAll(const ref other) {
  if isRangeValue(other) && other.bounds != boundKind.both then
    compilerError("Cannot initialize or extend a list from an unbounded range");
  for x in other do _append(x);
}

proc ref list._clear() {
  if __primitive("needs deinit", eltType) then for i in 0..<_size do __primitive("deinit", _items[i]);
  _size = 0;
}

proc ref list._takeOut(i: int): eltType {
  var taken = __primitive("take", _items[i]);
  chpl_shiftElements(_items, i + 1, _size, -1);
  _size -= 1;
  return taken;
}

inline proc list._checked(i: int): int {
  if i < 0 || i >= size then halt("Invalid list index: ", i);
  return i;
}

inline proc list.size: int {
  _lock.enter();
  const size = _size;
  _lock.leave();
  return size;
}

inline proc list.isEmpty(): bool do return size == 0;

proc list.indices do return 0..<size;

inline proc ref list.this(i: int) ref do return _items[_checked(i)];

inline proc list.this(i: int) const ref do return _items[_checked(i)];

proc list._end(name: string): int {
  if size == 0 then halt("Called \"list.", name, "\" on an empty list.");
  return if name == "first" then 0 else size - 1;
}

proc ref list.first ref do return _items[_end("first")];

proc list.first const ref do return _items[_end("first")];

proc ref list.last ref do return _items[_end("last")];

proc list.last const ref do return _items[_end("last")];

proc list.getValue(i: int): eltType {
  _lock.enter();
  defer _lock.leave();
  if i < 0 || i >= _size then halt("Invalid list index: ", i);
  return _items[i];
}

proc list.getBorrowed(i: int) where isClassType(eltType) do return this[i].borrow();

proc ref list.replace(i: int, in x: eltType): bool {
  _lock.enter();
  defer _lock.leave();
  if i < 0 || i >= _size then return false;
  _items[i] = x;
  return true;
}

proc ref list.update(i: int, updater) throws {
  _lock.enter();
  defer _lock.leave();
  if i < 0 || i >= _size then halt("Invalid list index: ", i);
  return updater(i, _items[i]);
}

// Gives the new element's index.
proc ref list.pushBack(in x: eltType): int {
  _lock.enter();
  const position = _size;
  _append(x);
  _lock.leave();
  return position;
}

proc chpl_isBatchOf(type container, type eltType) param {
  return container != eltType && (isSubtype(container, list(?)) || chpl_isSequence(container));
}

proc ref list.pushBack(const ref other) where chpl_isBatchOf(other.type, eltType) && !isArrayType(eltType) {
  _lock.enter();
  defer _lock.leave();
  const start = _size;
  _appendAll(other);
  return start..<_size;
}

proc ref list.insert(idx: int, in x: eltType): bool {
  _lock.enter();
  defer _lock.leave();
  if idx < 0 || idx > _size then return false;
  chpl_reserve(_items, _size);
  chpl_shiftElements(_items, idx, _size, 1);
  chpl_initialize(_items[idx], x);
  _size += 1;
  return true;
}

proc ref list.insert(idx: int, const ref other): bool
    where chpl_isBatchOf(other.type, eltType) && !isArrayType(eltType) {
  var inserted: list(eltType);
  inserted._appendAll(other);
  _lock.enter();
  defer _lock.leave();
  if idx < 0 || idx > _size then return false;
  const count = inserted._size;
  chpl_reserve(_items, _size + count);
  chpl_shiftElements(_items, idx, _size, count);
  for i in 0..<count do chpl_initialize(_items[idx + i], __primitive("take", inserted._items[i]));
  inserted._size = 0;
  _size += count;
  return true;
}

proc ref list.popBack(): eltType {
  _lock.enter();
  defer _lock.leave();
  if _size == 0 then halt("Called \"list.popBack\" on an empty list.");
  return _takeOut(_size - 1);
}

proc ref list.getAndRemove(idx: int): eltType {
  _lock.enter();
  defer _lock.leave();
  if _size == 0 then halt("Called \"list.getAndRemove\" on an empty list.");
  if idx < 0 || idx >= _size then halt("Index for \"list.getAndRemove\" out of bounds: ", idx);
  return _takeOut(idx);
}

// Removes the first `count` elements that equal `x`, or all of them for 0.
proc ref list.remove(const x: eltType, count: int = 1): int {
  _lock.enter();
  defer _lock.leave();
  var removed, i = 0;
  while i < _size && (count == 0 || removed < count) {
    if chpl_equal(_items[i], x) {
      _takeOut(i);
      removed += 1;
    } else {
      i += 1;
    }
  }
  return removed;
}

proc ref list.clear() {
  _lock.enter();
  _clear();
  _lock.leave();
}

proc list.find(const x: eltType, start: int = 0, end: int = -1): int {
  _lock.enter();
  defer _lock.leave();
  if _size == 0 then return -1;
  if end >= _size then halt("End index for \"list.find\" out of bounds: ", end);
  if start < 0 || start >= _size then halt("Start index for \"list.find\" out of bounds: ", start);
  for i in start..(if end < 0 then _size - 1 else end) do if chpl_equal(_items[i], x) then return i;
  return -1;
}

proc list.contains(const x: eltType): bool do return find(x) >= 0;

proc list.count(const x: eltType): int {
  _lock.enter();
  defer _lock.leave();
  var found = 0;
  for element in this do if chpl_equal(element, x) then found += 1;
  return found;
}

proc list.toArray() {
  _lock.enter();
  defer _lock.leave();
  return chpl_collect(these());
}

inline iter list.these() ref {
  for i in 0..<_size do yield _items[i];
}

inline iter list.these(param tag: iterKind) ref where tag == iterKind.standalone {
  forall i in 0..<_size do yield _items[i];
}

inline iter list.these(param tag: iterKind) where tag == iterKind.leader {
  for share in (0..<_size).these(tag) do yield share;
}

inline iter list.these(param tag: iterKind, followThis) ref where tag == iterKind.follower {
  for i in (0..<_size).these(tag, followThis) do yield _items[i];
}

proc list.chpl_write(sink: chpl_sink) throws {
  _lock.enter();
  defer _lock.leave();
  chpl_writeItems(sink, "[", this, "]");
}

proc list.serialize(writer, ref serializer) throws {
  var elements = serializer.startList(writer, size);
  for element in this do elements.writeElement(element);
  elements.endList();
}

proc ref list.deserialize(reader, ref deserializer) throws {
  clear();
  var elements = deserializer.startList(reader);
  while elements.hasMore() do pushBack(elements.readElement(eltType));
  elements.endList();
}

operator =(ref lhs: list(?t, ?), const ref rhs: list(t, ?)) {
  if lhs._items != rhs._items {
    lhs.clear();
    lhs._appendAll(rhs);
  }
}

operator =(ref lhs: list(?), const ref rhs) where chpl_isSequence(rhs.type) {
  lhs.clear();
  lhs._appendAll(rhs);
}

operator ==(const ref a: list(?t, ?), const ref b: list(t, ?)): bool {
  if a.size != b.size then return false;
  for i in 0..<a.size do if !chpl_equal(a._items[i], b._items[i]) then return false;
  return true;
}

operator !=(const ref a: list(?t, ?), const ref b: list(t, ?)): bool do return !(a == b);

proc list.hash(): uint {
  var mixed = 0;
  for element in this do mixed = chpl_hashInto(mixed, element);
  return mixed: uint;
}

operator :(const ref rhs, type t: list(?)) where chpl_isSequence(rhs.type) || isSubtype(rhs.type, list(?)) {
  var made: t = rhs;
  return made;
}

@deprecated("'list.sort' is gone: call 'sort(aList)' of the Sort module")
proc ref list.sort(comparator: record = new Sort.defaultComparator()) do Sort.sort(this, comparator);

@deprecated("'list.sort' is gone: call 'sort(aList, new reverseComparator())' of the Sort module")
proc ref list.sort(type comparator) do Sort.sort(this, new comparator());

@chpl.renamed("pushBack")
proc ref list.append(in x: eltType) do return pushBack(x);

@chpl.renamed("pushBack")
proc ref list.extend(const ref other) do pushBack(other);

@chpl.renamed("popBack")
proc ref list.pop() do return popBack();

@chpl.renamed("getAndRemove")
proc ref list.pop(idx: int) do return getAndRemove(idx);

@chpl.renamed("replace")
proc ref list.set(i: int, in x: eltType) do return replace(i, x);

@chpl.renamed("find")
proc list.indexOf(const x: eltType, start: int = 0, end: int = -1) do return find(x, start, end);

@deprecated("'list.first' has no parentheses in Chapel 2")
proc list.first() ref do return _items[_end("first")];

@deprecated("'list.last' has no parentheses in Chapel 2")
proc list.last() ref do return _items[_end("last")];
