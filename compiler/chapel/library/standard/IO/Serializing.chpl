// How a value presents itself to any serializer, and the default serializer.

// A number, bool, enum or text: what a serializer writes itself.
proc chpl_isLeaf(type t) param {
  param kind = __primitive("kind", t);
  return kind == "int" || kind == "real" || kind == "string" || kind == "uint" || kind == "bool" || kind == "bytes" ||
         kind == "imag" || kind == "complex" || kind == "enum";
}

proc chpl_dataFieldCount(const value): int {
  var count = 0;
  for param i in 0..<__primitive("field count", value.type) do if chpl_isDataField(value, i) then count += 1;
  return count;
}

// Anything but a plain value or `nil`.
proc chpl_serializeParts(writer, ref serializer, const value) throws {
  if isTupleValue(value) {
    var tuple = serializer.startTuple(writer, value.size);
    for param i in 0..<value.size do tuple.writeElement(value(i));
    tuple.endTuple();
  } else if isArrayValue(value) {
    chpl_serializeArray(writer, serializer, value);
  } else if isRangeValue(value) || isDomainValue(value) || __primitive("kind", value.type) == "procedure" {
    writer.write(chpl_stringify(value));
  } else if isClassValue(value) {
    __primitive("dynamic call", "chpl_serializeObject", value!, writer, serializer);
  } else {
    chpl_serializeObject(value, writer, serializer);
  }
}

proc chpl_serializeObject(const value, writer, ref serializer) throws {
  value.serialize(writer = writer, serializer = serializer);
}

// The methods that the compiler writes for a type without its own.
@chpl.lastResort
proc (record).serialize(writer, ref serializer) throws {
  var fields = serializer.startRecord(writer, this.type: string, chpl_dataFieldCount(this));
  chpl_serializeFields(fields, this);
  fields.endRecord();
}

@chpl.lastResort
proc (class).serialize(writer, ref serializer) throws {
  var fields = serializer.startClass(writer, this.type: string, chpl_dataFieldCount(this));
  chpl_serializeFields(fields, this);
  fields.endClass();
}

proc chpl_serializeFields(ref fields, const value) throws {
  for param i in 0..<__primitive("field count", value.type) {
    if chpl_isDataField(value, i) then
      fields.writeField(__primitive("field name", value.type, i), __primitive("field", value, i));
  }
}

// The extent of each dimension. An array that is not rectangular counts as one row.
proc chpl_extents(const elements: []) {
  if elements.domain.isRectangular() then return elements.shape;
  else return (elements.size,);
}

// How many dimensions, from the last, start or end after `position` elements.
proc chpl_dimensionsAt(extents, position: int): int {
  var span = 1;
  for count in 0..<extents.size {
    span *= extents(extents.size - 1 - count);
    if span > 0 && position % span != 0 then return count;
  }
  return extents.size;
}

proc chpl_serializeArray(writer, ref serializer, const elements: []) throws {
  const extents = chpl_extents(elements), rank = extents.size;
  var rows = serializer.startArray(writer, elements.size);
  var position = 0;
  for element in elements {
    for dimension in rank - chpl_dimensionsAt(extents, position)..<rank do rows.startDim(extents(dimension));
    rows.writeElement(element);
    position += 1;
    for 1..chpl_dimensionsAt(extents, position) do rows.endDim();
  }
  if position == 0 {
    rows.startDim(0);
    rows.endDim();
  }
  rows.endArray();
}

// Items with commas between them: the fields, elements or entries of a value written as text.
record chpl_listing {
  var writer;
  const close: string;
  var started: bool;

  proc ref separate() throws {
    if started then writer.writeLiteral(", ");
    started = true;
  }

  proc ref writeElement(const element) throws {
    separate();
    writer.write(element);
  }

  proc ref writeField(name: string, const field) throws {
    separate();
    if writer.serializerType == defaultSerializer then writer.writeLiteral(name + " = ");
    else writer.writeLiteral("\"" + name + "\":");
    writer.write(field);
  }

  proc ref writeKey(const key) throws do writeElement(key);

  proc writeValue(const val) throws {
    writer.writeLiteral(": ");
    writer.write(val);
  }

  // The fields of a parent class stand among the child's own.
  proc ref startClass(writer, name: string, size: int) throws {
    const before = started;
    started ||= size > 0;
    return new chpl_listing(writer, "", before);
  }

  proc endClass() throws do writer.writeLiteral(close);

  proc endRecord() throws do writer.writeLiteral(close);

  proc endTuple() throws do writer.writeLiteral(close);

  proc endList() throws do writer.writeLiteral(close);

  proc endMap() throws do writer.writeLiteral(close);
}

proc chpl_startListing(writer, open: string, close: string) throws {
  writer.writeLiteral(open);
  return new chpl_listing(writer, close);
}

// Spaces within a row, and a newline for each dimension that has ended.
record chpl_rowListing {
  var writer;
  var before: string;

  proc startDim(size: int) {}

  proc ref endDim() {
    before = if before == " " then "\n" else before + "\n";
  }

  proc ref writeElement(const element) throws {
    writer.writeLiteral(before);
    writer.write(element);
    before = " ";
  }

  proc endArray() {}
}

record defaultSerializer {
  proc ref serializeValue(writer, const val) throws do chpl_writeValue(writer._sink, val);

  proc startClass(writer, name: string, size: int) throws do return chpl_startListing(writer, "{", "}");

  proc startRecord(writer, name: string, size: int) throws do return chpl_startListing(writer, "(", ")");

  proc startTuple(writer, size: int) throws do return chpl_startListing(writer, "(", if size == 1 then ",)" else ")");

  proc startList(writer, size: int) throws do return chpl_startListing(writer, "[", "]");

  proc startMap(writer, size: int) throws do return chpl_startListing(writer, "{", "}");

  proc startArray(writer, size: int) throws do return new chpl_rowListing(writer);
}
