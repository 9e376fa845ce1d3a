// C's library, as a program's own `extern` declarations and OS.POSIX reach it: the C name `x` is `libc_x` here.
// This file has its types, constants and variables.

private use CTypes, chpl_POSIXNumbers;

type libc_size_t = uint;
type libc_ssize_t = int;
type libc_ptrdiff_t = int;
type libc_intptr_t = int;
type libc_uintptr_t = uint;
type libc_off_t = int;
type libc_time_t = int;
type libc_clock_t = int;
type libc_clockid_t = int(32);
type libc_suseconds_t = int;
type libc_useconds_t = uint(32);
type libc_mode_t = uint(32);
type libc_pid_t = int(32);
type libc_int8_t = int(8);
type libc_int16_t = int(16);
type libc_int32_t = int(32);
type libc_int64_t = int(64);
type libc_uint8_t = uint(8);
type libc_uint16_t = uint(16);
type libc_uint32_t = uint(32);
type libc_uint64_t = uint(64);
type libc_FILE = c_FILE;

param libc_RAND_MAX = 2147483647;
param libc_EXIT_SUCCESS = 0;
param libc_EXIT_FAILURE = 1;
param libc_EOF = -1;
param libc_BUFSIZ = 8192;
param libc_PATH_MAX = 4096;
param libc_STDIN_FILENO = 0;
param libc_STDOUT_FILENO = 1;
param libc_STDERR_FILENO = 2;
param libc_SEEK_SET = 0;
param libc_SEEK_CUR = 1;
param libc_SEEK_END = 2;
param libc_CLOCKS_PER_SEC = 1000000;
param libc_CLOCK_REALTIME = 0;
param libc_CLOCK_MONOTONIC = 1;
param libc_CHAR_BIT = 8;
param libc_CHAR_MIN = -128;
param libc_CHAR_MAX = 127;
param libc_SCHAR_MIN = -128;
param libc_SCHAR_MAX = 127;
param libc_UCHAR_MAX = 255;
param libc_SHRT_MIN = -32768;
param libc_SHRT_MAX = 32767;
param libc_USHRT_MAX = 65535;
param libc_INT_MIN = min(int(32));
param libc_INT_MAX = max(int(32));
param libc_UINT_MAX = max(uint(32));
param libc_LONG_MIN = min(int);
param libc_LONG_MAX = max(int);
param libc_ULONG_MAX = max(uint);
param libc_LLONG_MIN = min(int);
param libc_LLONG_MAX = max(int);
param libc_ULLONG_MAX = max(uint);
param libc_INT32_MIN = min(int(32));
param libc_INT32_MAX = max(int(32));
param libc_UINT32_MAX = max(uint(32));
param libc_INT64_MIN = min(int);
param libc_INT64_MAX = max(int);
param libc_UINT64_MAX = max(uint);
param libc_SIZE_MAX = max(uint);
param libc_SSIZE_MAX = max(int);
param libc_DBL_EPSILON = 2.220446049250313e-16;
param libc_DBL_MIN = 2.2250738585072014e-308;
param libc_DBL_MAX = 1.7976931348623157e308;
param libc_FLT_EPSILON = 1.1920928955078125e-7;
param libc_FLT_MIN = 1.1754943508222875e-38;
param libc_FLT_MAX = 3.4028234663852886e38;
param libc_M_PI = 3.141592653589793;
param libc_M_E = 2.718281828459045;
param libc_M_SQRT2 = 1.4142135623730951;
param libc_M_LN2 = 0.6931471805599453;

inline proc libc_INFINITY do return inf;

inline proc libc_HUGE_VAL do return inf;

inline proc libc_NAN do return nan;

inline proc libc_NULL do return nil: c_ptr(void);

// Stops the run, for what we lack and only its arguments ask for.
extern proc chpl_refuseNow(what: string);

extern proc chpl_errno() ref: c_int;

inline proc libc_errno ref do return chpl_errno();

// Sets `errno`, and gives what the failed function returns.
proc chpl_failWith(code: integral, result = -1: c_int) {
  libc_errno = code: c_int;
  return result;
}

inline proc libc_chpl_nodeID do return chpl_hereId();

inline proc libc_chpl_numNodes do return numLocales;

// What C is given for a value that it has no type for.
inline proc chpl_asCValue(const x) {
  param kind = __primitive("kind", x.type);
  if kind == "string" || kind == "bytes" then return x.c_str();
  else if kind == "class" then return chpl_pointerToObject(x);
  else if kind == "enum" then return x: int;
  else return x: c_ptr(x.eltType);
}
