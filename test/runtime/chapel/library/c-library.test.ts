import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { example } from "./examples";

// What these print is what the same calls print in C, with glibc.

example(
  "printf has C's conversions",
  String.raw`
  use CTypes;
  extern proc printf(format: c_ptrConst(c_char), args...): c_int;
  printf("[%5d|%-5d|%05d|%+d|% d|%.3d|%.0d|%u|%hhd|%lld]\n", 42, 42, -42, 42, 42, 7, 0, -1: c_int, 200, -max(int));
  //> [   42|42   |-0042|+42| 42|007||4294967295|-56|-9223372036854775807]
  printf("[%x|%#X|%#o|%#010x|%c|%5s|%-5.2s|%*d|%%|%p]\n", 255, 255, 8, 255, 65, "ab", "xyz".c_str(), -4, 3, nil);
  //> [ff|0XFF|010|0x000000ff|A|   ab|xy   |3   |%|(nil)]
  printf("[%f|%.0f|%#.0f|%8.2e|%G|%g|%#g|%a|%010.3f|%5f]\n", 1.5, 2.5, 3.0, 12345.678, 1e-10, 1e5, 1.5, 1.5, -3.14159, inf);
  //> [1.500000|2|3.|1.23e+04|1E-10|100000|1.50000|0x1.8p+0|-00003.142|  inf]
`,
);

example(
  "each locale has glibc's random sequences",
  String.raw`
  use CTypes;
  extern proc rand(): c_int;
  extern proc srand(seed: c_uint = 42);
  extern proc drand48(): real;
  extern proc lrand48(): int;
  extern proc mrand48(): int;
  extern proc srand48(seed: int);
  extern const RAND_MAX: c_int;
  const first = rand();
  srand();
  write(first, " ", rand(), " ", rand(), " ");
  srand(4000000000);
  writeln(rand());  //> 1804289383 71876166 708592740 1111130805
  write(drand48(), " ");
  srand48(7);
  writeln(lrand48(), " ", drand48(), " ", mrand48());  //> 3.90799e-14 572184555 0.682035 1140273416
  on Locales[1] do writeln(rand() == first, " ", RAND_MAX);  //> true 2147483647
`,
);

example(
  "a ref or out formal is a pointer, and numbers convert as in C",
  String.raw`
  use CTypes, OS.POSIX;
  extern proc strtol(text: c_ptrConst(c_char), ref end: c_ptr(c_char), base: int): int;
  extern proc atoi(text): int;
  extern "atof" proc toReal(text: c_ptrConst(c_char)): real;
  extern proc frexp(x: int, out power: c_int): real;
  extern proc remainder(x: real, y: real): real;
  extern proc fmod(x: real, y: real): int;
  extern proc sqrtf(x: real): real;
  extern proc pow(x: real, y: real): real(32);
  var end: c_ptr(c_char), power: c_int;
  const value = strtol("  -0x1fz", end, 0);
  writef("%i %s %i %r\n", value, string.createCopyingBuffer(end), atoi("12ab"), toReal("1.5e2x"));  //> -31 z 12 150
  write(strtol("99999999999999999999", end, 10), " ");
  writeln(string.createCopyingBuffer(strerror(errno)));  //> 9223372036854775807 Numerical result out of range
  const fraction = frexp(48, power);
  writef("%r %i %r %i %.9r %r\n", fraction, power, remainder(7, 2), fmod(-7, 2), sqrtf(2), pow(1, nan));  //> 0.75 6 -1 -1 1.41421354 1
`,
);

example(
  "memory from malloc takes any type, and an array passes as its elements",
  String.raw`
  use CTypes;
  extern type size_t;
  extern type c_word = uint(32);
  extern proc malloc(size: c_size_t): c_ptr(void);
  extern proc realloc(memory: c_ptr(?t), size: c_size_t): c_ptr(t);
  extern proc free(memory);
  extern proc sizeof(type t): size_t;
  extern proc memcpy(to: [] int, const ref from: int, size: int);
  extern proc snprintf(to: c_ptr(c_char), size: c_size_t, format: c_ptrConst(c_char), args...): c_int;
  extern proc strcat(to: c_ptr(c_char), from: c_ptrConst(c_char)): c_ptr(c_char);
  extern proc strcmp(a, b): c_int;
  record R { var n: c_word; var next: c_ptr(R); }
  var nodes = malloc(sizeof(R)): c_ptr(R);
  nodes[0] = new R(5);
  nodes = realloc(nodes, 2 * sizeof(R));
  nodes[1] = new R(6, nodes);
  writeln(nodes[1].next.deref().n);  //> 5
  free(nodes);
  var A: [1..2] int, text: c_array(c_char, 8);
  const seven = 7;
  memcpy(A, seven, 8);
  writeln(A, " ", snprintf(text, 4, "%d", 123456), " ", strcmp(strcat(text, "x"), "123x"));  //> 7 0 6 0
`,
);

example(
  "errno, the standard streams and the environment are C's",
  String.raw`
  use CTypes, OS.POSIX;
  extern var errno: c_int;
  extern const stdout: c_ptr(c_FILE);
  extern "stderr" const errors: c_ptr(void);
  extern const EINVAL: c_int;
  extern proc fputs(text: c_ptrConst(c_char), stream): c_int;
  extern type handle;
  var unused: handle;
  proc keep() { const copy = unused; }
  keep();
  errno = 3;
  writeln(errno, " ", setenv("a=b", "", 1), " ", errno == EINVAL);  //> 3 -1 true
  setenv("HOMEPLACE_OWN", "here\n", 1);
  fputs(getenv("HOMEPLACE_OWN"), stdout);  //> here
  on Locales[1] do writeln(getenv("HOMEPLACE_OWN") == nil);  //> true
  var now: struct_timeval;
  writeln(gettimeofday(c_ptrTo(now), nil), " ", now.tv_sec - time(nil) > -2);  //> 0 true
  fputs("last\n", errors);  //> last
`,
);

test.each([
  ['extern proc printf(f, x...);\nprintf("%f", 1);', "printf's '%f' is given a 'int(64)'"],
  ['extern proc printf(f);\nprintf("%d");', "printf has no argument for '%d'"],
  ["extern proc strlen(x: real): int;\nstrlen(1.5);", "the C function 'strlen' with the types (real(64)): int(64)"],
])("a call that C gives no meaning stops at its line: %s", async (text, message) => {
  const { status, stderr } = await runChapel(text);
  expect(status).toBe(1);
  expect(stderr).toContain("test.chpl:2: ");
  expect(stderr).toContain(message);
});

example(
  "a bigint is GMP's limbs, to read and to write",
  String.raw`
  use BigInteger, CTypes, GMP, OS.POSIX;
  extern proc chpl_gmp_mpz_struct_sign_size(from: __mpz_struct): mp_size_t;
  extern proc chpl_gmp_mpz_struct_limbs(from: __mpz_struct): c_ptr(mp_limb_t);
  extern proc chpl_gmp_mpz_set_sign_size(ref to: mpz_t, size: mp_size_t);
  extern proc mpz_export(to: c_ptr(void), ref count: c_size_t, order: c_int, size: c_size_t, endian: c_int, nails: c_size_t,
                         const ref x: mpz_t): c_ptr(void);
  extern proc mpz_import(ref x: mpz_t, count: c_size_t, order: c_int, size: c_size_t, endian: c_int, nails: c_size_t,
                         from: c_ptr(void));
  var from = -(3: bigint << 64) - 5, to: [1..2] bigint, words: [0..4] uint(16), count: c_size_t;
  const size = chpl_gmp_mpz_struct_sign_size(from.getImpl()), limbs = chpl_gmp_mpz_struct_limbs(from.getImpl());
  writeln((size, limbs[0], limbs[1]));  //> (-2, 5, 3)
  _mpz_realloc(c_ptrTo(to)[0].mpz, 2);
  memcpy(chpl_gmp_mpz_struct_limbs(to[1].getImpl()), limbs, 16);
  chpl_gmp_mpz_set_sign_size(to[1].mpz, size);
  mpz_export(c_ptrTo(words), count, 1, 2, 0, 0, from.mpz);
  mpz_import(to[2].mpz, count, 1, 2, 0, 0, c_ptrTo(words));
  writeln(words, " ", to[1] == from, " ", to[2] == -from);  //> 3 0 0 0 5 true true
  var z: mpz_t;
  mpz_init_set_ui(z, 7);
  mpz_addmul_ui(z, z, 5);
  writeln(mpz_get_si(z), " ", mpz_getlimbn(from.mpz, 1));  //> 42 3
`,
);
