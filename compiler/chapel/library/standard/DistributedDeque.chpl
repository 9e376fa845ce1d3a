// `DistDeque`: a double-ended queue that the tasks of all locales share. Chapel spreads the elements over the target
// locales; here the first one holds them all.

public use Collection;

config param distributedDequeBlockSize = 8;

enum Ordering { NONE, FIFO, LIFO }

class DistributedDequeImpl : CollectionImpl(?) {
  // Negative for no limit.
  const cap: int;
  const targetLocDom: domain(1);
  const targetLocales: [targetLocDom] locale;
  var _elements: chpl_Ring(eltType);
  // Iteration holds it, so that a change from within a loop is the deadlock that it is in Chapel.
  var _lock: chpl_lock(true);

  proc init(type eltType, cap: int, const ref targetLocales: [] locale) {
    super.init(eltType);
    this.cap = cap;
    this.targetLocDom = {0..<targetLocales.size};
    this.targetLocales = targetLocales;
  }

  proc _put(const elt: eltType, param atFront: bool): bool {
    var fits: bool;
    on this {
      _lock.enter();
      fits = cap < 0 || _elements.size < cap;
      if fits then if atFront then _elements.pushFront(elt); else _elements.pushBack(elt);
      _lock.leave();
    }
    return fits;
  }

  proc _take(param atFront: bool): (bool, eltType) {
    var taken: (bool, eltType);
    on this {
      _lock.enter();
      if _elements.size > 0 then taken = (true, if atFront then _elements.popFront() else _elements.popBack());
      _lock.leave();
    }
    return taken;
  }

  proc pushBack(elt: eltType): bool do return _put(elt, atFront=false);

  proc pushFront(elt: eltType): bool do return _put(elt, atFront=true);

  proc popBack(): (bool, eltType) do return _take(atFront=false);

  proc popFront(): (bool, eltType) do return _take(atFront=true);

  override proc add(elt: eltType): bool do return pushBack(elt);

  override proc remove(): (bool, eltType) do return popFront();

  proc enqueue(elt: eltType): bool do return pushBack(elt);

  proc dequeue(): (bool, eltType) do return popFront();

  proc push(elt: eltType): bool do return pushBack(elt);

  proc pop(): (bool, eltType) do return popBack();

  override proc getSize(): int {
    _lock.enter();
    defer _lock.leave();
    return _elements.size;
  }

  override iter these(): eltType {
    for elt in these(Ordering.FIFO) do yield elt;
  }

  iter these(param order: Ordering): eltType {
    _lock.enter();
    defer _lock.leave();
    for position in 0..<_elements.size by if order == Ordering.LIFO then -1 else 1 do yield _elements[position];
  }

  iter these(param tag: iterKind) where tag == iterKind.leader {
    _lock.enter();
    defer _lock.leave();
    const size = _elements.size, count = targetLocales.size;
    coforall (loc, part) in zip(targetLocales, 0..) do on loc {
      const first = size * part / count, end = size * (part + 1) / count;
      for (positions,) in (first..<end).these(tag) do yield (positions + first,);
    }
  }

  iter these(param tag: iterKind, followThis): eltType where tag == iterKind.follower {
    for position in followThis(0) do yield _elements[position];
  }
}

record DistDeque {
  type eltType;
  var _value: shared DistributedDequeImpl(eltType);

  proc init(type eltType, cap = -1, const ref targetLocales: [] locale = Locales) {
    var made: shared DistributedDequeImpl(eltType)?;
    on targetLocales.first do made = new shared DistributedDequeImpl(eltType, cap, targetLocales);
    this.eltType = eltType;
    this._value = try! made: shared DistributedDequeImpl(eltType);
  }

  forwarding _value;

  proc chpl_write(sink: chpl_sink) throws do chpl_writeItems(sink, "[", _value.these(), "]");
}
