// `fileWriter`.

extern proc chpl_openSink(handle: chpl_file, start: int, end: int, locking: bool): chpl_sink;
// As `chpl_beginOutput`, and it fails unless the channel is open.
extern proc chpl_beginWriting(sink: chpl_sink);
extern proc chpl_flush(sink: chpl_sink);
extern proc chpl_putBits(sink: chpl_sink, value: uint, count: int);

// For readers and writers alike.
extern proc chpl_lockChannel(channel);
extern proc chpl_unlockChannel(channel);
extern proc chpl_offset(channel): int;
extern proc chpl_seek(channel, start: int, end: int);
extern proc chpl_mark(channel): int;
extern proc chpl_commit(channel);
extern proc chpl_revert(channel);

record fileWriter {
  param locking: bool;
  type serializerType = defaultSerializer;
  var _sink: chpl_sink;
  var _serializer: serializerType;

  proc init(param locking: bool, type serializerType = defaultSerializer) {
    this.locking = locking;
    this.serializerType = serializerType;
  }

  // Takes over one share of `_sink`.
  proc init(param locking: bool, _sink: chpl_sink, in _serializer) {
    this.locking = locking;
    this.serializerType = _serializer.type;
    this._sink = _sink;
    this._serializer = _serializer;
  }

  proc init=(const ref other: fileWriter(?)) {
    this.locking = other.locking;
    this.serializerType = other.serializerType;
    this._sink = chpl_share(other._sink);
    this._serializer = other._serializer;
  }

  proc deinit() do try! chpl_unshare(_sink);

  proc writing param do return true;

  proc serializer ref do return _serializer;
}

operator =(ref lhs: fileWriter(?), const ref rhs: fileWriter(?)) {
  const previous = lhs._sink;
  lhs._sink = chpl_share(rhs._sink);
  lhs._serializer = rhs._serializer;
  try! chpl_unshare(previous);
}

const stdout = new fileWriter(true, chpl_share(chpl_stdoutSink()), new defaultSerializer());

const stderr = new fileWriter(true, chpl_share(chpl_stderrSink()), new defaultSerializer());

// What serializers and `serialize` methods are given.
proc chpl_writerOver(sink: chpl_sink, in serializer) do return new fileWriter(false, chpl_share(sink), serializer);

proc fileWriter.withSerializer(in serializer) do return new fileWriter(locking, chpl_share(_sink), serializer);

proc fileWriter.withSerializer(type serializerType) {
  var serializer: serializerType;
  return withSerializer(serializer);
}

inline proc fileWriter._writeValue(const value) throws {
  if serializerType == defaultSerializer then chpl_writeValue(_sink, value);
  else _serializer.serializeValue(chpl_writerOver(_sink, _serializer), value);
}

proc fileWriter.write() throws {}

proc fileWriter.write(const args...?count) throws {
  chpl_beginWriting(_sink);
  defer chpl_endOutput();
  for param i in 0..<count do _writeValue(args(i));
}

proc fileWriter.writeln() throws do writeNewline();

proc fileWriter.writeln(const args...?count) throws {
  chpl_beginWriting(_sink);
  defer chpl_endOutput();
  for param i in 0..<count do _writeValue(args(i));
  chpl_put(_sink, "\n");
}

proc fileWriter.writef(fmtStr: ?t, const args...?count) throws where t == string || t == bytes {
  chpl_beginWriting(_sink);
  defer chpl_endOutput();
  const formatting = chpl_startFormat(_sink, fmtStr, t == bytes, "fileWriter.writef(fmt:string)");
  for param i in 0..<count {
    if serializerType != defaultSerializer && chpl_formatTakesAny(formatting) then _writeValue(args(i));
    else chpl_formatArgument(formatting, _sink, args(i));
  }
  chpl_endFormat(formatting);
}

proc fileWriter.writef(fmtStr: ?t) throws where t == string || t == bytes {
  chpl_beginWriting(_sink);
  defer chpl_endOutput();
  chpl_endFormat(chpl_startFormat(_sink, fmtStr, t == bytes, "fileWriter.writef(fmt:string, ...)"));
}

proc fileWriter.writeLiteral(literal: ?t) throws where t == string || t == bytes {
  chpl_beginWriting(_sink);
  defer chpl_endOutput();
  chpl_writeValue(_sink, literal);
}

proc fileWriter.writeNewline() throws do writeLiteral("\n");

proc fileWriter._writeStart(text, size: int) throws {
  if size > text.size then throw new IllegalArgumentError("illegal argument 'size': cannot exceed length of provided " +
                                                          text.type: string);
  writeLiteral(chpl_substring(text, 0, size - 1));
}

proc fileWriter.writeString(s: string, size = s.size) throws do _writeStart(s, size);

proc fileWriter.writeBytes(b: bytes, size = b.size) throws do _writeStart(b, size);

proc fileWriter.writeByte(byte: uint(8)) throws do writeLiteral(chpl_byteAsBytes(byte));

proc fileWriter.writeCodepoint(codepoint: int) throws do writeLiteral(codepointToString(codepoint: int(32)));

proc fileWriter.writeBits(x: integral, numBits: int) throws {
  if numBits < 0 || numBits > 64 then
    throw new IllegalArgumentError("illegal argument 'numBits': must be from 0 to 64");
  chpl_beginWriting(_sink);
  defer chpl_endOutput();
  chpl_putBits(_sink, x: uint, numBits);
}

proc fileWriter.flush() throws do chpl_flush(_sink);

proc fileWriter.close() throws do chpl_close(_sink, "fileWriter");

proc fileWriter.isClosed(): bool do return !chpl_isOpen(_sink);

proc fileWriter.getFile() do return new file(chpl_share(chpl_fileOf(_sink)));

proc fileWriter.offset(): int do return chpl_offset(_sink);

proc fileWriter.seek(region: range(?)) throws do chpl_seek(_sink, chpl_regionStart(region), chpl_regionEnd(region));

proc fileWriter.mark(): int throws do return chpl_mark(_sink);

proc fileWriter.commit() do try! chpl_commit(_sink);

proc fileWriter.revert() do try! chpl_revert(_sink);

proc fileWriter.lock() throws do chpl_lockChannel(_sink);

proc fileWriter.unlock() do chpl_unlockChannel(_sink);
