// GMP's integers, which a `bigint` is made of. An `mpz_t` has the fields of a `bigint`, so each can stand for the other.

private use BigInteger, CTypes;

type mp_limb_t = uint(64);
type mp_size_t = int(64);
type mp_bitcnt_t = uint(64);

const mp_bits_per_limb: c_int = 64;

extern proc chpl_signedSize(const ref x): int;
extern proc chpl_limbs(const ref x): c_ptr(mp_limb_t);
extern proc chpl_reserveLimbs(ref x, count: int): c_ptr(void);

record mpz_t {
  var _value: chpl_big = chpl_bigFrom(0);
}

// A copy of one points at the same limbs.
record __mpz_struct {
  ref _owner: bigint;
}

inline proc chpl_asBigint(const ref x: mpz_t) ref do return __primitive("reinterpret", x, bigint);

inline proc chpl_gmp_mpz_nlimbs(const ref from: __mpz_struct): uint do return abs(chpl_signedSize(from._owner)): uint;

proc _mpz_realloc(ref x: mpz_t, new_alloc: mp_size_t) do return chpl_reserveLimbs(x, new_alloc);

proc mpz_init(ref x: mpz_t) do mpz_set_si(x, 0);

proc mpz_init2(ref x: mpz_t, n: mp_bitcnt_t) do mpz_init(x);

proc mpz_clear(ref x: mpz_t) {}

proc mpz_swap(ref rop1: mpz_t, ref rop2: mpz_t) do chpl_asBigint(rop1).swap(chpl_asBigint(rop2));

proc mpz_sgn(const ref op: mpz_t) do return chpl_asBigint(op).sgn(): c_int;

proc mpz_size(const ref x: mpz_t) do return abs(chpl_signedSize(x)): c_size_t;

proc mpz_sizeinbase(const ref op: mpz_t, base: c_int) do return chpl_asBigint(op).sizeInBase(base): c_size_t;

proc mpz_getlimbn(const ref op: mpz_t, n: mp_size_t): mp_limb_t {
  return if n < 0 then 0 else (chpl_compute("abs", chpl_asBigint(op)) >> 64 * n): uint;
}

proc mpz_get_ui(const ref op: mpz_t) do return chpl_asBigint(op): c_ulong;

proc mpz_get_si(const ref op: mpz_t) do return chpl_asBigint(op): c_long;

proc mpz_set(ref rop: mpz_t, const ref op: mpz_t) do chpl_asBigint(rop).set(chpl_asBigint(op));

proc mpz_set_ui(ref rop: mpz_t, op: c_ulong) do chpl_asBigint(rop).set(op);

proc mpz_set_si(ref rop: mpz_t, op: c_long) do chpl_asBigint(rop).set(op);

proc mpz_init_set(ref rop: mpz_t, const ref op: mpz_t) do chpl_asBigint(rop).set(chpl_asBigint(op));

proc mpz_init_set_ui(ref rop: mpz_t, op: c_ulong) do chpl_asBigint(rop).set(op);

proc mpz_init_set_si(ref rop: mpz_t, op: c_long) do chpl_asBigint(rop).set(op);

proc mpz_cmp(const ref op1: mpz_t, const ref op2: mpz_t) do return chpl_asBigint(op1).cmp(chpl_asBigint(op2)): c_int;

proc mpz_cmp_ui(const ref op1: mpz_t, op2: c_ulong) do return chpl_asBigint(op1).cmp(op2): c_int;

proc mpz_cmp_si(const ref op1: mpz_t, op2: c_long) do return chpl_asBigint(op1).cmp(op2): c_int;

proc mpz_neg(ref rop: mpz_t, const ref op: mpz_t) do neg(chpl_asBigint(rop), chpl_asBigint(op));

proc mpz_abs(ref rop: mpz_t, const ref op: mpz_t) do abs(chpl_asBigint(rop), chpl_asBigint(op));

proc mpz_add(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  add(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_add_ui(ref rop: mpz_t, const ref op1: mpz_t, op2: c_ulong) {
  add(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_sub(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  sub(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_sub_ui(ref rop: mpz_t, const ref op1: mpz_t, op2: c_ulong) {
  sub(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_mul(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  mul(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_mul_ui(ref rop: mpz_t, const ref op1: mpz_t, op2: c_ulong) {
  mul(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_addmul(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  addMul(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_addmul_ui(ref rop: mpz_t, const ref op1: mpz_t, op2: c_ulong) {
  addMul(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_submul(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  subMul(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_submul_ui(ref rop: mpz_t, const ref op1: mpz_t, op2: c_ulong) {
  subMul(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_mul_si(ref rop: mpz_t, const ref op1: mpz_t, op2: c_long) {
  mul(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_mul_2exp(ref rop: mpz_t, const ref op1: mpz_t, op2: mp_bitcnt_t) {
  mul2Exp(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_pow_ui(ref rop: mpz_t, const ref op1: mpz_t, op2: c_ulong) {
  pow(chpl_asBigint(rop), chpl_asBigint(op1), op2);
}

proc mpz_mod(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  mod(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_gcd(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  gcd(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_tdiv_q(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  div(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_tdiv_r(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  rem(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2));
}

proc mpz_fdiv_q(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  div(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2), roundingMode.down);
}

proc mpz_fdiv_r(ref rop: mpz_t, const ref op1: mpz_t, const ref op2: mpz_t) {
  rem(chpl_asBigint(rop), chpl_asBigint(op1), chpl_asBigint(op2), roundingMode.down);
}
