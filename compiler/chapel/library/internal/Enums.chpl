// Enums: casts and iteration. A value is its ordinal.

inline proc chpl__enumToOrder(value: enum) do return __primitive("reinterpret", value, int);

proc chpl__enumToOrder(param value: enum) param do return __primitive("reinterpret", value, int);

inline proc chpl__orderToEnum(order: integral, type t: enum) do return __primitive("reinterpret", order, t);

proc chpl__orderToEnum(param order: integral, type t: enum) param do return __primitive("reinterpret", order, t);

operator :(value: enum, type t: string): string {
  for param order in 0..<value.type.size do
    if chpl__enumToOrder(value) == order then return __primitive("enum name", value.type, order);
  return "";
}

operator :(value: enum, type t: bytes) do return value: string: bytes;

// Whether each constant's integer is one more than the last.
proc chpl_countsUp(type e) param {
  if !__primitive("enum has integer", e, 0) then return false;
  for param order in 1..<e.size do
    if chpl__orderToEnum(order, e): int != chpl__orderToEnum(0, e): int + order then return false;
  return true;
}

inline operator :(value: enum, type t): t where (isNumericType(t) || isBoolType(t)) && chpl_countsUp(value.type) {
  return (chpl__enumToOrder(value) + chpl__orderToEnum(0, value.type): int): t;
}

operator :(value: enum, type t): t throws where (isNumericType(t) || isBoolType(t)) && !chpl_countsUp(value.type) {
  type e = value.type;
  if isAbstractEnumType(e) then compilerError("cannot cast abstract enum type '", e: string, "' to ", t: string);
  for param order in 0..<e.size do
    if __primitive("enum has integer", e, order) then
      if chpl__enumToOrder(value) == order then return chpl__orderToEnum(order, e): int: t;
  throw new IllegalArgumentError("bad cast: enum '" + e: string + "." + value: string + "' has no integer value");
}

operator :(value, type t: enum): t throws where isIntegralValue(value) || isBoolValue(value) {
  if isAbstractEnumType(t) then compilerError("cannot cast to abstract enum type '", t: string, "'");
  for param order in 0..<t.size do
    if __primitive("enum has integer", t, order) then
      if value: int == chpl__orderToEnum(order, t): int then return chpl__orderToEnum(order, t);
  throw new IllegalArgumentError("bad cast from int '" + value: string + "' to enum '" + t: string + "'");
}

operator :(text: string, type t: enum): t throws {
  const name = text.strip();
  for value in t do if name == value: string || name == t: string + "." + value: string then return value;
  throw new IllegalArgumentError("bad cast from " + (if text == "" then "empty string" else "string '" + text + "'") +
                                 " to enum '" + t: string + "'");
}

operator :(text: bytes, type t: enum): t throws do return text.decode(): t;

inline iter type (enum).these() {
  for order in 0..<this.size do yield chpl__orderToEnum(order, this);
}

proc type (enum).first param do return chpl__orderToEnum(0, this);

proc type (enum).last param do return chpl__orderToEnum(this.size - 1, this);

