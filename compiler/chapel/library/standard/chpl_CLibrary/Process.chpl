// What each locale has because it is a process: random numbers, an environment, clocks and a way out.

extern "chpl_nextRandom" proc libc_rand(): c_int;
extern "chpl_nextRandom" proc libc_random(): int;
extern "chpl_seedRandom" proc libc_srand(seed: c_uint);
extern "chpl_seedRandom" proc libc_srandom(seed: c_uint);
extern "chpl_seedRandom48" proc libc_srand48(seed: int);
extern proc chpl_nextRandom48(): int;
extern proc chpl_environmentValue(name: bytes): chpl_chars;
extern proc chpl_setEnvironment(name: bytes, value: bytes, present: bool);
extern "chpl_secondsRun" proc chpl_monotonicSeconds(): real;
extern "chpl_microsecondsSinceEpoch" proc chpl_wallMicroseconds(): int;
extern "chpl_sleep" proc chpl_pause(seconds: real);
extern "chpl_giveWay" proc libc_chpl_task_yield();

proc libc_drand48() do return chpl_nextRandom48() / 2.0 ** 48;

proc libc_lrand48() do return chpl_nextRandom48() >> 17;

proc libc_mrand48() do return (chpl_nextRandom48() >> 16): int(32): int;

proc libc_getenv(name: chpl_chars) do return chpl_environmentValue(chpl_textAt(name));

proc chpl_changeEnvironment(name: bytes, value: bytes, present: bool): c_int {
  if name.isEmpty() || name.find(b"=") >= 0 then return chpl_failWith(EINVAL);
  chpl_setEnvironment(name, value, present);
  return 0;
}

proc libc_setenv(name: chpl_chars, value: chpl_chars, overwrite: c_int): c_int {
  if overwrite == 0 && libc_getenv(name) then return 0;
  return chpl_changeEnvironment(chpl_textAt(name), chpl_textAt(value), true);
}

proc libc_unsetenv(name: chpl_chars) do return chpl_changeEnvironment(chpl_textAt(name), b"", false);

proc libc_exit(status: c_int) do exit(status);

proc libc_abort() do chpl_halt("abort() was called");

proc libc_getpid() do return (1000 + chpl_hereId()): c_int;

proc libc_getpagesize() do return 4096: c_int;

proc libc_gethostname(name: chpl_chars, size: uint): c_int {
  const text = here.hostname: bytes + b"\x00";
  if text.size > size then return chpl_failWith(ENAMETOOLONG);
  chpl_writeMemory(name, text);
  return 0;
}

proc libc_sched_yield(): c_int {
  libc_chpl_task_yield();
  return 0;
}

// Time

proc libc_time(result: c_ptr(int)) {
  const seconds = chpl_wallMicroseconds() / 1_000_000;
  if result then result.deref() = seconds;
  return seconds;
}

proc libc_clock() do return (chpl_monotonicSeconds() * 1e6): int;

// A program's own `extern record` may list the fields of a C struct in any order, so they go by name.
proc libc_gettimeofday(result, zone): c_int {
  const now = chpl_wallMicroseconds();
  ref time = result.deref();
  time.tv_sec = (now / 1_000_000): time.tv_sec.type;
  time.tv_usec = (now % 1_000_000): time.tv_usec.type;
  return 0;
}

proc libc_clock_gettime(clock: c_int, result): c_int {
  const now = if clock == libc_CLOCK_REALTIME then chpl_wallMicroseconds() * 1000 else (chpl_monotonicSeconds() * 1e9): int;
  ref time = result.deref();
  time.tv_sec = (now / 1_000_000_000): time.tv_sec.type;
  time.tv_nsec = (now % 1_000_000_000): time.tv_nsec.type;
  return 0;
}

proc libc_sleep(seconds: c_uint): c_uint {
  chpl_pause(seconds);
  return 0;
}

proc libc_usleep(microseconds: c_uint): c_int {
  chpl_pause(microseconds / 1e6);
  return 0;
}

proc libc_nanosleep(wanted, remaining): c_int {
  chpl_pause(wanted.deref().tv_sec + wanted.deref().tv_nsec / 1e9);
  return 0;
}
