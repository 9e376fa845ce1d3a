// What programs can do with C pointers before they say `use CTypes`, and the natives that all of C's library shares.

@chpl.byRef
extern proc chpl_pointerTo(const ref x, type t): chpl_pointerType(t);
@chpl.byRef
extern proc chpl_endVariable(const ref x, type t);
@chpl.byRef
extern proc chpl_pointerToText(const ref text, isString: bool): chpl_textPointerType();
extern proc chpl_moveMemory(to, toLocale: int, from, fromLocale: int, size);
extern proc chpl_readMemory(from, size): bytes;
extern proc chpl_readText(from, limit: int): bytes;
extern proc chpl_adoptMemory(pointer);
extern proc chpl_storageAt(pointer, type t, count: int): chpl_storage(t);
extern proc chpl_viewAt(pointer, type t, count: int, set: chpl_Set): chpl_View;
extern proc chpl_enrolRecords(storage, type t);
extern proc chpl_enrolPadded(storage, type t);
extern proc chpl_endMemory(allocation);

proc chpl_isPointer(type t) param {
  return __primitive("is library type", t, "c_ptr") || __primitive("is library type", t, "c_ptrConst");
}

proc chpl_pointerType(type t) type {
  use CTypes;
  return c_ptr(t);
}

proc chpl_textPointerType() type {
  use CTypes;
  return c_ptrConst(c_char);
}

// The address that a variable has on its own locale.
@chpl.byRef
inline proc chpl_primitive__wide_get_addr(const ref x) do return chpl_pointerTo(x, x.type);

@chpl.byRef
inline proc const ref string.c_str() do return chpl_pointerToText(this, true);

@chpl.byRef
inline proc const ref bytes.c_str() do return chpl_pointerToText(this, false);

// An array over memory that it does not own.
proc makeArrayFromPtr(value, const ref dom: domain) where chpl_isPointer(value.type) {
  if !dom.isDefaultRectangular() then compilerError("makeArrayFromPtr needs a local rectangular domain");
  type t = value.eltType;
  return chpl_borrowedArray(t, dom.chpl_copy(), chpl_storageAt(value, t, dom.size), chpl_viewAt(value, t, dom.size, dom._set));
}

proc makeArrayFromPtr(value, num_elts: uint) where chpl_isPointer(value.type) {
  return makeArrayFromPtr(value, {0..<num_elts: int});
}

inline proc chpl_borrowedArray(type t, const ref dom, storage, view) {
  return new chpl_Array(t, dom, storage, view, chpl_noAllocation());
}

proc chpl_checkBuffer(type t) param {
  if !chpl_isPointer(t) || (t.eltType != int(8) && t.eltType != uint(8)) then
    compilerError("a string or bytes can be made only from a pointer to 'int(8)' or 'uint(8)', not a '", t: string, "'");
}

proc chpl_bufferLength(x): int do return if x then chpl_readText(x, -1).size else 0;

proc type bytes.createCopyingBuffer(x, length: integral = chpl_bufferLength(x), size: integral = length + 1): bytes {
  chpl_checkBuffer(x.type);
  if length < 0 then halt("a buffer cannot have the negative length ", length);
  return chpl_readMemory(x, length);
}

proc type bytes.createBorrowingBuffer(x, length: integral = chpl_bufferLength(x), size: integral = length + 1): bytes {
  return bytes.createCopyingBuffer(x, length);
}

proc type bytes.createBorrowingBuffer(x: bytes): bytes do return x;

proc type bytes.createAdoptingBuffer(x, length: integral = chpl_bufferLength(x), size: integral = length + 1): bytes {
  const data = bytes.createCopyingBuffer(x, length);
  chpl_adoptMemory(x);
  return data;
}

proc type string.createCopyingBuffer(x, length: integral = chpl_bufferLength(x), size: integral = length + 1,
                                     policy = decodePolicy.strict): string throws {
  return bytes.createCopyingBuffer(x, length).decode(policy);
}

proc type string.createCopyingBuffer(x, length: integral, policy: decodePolicy): string throws {
  return bytes.createCopyingBuffer(x, length).decode(policy);
}

proc type string.createBorrowingBuffer(x, length: integral = chpl_bufferLength(x),
                                       size: integral = length + 1): string throws {
  return bytes.createCopyingBuffer(x, length).decode();
}

proc type string.createBorrowingBuffer(x: string): string do return x;

proc type string.createAdoptingBuffer(x, length: integral = chpl_bufferLength(x),
                                      size: integral = length + 1): string throws {
  const text = bytes.createCopyingBuffer(x, length).decode();
  chpl_adoptMemory(x);
  return text;
}
