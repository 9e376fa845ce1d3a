// `heap`: a priority queue whose top is its greatest element. The parent of position n is n / 2, as in Chapel, so that
// iteration and ties come in the same order.

use List, Sort;

record heap {
  type eltType;
  param parSafe = false;
  var comparator;
  var _tree: list(eltType);
  var _lock: chpl_lock(parSafe);

  proc init(type eltType, param parSafe = false, in comparator: record = new defaultComparator()) {
    this.eltType = eltType;
    this.parSafe = parSafe;
    this.comparator = comparator;
  }

  @deprecated("A comparator is a value in Chapel 2, such as 'new reverseComparator()'")
  proc init(type eltType, param parSafe = false, type comparator) do this.init(eltType, parSafe, new comparator());
}

inline proc heap._outranks(a: int, b: int): bool {
  if comparator.type == defaultComparator then return _tree._items[b] < _tree._items[a];
  else return chpl_compare(_tree._items[a], _tree._items[b], comparator) > 0;
}

proc ref heap._push(in element: eltType) {
  var position = _tree.pushBack(element);
  while position > 0 && _outranks(position, position / 2) {
    chpl_exchange(_tree._items, position, position / 2);
    position /= 2;
  }
}

proc ref heap._sink(in position: int) {
  while 2 * position < _tree.size {
    var child = 2 * position;
    if child + 1 < _tree.size && _outranks(child + 1, child) then child += 1;
    if !_outranks(child, position) then return;
    chpl_exchange(_tree._items, position, child);
    position = child;
  }
}

proc heap.size: int {
  _lock.enter();
  defer _lock.leave();
  return _tree.size;
}

proc heap.isEmpty(): bool do return size == 0;

proc heap.top(): eltType {
  _lock.enter();
  defer _lock.leave();
  if _tree.isEmpty() then halt("Called \"heap.top\" on an empty heap.");
  return _tree[0];
}

proc ref heap.push(in element: eltType) {
  _lock.enter();
  _push(element);
  _lock.leave();
}

proc ref heap.push(const ref elements) where chpl_isBatchOf(elements.type, eltType) {
  _lock.enter();
  for element in elements do _push(element);
  _lock.leave();
}

proc ref heap.pop(): eltType {
  _lock.enter();
  defer _lock.leave();
  if _tree.isEmpty() then halt("Called \"heap.pop\" on an empty heap.");
  chpl_exchange(_tree._items, 0, _tree.size - 1);
  var top = _tree.popBack();
  _sink(0);
  return top;
}

proc ref heap.clear() {
  _lock.enter();
  _tree.clear();
  _lock.leave();
}

inline iter heap.these() ref {
  for element in _tree do yield element;
}

// From the top down. The heap itself keeps its elements.
iter heap.consume(): eltType {
  var remaining = this;
  while !remaining.isEmpty() do yield remaining.pop();
}

proc heap.toArray() do return _tree.toArray();

proc heap.chpl_write(sink: chpl_sink) throws do _tree.chpl_write(sink);

proc heap.serialize(writer, ref serializer) throws do _tree.serialize(writer, serializer);

operator =(ref lhs: heap(?t, ?), const ref rhs: heap(t, ?)) {
  var elements = rhs._tree;
  lhs.clear();
  lhs.push(elements);
}

proc createHeap(const ref x, param parSafe = false, in comparator: record = new defaultComparator()) {
  var made = new heap(x.eltType, parSafe, comparator);
  made.push(x);
  return made;
}
