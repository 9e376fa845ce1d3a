// stdio.h, as far as it formats text and writes to standard output and standard error.

extern proc chpl_cFormat(format: bytes, type kinds, args...): bytes;
extern proc chpl_standardStream(descriptor: int): c_ptr(c_FILE);
extern proc chpl_descriptorOf(stream): c_int;

inline proc libc_stdout do return chpl_standardStream(1);

inline proc libc_stderr do return chpl_standardStream(2);

proc chpl_formatted(format: chpl_chars) do return chpl_cFormat(chpl_textAt(format), void, 0);

proc chpl_formatted(format: chpl_chars, args...) do return chpl_cFormat(chpl_textAt(format), args.type, (...args));

proc chpl_send(descriptor: c_int, data: bytes): int {
  if descriptor != 1 && descriptor != 2 then return chpl_failWith(EBADF);
  chpl_beginOutput();
  chpl_putBytes(if descriptor == 1 then chpl_stdoutSink() else chpl_stderrSink(), data);
  chpl_endOutput();
  return data.size;
}

proc chpl_store(buffer: chpl_chars, size: uint, text: bytes): c_int {
  if size > 0 then chpl_writeMemory(buffer, text[0..<min(text.size, chpl_limit(size - 1))] + b"\x00");
  return text.size: c_int;
}

proc libc_printf(format: chpl_chars) do return chpl_send(1, chpl_formatted(format)): c_int;

proc libc_printf(format: chpl_chars, args...) do return chpl_send(1, chpl_formatted(format, (...args))): c_int;

proc libc_fprintf(stream: c_ptr(void), format: chpl_chars) {
  return chpl_send(chpl_descriptorOf(stream), chpl_formatted(format)): c_int;
}

proc libc_fprintf(stream: c_ptr(void), format: chpl_chars, args...) {
  return chpl_send(chpl_descriptorOf(stream), chpl_formatted(format, (...args))): c_int;
}

proc libc_sprintf(buffer: chpl_chars, format: chpl_chars) do return chpl_store(buffer, max(uint), chpl_formatted(format));

proc libc_sprintf(buffer: chpl_chars, format: chpl_chars, args...) {
  return chpl_store(buffer, max(uint), chpl_formatted(format, (...args)));
}

proc libc_snprintf(buffer: chpl_chars, size: uint, format: chpl_chars) {
  return chpl_store(buffer, size, chpl_formatted(format));
}

proc libc_snprintf(buffer: chpl_chars, size: uint, format: chpl_chars, args...) {
  return chpl_store(buffer, size, chpl_formatted(format, (...args)));
}

proc libc_puts(s: chpl_chars) do return chpl_send(1, chpl_textAt(s) + b"\n"): c_int;

proc libc_fputs(s: chpl_chars, stream: c_ptr(void)) {
  return min(1, chpl_send(chpl_descriptorOf(stream), chpl_textAt(s))): c_int;
}

proc libc_fputc(c: c_int, stream: c_ptr(void)): c_int {
  return if chpl_send(chpl_descriptorOf(stream), chpl_byteAsBytes(c: uint(8))) < 0 then -1 else c: uint(8): c_int;
}

proc libc_putc(c: c_int, stream: c_ptr(void)) do return libc_fputc(c, stream);

proc libc_putchar(c: c_int) do return libc_fputc(c, libc_stdout);

proc libc_fwrite(data: c_ptr(void), size: uint, count: uint, stream: c_ptr(void)): uint {
  return if chpl_send(chpl_descriptorOf(stream), chpl_readMemory(data, size * count)) > 0 then count else 0;
}

proc libc_fflush(stream: c_ptr(void)): c_int {
  if stream then chpl_descriptorOf(stream);
  return 0;
}

proc libc_fileno(stream: c_ptr(void)) do return chpl_descriptorOf(stream);

proc libc_perror(s: chpl_chars) {
  const prefix = if s then chpl_textAt(s) else b"";
  chpl_send(2, (if prefix.isEmpty() then b"" else prefix + b": ") + chpl_describeErrno(libc_errno): bytes + b"\n");
}

proc libc_write(descriptor: c_int, data: c_ptr(void), size: uint) do return chpl_send(descriptor, chpl_readMemory(data, size));
