// Ranges made from ranges: striding, counting, slicing, shifting and conversion.

extern proc chpl_axisBy(axis: chpl_Axis, step): chpl_Axis;
extern proc chpl_axisAlign(axis: chpl_Axis, alignment): chpl_Axis;
extern proc chpl_axisCount(axis: chpl_Axis, count, type idxType): chpl_Axis;
extern proc chpl_axisSlice(axis: chpl_Axis, other: chpl_Axis, type idxType): chpl_Axis;
extern proc chpl_axisTranslate(axis: chpl_Axis, amount, back: bool): chpl_Axis;
extern proc chpl_axisExpand(axis: chpl_Axis, amount): chpl_Axis;
extern proc chpl_axisInterior(axis: chpl_Axis, amount): chpl_Axis;
extern proc chpl_axisExterior(axis: chpl_Axis, amount): chpl_Axis;
extern proc chpl_axisOffset(axis: chpl_Axis, amount): chpl_Axis;
extern proc chpl_axisWithBounds(axis: chpl_Axis, low, high): chpl_Axis;
extern proc chpl_axisEquals(axis: chpl_Axis, other: chpl_Axis): bool;
extern proc chpl_axisStrideFits(axis: chpl_Axis, strides: strideKind): bool;

// What is known of the product of two strides.
proc chpl_strideProduct(param a: strideKind, param b: strideKind) param {
  if a == strideKind.one then return b;
  else if b == strideKind.one then return a;
  else if a == strideKind.any || b == strideKind.any then return strideKind.any;
  else if a == strideKind.negOne && b == strideKind.negOne then return strideKind.one;
  else if chpl_ascends(a) == chpl_ascends(b) then return strideKind.positive;
  else return strideKind.negative;
}

// The narrowest kind that allows both.
proc chpl_strideUnion(param a: strideKind, param b: strideKind) param {
  if a == b then return a;
  else if chpl_ascends(a) && chpl_ascends(b) then return strideKind.positive;
  else if chpl_descends(a) && chpl_descends(b) then return strideKind.negative;
  else return strideKind.any;
}

proc chpl_strideKindOf(param step) param {
  if step == 0 then compilerError("the step argument of the 'by' operator is zero");
  else if step == 1 then return strideKind.one;
  else if step > 0 then return strideKind.positive;
  else if step == -1 then return strideKind.negOne;
  else return strideKind.negative;
}

proc chpl_strideKindOfType(type t) param {
  if t == bool then return strideKind.one;
  else if isUintType(t) then return strideKind.positive;
  else return strideKind.any;
}

inline proc range.chpl_like(axis: chpl_Axis) do return new range(idxType, bounds, strides, axis);

inline proc range.chpl_strided(step, param kind: strideKind) {
  return new range(idxType, bounds, chpl_strideProduct(strides, kind), chpl_axisBy(_axis, step));
}

inline operator by(r: range(?), step: integral) do return r.chpl_strided(step, chpl_strideKindOfType(step.type));

inline operator by(r: range(?), param step: integral) do return r.chpl_strided(step, chpl_strideKindOf(step));

inline operator by(r: range(?), step: bool) do return r.chpl_strided(step, strideKind.one);

inline operator align(r: range(?), alignment: r.idxType) do return r.chpl_like(chpl_axisAlign(r._axis, alignment));

@chpl.lastResort
inline operator align(r: range(?), alignment: integral) do return r.chpl_like(chpl_axisAlign(r._axis, alignment));

inline operator #(r: range(?), count: integral) {
  return new range(r.idxType, boundKind.both, r.strides, chpl_axisCount(r._axis, count, r.idxType));
}

inline operator #(r: range(?), count: bool) do return r # count: int;

proc chpl_boundKind(param hasLow: bool, param hasHigh: bool) param {
  if hasLow then return if hasHigh then boundKind.both else boundKind.low;
  else return if hasHigh then boundKind.high else boundKind.neither;
}

proc range.this(other: range(?)) {
  param kind = chpl_boundKind(hasLowBound() || other.hasLowBound(), hasHighBound() || other.hasHighBound());
  return new range(idxType, kind, chpl_strideProduct(strides, other.strides), chpl_axisSlice(_axis, other._axis, idxType));
}

proc range.translate(offset: integral) do return chpl_like(chpl_axisTranslate(_axis, offset, false));

proc range.expand(offset: integral) do return chpl_like(chpl_axisExpand(_axis, offset));

proc range.interior(offset: integral) {
  if bounds != boundKind.both then compilerError("interior is not supported on unbounded ranges");
  return chpl_like(chpl_axisInterior(_axis, offset));
}

proc range.exterior(offset: integral) {
  if bounds != boundKind.both then compilerError("exterior is not supported on unbounded ranges");
  return chpl_like(chpl_axisExterior(_axis, offset));
}

proc range.offset(offset: integral) do return chpl_like(chpl_axisOffset(_axis, offset));

proc range.chpl_shifted(amount, back: bool) {
  return new range(idxType, bounds, strides, chpl_axisTranslate(_axis, amount, back));
}

operator +(r: range(?), amount: integral) where isIntegralType(r.idxType) do return r.chpl_shifted(amount, false);

operator +(amount: integral, r: range(?)) where isIntegralType(r.idxType) do return r.chpl_shifted(amount, false);

operator -(r: range(?), amount: integral) where isIntegralType(r.idxType) do return r.chpl_shifted(amount, true);

operator +=(ref r: range(?), amount: integral) {
  r = r.chpl_shifted(amount, false);
}

operator -=(ref r: range(?), amount: integral) {
  r = r.chpl_shifted(amount, true);
}

inline operator ==(a: range(?), b: range(?)) do return chpl_axisEquals(a._axis, b._axis);

inline operator !=(a: range(?), b: range(?)) do return !chpl_axisEquals(a._axis, b._axis);

// Whether a range converts to `target` with no cast.
proc chpl_rangeConverts(type source, type target) param {
  return source.bounds == target.bounds && chpl_strideUnion(source.strides, target.strides) == target.strides &&
         (source.idxType == target.idxType || isCoercible(source.idxType, target.idxType));
}

proc range.chpl_castTo(type t) {
  if t.bounds != bounds {
    compilerError("cannot cast range from boundKind." + bounds: string + " to boundKind." + t.bounds: string);
  }
  var axis = _axis;
  if t.idxType != idxType {
    if bounds == boundKind.both then axis = chpl_axisWithBounds(axis, lowBound: t.idxType, highBound: t.idxType);
  }
  return new range(t.idxType, t.bounds, t.strides, axis);
}

proc range.chpl_castProblem(type t) {
  return "bad cast from stride " + chpl_axisStride(_axis): string + " to strideKind." + t.strides: string;
}

operator :(r: range(?), type t: range(?)) {
  if chpl_strideUnion(r.strides, t.strides) != t.strides {
    if !chpl_axisStrideFits(r._axis, t.strides) then halt(r.chpl_castProblem(t));
  }
  return r.chpl_castTo(t);
}

operator :(r: range(?), type t: string) do return r.chpl_text();

proc range.tryCast(type t: range(?)) throws {
  if !chpl_axisStrideFits(_axis, t.strides) then throw new IllegalArgumentError(chpl_castProblem(t));
  return chpl_castTo(t);
}

@deprecated("a range's 'safeCast' is now a plain cast, or 'tryCast'")
proc range.safeCast(type t: range(?)) do return this: t;
