// Reading and writing an atomic variable as a plain one, so with a race unless something else orders the tasks.

inline proc chpl_atomic.peek(): valType do return _value;

inline proc chpl_atomic.poke(val: valType): void {
  _value = val;
}
