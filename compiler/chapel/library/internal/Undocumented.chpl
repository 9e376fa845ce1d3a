// Names that Chapel does not document, and that applications use all the same.

// The class behind an array or a domain. It answers a few questions, and the rest of it is lacking.
@chpl.partial
record chpl_Descriptor {
  param defaultRectangular: bool;

  proc type chpl_name() param do return "the class behind an array or a domain";

  proc isDefaultRectangular() param do return defaultRectangular;
}

proc chpl_Array._instance do return new chpl_Descriptor(isDefaultRectangular());

proc chpl_Array._value do return _instance;

proc domain._instance do return new chpl_Descriptor(this.isDefaultRectangular());

proc domain._value do return this._instance;

proc chpl_Array.chpl_isNonDistributedArray() param do return !_domain.chpl_distributed;

proc domain.chpl_isNonDistributedDomain() param do return !this.chpl_distributed;

inline iter string.chpl_bytes(): uint(8) {
  for byte in this.bytes() do yield byte;
}

inline iter bytes.chpl_bytes(): uint(8) {
  for byte in this.bytes() do yield byte;
}

proc chpl__tuplify(const value) do return chpl_asTuple(value);

inline proc chpl_nodeID: int(32) do return chpl_hereId(): int(32);
