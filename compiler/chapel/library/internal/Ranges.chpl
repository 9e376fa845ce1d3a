// Ranges: their type, their literals and their queries. The arithmetic is native, on an immutable "axis".

enum boundKind { both, low, high, neither }

enum strideKind { one, negOne, positive, negative, any }

// An `int` result stands for an index of any type: a bool is 0 or 1, and an enum constant its ordinal.
extern type chpl_Axis;
extern proc chpl_closedAxis(low, high): chpl_Axis;
extern proc chpl_openAxis(type idxType, low, high): chpl_Axis;
extern proc chpl_axisFrom(type idxType, low): chpl_Axis;
extern proc chpl_axisTo(type idxType, high): chpl_Axis;
extern proc chpl_axisBelow(type idxType, high): chpl_Axis;
extern proc chpl_defaultAxis(type idxType, hasLow: bool, hasHigh: bool, descending: bool): chpl_Axis;
extern proc chpl_axisLowBound(axis: chpl_Axis): int;
extern proc chpl_axisHighBound(axis: chpl_Axis): int;
extern proc chpl_axisLow(axis: chpl_Axis): int;
extern proc chpl_axisHigh(axis: chpl_Axis): int;
extern proc chpl_axisFirst(axis: chpl_Axis): int;
extern proc chpl_axisLast(axis: chpl_Axis): int;
extern proc chpl_axisStride(axis: chpl_Axis): int;
extern proc chpl_axisAlignment(axis: chpl_Axis): int;
extern proc chpl_axisSize(axis: chpl_Axis, type idxType, type t): t;
extern proc chpl_axisIsEmpty(axis: chpl_Axis): bool;
extern proc chpl_axisIsAligned(axis: chpl_Axis): bool;
extern proc chpl_axisIsNatural(axis: chpl_Axis): bool;
extern proc chpl_axisHasFirst(axis: chpl_Axis): bool;
extern proc chpl_axisHasLast(axis: chpl_Axis): bool;
extern proc chpl_axisContains(axis: chpl_Axis, idx): bool;
extern proc chpl_axisCovers(axis: chpl_Axis, other: chpl_Axis): bool;
extern proc chpl_axisIndexOrder(axis: chpl_Axis, idx): int;
extern proc chpl_axisOrderToIndex(axis: chpl_Axis, order): int;
extern proc chpl_axisText(axis: chpl_Axis, type idxType, hasLow: bool, hasHigh: bool): string;

// Natives find the axis in the last field.
@chpl.scalar @chpl.promotes
record range {
  type idxType = int;
  param bounds = boundKind.both;
  param strides = strideKind.one;
  const _axis: chpl_Axis = chpl_defaultAxis(idxType, chpl_hasLow(bounds), chpl_hasHigh(bounds), chpl_descends(strides));
}

proc chpl_hasLow(param bounds: boundKind) param do return bounds == boundKind.both || bounds == boundKind.low;

proc chpl_hasHigh(param bounds: boundKind) param do return bounds == boundKind.both || bounds == boundKind.high;

proc chpl_ascends(param strides: strideKind) param do return strides == strideKind.one || strides == strideKind.positive;

proc chpl_descends(param strides: strideKind) param {
  return strides == strideKind.negOne || strides == strideKind.negative;
}

inline proc chpl_asIndex(type idxType, ordinal: int) {
  if idxType == int then return ordinal;
  else if idxType == bool then return ordinal != 0;
  else return __primitive("reinterpret", ordinal, idxType);
}

proc chpl_isIndexType(type t) param do return t == int || isIntegralType(t) || t == bool || isEnumType(t);

proc chpl_intIdxType(type idxType) type {
  if isIntegralType(idxType) then return idxType;
  else return int;
}

proc chpl_strideType(type idxType) type {
  if isIntegralType(idxType) then return int(numBits(idxType));
  else return int;
}

// Literals

proc chpl_boundsType(type lowType, type highType) type {
  if !chpl_isIndexType(lowType) || !chpl_isIndexType(highType) {
    compilerError("Ranges defined using bounds of type '" + lowType: string + ".." + highType: string +
                  "' are not currently supported");
  } else if lowType == highType {
    return lowType;
  } else {
    var low: lowType, high: highType;
    return (low + high).type;
  }
}

inline proc chpl_range(low, high) {
  if low.type == int && high.type == int then return new range(_axis=chpl_closedAxis(low, high));
  else return new range(chpl_boundsType(low.type, high.type), _axis=chpl_closedAxis(low, high));
}

// An `int` literal takes on the type of the other bound, as it would in a sum.
inline proc chpl_range(param low: int, high: integral) where high.type != int {
  return new range((low + high).type, _axis=chpl_closedAxis(low, high));
}

inline proc chpl_range(low: integral, param high: int) where low.type != int {
  return new range((low + high).type, _axis=chpl_closedAxis(low, high));
}

inline proc chpl_openRange(low, high) {
  if low.type == int && high.type == int then return chpl_openRangeOf(int, low, high);
  else return chpl_openRangeOf(chpl_boundsType(low.type, high.type), low, high);
}

inline proc chpl_openRange(param low: int, high: integral) where high.type != int {
  return chpl_openRangeOf((low + high).type, low, high);
}

inline proc chpl_openRange(low: integral, param high: int) where low.type != int {
  return chpl_openRangeOf((low + high).type, low, high);
}

inline proc chpl_openRangeOf(type t, low, high) do return new range(t, _axis=chpl_openAxis(t, low, high));

proc chpl_rangeFrom(low) {
  return new range(chpl_boundsType(low.type, low.type), boundKind.low, _axis=chpl_axisFrom(low.type, low));
}

proc chpl_rangeTo(high) {
  return new range(chpl_boundsType(high.type, high.type), boundKind.high, _axis=chpl_axisTo(high.type, high));
}

proc chpl_openRangeTo(high) {
  return new range(chpl_boundsType(high.type, high.type), boundKind.high, _axis=chpl_axisBelow(high.type, high));
}

proc chpl_rangeAll() do return new range(int, boundKind.neither, _axis=chpl_defaultAxis(int, false, false, false));

proc chpl_enumRange(type t) do return new range(t, _axis=chpl_defaultAxis(t, false, false, false));

// Queries

proc range.rank param do return 1;

proc range.intIdxType type do return chpl_intIdxType(idxType);

proc range.strType type do return chpl_strideType(idxType);

proc range.hasLowBound() param do return chpl_hasLow(bounds);

proc range.hasHighBound() param do return chpl_hasHigh(bounds);

proc range.hasUnitStride() param do return strides == strideKind.one;

proc range.hasPosNegUnitStride() param do return strides == strideKind.one || strides == strideKind.negOne;

proc range.hasPositiveStride() do return chpl_axisStride(_axis) > 0;

proc range.hasNegativeStride() do return chpl_axisStride(_axis) < 0;

// A range of bools or enum constants ends where its type does.
proc range.chpl_require(param present: bool, param query: string) {
  if !present && isIntegralType(idxType) then compilerError("can't query the " + query + " of a range without one");
}

inline proc range.lowBound {
  if !chpl_hasLow(bounds) then compilerError("can't query the low bound of a range without one");
  return chpl_asIndex(idxType, chpl_axisLowBound(_axis));
}

inline proc range.highBound {
  if !chpl_hasHigh(bounds) then compilerError("can't query the high bound of a range without one");
  return chpl_asIndex(idxType, chpl_axisHighBound(_axis));
}

inline proc range.low {
  if bounds != boundKind.both then chpl_require(chpl_hasLow(bounds), "low bound");
  return chpl_asIndex(idxType, chpl_axisLow(_axis));
}

inline proc range.high {
  if bounds != boundKind.both then chpl_require(chpl_hasHigh(bounds), "high bound");
  return chpl_asIndex(idxType, chpl_axisHigh(_axis));
}

inline proc range.first do return chpl_asIndex(idxType, chpl_axisFirst(_axis));

inline proc range.last do return chpl_asIndex(idxType, chpl_axisLast(_axis));

proc range.stride param where hasPosNegUnitStride() do return (if strides == strideKind.one then 1 else -1): strType;

inline proc range.stride where !hasPosNegUnitStride() do return chpl_asIndex(strType, chpl_axisStride(_axis));

inline proc range.alignment do return chpl_asIndex(idxType, chpl_axisAlignment(_axis));

inline proc range.size: int {
  if bounds != boundKind.both && isIntegralType(idxType) then compilerError("'size' is not defined on unbounded ranges");
  return chpl_axisSize(_axis, idxType, int);
}

proc range.sizeAs(type t: integral): t {
  if bounds != boundKind.both && isIntegralType(idxType) then compilerError("'size' is not defined on unbounded ranges");
  return chpl_axisSize(_axis, idxType, t);
}

inline proc range.isEmpty() do return chpl_axisIsEmpty(_axis);

inline proc range.isAligned() do return chpl_axisIsAligned(_axis);

inline proc range.hasFirst() do return chpl_axisHasFirst(_axis);

inline proc range.hasLast() do return chpl_axisHasLast(_axis);

inline proc range.contains(ind: idxType) do return chpl_axisContains(_axis, ind);

inline proc range.contains(other: range(?)) do return chpl_axisCovers(_axis, other._axis);

@chpl.lastResort
inline proc range.contains(ind: integral) do return chpl_axisContains(_axis, ind);

proc range.indexOrder(ind: idxType) do return chpl_axisIndexOrder(_axis, ind): intIdxType;

proc range.orderToIndex(ord: integral) do return chpl_asIndex(idxType, chpl_axisOrderToIndex(_axis, ord));

proc range.chpl_text() do return chpl_axisText(_axis, idxType, chpl_hasLow(bounds), chpl_hasHigh(bounds));

proc range.chpl_write(sink: chpl_sink) {
  chpl_put(sink, chpl_text());
}

// What 1.x had.

@deprecated("'BoundedRangeType' is now 'boundKind', with the constants both, low, high and neither")
enum BoundedRangeType { bounded, boundedLow, boundedHigh, boundedNone }

@deprecated("'boundedType' is now 'bounds', a 'boundKind'")
proc range.boundedType param {
  if bounds == boundKind.both then return BoundedRangeType.bounded;
  else if bounds == boundKind.low then return BoundedRangeType.boundedLow;
  else if bounds == boundKind.high then return BoundedRangeType.boundedHigh;
  else return BoundedRangeType.boundedNone;
}

@deprecated("'stridable' is now 'strides', a 'strideKind'")
proc range.stridable param do return strides != strideKind.one;

@chpl.renamed("low")
proc range.alignedLow do return low;

@chpl.renamed("high")
proc range.alignedHigh do return high;

@deprecated("'aligned' is now 'isAligned()'")
proc range.aligned do return isAligned();

@deprecated("'isAmbiguous()' is now '!isAligned()'")
proc range.isAmbiguous() do return !isAligned();

@deprecated("'isNaturallyAligned()' was removed from Chapel")
proc range.isNaturallyAligned() do return chpl_axisIsNatural(_axis);

@deprecated("'isBounded()' is now 'bounds == boundKind.both'")
proc range.isBounded() param do return bounds == boundKind.both;

@deprecated("'isBoundedRange(r)' is now 'r.bounds == boundKind.both'")
proc isBoundedRange(r: range(?)) param do return r.bounds == boundKind.both;
