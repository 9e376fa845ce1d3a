// The types and procedures of OS.POSIX, over the C library that a program's own `extern` declarations reach too.

private use CTypes, chpl_CLibrary;

type off_t = libc_off_t;
type time_t = libc_time_t;
type suseconds_t = libc_suseconds_t;
type mode_t = libc_mode_t;

record struct_timespec {
  var tv_sec: time_t;
  var tv_nsec: c_long;
}

record struct_timeval {
  var tv_sec: time_t;
  var tv_usec: suseconds_t;
}

record struct_timezone {
  var tz_minuteswest: c_int;
  var tz_dsttime: c_int;
}

inline proc errno: c_int do return libc_errno;

inline proc memcpy(dest: c_ptr(void), src: c_ptr(void), n: c_size_t) do return libc_memcpy(dest, src, n);

inline proc memmove(dest: c_ptr(void), src: c_ptr(void), n: c_size_t) do return libc_memmove(dest, src, n);

inline proc memset(s: c_ptr(void), c: integral, n: c_size_t) do return libc_memset(s, c: c_int, n);

inline proc memcmp(s1: c_ptr(void), s2: c_ptr(void), n: c_size_t) do return libc_memcmp(s1, s2, n);

inline proc strlen(s: c_ptrConst(c_char)) do return libc_strlen(s: chpl_chars);

proc strerror(errnum: c_int): c_ptrConst(c_char) do return libc_strerror(errnum);

proc getenv(name: c_ptrConst(c_char)) do return libc_getenv(name: chpl_chars);

proc setenv(name: c_ptrConst(c_char), value: c_ptrConst(c_char), overwrite: c_int) {
  return libc_setenv(name: chpl_chars, value: chpl_chars, overwrite);
}

proc unsetenv(name: c_ptrConst(c_char)) do return libc_unsetenv(name: chpl_chars);

proc time(tloc: c_ptr(time_t)) do return libc_time(tloc);

proc gettimeofday(tp: c_ptr(struct_timeval), tzp: c_ptr(struct_timezone)) do return libc_gettimeofday(tp, tzp);

proc write(fildes: c_int, buf: c_ptr(void), size: c_size_t): c_ssize_t do return libc_write(fildes, buf, size);
