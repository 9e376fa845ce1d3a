// A queue that grows and shrinks at both ends, for the collections that tasks share. It has no lock of its own.

record chpl_Ring {
  type eltType;
  var size, _first: int;
  var _items: chpl_storage(eltType) = chpl_allocate(eltType, 0);

  proc deinit() where __primitive("needs deinit", eltType) do clear();

  // Positions count from the front.
  inline proc this(position: int) ref do return _items[(_first + position) % _items.size];

  proc ref _makeRoom() {
    if size < _items.size then return;
    const larger = chpl_allocate(eltType, 2 * size + 4);
    for position in 0..<size do chpl_initialize(larger[position], __primitive("take", this[position]));
    _items = larger;
    _first = 0;
  }

  proc ref pushBack(in element: eltType) {
    _makeRoom();
    chpl_initialize(_items[(_first + size) % _items.size], element);
    size += 1;
  }

  proc ref pushFront(in element: eltType) {
    _makeRoom();
    _first = (_first + _items.size - 1) % _items.size;
    chpl_initialize(_items[_first], element);
    size += 1;
  }

  proc ref popBack(): eltType {
    size -= 1;
    return __primitive("take", this[size]);
  }

  proc ref popFront(): eltType {
    var element = __primitive("take", this[0]);
    _first = (_first + 1) % _items.size;
    size -= 1;
    return element;
  }

  proc ref clear() {
    while size > 0 do popBack();
  }

  proc toArray() do return chpl_collect(for position in 0..<size do this[position]);
}
