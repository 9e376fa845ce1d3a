// A hint for the processor's cache. It changes nothing that a program sees.

inline proc prefetch(const ref addr) {}
