// The C functions of Chapel's own runtime that applications declare.

// There is no fixed heap, so it has no start and no size.
proc libc_chpl_comm_regMemHeapInfo(start, size) {
  start.deref() = nil;
  size.deref() = 0;
}
