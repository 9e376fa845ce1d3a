// `LinkedList`, which behaves as a singly linked list does.

use List;

record LinkedList {
  type eltType;
  var _elements: list(eltType);

  proc init(type eltType) {
    this.eltType = eltType;
  }

  proc size: int do return _elements.size;

  iter these() {
    for element in _elements do yield element;
  }

  proc ref append(elements: eltType...) {
    for element in elements do _elements.pushBack(element);
  }

  proc ref push_back(e: eltType) do append(e);

  proc ref prepend(e: eltType) {
    _elements.insert(0, e);
  }

  proc ref push_front(e: eltType) do prepend(e);

  proc ref concat(const ref l: LinkedList(eltType)) {
    _elements.pushBack(l._elements);
  }

  proc ref remove(x: eltType) {
    _elements.remove(x);
  }

  proc ref pop_front(): eltType {
    if size == 0 then halt("pop_front on empty list");
    return _elements.getAndRemove(0);
  }

  proc contains(const e: eltType): bool do return _elements.contains(e);

  proc first() ref do return _elements.first;

  proc last() ref do return _elements.last;

  proc ref destroy() do _elements.clear();

  proc chpl_write(sink: chpl_sink) throws do chpl_writeValue(sink, _elements.toArray());
}

proc makeList(x...?count) {
  var made = new LinkedList(x(0).type);
  made.append((...x));
  return made;
}
