// Pointers, their casts and their arithmetic. At run time one is a `Pointer`, or null.

extern proc chpl_quickOffset(pointer, index_, type t): int;
extern proc chpl_quickStorage(pointer, type t): chpl_storage(t);
extern proc chpl_scalarAt(pointer, index_, type t) ref: t;
extern proc chpl_recordAt(pointer, index_, type t) ref: t;
extern proc chpl_advancePointer(pointer, count, type t): pointer.type;
extern proc chpl_pointerDistance(to, from, type t): int;
extern proc chpl_samePointer(one, other): bool;
extern proc chpl_castPointer(pointer, type t): pointer.type;
extern proc chpl_addressOf(pointer): int;
extern proc chpl_pointerAt(address: int): c_ptr(void);
extern proc chpl_objectAt(pointer, type t): t;

@chpl.scalar
record c_ptr {
  type eltType;

  inline proc this(i: integral) ref do return chpl_pointee(this, i, eltType);

  inline proc deref() ref do return chpl_pointee(this, 0, eltType);

  proc hash(): uint do return chpl_addressOf(this).hash();

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, chpl_addressText(this));
}

@chpl.scalar
record c_ptrConst {
  type eltType;

  @chpl.byRef
  inline proc this(i: integral) const ref do return chpl_pointee(this, i, eltType);

  @chpl.byRef
  inline proc deref() const ref do return chpl_pointee(this, 0, eltType);

  proc hash(): uint do return chpl_addressOf(this).hash();

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, chpl_addressText(this));
}

inline proc chpl_pointee(pointer, i, type t) ref {
  if t == void then compilerError("a pointer to 'void' cannot be dereferenced; cast it first");
  if __primitive("is scalar", t) {
    const offset = chpl_quickOffset(pointer, i, t);
    return if offset >= 0 then chpl_quickStorage(pointer, t)[offset] else chpl_scalarAt(pointer, i, t);
  } else {
    return chpl_recordAt(pointer, i, t);
  }
}

proc chpl_addressText(pointer): string do return try! "0x%xu".format(chpl_addressOf(pointer): uint);

proc isAnyCPtr(type t) param do return chpl_isPointer(t);

proc chpl_areComparable(type a, type b) param {
  if a == _nilType || b == _nilType then return chpl_isPointer(a) || chpl_isPointer(b);
  else if !chpl_isPointer(a) || !chpl_isPointer(b) then return false;
  else return a.eltType == b.eltType || a.eltType == void || b.eltType == void;
}

inline operator c_ptr.==(a: c_ptr, b) where chpl_areComparable(a.type, b.type) do return chpl_samePointer(a, b);

inline operator c_ptr.!=(a: c_ptr, b) where chpl_areComparable(a.type, b.type) do return !chpl_samePointer(a, b);

inline operator c_ptrConst.==(a: c_ptrConst, b) where chpl_areComparable(a.type, b.type) {
  return chpl_samePointer(a, b);
}

inline operator c_ptrConst.!=(a: c_ptrConst, b) where chpl_areComparable(a.type, b.type) {
  return !chpl_samePointer(a, b);
}

inline operator ==(a: _nilType, b: c_ptrConst) do return !b;

inline operator !=(a: _nilType, b: c_ptrConst) do return !!b;

inline operator c_ptr.!(a: c_ptr) do return if a then false else true;

inline operator c_ptrConst.!(a: c_ptrConst) do return if a then false else true;

inline operator c_ptr.+(a: c_ptr, b: integral) do return chpl_advancePointer(a, b: int, a.eltType);

inline operator c_ptr.-(a: c_ptr, b: integral) do return chpl_advancePointer(a, -(b: int), a.eltType);

inline operator c_ptrConst.+(a: c_ptrConst, b: integral) do return chpl_advancePointer(a, b: int, a.eltType);

inline operator c_ptrConst.-(a: c_ptrConst, b: integral) do return chpl_advancePointer(a, -(b: int), a.eltType);

inline operator c_ptrConst.-(a: c_ptrConst, b: c_ptrConst): c_ptrdiff where a.eltType == b.eltType {
  return chpl_pointerDistance(a, b, a.eltType);
}

// Casts

inline proc chpl_recast(pointer, type t) {
  if isGenericType(t) then compilerError("cannot cast to the generic type '", t: string, "'");
  if t.eltType == void || t.eltType == pointer.eltType then return __primitive("reinterpret", pointer, t);
  else return __primitive("reinterpret", chpl_castPointer(pointer, t.eltType), t);
}

inline operator c_ptr.:(x: c_ptr, type t) where chpl_isPointer(t) do return chpl_recast(x, t);

inline operator c_ptrConst.:(x: c_ptrConst, type t) where chpl_isPointer(t) do return chpl_recast(x, t);

inline operator :(x: _nilType, type t) where chpl_isPointer(t) do return __primitive("reinterpret", nil, t);

inline operator c_ptrConst.:(x: c_ptrConst, type t: integral) where numBits(t) == 64 do return chpl_addressOf(x): t;

operator c_ptrConst.:(x: c_ptrConst, type t: string) do return if x then chpl_addressText(x) else "(nil)";

inline operator :(x: integral, type t) where chpl_isPointer(t) && t.eltType == void {
  return __primitive("reinterpret", chpl_pointerAt(x: int), t);
}

inline operator :(x: borrowed class?, type t) where chpl_isPointer(t) && t.eltType == void {
  return __primitive("reinterpret", chpl_pointerToObject(x), t);
}

inline operator c_ptr.:(x: c_ptr(void), type t) where isClassType(t) {
  if !isUnmanagedClassType(t) && !isBorrowedClassType(t) then
    compilerError("invalid cast from c_ptr(void) to managed type ", t: string);
  if !isNilableClassType(t) then
    compilerError("invalid cast from c_ptr(void) to ", t: string, " - cast to ", t?: string, " instead");
  return chpl_objectAt(x, t);
}

inline operator :(param text: string, type t) where t == c_ptrConst(c_char) do return text.c_str();

operator :(x: c_fn_ptr, type t) param where chpl_isPointer(t) do chpl_unsupported("a cast of a 'c_fn_ptr' to a pointer to data");
