// How a value is filled in by any deserializer, and the default deserializer.

extern proc chpl_readScalar(source: chpl_source, kind: string, bits: int, typeName: string, type t): t;
extern proc chpl_readComplex(source: chpl_source, typeName: string): chpl_results;
extern proc chpl_missingLiteral(source: chpl_source, typeName: string);

proc chpl_readPlain(source: chpl_source, type t): t throws {
  param kind = __primitive("kind", t);
  if kind == "complex" {
    const parts = chpl_readComplex(source, t: string);
    return (chpl_resultAt(parts, 0, real), chpl_resultAt(parts, 1, real)): t;
  } else if kind == "enum" {
    return chpl_readEnum(source, t);
  } else {
    return chpl_readScalar(source, kind, chpl_bitsOf(t), t: string, t);
  }
}

// The longest name that the input starts with.
proc chpl_readEnum(source: chpl_source, type t): t throws {
  var found: t, length = 0;
  if !chpl_hasMore(source, true) then chpl_endOfFile(source, "while reading " + t: string, false);
  chpl_matchLiteral(source, (t: string + "."): bytes, false, false);
  for constant in t {
    const name = (constant: string): bytes;
    chpl_mark(source);
    if name.size > length && chpl_matchLiteral(source, name, false, false) then (found, length) = (constant, name.size);
    chpl_revert(source);
  }
  if length == 0 then chpl_missingLiteral(source, t: string);
  chpl_readItems(source, length, true, bytes);
  return found;
}

// A new value of a type that is not plain. For a class, the caller has ruled out `nil`.
proc chpl_deserializeNew(reader, ref deserializer, type t): t throws {
  if __primitive("has method", t, "deserializeFrom") {
    return t.deserializeFrom(reader = reader, deserializer = deserializer);
  } else if isClassType(t) {
    type made = t: class;
    if __primitive("resolves", new made(reader = reader, deserializer = deserializer)) {
      return new made(reader = reader, deserializer = deserializer);
    } else {
      var value = new made();
      chpl_deserializeObject(value.borrow(), reader, deserializer);
      return value;
    }
  } else if isRecordType(t) && __primitive("resolves", new t(reader = reader, deserializer = deserializer)) {
    return new t(reader = reader, deserializer = deserializer);
  } else {
    var value: t;
    chpl_deserializeParts(reader, deserializer, value);
    return value;
  }
}

proc chpl_deserializeParts(reader, ref deserializer, ref value) throws {
  if isTupleValue(value) {
    var tuple = deserializer.startTuple(reader);
    for param i in 0..<value.size do tuple.readElement(value(i));
    tuple.endTuple();
  } else if isArrayValue(value) {
    chpl_deserializeArray(reader, deserializer, value);
  } else if isRangeValue(value) {
    value = chpl_readRange(reader, value.type);
  } else if isDomainValue(value) {
    chpl_readDomain(reader, value);
  } else if isClassValue(value) {
    if value != nil then __primitive("dynamic call", "chpl_deserializeObject", value!, reader, deserializer);
    else value = deserializer.deserializeType(reader, value.type);
  } else {
    chpl_deserializeObject(value, reader, deserializer);
  }
}

proc chpl_readRange(reader, type t): t throws {
  if t.bounds != boundKind.both then chpl_unsupported("reading a range without both bounds");
  const low = chpl_readPlain(reader._source, t.idxType);
  reader.readLiteral("..");
  const bounds = low..chpl_readPlain(reader._source, t.idxType);
  const stride = if reader.matchLiteral("by") then chpl_readPlain(reader._source, int) else 1;
  if reader.matchLiteral("align") then return (bounds by stride align chpl_readPlain(reader._source, t.idxType)): t;
  return (bounds by stride): t;
}

proc chpl_readDomain(reader, ref indices: domain) throws {
  var items = chpl_startReadingListing(reader, "{", "}");
  if indices.isRectangular() {
    var ranges = indices.dims();
    for param i in 0..<indices.rank do items.readElement(ranges(i));
    indices = {(...ranges)};
  } else {
    indices.clear();
    while items.hasMore() do indices.add(items.readElement(indices.fullIdxType));
  }
  items.endList();
}

// `value` is changed, whatever its intent says: a record is passed by reference, and an object is one.
proc chpl_deserializeObject(const value, reader, ref deserializer) throws {
  value.deserialize(reader = reader, deserializer = deserializer);
}

@chpl.lastResort
proc ref (record).deserialize(reader, ref deserializer) throws {
  var fields = deserializer.startRecord(reader, this.type: string);
  chpl_deserializeFields(fields, this);
  fields.endRecord();
}

@chpl.lastResort
proc (class).deserialize(reader, ref deserializer) throws {
  var fields = deserializer.startClass(reader, this.type: string);
  chpl_deserializeFields(fields, this);
  fields.endClass();
}

proc chpl_deserializeFields(ref fields, const value) throws {
  for param i in 0..<__primitive("field count", value.type) {
    if chpl_isDataField(value, i) then
      fields.readField(__primitive("field name", value.type, i), __primitive("field", value, i));
  }
}

proc chpl_deserializeArray(reader, ref deserializer, ref elements: []) throws {
  const extents = chpl_extents(elements);
  var rows = deserializer.startArray(reader);
  var position = 0;
  for element in elements {
    for 1..chpl_dimensionsAt(extents, position) do rows.startDim();
    rows.readElement(element);
    position += 1;
    for 1..chpl_dimensionsAt(extents, position) do rows.endDim();
  }
  if position == 0 {
    rows.startDim();
    rows.endDim();
  }
  rows.endArray();
}

// Inside a larger value, the end of the file is an error.
proc fileReader._readPart(ref value) throws {
  if !this.read(value) then chpl_endOfFile(_source, "while reading " + value.type: string, false);
}

// Reads what a `chpl_listing` writes.
record chpl_listingReader {
  var reader;
  const close: string;
  var started: bool;

  proc ref separate() throws {
    if started then reader.readLiteral(",");
    started = true;
  }

  proc hasMore(): bool throws {
    reader.mark();
    defer reader.revert();
    return !reader.matchLiteral(close);
  }

  proc ref readElement(type eltType) throws {
    separate();
    return reader.read(eltType);
  }

  proc ref readElement(ref element) throws {
    separate();
    reader._readPart(element);
  }

  proc ref _skipName(name: string) throws {
    separate();
    reader.readLiteral(name);
    reader.readLiteral("=");
  }

  proc ref readField(name: string, type fieldType) throws {
    _skipName(name);
    return reader.read(fieldType);
  }

  proc ref readField(name: string, ref field) throws {
    _skipName(name);
    reader._readPart(field);
  }

  proc ref readKey(type keyType) throws do return readElement(keyType);

  proc ref readKey(ref key) throws do readElement(key);

  proc readValue(type valType) throws {
    reader.readLiteral(":");
    return reader.read(valType);
  }

  proc readValue(ref value) throws {
    reader.readLiteral(":");
    reader._readPart(value);
  }

  proc ref startClass(reader, name: string) throws {
    const before = started;
    started = true;
    return new chpl_listingReader(reader, "", before);
  }

  proc endClass() throws do reader.readLiteral(close);

  proc endRecord() throws do reader.readLiteral(close);

  proc endTuple() throws {
    reader.matchLiteral(",");
    reader.readLiteral(close);
  }

  proc endList() throws do reader.readLiteral(close);

  proc endMap() throws do reader.readLiteral(close);
}

proc chpl_startReadingListing(reader, open: string, close: string) throws {
  reader.readLiteral(open);
  return new chpl_listingReader(reader, close);
}

// Values that follow each other with no marks but whitespace: an array as text, or anything in binary.
record chpl_sequenceReader {
  var reader;
  var remaining: int;

  proc hasMore(): bool do return remaining > 0;

  proc ref readElement(type eltType) throws {
    remaining -= 1;
    return reader.read(eltType);
  }

  proc ref readElement(ref element) throws {
    remaining -= 1;
    reader._readPart(element);
  }

  proc readField(name: string, type fieldType) throws do return reader.read(fieldType);

  proc readField(name: string, ref field) throws do reader._readPart(field);

  proc readKey(type keyType) throws do return reader.read(keyType);

  proc readKey(ref key) throws do reader._readPart(key);

  proc ref readValue(type valType) throws do return readElement(valType);

  proc ref readValue(ref value) throws do readElement(value);

  proc startClass(reader, name: string) do return new chpl_sequenceReader(reader);

  proc startDim() {}

  proc endDim() {}

  proc endArray() {}

  proc endClass() {}

  proc endRecord() {}

  proc endTuple() {}

  proc endList() {}

  proc endMap() {}
}

record defaultDeserializer {
  proc ref deserializeType(reader, type readType): readType throws {
    if isNilableClassType(readType) && reader.matchLiteral("nil") then return nil;
    if chpl_isLeaf(readType) then return chpl_readPlain(reader._source, readType);
    else return chpl_deserializeNew(reader, this, readType);
  }

  proc ref deserializeValue(reader, ref val) throws {
    if chpl_isLeaf(val.type) then val = chpl_readPlain(reader._source, val.type);
    else if isNilableClassType(val.type) && reader.matchLiteral("nil") then val = nil;
    else chpl_deserializeParts(reader, this, val);
  }

  proc startClass(reader, name: string) throws do return chpl_startReadingListing(reader, "{", "}");

  proc startRecord(reader, name: string) throws do return chpl_startReadingListing(reader, "(", ")");

  proc startTuple(reader) throws do return chpl_startReadingListing(reader, "(", ")");

  proc startList(reader) throws do return chpl_startReadingListing(reader, "[", "]");

  proc startMap(reader) throws do return chpl_startReadingListing(reader, "{", "}");

  proc startArray(reader) throws do return new chpl_sequenceReader(reader);
}
