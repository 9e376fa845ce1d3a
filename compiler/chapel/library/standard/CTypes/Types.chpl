// The names of C's types, as on 64-bit Linux.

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

extern type c_FILE;

// A procedure that is handed to C.
extern type c_fn_ptr;

@chpl.renamed("c_ptr(void)")
type c_void_ptr = c_ptr(void);

@chpl.renamed("c_ptrConst(c_char)")
type c_string = c_ptrConst(c_char);

@chpl.renamed("nil")
inline proc c_nil do return nil;

extern proc chpl_sizeOf(type t): uint;
extern proc chpl_offsetOf(type t, name: string): uint;

inline proc c_sizeof(type t): c_size_t {
  if isNumericType(t) then return numBytes(t): c_size_t;
  else return chpl_sizeOf(t);
}

proc c_offsetof(type t, param fieldname: string): c_size_t {
  use Reflection;
  if !isRecordType(t) then compilerError("Cannot call c_offsetof on type that is not a record");
  if !hasField(t, fieldname) then compilerError("'", t: string, "' has no field '", fieldname, "'");
  return chpl_offsetOf(t, fieldname);
}
