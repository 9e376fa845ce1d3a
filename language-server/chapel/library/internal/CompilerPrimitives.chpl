// The real compiler's primitives that applications use. A program's `__primitive("name", …)` calls `chpl_primitive_name`.

extern "chpl_isSerial" proc chpl_primitive_task_get_serial(): bool;
