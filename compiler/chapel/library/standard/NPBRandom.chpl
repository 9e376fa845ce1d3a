// The generator of the NAS Parallel Benchmarks: each state is 5 ** 13 times the last, modulo 2 ** 46.

use Random only chpl_defaultSeed;

param chpl_npbMultiplier = 5 ** 13;

// In halves of 23 bits, so that every step is exact in a real, which is what an `int` is quickest as.
proc chpl_npbTimes(a: int, b: int): int {
  param half = 2 ** 23;
  const crossed = (a / half * (b % half) + a % half * (b / half)) % half;
  return (crossed * half + a % half * (b % half)) % (half * half);
}

proc chpl_npbAdvanced(in state: int, in steps: int): int {
  var factor = chpl_npbMultiplier;
  while steps > 0 {
    if steps % 2 == 1 then state = chpl_npbTimes(state, factor);
    (factor, steps) = (chpl_npbTimes(factor, factor), steps / 2);
  }
  return state;
}

proc chpl_npbSteps(type t) param do return if t == complex then 2 else 1;

proc chpl_npbDraw(ref state: int, type t): t {
  if t == complex {
    const re = chpl_npbDraw(state, real);
    return (re, chpl_npbDraw(state, real)): complex;
  } else {
    state = chpl_npbTimes(state, chpl_npbMultiplier);
    return (state * 0x1p-46): t;
  }
}

proc oddTimeSeed(): int do return chpl_defaultSeed() | 1;

class NPBRandomStream {
  type eltType = real;
  const seed: int;
  param parSafe = true;
  var _state: int;
  var _lock: chpl_lock(parSafe);

  proc init(type eltType = real, seed: int = oddTimeSeed(), param parSafe = true) {
    if eltType != real && eltType != imag && eltType != complex then
      compilerError("NPBRandomStream only supports eltType=real(64), imag(64), or complex(128)");
    if seed % 2 == 0 then halt("NPBRandomStream seed must be an odd integer");
    this.eltType = eltType;
    this.seed = mod(seed, 2 ** 46);
    this.parSafe = parSafe;
    this._state = this.seed;
  }

  proc getNext(): eltType {
    _lock.enter();
    defer _lock.leave();
    return chpl_npbDraw(_state, eltType);
  }

  proc _stateAt(n: integral, method: string): int throws {
    if n < 0 then
      throw new IllegalArgumentError("NPBRandomStream." + method + "(n) called with negative 'n' value " + n: string);
    return chpl_npbAdvanced(seed, n: int * chpl_npbSteps(eltType));
  }

  proc skipToNth(n: integral) throws {
    _lock.enter();
    defer _lock.leave();
    _state = _stateAt(n, "skipToNth");
  }

  proc getNth(n: integral): eltType throws {
    _lock.enter();
    defer _lock.leave();
    _state = _stateAt(n, "getNth");
    return chpl_npbDraw(_state, eltType);
  }

  // The stream moves on at once, by the size of the domain.
  proc iterate(const ref D: domain, type resultType = real) {
    _lock.enter();
    const start = _state;
    _state = chpl_npbAdvanced(start, D.size * chpl_npbSteps(eltType));
    _lock.leave();
    return new chpl_NpbDraws(resultType, start, D);
  }

  proc fillRandom(ref arr: [] eltType) {
    if !arr.isRectangular() then compilerError("fillRandom does not support non-rectangular arrays");
    forall (element, value) in zip(arr, iterate(arr.domain, eltType)) do element = value;
  }

  proc chpl_write(sink: chpl_sink) {
    chpl_put(sink, chpl_stringify("NPBRandomStream(eltType=", eltType: string, ", parSafe=", parSafe, ", seed=", seed, ")"));
  }
}

// A value for each index of a domain, which also decides how a `forall` shares them out.
@chpl.promotes @chpl.iterator
record chpl_NpbDraws {
  type eltType;
  const start: int;
  const indices;

  iter these() {
    var state = start;
    for 1..indices.size do yield chpl_npbDraw(state, eltType);
  }

  inline iter these(param tag: iterKind) where tag == iterKind.leader {
    for share in indices.these(tag) do yield share;
  }

  inline iter these(param tag: iterKind, followThis) where tag == iterKind.follower {
    var state = start, next = 0;
    for idx in indices.these(tag, followThis) {
      const order = indices.indexOrder(idx): int;
      if order != next then state = chpl_npbAdvanced(start, order * chpl_npbSteps(eltType));
      next = order + 1;
      yield chpl_npbDraw(state, eltType);
    }
  }
}

proc fillRandom(ref arr: [] ?t, seed: int = oddTimeSeed()) do (new NPBRandomStream(t, seed, false)).fillRandom(arr);
