// Relations between types, and their sizes and limits.

proc isType(type t) param do return true;
proc isType(const e) param do return false;

proc isParam(param p) param do return true;
proc isParam(const e) param do return false;
proc isParam(type t) param do return false;

proc isGenericType(type t) param do return __primitive("is generic", t);
proc isGeneric(type t) param do return __primitive("is generic", t);

proc isSubtype(type sub, type sup) param do return __primitive("is subtype", sub, sup);

proc isProperSubtype(type sub, type sup) param do return sub != sup && isSubtype(sub, sup);

proc isCoercible(type from, type to) param do return __primitive("is coercible", from, to);

proc isDefaultInitializable(type t) param do return __primitive("has default", t);
proc isDefaultInitializable(const e) param do return isDefaultInitializable(e.type);

proc isCopyable(type t) param do return __primitive("is copyable", t, false, "init=");
proc isCopyable(const e) param do return isCopyable(e.type);

proc isConstCopyable(type t) param do return __primitive("is copyable", t, true, "init=");
proc isConstCopyable(const e) param do return isConstCopyable(e.type);

proc isAssignable(type t) param do return __primitive("is copyable", t, false, "=");
proc isAssignable(const e) param do return isAssignable(e.type);

proc isConstAssignable(type t) param do return __primitive("is copyable", t, true, "=");
proc isConstAssignable(const e) param do return isConstAssignable(e.type);

proc toNilableIfClassType(type t) type do return if isNonNilableClassType(t) then t? else t;

proc numBits(type t) param {
  if isComplexType(t) then return t.width;
  else if isNumericType(t) then return __primitive("width", t);
  else compilerError("numBits() does not apply to '", t: string, "'");
}

proc numBytes(type t) param do return numBits(t) / 8;

proc max(type t) param where isIntegralType(t) || isBoolType(t) || isRealType(t) || isImagType(t) {
  if isBoolType(t) then return true;
  else if isIntType(t) then return (0x7fffffffffffffff >> (64 - numBits(t))): t;
  else if isUintType(t) then return (-1): t;
  else if numBits(t) == 32 then return 3.4028234663852886e+38: t;
  else return 1.7976931348623157e+308: t;
}

proc min(type t) param where isIntegralType(t) || isBoolType(t) || isRealType(t) || isImagType(t) {
  if isBoolType(t) then return false;
  else if isIntType(t) then return ~max(t);
  else if isUintType(t) then return 0: t;
  else return -max(t);
}

proc max(type t) where isComplexType(t) do return (max(real(numBits(t) / 2)), max(real(numBits(t) / 2))): t;

proc min(type t) where isComplexType(t) do return (min(real(numBits(t) / 2)), min(real(numBits(t) / 2))): t;

proc max(type t: enum) param do return t.last;

proc min(type t: enum) param do return t.first;

proc integral.safeCast(type t: integral): t {
  if this < min(t) {
    if isUintType(t) then halt("casting ", this.type: string, " less than 0 to ", t: string);
    else halt("casting ", this.type: string, " with a value less than the minimum of ", t: string, " to ", t: string);
  }
  if this > max(t) then
    halt("casting ", this.type: string, " with a value greater than the maximum of ", t: string, " to ", t: string);
  return this: t;
}

proc integral.safeCast(type t: bool): bool {
  if this != 0 && this != 1 then halt("casting ", this.type: string, " with a value other than 0 or 1 to bool");
  return this: bool;
}

proc bool.safeCast(type t) do return this: t;
