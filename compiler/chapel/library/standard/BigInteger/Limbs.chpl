// The GMP integer inside a `bigint`.

inline proc bigint.mpz ref {
  use GMP;
  return __primitive("reinterpret", this, mpz_t);
}

inline proc bigint.getImpl() {
  use GMP;
  return new __mpz_struct(this);
}

inline proc bigint.localeId do return this.locale.id: int(32);
