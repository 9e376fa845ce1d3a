// The default format, with a fixed number of decimals and a least width for numbers.

use IO;

record precisionSerializer {
  const precision: int;
  const padding: int;
  forwarding var _layout: defaultSerializer;

  proc init(precision: int = 6, padding: int = 0) {
    this.precision = precision;
    this.padding = padding;
  }

  proc ref serializeValue(writer, const val: ?t) throws {
    if isRealType(t) then writer.writef("%*.*dr", padding, precision, val);
    else if isImagType(t) then writer.writef("%*.*dm", padding, precision, val);
    else if isComplexType(t) then writer.writef("%*.*dz", padding, precision, val);
    else if isIntegralType(t) then writer.writef("%*n", padding, val);
    else if chpl_isLeaf(t) || (isClassType(t) && val == nil) then chpl_writeValue(writer._sink, val);
    else chpl_serializeParts(writer, this, val);
  }
}
