// Making pointers: to variables, into arrays and strings, and to memory of their own.

@chpl.byRef
extern proc chpl_pointerToNearest(const ref x, type t): c_ptr(t);
extern proc chpl_pointerToObject(object): c_ptr(void);
extern proc chpl_pointerIntoText(ref text, isString: bool): c_ptr(c_uchar);
extern proc chpl_allocateBlock(type t, count: uint, cleared: bool): c_ptr(t);
extern proc chpl_freeBlock(pointer);

@chpl.byRef
inline proc chpl_addressOfVariable(const ref x) {
  if isDomainValue(x) then compilerError("c_addrOf domain type not supported");
  if __primitive("is scalar", x.type) then return chpl_pointerToNearest(x, x.type);
  else return chpl_pointerTo(x, x.type);
}

proc chpl_firstElement(const ref arr: [], param caller: string) {
  if !arr.isDefaultRectangular() then
    compilerError("Only single-locale rectangular arrays support ", caller, "() at present");
  if arr.locale.id != here.id {
    halt(caller, "() can only be applied to an array from the locale on which it lives (array is on locale ",
         arr.locale.id, ", call was made on locale ", here.id, ")");
  }
  if arr.size == 0 then halt("Can't create a C pointer for an array with 0 elements.");
  return chpl_pointerTo(arr[arr.domain.low], arr.eltType);
}

// A pointer to an array, a string or an object is one to its contents.
@chpl.byRef
inline proc chpl_pointerToContents(const ref x, param caller: string) {
  param kind = __primitive("kind", x.type);
  if kind == "array" then return chpl_firstElement(x, caller);
  else if kind == "string" || kind == "bytes" then return chpl_pointerIntoText(x, kind == "string");
  else if kind == "class" then return chpl_pointerToObject(x);
  else return chpl_addressOfVariable(x);
}

inline proc chpl_asConstant(pointer) do return __primitive("reinterpret", pointer, c_ptrConst(pointer.eltType));

inline proc c_ptrTo(ref x) where __primitive("kind", x.type) != "procedure" {
  return chpl_pointerToContents(x, "c_ptrTo");
}

inline proc c_ptrTo(x): c_fn_ptr where __primitive("kind", x.type) == "procedure" {
  return __primitive("reinterpret", x, c_fn_ptr);
}

@chpl.byRef
inline proc c_ptrToConst(const ref x) do return chpl_asConstant(chpl_pointerToContents(x, "c_ptrToConst"));

inline proc c_addrOf(ref x) do return chpl_addressOfVariable(x);

@chpl.byRef
inline proc c_addrOfConst(const ref x) do return chpl_asConstant(chpl_addressOfVariable(x));

proc allocate(type eltType, size: c_size_t, clear: bool = false, alignment: c_size_t = 0): c_ptr(eltType) {
  if (alignment & (alignment - 1)) != 0 then halt("allocate called with non-power-of-2 alignment ", alignment);
  if alignment % 8 != 0 then halt("allocate called with alignment smaller than pointer size");
  return chpl_allocateBlock(eltType, size, clear);
}

inline proc deallocate(data: c_ptr(void)) do chpl_freeBlock(data);

inline proc strLen(x: c_ptrConst): int do return chpl_readText(x, -1).size;

@deprecated("'c_malloc' is from Chapel 1.x; Chapel 2 says 'allocate'")
proc c_malloc(type eltType, size: integral) do return allocate(eltType, size: c_size_t);

@deprecated("'c_calloc' is from Chapel 1.x; Chapel 2 says 'allocate', with 'clear=true'")
proc c_calloc(type eltType, size: integral) do return allocate(eltType, size: c_size_t, clear=true);

@chpl.renamed("deallocate")
proc c_free(data: c_ptr(void)) do deallocate(data);
