// The JSON serializer and deserializer.

use IO;

extern proc chpl_jsonString(text: string): string;
extern proc chpl_readJsonString(source: chpl_source): string;
// The names of an object's members, each followed by the text of its value.
extern proc chpl_readJsonMembers(source: chpl_source): chpl_results;

type jsonWriter = fileWriter(serializerType = jsonSerializer, ?);

type jsonReader = fileReader(deserializerType = jsonDeserializer, ?);

proc toJson(const arg): string throws {
  const memory = openMemFile();
  const writer = memory.writer(serializer = new jsonSerializer());
  writer.write(arg);
  writer.close();
  return memory.reader().readAll(string);
}

proc fromJson(jsonString: string, type loadType): loadType throws {
  return openStringReader(jsonString, new jsonDeserializer()).read(loadType);
}

record jsonSerializer {
  proc ref serializeValue(writer, const val: ?t) throws {
    if t == string || isEnumType(t) then writer.writeLiteral(chpl_jsonString(val: string));
    else if t == bytes then writer.writeLiteral(chpl_jsonString(val.decode(decodePolicy.replace)));
    else if isRealType(t) then writer.writef("%er", val);
    else if isImagType(t) then writer.writef("%em", val);
    else if isComplexType(t) then writer.writef("%ez", val);
    else if chpl_isLeaf(t) then writer.writeLiteral(val: string);
    else if isClassType(t) && val == nil then writer.writeLiteral("null");
    else chpl_serializeParts(writer, this, val);
  }

  proc startClass(writer, name: string, size: int) throws do return chpl_startListing(writer, "{", "}");

  proc startRecord(writer, name: string, size: int) throws do return chpl_startListing(writer, "{", "}");

  proc startTuple(writer, size: int) throws do return chpl_startListing(writer, "[", "]");

  proc startList(writer, size: int) throws do return chpl_startListing(writer, "[", "]");

  proc startMap(writer, size: int) throws do return new chpl_jsonMapWriter(chpl_startListing(writer, "{", "\n}"));

  proc startArray(writer, size: int) throws do return new chpl_jsonArrayWriter(writer);
}

// JSON has only strings for names, so any other key is written as a string that holds its JSON.
record chpl_jsonMapWriter {
  var entries;

  proc ref writeKey(const key) throws {
    entries.separate();
    entries.writer.writeLiteral("\n  ");
    if key.type == string then entries.writer.write(key);
    else entries.writer.write(toJson(key));
  }

  proc writeValue(const val) throws do entries.writeValue(val);

  proc endMap() throws do entries.endMap();
}

// Lists of lists, with each inner one on a line of its own.
record chpl_jsonArrayWriter {
  var writer;
  var depth: int;
  var afterElement, afterList: bool;

  proc ref startDim(size: int) throws {
    if depth > 0 then writer.writeLiteral((if afterList then ",\n" else "\n") + " " * depth);
    writer.writeLiteral("[");
    depth += 1;
    afterElement = false;
    afterList = false;
  }

  proc ref endDim() throws {
    depth -= 1;
    writer.writeLiteral(if afterList then "\n" + " " * depth + "]" else "]");
    afterList = true;
  }

  proc ref writeElement(const element) throws {
    if afterElement then writer.writeLiteral(", ");
    writer.write(element);
    afterElement = true;
  }

  proc endArray() {}
}

record jsonDeserializer {
  proc ref deserializeType(reader, type readType): readType throws {
    if isNilableClassType(readType) && reader.matchLiteral("null") then return nil;
    if chpl_isText(readType) || isEnumType(readType) then return chpl_readJsonString(reader._source): readType;
    else if chpl_isLeaf(readType) then return chpl_readPlain(reader._source, readType);
    else return chpl_deserializeNew(reader, this, readType);
  }

  proc ref deserializeValue(reader, ref val) throws {
    if chpl_isLeaf(val.type) then val = deserializeType(reader, val.type);
    else if isNilableClassType(val.type) && reader.matchLiteral("null") then val = nil;
    else chpl_deserializeParts(reader, this, val);
  }

  proc startClass(reader, name: string) throws {
    return new chpl_jsonObjectReader(chpl_readJsonMembers(reader._source));
  }

  proc startRecord(reader, name: string) throws do return startClass(reader, name);

  proc startTuple(reader) throws do return chpl_startReadingListing(reader, "[", "]");

  proc startList(reader) throws do return chpl_startReadingListing(reader, "[", "]");

  proc startMap(reader) throws do return new chpl_jsonMapReader(chpl_startReadingListing(reader, "{", "}"));

  proc startArray(reader) throws do return new chpl_jsonArrayReader(new chpl_listingReader(reader, "]"));
}

// Members may come in any order, and those that no field asks for are skipped.
record chpl_jsonObjectReader {
  const members: chpl_results;

  proc readerFor(name: string) throws {
    var position = 0;
    while position < chpl_resultCount(members) && chpl_resultAt(members, position, string) != name do position += 2;
    if position == chpl_resultCount(members) then throw new IllegalArgumentError("field '" + name + "' not found");
    return openStringReader(chpl_resultAt(members, position + 1, string), new jsonDeserializer());
  }

  proc readField(name: string, type fieldType) throws do return readerFor(name).read(fieldType);

  proc readField(name: string, ref field) throws do readerFor(name)._readPart(field);

  proc startClass(reader, name: string) do return this;

  proc endClass() {}

  proc endRecord() {}
}

record chpl_jsonMapReader {
  var entries;

  proc hasMore(): bool throws do return entries.hasMore();

  proc ref readKey(type keyType) throws {
    const name = entries.readKey(string);
    if keyType == string then return name;
    else return fromJson(name, keyType);
  }

  proc ref readKey(ref key) throws {
    key = readKey(key.type);
  }

  proc readValue(type valType) throws do return entries.readValue(valType);

  proc readValue(ref value) throws do entries.readValue(value);

  proc endMap() throws do entries.endMap();
}

record chpl_jsonArrayReader {
  var items;

  proc ref startDim() throws {
    items.separate();
    items.reader.readLiteral("[");
    items.started = false;
  }

  proc ref endDim() throws {
    items.endList();
    items.started = true;
  }

  proc ref readElement(type eltType) throws do return items.readElement(eltType);

  proc ref readElement(ref element) throws do items.readElement(element);

  proc endArray() {}
}
