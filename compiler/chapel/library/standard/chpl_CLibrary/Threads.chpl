// The data that C keeps for each thread, and what Chapel's runtime tells of a task.

extern proc chpl_newThreadKey(): c_uint;
extern proc chpl_threadValue(key: c_uint): c_ptr(void);
extern proc chpl_setThreadValue(key: c_uint, value: c_ptr(void)): bool;
extern "chpl_threadNumber" proc libc_pthread_self(): uint;
extern "chpl_taskToken" proc libc_chpl_task_getInfoChapel(): c_ptr(void);

type libc_pthread_key_t = c_uint;

type libc_pthread_t = uint;

// A thread lasts as long as the program, so the destructor never runs.
proc libc_pthread_key_create(key: c_ptr(c_uint), destructor): c_int {
  key.deref() = chpl_newThreadKey();
  return 0;
}

proc libc_pthread_getspecific(key: c_uint) do return chpl_threadValue(key);

proc libc_pthread_setspecific(key: c_uint, value: c_ptr(void)): c_int do return if chpl_setThreadValue(key, value) then 0 else EINVAL;

proc libc_pthread_equal(one: uint, other: uint) do return (one == other): c_int;
