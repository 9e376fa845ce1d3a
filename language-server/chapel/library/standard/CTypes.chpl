// The names of C's types, as on 64-bit Linux. Pointers are refused where a program makes one.

type c_char = int(8);
type c_schar = int(8);
type c_uchar = uint(8);
type c_short = int(16);
type c_ushort = uint(16);
type c_int = int(32);
type c_uint = uint(32);
type c_long = int(64);
type c_ulong = uint(64);
type c_longlong = int(64);
type c_ulonglong = uint(64);
type c_size_t = uint(64);
type c_ssize_t = int(64);
type c_intptr = int(64);
type c_uintptr = uint(64);
type c_ptrdiff = int(64);
type c_wchar_t = int(32);
type c_float = real(32);
type c_double = real(64);

record c_ptr {
  type eltType;

  proc init(type eltType) {
    this.eltType = eltType;
    chpl_unsupported("a C pointer");
  }
}

record c_ptrConst {
  type eltType;

  proc init(type eltType) {
    this.eltType = eltType;
    chpl_unsupported("a C pointer");
  }
}

proc c_sizeof(type t): c_size_t where isNumericType(t) || isBoolType(t) {
  return if isBoolType(t) then 1 else numBits(t): c_size_t / 8;
}

proc c_ptrTo(const ref x) param do chpl_unsupported("a C pointer");

proc c_ptrToConst(const ref x) param do chpl_unsupported("a C pointer");

proc c_addrOf(const ref x) param do chpl_unsupported("a C pointer");

proc c_addrOfConst(const ref x) param do chpl_unsupported("a C pointer");

proc allocate(type eltType, size: c_size_t, clear: bool = false, alignment: c_size_t = 0) param {
  chpl_unsupported("a C pointer");
}

proc string.c_str() param do chpl_unsupported("a C pointer");
