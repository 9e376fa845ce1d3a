// The parts from which programs build aggregators of their own. Chapel does not document them.

private use CTypes;
private import Communication;

@chpl.byRef
inline proc getAddr(const ref p) do return chpl_pointerTo(p, p.type);

inline proc GET(dest: c_ptr(void), src: c_ptr(void), srcLocID: int, numBytes: integral) {
  Communication.get(dest, src, srcLocID, numBytes);
}

inline proc PUT(dest: c_ptr(void), src: c_ptr(void), destLocID: int, numBytes: integral) {
  Communication.put(dest, src, destLocID, numBytes);
}

// Room for an `int` for each locale, in whole cache lines.
proc bufferIdxAlloc() do return allocate(int, ((numLocales + 7) / 8 * 8): c_size_t, alignment=64);

proc getEnvInt(name: string, default: int): int {
  use OS.POSIX;
  const text = try! string.createCopyingBuffer(getenv(name.c_str()));
  return if text == "" then default else try! text: int;
}

// Room for `size` elements on the locale `loc`, which is taken at first need.
record remoteBuffer {
  type elemType;
  var size: int;
  var loc: int;
  var data: c_ptr(elemType);

  proc ref cachedAlloc(): c_ptr(elemType) {
    if !data then on Locales[loc] do data = allocate(elemType, size: c_size_t);
    return data;
  }

  iter localIter(data: c_ptr(elemType), size: int) ref: elemType {
    for offset in 0..<size do yield data[offset];
  }

  // On `loc`. The owner then calls `markFreed`.
  proc localFree(data: c_ptr(elemType)) do deallocate(data);

  proc ref markFreed() {
    data = nil;
  }

  proc PUT(const ref lArr, size: int) do Communication.put(data, chpl_start(lArr), loc, size * c_sizeof(elemType): int);

  proc GET(const ref lArr, size: int) do Communication.get(chpl_start(lArr), data, loc, size * c_sizeof(elemType): int);

  proc chpl_start(const ref elements): c_ptr(elemType) {
    if isArrayValue(elements) then return chpl_firstElement(elements, "c_ptrTo");
    else return elements;
  }

  proc deinit() {
    if data then on Locales[loc] do deallocate(data);
  }
}
