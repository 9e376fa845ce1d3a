// Aggregators for remote copies. Chapel may delay a copy until the flush; here each is made at once.

record DstAggregator {
  type elemType;

  inline proc ref copy(ref dst: elemType, const in srcVal: elemType) {
    dst = srcVal;
  }

  proc ref flush(freeBuffers = true) {}
}

record SrcAggregator {
  type elemType;

  inline proc ref copy(ref dst: elemType, const ref src: elemType) {
    dst = src;
  }

  proc ref flush(freeBuffers = true) {}
}
