// Binary input and output. The simulated machine is little-endian.

extern proc chpl_pack(value, kind: string, bits: int, bigEndian: bool): bytes;
extern proc chpl_unpack(data: bytes, kind: string, bigEndian: bool, type t): t;

proc chpl_packed(value, endian: endianness): bytes {
  if isComplexValue(value) then return chpl_packed(value.re, endian) + chpl_packed(value.im, endian);
  else if isBoolValue(value) then return chpl_packed(value: uint(8), endian);
  else return chpl_pack(value, __primitive("kind", value.type), numBits(value.type), endian == endianness.big);
}

proc fileWriter.writeBinary(arg: numeric, endian: endianness = endianness.native) throws {
  writeLiteral(chpl_packed(arg, endian));
}

proc fileWriter.writeBinary(s: string, size: int = s.size) throws do _writeStart(s, size);

proc fileWriter.writeBinary(b: bytes, size: int = b.size) throws do _writeStart(b, size);

proc fileWriter.writeBinary(const ref data: [] ?t, endian: endianness = endianness.native) throws
    where isNumericType(t) {
  chpl_beginWriting(_sink);
  defer chpl_endOutput();
  for element in data do chpl_putBytes(_sink, chpl_packed(element, endian));
}

proc fileReader.readBinary(ref arg: numeric, endian: endianness = endianness.native): bool throws {
  if isComplexValue(arg) {
    return readBinary(arg.re, endian) && readBinary(arg.im, endian);
  } else {
    param size = numBits(arg.type) / 8;
    const data = chpl_readItems(_source, size, true, bytes);
    if data.isEmpty() then return false;
    if data.size < size then chpl_endOfFile(_source, "in readBinary", true);
    arg = chpl_unpack(data, __primitive("kind", arg.type), endian == endianness.big, arg.type);
    return true;
  }
}

proc fileReader.readBinary(ref s: string, maxSize: int): bool throws do return readString(s, maxSize);

proc fileReader.readBinary(ref b: bytes, maxSize: int): bool throws do return readBytes(b, maxSize);

proc fileReader.readBinary(ref data: [] ?t, endian: endianness = endianness.native): int throws where isNumericType(t) {
  var count = 0;
  for element in data {
    if !readBinary(element, endian) then break;
    count += 1;
  }
  return count;
}

// Values with nothing between them.
record chpl_sequenceWriter {
  var writer;

  proc writeElement(const element) throws do writer.write(element);

  proc writeField(name: string, const field) throws do writer.write(field);

  proc writeKey(const key) throws do writer.write(key);

  proc writeValue(const val) throws do writer.write(val);

  proc startClass(writer, name: string, size: int) do return new chpl_sequenceWriter(writer);

  proc startDim(size: int) {}

  proc endDim() {}

  proc endArray() {}

  proc endClass() {}

  proc endRecord() {}

  proc endTuple() {}

  proc endList() {}

  proc endMap() {}
}

// A list or a map starts with its size, and an object with a byte that is 0 for `nil`.
record binarySerializer {
  const endian: endianness = endianness.native;

  proc ref serializeValue(writer, const val: ?t) throws {
    if isNumericType(t) || isBoolType(t) {
      writer.writeLiteral(chpl_packed(val, endian));
    } else if isEnumType(t) {
      writer.writeBinary(chpl__enumToOrder(val), endian);
    } else if chpl_isText(t) {
      writer.writeLiteral(val);
    } else if isClassType(t) {
      writer.writeByte((val != nil): uint(8));
      if val != nil then chpl_serializeParts(writer, this, val);
    } else {
      chpl_serializeParts(writer, this, val);
    }
  }

  proc startClass(writer, name: string, size: int) do return new chpl_sequenceWriter(writer);

  proc startRecord(writer, name: string, size: int) do return new chpl_sequenceWriter(writer);

  proc startTuple(writer, size: int) do return new chpl_sequenceWriter(writer);

  proc startArray(writer, size: int) do return new chpl_sequenceWriter(writer);

  proc startList(writer, size: int) throws {
    writer.write(size);
    return new chpl_sequenceWriter(writer);
  }

  proc startMap(writer, size: int) throws do return startList(writer, size);
}

record binaryDeserializer {
  const endian: endianness = endianness.native;

  proc ref deserializeType(reader, type readType): readType throws {
    if isNumericType(readType) {
      var number: readType;
      if !reader.readBinary(number, endian) then
        chpl_endOfFile(reader._source, "while reading " + readType: string, false);
      return number;
    } else if isBoolType(readType) {
      return reader.readByte() != 0;
    } else if isEnumType(readType) {
      return chpl__orderToEnum(deserializeType(reader, int), readType);
    } else if chpl_isText(readType) {
      throw new IllegalArgumentError("binaryDeserializer does not support reading 'string' or 'bytes'. " +
                                     "Please use a method like 'fileReader.readBinary' instead.");
    } else {
      if isClassType(readType) && reader.readByte() == 0 {
        if isNilableClassType(readType) then return nil;
        else throw new BadFormatError("binaryDeserializer found nil for the non-nilable type " + readType: string);
      }
      return chpl_deserializeNew(reader, this, readType);
    }
  }

  proc ref deserializeValue(reader, ref val) throws {
    if chpl_isLeaf(val.type) || isClassValue(val) then val = deserializeType(reader, val.type);
    else chpl_deserializeParts(reader, this, val);
  }

  proc startClass(reader, name: string) do return new chpl_sequenceReader(reader);

  proc startRecord(reader, name: string) do return new chpl_sequenceReader(reader);

  proc startTuple(reader) do return new chpl_sequenceReader(reader);

  proc startArray(reader) do return new chpl_sequenceReader(reader);

  proc startList(reader) throws do return new chpl_sequenceReader(reader, reader.read(int));

  proc startMap(reader) throws do return startList(reader);
}
