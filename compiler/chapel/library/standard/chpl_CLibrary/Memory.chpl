// The memory functions of stdlib.h and string.h.

extern proc chpl_copyMemory(to, from, size);
extern proc chpl_fillMemory(to, byte: c_int, size);
extern proc chpl_compareMemory(one, other, size): c_int;
extern proc chpl_reallocateBlock(pointer, size: uint): c_ptr(void);

inline proc libc_sizeof(type t) do return c_sizeof(t);

inline proc libc_sizeof(const x) do return c_sizeof(x.type);

inline proc libc_c_pointer_return(x) do return x;

inline proc libc_malloc(size: uint) do return chpl_allocateBlock(void, size, false);

inline proc libc_calloc(count: uint, size: uint) do return chpl_allocateBlock(void, count * size, true);

inline proc libc_aligned_alloc(alignment: uint, size: uint) do return libc_malloc(size);

proc libc_posix_memalign(result: c_ptr(c_ptr(void)), alignment: uint, size: uint): c_int {
  if alignment < 8 || (alignment & (alignment - 1)) != 0 then return EINVAL;
  result.deref() = libc_malloc(size);
  return 0;
}

inline proc libc_realloc(pointer: c_ptr(void), size: uint) do return chpl_reallocateBlock(pointer, size);

inline proc libc_free(pointer: c_ptr(void)) do chpl_freeBlock(pointer);

inline proc libc_memcpy(dest: c_ptr(void), src: c_ptr(void), n: uint) {
  chpl_copyMemory(dest, src, n);
  return dest;
}

inline proc libc_memmove(dest: c_ptr(void), src: c_ptr(void), n: uint) {
  chpl_moveMemory(dest, chpl_hereId(), src, chpl_hereId(), n);
  return dest;
}

inline proc libc_memset(s: c_ptr(void), c: c_int, n: uint) {
  chpl_fillMemory(s, c, n);
  return s;
}

inline proc libc_bzero(s: c_ptr(void), n: uint) do chpl_fillMemory(s, 0, n);

inline proc libc_memcmp(s1: c_ptr(void), s2: c_ptr(void), n: uint) do return chpl_compareMemory(s1, s2, n);

proc libc_memchr(s: c_ptr(void), c: c_int, n: uint): c_ptr(void) {
  const units = s: c_ptr(uint(8));
  for i in 0..<n: int do if units[i] == c: uint(8) then return units + i;
  return nil;
}

proc libc_htons(x: uint(16)) do return (x << 8) | (x >> 8);

proc libc_ntohs(x: uint(16)) do return libc_htons(x);

proc libc_htonl(x: uint(32)) do return (libc_htons(x: uint(16)): uint(32) << 16) | libc_htons((x >> 16): uint(16));

proc libc_ntohl(x: uint(32)) do return libc_htonl(x);
