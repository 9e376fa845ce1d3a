// The functions of GMP, and of Chapel's wrapper for it, that programs declare for themselves to reach an integer's words.

extern proc chpl_setSignedSize(const ref x, signedSize: int);
extern proc chpl_importWords(from, count: uint, size: uint, wordOrder: c_int, byteOrder: c_int, type t): t;
extern proc chpl_exportWords(to, value, count: uint, size: uint, wordOrder: c_int, byteOrder: c_int);

inline proc libc_chpl_gmp_mpz_struct_sign_size(from) {
  use GMP;
  return chpl_signedSize(from._owner);
}

inline proc libc_chpl_gmp_mpz_struct_limbs(from) {
  use GMP;
  return chpl_limbs(from._owner);
}

inline proc libc_chpl_gmp_mpz_set_sign_size(x, signedSize: int) do chpl_setSignedSize(x.deref(), signedSize);

proc chpl_refuseNails(nails: uint) {
  if nails != 0 then chpl_refuseNow("GMP's nail bits");
}

proc libc_mpz_import(x, count: uint, order: c_int, size: uint, endian: c_int, nails: uint, from: c_ptr(void)) {
  chpl_refuseNails(nails);
  ref value = x.deref()._value;
  value = chpl_importWords(from, count, size, order, endian, value.type);
}

proc libc_mpz_export(to: c_ptr(void), written: c_ptr(uint), order: c_int, size: uint, endian: c_int, nails: uint, x) {
  use GMP;
  chpl_refuseNails(nails);
  const ref integer = x.deref();
  const count = if mpz_sgn(integer) == 0 then 0 else (mpz_sizeinbase(integer, 2) + 8 * size - 1) / (8 * size);
  const words = if to || count == 0 then to else libc_malloc(count * size);
  chpl_exportWords(words, integer._value, count, size, order, endian);
  if written then written.deref() = count;
  return words;
}
