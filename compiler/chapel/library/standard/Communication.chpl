// Copies between the memory of two locales, given by address.

private use CTypes;

inline proc get(dest: c_ptr(void), src: c_ptr(void), srcLocID: int, numBytes: integral) {
  chpl_checkTransfer("source", "get", srcLocID, numBytes: int);
  chpl_moveMemory(dest, chpl_hereId(), src, srcLocID, numBytes);
}

inline proc put(dest: c_ptr(void), src: c_ptr(void), destLocID: int, numBytes: integral) {
  chpl_checkTransfer("destination", "put", destLocID, numBytes: int);
  chpl_moveMemory(dest, destLocID, src, chpl_hereId(), numBytes);
}

proc chpl_checkTransfer(param side: string, param name: string, id: int, numBytes: int) {
  if id < 0 || id >= numLocales then halt("The ", side, " locale ID (", id, ") for Communication.", name, " is out of range");
  if numBytes < 0 then halt("Communication.", name, " is called with a negative number of bytes (", numBytes, ")");
}
