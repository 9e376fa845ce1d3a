// Atomic variables. An operation loads and then stores with no switch between; only the load may let another task in.

enum memoryOrder { seqCst, acqRel, release, acquire, relaxed }

extern proc chpl_atomicLoad(const ref atom, acquires: bool): atom.valType;
extern proc chpl_atomicStore(const ref atom, value, releases: bool);
extern proc chpl_atomicWait(const ref atom, value, acquires: bool);
extern proc chpl_atomicFence();

proc chpl_acquires(param order: memoryOrder) param {
  return order != memoryOrder.relaxed && order != memoryOrder.release;
}

proc chpl_releases(param order: memoryOrder) param {
  return order != memoryOrder.relaxed && order != memoryOrder.acquire;
}

proc atomicFence(param order: memoryOrder = memoryOrder.seqCst) {
  if order != memoryOrder.relaxed then chpl_atomicFence();
}

// Natives find the value in the second field.
@chpl.byRef
record chpl_atomic {
  type valType;
  var _value: valType;

  proc init(type valType) {
    if !isBoolType(valType) && !isIntegralType(valType) && !isRealType(valType) then
      compilerError("Unsupported atomic type: ", valType: string);
    this.valType = valType;
  }

  proc init=(const value: this.type.valType) {
    this.valType = this.type.valType;
    this._value = value;
  }

  proc init=(const ref other: chpl_atomic) {
    this.valType = other.valType;
    this._value = other.read();
  }

  proc type chpl_name() param do return "atomic " + valType: string;

  proc chpl_write(sink: chpl_sink) do chpl_writeValue(sink, read());

  inline proc read(param order: memoryOrder = memoryOrder.seqCst): valType {
    return chpl_atomicLoad(this, chpl_acquires(order));
  }

  inline proc write(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    chpl_atomicLoad(this, false);
    chpl_atomicStore(this, val, chpl_releases(order));
  }

  inline proc exchange(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    const before = read(order);
    chpl_atomicStore(this, val, chpl_releases(order));
    return before;
  }

  proc compareExchange(ref expected: valType, desired: valType, param order: memoryOrder = memoryOrder.seqCst): bool {
    const before = read(order), matches = before == expected;
    if matches then chpl_atomicStore(this, desired, chpl_releases(order));
    else expected = before;
    return matches;
  }

  proc compareExchange(ref expected: valType, desired: valType, param success: memoryOrder,
                       param failure: memoryOrder) {
    return compareExchange(expected, desired, success);
  }

  proc compareExchangeWeak(ref expected: valType, desired: valType, param order: memoryOrder = memoryOrder.seqCst) {
    return compareExchange(expected, desired, order);
  }

  proc compareExchangeWeak(ref expected: valType, desired: valType, param success: memoryOrder,
                           param failure: memoryOrder) {
    return compareExchange(expected, desired, success);
  }

  proc compareAndSwap(expected: valType, desired: valType, param order: memoryOrder = memoryOrder.seqCst): bool {
    var seen = expected;
    return compareExchange(seen, desired, order);
  }

  proc waitFor(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    chpl_atomicWait(this, val, chpl_acquires(order));
  }

  proc testAndSet(param order: memoryOrder = memoryOrder.seqCst): bool where valType == bool {
    return exchange(true, order);
  }

  proc clear(param order: memoryOrder = memoryOrder.seqCst) where valType == bool do this.write(false, order);

  inline proc fetchAdd(val: valType, param order: memoryOrder = memoryOrder.seqCst) where valType != bool {
    const before = read(order);
    chpl_atomicStore(this, before + val, chpl_releases(order));
    return before;
  }

  inline proc add(val: valType, param order: memoryOrder = memoryOrder.seqCst) do fetchAdd(val, order);

  inline proc fetchSub(val: valType, param order: memoryOrder = memoryOrder.seqCst) where valType != bool {
    const before = read(order);
    chpl_atomicStore(this, before - val, chpl_releases(order));
    return before;
  }

  inline proc sub(val: valType, param order: memoryOrder = memoryOrder.seqCst) do fetchSub(val, order);

  inline proc fetchOr(val: valType, param order: memoryOrder = memoryOrder.seqCst) where isIntegralType(valType) {
    const before = read(order);
    chpl_atomicStore(this, before | val, chpl_releases(order));
    return before;
  }

  inline proc or(val: valType, param order: memoryOrder = memoryOrder.seqCst) do fetchOr(val, order);

  inline proc fetchAnd(val: valType, param order: memoryOrder = memoryOrder.seqCst) where isIntegralType(valType) {
    const before = read(order);
    chpl_atomicStore(this, before & val, chpl_releases(order));
    return before;
  }

  inline proc and(val: valType, param order: memoryOrder = memoryOrder.seqCst) do fetchAnd(val, order);

  inline proc fetchXor(val: valType, param order: memoryOrder = memoryOrder.seqCst) where isIntegralType(valType) {
    const before = read(order);
    chpl_atomicStore(this, before ^ val, chpl_releases(order));
    return before;
  }

  inline proc xor(val: valType, param order: memoryOrder = memoryOrder.seqCst) do fetchXor(val, order);

  proc fetchMin(val: valType, param order: memoryOrder = memoryOrder.seqCst) where valType != bool {
    const before = read(order);
    chpl_atomicStore(this, chpl_min(before, val), chpl_releases(order));
    return before;
  }

  proc min(val: valType, param order: memoryOrder = memoryOrder.seqCst) do fetchMin(val, order);

  proc fetchMax(val: valType, param order: memoryOrder = memoryOrder.seqCst) where valType != bool {
    const before = read(order);
    chpl_atomicStore(this, chpl_max(before, val), chpl_releases(order));
    return before;
  }

  proc max(val: valType, param order: memoryOrder = memoryOrder.seqCst) do fetchMax(val, order);
}

operator =(ref a: chpl_atomic, const ref b: chpl_atomic) do a.write(b.read());

operator =(ref a: chpl_atomic, b: a.valType) {
  compilerError("Cannot directly assign atomic variables");
}

operator :(x, type t: chpl_atomic) where isCoercible(x.type, t.valType) {
  var made: t = x;
  return made;
}
