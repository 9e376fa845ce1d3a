// Atomic updates that Chapel may delay until a fence or the end of the task. Here each is made at once, and is relaxed,
// so that the race detector takes no order from it.

inline proc chpl_atomic.unorderedAdd(val: valType): void do add(val, memoryOrder.relaxed);

inline proc chpl_atomic.unorderedSub(val: valType): void do sub(val, memoryOrder.relaxed);

inline proc chpl_atomic.unorderedOr(val: valType): void do or(val, memoryOrder.relaxed);

inline proc chpl_atomic.unorderedAnd(val: valType): void do and(val, memoryOrder.relaxed);

inline proc chpl_atomic.unorderedXor(val: valType): void do xor(val, memoryOrder.relaxed);

inline proc unorderedAtomicTaskFence(): void {}
