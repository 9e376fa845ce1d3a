// Random numbers. A seed gives the values that it gives in Chapel: each is made of one 32-bit word from each of several
// PCG generators, and depends only on the seed and its position in the stream.

// The words at a position. It only remembers the last one, so the copies of a stream can share it.
extern type chpl_generator;
extern proc chpl_newGenerator(seed: int, words: int): chpl_generator;
extern proc chpl_defaultSeed(): int;
extern proc chpl_randomWord(generator: chpl_generator, position: int, word: int): uint(32);
extern proc chpl_randomPair(generator: chpl_generator, position: int): int;
extern proc chpl_randomFraction(generator: chpl_generator, position: int, word: int): real;
extern proc chpl_randomUpTo(generator: chpl_generator, position: int, wide: bool, most: uint): uint;

proc chpl_wordsIn(type t) param do return if isBoolType(t) then 1 else (numBits(t) + 31) / 32;

inline proc chpl_randomValue(generator: chpl_generator, position: int, type t): t {
  if t == real(64) || t == imag(64) {
    return chpl_randomFraction(generator, position, 0): t;
  } else if t == complex(128) {
    return (chpl_randomFraction(generator, position, 0), chpl_randomFraction(generator, position, 2)): t;
  } else if t == complex(64) {
    return (chpl_randomWord(generator, position, 0) * 0x1p-32, chpl_randomWord(generator, position, 1) * 0x1p-32): t;
  } else if t == real(32) || t == imag(32) {
    return (chpl_randomWord(generator, position, 0) * 0x1p-32): t;
  } else if t == bool {
    return chpl_randomWord(generator, position, 0) >> 31 != 0;
  } else if numBits(t) == 64 {
    return chpl_randomPair(generator, position): t;
  } else {
    return (chpl_randomWord(generator, position, 0) >> (32 - numBits(t))): t;
  }
}

inline proc chpl_randomBetween(generator: chpl_generator, position: int, min: ?t, max: t): t {
  if isIntegralType(t) {
    if min > max then halt("Cannot generate random numbers within empty range: [", min, ", ", max, "]");
    return (chpl_randomUpTo(generator, position, numBits(t) == 64, max: uint - min: uint) + min: uint): t;
  } else if isRealType(t) {
    return (max - min) * chpl_randomValue(generator, position, t) + min;
  } else if isImagType(t) {
    return ((max: real - min: real) * chpl_randomValue(generator, position, t): real + min: real): t;
  } else if isComplexType(t) {
    const unit = chpl_randomValue(generator, position, t);
    return ((max.re - min.re) * unit.re + min.re, (max.im - min.im) * unit.im + min.im): t;
  } else {
    compilerError("bounded rand with boolean type");
  }
}

record randomStream {
  type eltType;
  const seed: int;
  var _position: int;
  const _generator: chpl_generator;

  proc init(type eltType, seed: int = chpl_defaultSeed()) {
    if !isNumericType(eltType) && !isBoolType(eltType) then
      compilerError("'eltType' of 'randomStream' must be a numeric or bool type");
    this.eltType = eltType;
    this.seed = seed;
    this._generator = chpl_newGenerator(seed, chpl_wordsIn(eltType));
  }
}

// Gives the first of the next `count` positions.
inline proc ref randomStream._advance(count: int): int {
  const position = _position;
  _position += count;
  return position;
}

proc ref randomStream.next(): eltType do return chpl_randomValue(_generator, _advance(1), eltType);

proc ref randomStream.next(min: eltType, max: eltType): eltType {
  return chpl_randomBetween(_generator, _advance(1), min, max);
}

// The stream moves on at once, by the size of the domain.
proc ref randomStream.next(const ref d: domain) do return new chpl_draws(eltType, seed, _advance(d.size), d, none);

proc ref randomStream.next(const ref d: domain, min: eltType, max: eltType) {
  return new chpl_draws(eltType, seed, _advance(d.size), d, (min, max));
}

// A value for each index of a domain, which also decides how a `forall` shares them out.
@chpl.promotes @chpl.iterator
record chpl_draws {
  type eltType;
  const seed, start: int;
  const indices;
  const bounds;

  inline proc valueAt(generator: chpl_generator, order: int) {
    if bounds.type == nothing then return chpl_randomValue(generator, start + order, eltType);
    else return chpl_randomBetween(generator, start + order, bounds(0), bounds(1));
  }

  inline iter these() {
    const generator = chpl_newGenerator(seed, chpl_wordsIn(eltType));
    for order in 0..<indices.size do yield valueAt(generator, order);
  }

  inline iter these(param tag: iterKind) where tag == iterKind.leader {
    for share in indices.these(tag) do yield share;
  }

  inline iter these(param tag: iterKind, followThis) where tag == iterKind.follower {
    const generator = chpl_newGenerator(seed, chpl_wordsIn(eltType));
    for idx in indices.these(tag, followThis) do yield valueAt(generator, indices.indexOrder(idx): int);
  }
}

proc ref randomStream.skipTo(n: integral) throws {
  if n < 0 then
    throw new IllegalArgumentError("PCGRandomStream.skipToNth(n) called with negative 'n' value " + n: string);
  _position = n: int;
}

proc chpl_fill(ref arr: [], const draws) {
  if !arr.domain.isRectangular() then compilerError("Random can only fill rectangular arrays");
  forall (element, value) in zip(arr, draws) do element = value;
}

proc ref randomStream.fill(ref arr: []) {
  type t = if chpl_wordsIn(arr.eltType) <= chpl_wordsIn(eltType) then arr.eltType else eltType;
  chpl_fill(arr, new chpl_draws(t, seed, _advance(arr.size), arr.domain, none));
}

proc ref randomStream.fill(ref arr: [] ?t, min: t, max: t) {
  chpl_fill(arr, new chpl_draws(t, seed, _advance(arr.size), arr.domain, (min, max)));
}

proc ref randomStream._below(count: int): int {
  return chpl_randomUpTo(_generator, _advance(1), chpl_wordsIn(eltType) > 1, (count - 1): uint): int;
}

proc ref randomStream.shuffle(ref arr: [?d]) {
  for i in 0..<d.size by -1 do arr[d.orderToIndex(_below(i + 1))] <=> arr[d.orderToIndex(i)];
}

proc ref randomStream.permute(const ref arr: []) {
  var permuted = arr;
  shuffle(permuted);
  return permuted;
}

proc ref randomStream.permute(const ref d: domain) do return permute(chpl_capture(d));

proc ref randomStream.permute(r: range(?)) do return permute({r});

proc ref randomStream.choose(const ref d: domain) throws {
  if d.size < 1 then throw new IllegalArgumentError("Cannot choose from an empty domain");
  return d.orderToIndex(_below(d.size));
}

proc ref randomStream.choose(r: range(?)) throws do return choose({r});

proc ref randomStream.choose(const ref arr: []) throws do return arr[choose(arr.domain)];

proc ref randomStream.sample(const ref d: domain, n: int, withReplacement = false) throws {
  if d.size < 1 then throw new IllegalArgumentError("Cannot sample from an empty domain");
  if n < 1 || (n > d.size && !withReplacement) then
    throw new IllegalArgumentError("Number of samples must be >= 1 and <= d.size when withReplacement=false");
  var samples: [0..<n] d.fullIdxType;
  if withReplacement {
    for idx in samples do idx = choose(d);
  } else if n < Math.log2(d.size) {
    for i in 0..<n {
      do samples[i] = choose(d); while samples[0..<i].count(samples[i]) > 0;
    }
  } else {
    const permuted = permute(d);
    for i in 0..<n do samples[i] = permuted[d.orderToIndex(i)];
  }
  return samples;
}

proc ref randomStream.sample(r: range(?), n: int, withReplacement = false) throws {
  return sample({r}, n, withReplacement);
}

proc ref randomStream.sample(const ref arr: [], n: int, withReplacement = false) throws {
  const indices = sample(arr.domain, n, withReplacement);
  var samples: [0..<n] arr.eltType = for idx in indices do arr[idx];
  return samples;
}

proc randomStream.chpl_write(sink: chpl_sink) {
  chpl_put(sink, "randomStream(eltType=" + eltType: string + ", seed=" + seed: string + ")");
}

proc fillRandom(ref arr: [] ?t, seed: int = chpl_defaultSeed()) do (new randomStream(t, seed)).fill(arr);

proc fillRandom(ref arr: [] ?t, min: t, max: t, seed: int = chpl_defaultSeed()) {
  (new randomStream(t, seed)).fill(arr, min, max);
}

proc shuffle(ref arr: [], seed: int = chpl_defaultSeed()) do (new randomStream(int, seed)).shuffle(arr);

proc permute(const ref x, seed: int = chpl_defaultSeed()) do return (new randomStream(int, seed)).permute(x);

proc choose(const ref x, seed: int = chpl_defaultSeed()) throws do return (new randomStream(int, seed)).choose(x);

proc sample(const ref x, n: int, withReplacement = false, seed: int = chpl_defaultSeed()) throws {
  return (new randomStream(int, seed)).sample(x, n, withReplacement);
}

@chpl.renamed("next")
proc ref randomStream.getNext() do return next();

@chpl.renamed("next")
proc ref randomStream.getNext(min: eltType, max: eltType) do return next(min, max);

@chpl.renamed("fill")
proc ref randomStream.fillRandom(ref arr: []) do fill(arr);

@chpl.renamed("skipTo")
proc ref randomStream.skipToNth(n: integral) throws do skipTo(n);

@deprecated("'RandomStream' is now the record 'randomStream', which one task uses at a time")
class RandomStream {
  type eltType;
  param parSafe: bool;
  var _stream: randomStream(eltType);
  var _lock: chpl_lock(parSafe);

  proc init(type eltType, seed: int = chpl_defaultSeed(), param parSafe = true) {
    this.eltType = eltType;
    this.parSafe = parSafe;
    this._stream = new randomStream(eltType, seed);
  }

  proc seed do return _stream.seed;

  proc getNext() {
    _lock.enter();
    defer _lock.leave();
    return _stream.next();
  }

  proc getNext(min: eltType, max: eltType) {
    _lock.enter();
    defer _lock.leave();
    return _stream.next(min, max);
  }

  proc getNth(n: integral) throws {
    _lock.enter();
    defer _lock.leave();
    _stream.skipTo(n);
    return _stream.next();
  }

  proc skipToNth(n: integral) throws do _stream.skipTo(n);

  proc fillRandom(ref arr: []) do _stream.fill(arr);

  proc shuffle(ref arr: []) do _stream.shuffle(arr);

  proc iterate(const ref d: domain) do return _stream.next(d);
}

@deprecated("'createRandomStream(t, seed)' is now 'new randomStream(t, seed)'")
proc createRandomStream(type eltType, seed: int = chpl_defaultSeed(), param parSafe = true) {
  return new RandomStream(eltType, seed, parSafe);
}

@deprecated("'SeedGenerator' is gone: leave the seed out")
record SeedGenerator {
  proc type currentTime: int do return chpl_defaultSeed();

  proc type oddCurrentTime: int do return chpl_defaultSeed() | 1;
}
