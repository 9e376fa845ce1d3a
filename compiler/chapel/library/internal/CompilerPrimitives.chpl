// The real compiler's primitives that applications use. A program's `__primitive("name", …)` calls `chpl_primitive_name`.

extern "chpl_isSerial" proc chpl_primitive_task_get_serial(): bool;

proc chpl_primitive_version_major() param {
  use Version;
  return chplVersion.major;
}

proc chpl_primitive_version_minor() param {
  use Version;
  return chplVersion.minor;
}

proc chpl_primitive_version_update() param {
  use Version;
  return chplVersion.update;
}

// Names of the real runtime, which every program sees.

extern type chpl_task_infoChapel_t;

param memory_order_relaxed = memoryOrder.relaxed;
param memory_order_consume = memoryOrder.acquire;
param memory_order_acquire = memoryOrder.acquire;
param memory_order_release = memoryOrder.release;
param memory_order_acq_rel = memoryOrder.acqRel;
param memory_order_seq_cst = memoryOrder.seqCst;

inline proc chpl_atomic_thread_fence(param order: memoryOrder) do atomicFence(order);

proc chpl_stringify_wrapper(const args...): string do return chpl_stringify((...args));
