// Reductions and scans. An operator is a class that is generic in the type of the values it takes.

class ReduceScanOp {}

// Whether the values can be taken in order by one task with no visible difference: no user code makes them.
proc chpl_isLocalData(const ref iterable) param {
  if isArrayValue(iterable) then return !iterable._domain.chpl_distributed;
  else if isDomainValue(iterable) then return !iterable.chpl_distributed;
  else return !chpl_isIterator(iterable);
}

// A running result. A built-in operator has only an identity and a step, so its state is kept here. So is that of a
// user's operator that has an `identity`, until it is handed over with `accumulate`.
record chpl_Accumulator {
  const _op;
  var _state = chpl_initialState(_op);

  inline proc ref add(const ref value) {
    if _state.type == nothing then _op.accumulate(value);
    else _op.accumulateOntoState(_state, value);
  }

  proc ref absorb(const ref other) {
    if chpl_isBuiltIn(_op) {
      _op.accumulateOntoState(_state, other._state);
    } else {
      if _state.type != nothing then other._op.accumulate(other._state);
      _op.combine(other._op);
    }
  }

  proc result() {
    if chpl_isBuiltIn(_op) then return _state;
    else return _op.generate();
  }

  proc deinit() where !chpl_isBuiltIn(_op) {
    delete _op;
  }
}

proc chpl_isBuiltIn(op) param do return isSubtype(op.type, unmanaged chpl_BuiltInOp);

proc chpl_initialState(op) {
  if chpl_isBuiltIn(op) || __primitive("resolves", op.identity) then return op.identity;
  else return none;
}

// One task's share of a reduction, which joins the total when the task ends.
record chpl_Share {
  ref _total;
  var _own = new chpl_Accumulator(chpl_cloneOp(_total._op));

  proc deinit() {
    chpl_enterExclusive(_total._op);
    serial do _total.absorb(_own);
    chpl_leaveExclusive(_total._op);
  }
}

proc chpl_elementType(const ref iterable) type {
  if isArrayValue(iterable) then return iterable.eltType;
  else return __primitive("yield type", iterable);
}

proc chpl_newOp(type Op, type eltType) {
  if __primitive("is generic", unmanaged Op) then return new unmanaged Op(eltType);
  else return new unmanaged Op();
}

proc chpl_reduce(type Op, const ref iterable) {
  type eltType = chpl_elementType(iterable);
  if isArrayType(eltType) && !isArrayValue(iterable) {
    // The identity is an array whose domain only the values themselves know.
    const arrays = chpl_capture(iterable);
    if arrays.isEmpty() then halt("cannot reduce an empty sequence of arrays");
    return chpl_reduceWith(new unmanaged Op(arrays.first.type), arrays);
  } else {
    return chpl_reduceWith(chpl_newOp(Op, eltType), iterable);
  }
}

inline proc chpl_reduceWith(op, const ref iterable) {
  if chpl_hasGpus && chpl_reducesOnGpu(op) then return chpl_reduceInKernel(op, iterable);
  else return chpl_reduceOnCpu(op, iterable);
}

proc chpl_reduceOnCpu(op, const ref iterable) {
  if chpl_isBuiltIn(op) && chpl_isLocalData(iterable) {
    var state = op.identity;
    for value in iterable do op.accumulateOntoState(state, value);
    return state;
  } else {
    var total = new chpl_Accumulator(op);
    [value in iterable with (ref total, var share = new chpl_Share(total))] share._own.add(value);
    return total.result();
  }
}

inline iter chpl_runningTotals(type Op, const ref iterable) {
  var total = new chpl_Accumulator(chpl_newOp(Op, chpl_elementType(iterable)));
  for value in iterable {
    if chpl_isBuiltIn(total._op) then total.add(value);
    else total._op.accumulate(value);
    yield total.result();
  }
}

proc chpl_scan(type Op, const ref iterable) {
  if chpl_hasShape(iterable) then return chpl_captureOver(chpl_shapeOf(iterable), chpl_runningTotals(Op, iterable));
  else return chpl_collect(chpl_runningTotals(Op, iterable));
}

// Reduce intents. A built-in operator adds each task's state straight to the variable, and a user's keeps the total.

proc chpl_beginReduction(op, const ref outer) {
  if !chpl_isBuiltIn(op) {
    if __primitive("resolves", op.initialAccumulate(outer)) then op.initialAccumulate(outer);
    else op.accumulate(outer);
  }
}

// Ends a task's part. It must not wait for tasks of its own, or another would combine meanwhile.
proc chpl_combine(op, ref outer, const ref state) {
  chpl_enterExclusive(op);
  serial {
    if chpl_isBuiltIn(op) {
      op.accumulateOntoState(outer, state);
    } else {
      const share = op.clone();
      share.accumulate(state);
      op.combine(share);
      if isUnmanagedClass(share) then delete share;
    }
  }
  chpl_leaveExclusive(op);
}

proc chpl_endReduction(op, ref outer, param owns: bool) {
  if !chpl_isBuiltIn(op) {
    outer = op.generate();
    if owns then delete op;
  }
}

// The built-in operators

// A `t` in which every number or bool, however deep in tuples and arrays, is `which` identity.
proc chpl_identity(type t, param which: string) {
  var value: t;
  if isArrayType(t) then for element in value do element = chpl_identity(element.type, which);
  else if isTupleType(t) then for param i in 0..<t.size do value(i) = chpl_identity(value(i).type, which);
  else if which == "one" then value = 1: t;
  else if which == "largest" then value = max(t);
  else if which == "least" then value = min(t);
  else if t == bool then value = true;
  else value = ~value;
  return value;
}

// Bools add up to an `int`.
proc chpl_sumType(type t) type {
  if t == bool then return int;
  else return t;
}

proc chpl_truthType(type t) type {
  if isArrayType(t) then return t;
  else return bool;
}

class chpl_BuiltInOp: ReduceScanOp {}

// With no state, one object serves every task.
proc chpl_cloneOp(op) {
  if chpl_isBuiltIn(op) then return op;
  else return op.clone();
}

class SumReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_default(chpl_sumType(eltType));

  inline proc accumulateOntoState(ref state, const ref x) do state += x;
}

class ProductReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_identity(chpl_sumType(eltType), "one");

  inline proc accumulateOntoState(ref state, const ref x) do state *= x;
}

class MaxReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_identity(eltType, "least");

  inline proc accumulateOntoState(ref state, const ref x) do state = max(state, x);
}

class MinReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_identity(eltType, "largest");

  inline proc accumulateOntoState(ref state, const ref x) do state = min(state, x);
}

class MinMaxReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return (chpl_identity(eltType, "largest"), chpl_identity(eltType, "least"));

  proc accumulateOntoState(ref state, const ref x) {
    if x.type == state.type then state = (min(state(0), x(0)), max(state(1), x(1)));
    else state = (min(state(0), x), max(state(1), x));
  }
}

class LogicalAndReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_identity(chpl_truthType(eltType), "one");

  inline proc accumulateOntoState(ref state, const ref x) do state &= x: bool;
}

class LogicalOrReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_default(chpl_truthType(eltType));

  inline proc accumulateOntoState(ref state, const ref x) do state |= x: bool;
}

class BitwiseAndReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_identity(eltType, "all bits");

  inline proc accumulateOntoState(ref state, const ref x) do state &= x;
}

class BitwiseOrReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_default(eltType);

  inline proc accumulateOntoState(ref state, const ref x) do state |= x;
}

class BitwiseXorReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return chpl_default(eltType);

  inline proc accumulateOntoState(ref state, const ref x) do state ^= x;
}

proc chpl_isNan(const ref x) {
  if isRealValue(x) then return x != x;
  else return false;
}

// Pairs are (value, index). A NaN beats any number, and of equal values the lower index wins.
proc chpl_beats(const ref x, const ref best, param largest: bool): bool {
  if chpl_isNan(x(0)) || chpl_isNan(best(0)) then return chpl_isNan(x(0)) && (!chpl_isNan(best(0)) || x(1) < best(1));
  if x(0) == best(0) then return x(1) < best(1);
  return if largest then x(0) > best(0) else x(0) < best(0);
}

// The keys of an associative domain may have no largest value.
proc chpl_lastIndex(type t) {
  if t == string || t == bytes || isRecordType(t) then return chpl_default(t);
  else return chpl_identity(t, "largest");
}

class MaxLocReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return (chpl_identity(eltType(0), "least"), chpl_lastIndex(eltType(1)));

  proc accumulateOntoState(ref state, const ref x) {
    if chpl_beats(x, state, largest=true) then state = x;
  }
}

class MinLocReduceScanOp: chpl_BuiltInOp {
  type eltType;

  proc identity do return (chpl_identity(eltType(0), "largest"), chpl_lastIndex(eltType(1)));

  proc accumulateOntoState(ref state, const ref x) {
    if chpl_beats(x, state, largest=false) then state = x;
  }
}
