// Loop expressions and promoted calls, which are evaluated only when something iterates over them or captures them.

extern proc chpl_adoptElements(target, source);

// `_body` is a procedure with a formal for each iterable, or `none` to give the tuples themselves, as `zip` does. Unless
// it `refers`, each value is new, and belongs to whoever takes it.
@chpl.iterator
record chpl_LoopExpr {
  param parallel: bool;
  param refers: bool;
  const _body;
  ref _iterables;
}

@chpl.iterator
record chpl_FilterExpr {
  param parallel: bool;
  const _test;
  const _body;
  ref _iterables;
}

proc chpl_loopExpr(param parallel: bool, param refers: bool, body, const ref iterables...) {
  return new chpl_LoopExpr(parallel, refers, body, iterables);
}

proc chpl_zip(const ref iterables...) do return new chpl_LoopExpr(true, true, none, iterables);

proc chpl_filterExpr(param parallel: bool, test, body, const ref iterables...) {
  return new chpl_FilterExpr(parallel, test, body, iterables);
}

proc chpl_allParallel(const ref iterables, param from: int = 0) param {
  if from == iterables.size then return true;
  else return ((from > 0 && isRangeValue(iterables(from))) || __primitive("parallel", iterables(from))) &&
              chpl_allParallel(iterables, from + 1);
}

// An iterable's part in one chunk of a parallel loop, as something that a serial `zip` can take.
record chpl_Follower {
  ref _iterable;
  const _followThis;

  inline iter these() ref {
    for item in _iterable.these(tag=iterKind.follower, _followThis) do yield item;
  }

  inline proc chpl_cursor() where __primitive("resolves", _iterable.chpl_cursor(_followThis)) {
    return _iterable.chpl_cursor(_followThis);
  }

  inline proc chpl_next(cursor: chpl_Cursor) ref do return _iterable.chpl_next(cursor);
}

proc chpl_followers(const ref iterables, const followThis, param from: int = 0) {
  const follower = new chpl_Follower(iterables(from), followThis);
  if from == iterables.size - 1 then return (follower,);
  else return (follower, (...chpl_followers(iterables, followThis, from + 1)));
}

inline iter chpl_LoopExpr.these() where !refers {
  if _iterables.size == 1 then for item in _iterables(0) do yield _body(item);
  else for items in zip((..._iterables)) do yield _body((...items));
}

inline iter chpl_LoopExpr.these() ref where refers {
  for items in zip((..._iterables)) do if _body.type == nothing then yield items; else yield _body((...items));
}

proc chpl_LoopExpr.chpl_runs(param tag: iterKind, param wanted: iterKind) param {
  return tag == wanted && parallel && chpl_allParallel(_iterables);
}

inline iter chpl_LoopExpr.these(param tag: iterKind) where chpl_runs(tag, iterKind.leader) {
  for followThis in _iterables(0).these(tag=iterKind.leader) do yield followThis;
}

inline iter chpl_LoopExpr.these(param tag: iterKind, followThis) where !refers && chpl_runs(tag, iterKind.follower) {
  if _iterables.size == 1 then for item in _iterables(0).these(tag=iterKind.follower, followThis) do yield _body(item);
  else for items in zip((...chpl_followers(_iterables, followThis))) do yield _body((...items));
}

inline iter chpl_LoopExpr.these(param tag: iterKind, followThis) ref where refers && chpl_runs(tag, iterKind.follower) {
  for items in zip((...chpl_followers(_iterables, followThis))) {
    if _body.type == nothing then yield items;
    else yield _body((...items));
  }
}

inline iter chpl_FilterExpr.these() {
  for items in zip((..._iterables)) do if _test((...items)) then yield _body((...items));
}

// The number of values is not known in advance, so a filtered loop can run in parallel only on its own.
inline iter chpl_FilterExpr.these(param tag: iterKind)
    where tag == iterKind.standalone && parallel && chpl_allParallel(_iterables) {
  for followThis in _iterables(0).these(tag=iterKind.leader) {
    const followers = chpl_followers(_iterables, followThis);
    for items in zip((...followers)) do if _test((...items)) then yield _body((...items));
  }
}

// An expression over a range, a domain or an array is captured in an array with those indices.
proc chpl_hasShape(const ref iterable) param {
  if isArrayValue(iterable) || isDomainValue(iterable) then return true;
  else if isRangeValue(iterable) then return !iterable.type.chpl_unbounded();
  else return false;
}

proc chpl_hasShape(const ref iterable: chpl_LoopExpr) param do return chpl_hasShape(iterable._iterables(0));

proc chpl_shapeOf(const ref iterable) const ref {
  if isArrayValue(iterable) then return iterable._domain;
  else if isDomainValue(iterable) then return iterable;
  else if isRangeValue(iterable) then return {iterable};
  else return chpl_shapeOf(iterable._iterables(0));
}

proc chpl_capture(const ref iterable) {
  if chpl_hasShape(iterable) then return chpl_captureOver(chpl_shapeOf(iterable), iterable);
  else return chpl_collect(iterable);
}

proc chpl_captureOver(const ref dom: domain, const ref iterable) {
  type eltType = __primitive("yield type", iterable);
  if isArrayType(eltType) {
    // Each inner array keeps a domain of its own.
    var result = chpl_rawArray(dom, eltType);
    const cursor = result.chpl_cursor();
    for value in iterable do chpl_initialize(result._storage[chpl_advance(cursor)], value);
    return result;
  } else {
    return chpl_initArray(dom, eltType, iterable);
  }
}

// The values in order, in an array indexed from 0.
proc chpl_collect(const ref iterable) {
  type eltType = __primitive("yield type", iterable);
  const values = chpl_allocate(eltType, 0);
  var count = 0;
  for value in iterable {
    chpl_reserve(values, count);
    chpl_initialize(values[count], value);
    count += 1;
  }
  var result = chpl_rawArray({0..<count}, eltType);
  chpl_adoptElements(result._storage, values);
  return result;
}
