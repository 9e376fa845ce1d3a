// C's strings and characters, in the "C" locale: string.h, ctype.h, and the conversions of stdlib.h.

extern proc chpl_writeMemory(to, data: bytes);
extern proc chpl_compareText(one, other, limit: uint, ignoreCase: bool): c_int;
extern proc chpl_integerPrefix(text: bytes, base: int, signed: bool, ref length: int, type t): t;
extern proc chpl_realPrefix(text: bytes, ref length: int): real;
extern proc chpl_describeErrno(code: int): string;

type chpl_chars = c_ptr(c_char);

inline proc chpl_textAt(s, limit = -1) do return chpl_readText(s, limit);

inline proc chpl_limit(n: uint) do return min(n, max(int): uint): int;

// A string that the library owns.
inline proc chpl_lend(text) do return text.c_str(): chpl_chars;

proc chpl_found(s: chpl_chars, offset: int): chpl_chars do return if offset < 0 then nil else s + offset;

proc libc_strlen(s: chpl_chars) do return chpl_textAt(s).size: uint;

proc libc_strnlen(s: chpl_chars, n: uint) do return chpl_textAt(s, chpl_limit(n)).size: uint;

proc libc_strcmp(a: chpl_chars, b: chpl_chars) do return chpl_compareText(a, b, max(uint), false);

proc libc_strncmp(a: chpl_chars, b: chpl_chars, n: uint) do return chpl_compareText(a, b, n, false);

proc libc_strcasecmp(a: chpl_chars, b: chpl_chars) do return chpl_compareText(a, b, max(uint), true);

proc libc_strncasecmp(a: chpl_chars, b: chpl_chars, n: uint) do return chpl_compareText(a, b, n, true);

proc libc_strcpy(dest: chpl_chars, src: chpl_chars) {
  chpl_copyMemory(dest, src, libc_strlen(src) + 1);
  return dest;
}

proc libc_strncpy(dest: chpl_chars, src: chpl_chars, n: uint) {
  const length = libc_strnlen(src, n);
  chpl_copyMemory(dest, src, length);
  chpl_fillMemory(dest + length, 0, n - length);
  return dest;
}

proc libc_strcat(dest: chpl_chars, src: chpl_chars) do return libc_strncat(dest, src, max(uint));

proc libc_strncat(dest: chpl_chars, src: chpl_chars, n: uint) {
  chpl_writeMemory(dest + libc_strlen(dest), chpl_textAt(src, chpl_limit(n)) + b"\x00");
  return dest;
}

proc libc_strdup(s: chpl_chars) do return libc_strndup(s, max(uint));

proc libc_strndup(s: chpl_chars, n: uint) {
  const text = chpl_textAt(s, chpl_limit(n)) + b"\x00", copy = allocate(c_char, text.size);
  chpl_writeMemory(copy, text);
  return copy;
}

proc libc_strchr(s: chpl_chars, c: c_int) {
  return chpl_found(s, (chpl_textAt(s) + b"\x00").find(chpl_byteAsBytes(c: uint(8))));
}

proc libc_strrchr(s: chpl_chars, c: c_int) {
  return chpl_found(s, (chpl_textAt(s) + b"\x00").rfind(chpl_byteAsBytes(c: uint(8))));
}

proc libc_strstr(s: chpl_chars, part: chpl_chars) do return chpl_found(s, chpl_textAt(s).find(chpl_textAt(part)));

proc chpl_span(s: chpl_chars, set: chpl_chars, within: bool): uint {
  const text = chpl_textAt(s), members = chpl_textAt(set);
  var length = 0;
  while length < text.size && (members.find(text.item(length)) >= 0) == within do length += 1;
  return length;
}

proc libc_strspn(s: chpl_chars, set: chpl_chars) do return chpl_span(s, set, true);

proc libc_strcspn(s: chpl_chars, set: chpl_chars) do return chpl_span(s, set, false);

proc libc_strerror(code: c_int) do return chpl_lend(chpl_describeErrno(code));

// Numbers

proc chpl_parseInteger(s: chpl_chars, end: c_ptr(chpl_chars), base: c_int, type t) {
  var length: int;
  const value = chpl_integerPrefix(chpl_textAt(s), base, t == int, length, t);
  if end then end.deref() = s + length;
  return value;
}

proc libc_strtol(s: chpl_chars, end: c_ptr(chpl_chars), base: c_int) do return chpl_parseInteger(s, end, base, int);

proc libc_strtoll(s: chpl_chars, end: c_ptr(chpl_chars), base: c_int) do return chpl_parseInteger(s, end, base, int);

proc libc_strtoul(s: chpl_chars, end: c_ptr(chpl_chars), base: c_int) do return chpl_parseInteger(s, end, base, uint);

proc libc_strtoull(s: chpl_chars, end: c_ptr(chpl_chars), base: c_int) do return chpl_parseInteger(s, end, base, uint);

proc libc_strtod(s: chpl_chars, end: c_ptr(chpl_chars)) {
  var length: int;
  const value = chpl_realPrefix(chpl_textAt(s), length);
  if end then end.deref() = s + length;
  return value;
}

proc libc_strtof(s: chpl_chars, end: c_ptr(chpl_chars)) do return libc_strtod(s, end): real(32);

proc libc_atoi(s: chpl_chars) do return libc_strtol(s, nil, 10): c_int;

proc libc_atol(s: chpl_chars) do return libc_strtol(s, nil, 10);

proc libc_atoll(s: chpl_chars) do return libc_strtol(s, nil, 10);

proc libc_atof(s: chpl_chars) do return libc_strtod(s, nil);

inline proc libc_abs(x: c_int) do return if x < 0 then -x else x;

inline proc libc_labs(x: int) do return if x < 0 then -x else x;

inline proc libc_llabs(x: int) do return libc_labs(x);

// Characters

inline proc libc_isdigit(c: c_int) do return c >= 0x30 && c <= 0x39;

inline proc libc_isupper(c: c_int) do return c >= 0x41 && c <= 0x5a;

inline proc libc_islower(c: c_int) do return c >= 0x61 && c <= 0x7a;

inline proc libc_isalpha(c: c_int) do return libc_islower(c | 0x20);

inline proc libc_isalnum(c: c_int) do return libc_isalpha(c) || libc_isdigit(c);

inline proc libc_isxdigit(c: c_int) do return libc_isdigit(c) || (libc_isalpha(c) && (c | 0x20) <= 0x66);

inline proc libc_isblank(c: c_int) do return c == 0x20 || c == 0x09;

inline proc libc_isspace(c: c_int) do return c == 0x20 || (c >= 0x09 && c <= 0x0d);

inline proc libc_isprint(c: c_int) do return c >= 0x20 && c <= 0x7e;

inline proc libc_isgraph(c: c_int) do return c > 0x20 && c <= 0x7e;

inline proc libc_ispunct(c: c_int) do return libc_isgraph(c) && !libc_isalnum(c);

inline proc libc_iscntrl(c: c_int) do return (c >= 0 && c < 0x20) || c == 0x7f;

inline proc libc_isascii(c: c_int) do return c >= 0 && c <= 0x7f;

inline proc libc_toupper(c: c_int) do return if libc_islower(c) then c - 0x20 else c;

inline proc libc_tolower(c: c_int) do return if libc_isupper(c) then c + 0x20 else c;
