// `fileReader`, and the procedures that read standard input.

extern type chpl_source;
extern proc chpl_stdinSource(): chpl_source;
extern proc chpl_openSource(handle: chpl_file, start: int, end: int, locking: bool): chpl_source;
extern proc chpl_hasMore(source: chpl_source, skipSpace: bool): bool;
extern proc chpl_matchLiteral(source: chpl_source, literal: bytes, ignoreWhitespace: bool, required: bool): bool;
extern proc chpl_matchNewline(source: chpl_source, required: bool): bool;
extern proc chpl_skipLine(source: chpl_source): bool;
extern proc chpl_readByte(source: chpl_source): int;
extern proc chpl_readBits(source: chpl_source, count: int): chpl_results;
// These give the empty text at the end of the file. `most` counts the items of a `t`, and -1 means no limit.
extern proc chpl_readItems(source: chpl_source, most: int, isBytes: bool, type t): t;
extern proc chpl_readThrough(source: chpl_source, separator: bytes, consume: bool, most: int, isBytes: bool, type t): t;
extern proc chpl_endOfFile(source: chpl_source, during: string, unexpected: bool);

record fileReader {
  param locking: bool;
  type deserializerType = defaultDeserializer;
  var _source: chpl_source;
  var _deserializer: deserializerType;

  proc init(param locking: bool, type deserializerType = defaultDeserializer) {
    this.locking = locking;
    this.deserializerType = deserializerType;
  }

  // Takes over one share of `_source`.
  proc init(param locking: bool, _source: chpl_source, in _deserializer) {
    this.locking = locking;
    this.deserializerType = _deserializer.type;
    this._source = _source;
    this._deserializer = _deserializer;
  }

  proc init=(const ref other: fileReader(?)) {
    this.locking = other.locking;
    this.deserializerType = other.deserializerType;
    this._source = chpl_share(other._source);
    this._deserializer = other._deserializer;
  }

  proc deinit() do try! chpl_unshare(_source);

  proc writing param do return false;

  proc deserializer ref do return _deserializer;
}

operator =(ref lhs: fileReader(?), const ref rhs: fileReader(?)) {
  const previous = lhs._source;
  lhs._source = chpl_share(rhs._source);
  lhs._deserializer = rhs._deserializer;
  try! chpl_unshare(previous);
}

const stdin = new fileReader(true, chpl_share(chpl_stdinSource()), new defaultDeserializer());

// What deserializers and `deserialize` methods are given.
proc fileReader._unlocked() do return new fileReader(false, chpl_share(_source), _deserializer);

proc fileReader.withDeserializer(in deserializer) do return new fileReader(locking, chpl_share(_source), deserializer);

proc fileReader.withDeserializer(type deserializerType) {
  var deserializer: deserializerType;
  return withDeserializer(deserializer);
}

// False at the end of the file.
proc fileReader._readInto(ref value): bool throws {
  if !chpl_hasMore(_source, deserializerType == defaultDeserializer) then return false;
  if deserializerType == defaultDeserializer && chpl_isLeaf(value.type) {
    value = chpl_readPlain(_source, value.type);
  } else {
    try {
      _deserializer.deserializeValue(_unlocked(), value);
    } catch error: EofError {
      return false;
    }
  }
  return true;
}

proc fileReader.read(ref args...?count): bool throws {
  chpl_beginOutput();
  defer chpl_endOutput();
  for param i in 0..<count do if !_readInto(args(i)) then return false;
  return true;
}

proc fileReader.read(type t) throws {
  if deserializerType == defaultDeserializer && chpl_isLeaf(t) then return chpl_readPlain(_source, t);
  else return _deserializer.deserializeType(_unlocked(), t);
}

proc fileReader.read(type t...?count) throws where count > 1 {
  var values: t;
  for param i in 0..<count do values(i) = this.read(t(i));
  return values;
}

proc fileReader.readln(): bool throws do return chpl_skipLine(_source);

proc fileReader.readln(ref args...?count): bool throws {
  chpl_beginOutput();
  defer chpl_endOutput();
  for param i in 0..<count do if !_readInto(args(i)) then return false;
  return chpl_skipLine(_source);
}

proc fileReader.readln(type t...?count) throws {
  const values = this.read((...t));
  if !chpl_skipLine(_source) then chpl_endOfFile(_source, "while reading newline", false);
  return values;
}

proc chpl_isText(type t) param do return t == string || t == bytes;

proc fileReader._through(type t, separator: t, most: int, consume: bool): t throws {
  return chpl_readThrough(_source, separator: bytes, consume, most, t == bytes, t);
}

proc chpl_withoutEnd(text, ending) {
  return if chpl_endsWith(text, ending) then chpl_substring(text, 0, text.size - ending.size - 1) else text;
}

proc fileReader.readThrough(separator: ?t, ref s: t, maxSize = -1, stripSeparator = false): bool throws
    where chpl_isText(t) {
  const limit = if stripSeparator && maxSize >= 0 then maxSize + separator.size else maxSize;
  const text = _through(t, separator, limit, true);
  s = if stripSeparator then chpl_withoutEnd(text, separator) else text;
  return !text.isEmpty();
}

proc fileReader.readThrough(separator: ?t, maxSize = -1, stripSeparator = false): t throws where chpl_isText(t) {
  var text: t;
  if !readThrough(separator, text, maxSize, stripSeparator) then chpl_endOfFile(_source, "in readThrough", false);
  return text;
}

proc fileReader.readTo(separator: ?t, ref s: t, maxSize = -1): bool throws where chpl_isText(t) {
  const more = chpl_hasMore(_source, false);
  s = _through(t, separator, maxSize, false);
  return more;
}

proc fileReader.readTo(separator: ?t, maxSize = -1): t throws where chpl_isText(t) {
  var text: t;
  if !readTo(separator, text, maxSize) then chpl_endOfFile(_source, "in readTo", false);
  return text;
}

proc fileReader.readLine(ref s: string, maxSize = -1, stripNewline = false): bool throws {
  return readThrough("\n", s, maxSize, stripNewline);
}

proc fileReader.readLine(ref b: bytes, maxSize = -1, stripNewline = false): bool throws {
  return readThrough(b"\n", b, maxSize, stripNewline);
}

proc fileReader.readLine(type t = string, maxSize = -1, stripNewline = false): t throws where chpl_isText(t) {
  var line: t;
  if !this.readLine(line, maxSize, stripNewline) then chpl_endOfFile(_source, "in readLine", false);
  return line;
}

proc chpl_fillWithBytes(ref elements: [], data: bytes): int {
  var position = 0;
  for element in elements {
    if position == data.size then break;
    element = data[position]: element.type;
    position += 1;
  }
  return position;
}

proc fileReader.readLine(ref a: [] ?t, maxSize = a.size, stripNewline = false): int throws
    where t == uint(8) || t == int(8) {
  var line: bytes;
  this.readLine(line, maxSize, stripNewline);
  return chpl_fillWithBytes(a, line);
}

iter fileReader.lines(stripNewline = false, type t = string): t {
  var line: t;
  while try! this.readLine(line, stripNewline = stripNewline) do yield line;
}

iter fileReader.lines(stripNewline = false, type t = string, const ref targetLocales: [] locale): t {
  for line in lines(stripNewline, t) do yield line;
}

// In a `forall`, each locale takes a run of the lines.
iter fileReader.lines(param tag: iterKind, stripNewline = false, type t = string,
                      const ref targetLocales: [] locale = [here]): t where tag == iterKind.standalone {
  const all = chpl_collect(lines(stripNewline, t)), count = targetLocales.size;
  coforall (target, share) in zip(targetLocales, 0..) do on target {
    const mine = all[all.size * share / count..<all.size * (share + 1) / count];
    for line in mine.these(tag=iterKind.standalone) do yield line;
  }
}

proc fileReader.readAll(type t = bytes): t throws where chpl_isText(t) {
  const text = chpl_readItems(_source, -1, t == bytes, t);
  if text.isEmpty() then chpl_endOfFile(_source, "in readAll", false);
  return text;
}

proc fileReader.readAll(ref s: ?t): int throws where chpl_isText(t) {
  s = chpl_readItems(_source, -1, t == bytes, t);
  return s.size;
}

proc fileReader.readAll(ref a: [] ?t): int throws where t == uint(8) || t == int(8) {
  const count = chpl_fillWithBytes(a, chpl_readItems(_source, a.size, true, bytes));
  if chpl_hasMore(_source, false) then
    throw new InsufficientCapacityError("Channel's contents (more than " + count: string +
                                        " bytes) exceeded capacity of array argument in 'readAll'");
  return count;
}

proc fileReader.readString(ref s: string, maxSize: int): bool throws {
  s = chpl_readItems(_source, maxSize, false, string);
  return !s.isEmpty();
}

proc fileReader.readString(maxSize: int): string throws {
  if !chpl_hasMore(_source, false) then chpl_endOfFile(_source, "in readString", false);
  return chpl_readItems(_source, maxSize, false, string);
}

proc fileReader.readBytes(ref b: bytes, maxSize: int): bool throws {
  b = chpl_readItems(_source, maxSize, true, bytes);
  return !b.isEmpty();
}

proc fileReader.readBytes(maxSize: int): bytes throws {
  if !chpl_hasMore(_source, false) then chpl_endOfFile(_source, "in readBytes", false);
  return chpl_readItems(_source, maxSize, true, bytes);
}

proc fileReader.readByte(ref b: uint(8)): bool throws {
  const next = chpl_readByte(_source);
  if next >= 0 then b = next: uint(8);
  return next >= 0;
}

proc fileReader.readByte(): uint(8) throws {
  var next: uint(8);
  if !readByte(next) then chpl_endOfFile(_source, "in readByte", false);
  return next;
}

proc fileReader.readCodepoint(ref c: int): bool throws {
  var item: string;
  if !readString(item, 1) then return false;
  c = item.toCodepoint();
  return true;
}

proc fileReader.readCodepoint(): int throws do return readString(1).toCodepoint();

proc fileReader.readBits(ref x: integral, numBits: int): bool throws {
  const bits = chpl_readBits(_source, numBits);
  if chpl_resultCount(bits) > 0 then x = chpl_resultAt(bits, 0, uint): x.type;
  return chpl_resultCount(bits) > 0;
}

proc fileReader.readBits(type resultType, numBits: int): resultType throws {
  var x: resultType;
  if !readBits(x, numBits) then chpl_endOfFile(_source, "in readBits", false);
  return x;
}

proc fileReader.readLiteral(literal: ?t, ignoreWhitespace = true) throws where chpl_isText(t) {
  chpl_matchLiteral(_source, literal: bytes, ignoreWhitespace, true);
}

proc fileReader.matchLiteral(literal: ?t, ignoreWhitespace = true): bool throws where chpl_isText(t) {
  return chpl_matchLiteral(_source, literal: bytes, ignoreWhitespace, false);
}

proc fileReader.readNewline() throws {
  chpl_matchNewline(_source, true);
}

proc fileReader.matchNewline(): bool throws do return chpl_matchNewline(_source, false);

proc fileReader.advance(amount: int) throws {
  if chpl_readItems(_source, amount, true, bytes).size < amount then chpl_endOfFile(_source, "in advance", false);
}

proc fileReader.advanceTo(separator: ?t) throws where chpl_isText(t) {
  if !chpl_hasMore(_source, false) then chpl_endOfFile(_source, "in advanceTo", false);
  _through(bytes, separator: bytes, -1, false);
  if !chpl_hasMore(_source, false) then chpl_endOfFile(_source, "separator not found in advanceTo", true);
}

proc fileReader.advanceThrough(separator: ?t) throws where chpl_isText(t) {
  advanceTo(separator);
  advance(separator.numBytes);
}

proc fileReader.assertEOF(errStr: string = "- Not at EOF") {
  if try! chpl_hasMore(_source, deserializerType == defaultDeserializer) then chpl_halt("assert failed " + errStr);
}

proc fileReader.close() throws do chpl_close(_source, "fileReader");

proc fileReader.isClosed(): bool do return !chpl_isOpen(_source);

proc fileReader.getFile() do return new file(chpl_share(chpl_fileOf(_source)));

proc fileReader.offset(): int do return chpl_offset(_source);

proc fileReader.seek(region: range(?)) throws do chpl_seek(_source, chpl_regionStart(region), chpl_regionEnd(region));

proc fileReader.mark(): int throws do return chpl_mark(_source);

proc fileReader.commit() do try! chpl_commit(_source);

proc fileReader.revert() do try! chpl_revert(_source);

proc fileReader.lock() throws do chpl_lockChannel(_source);

proc fileReader.unlock() do chpl_unlockChannel(_source);

proc read(ref args...?count): bool throws do return stdin.read((...args));

proc read(type t...?count) throws do return stdin.read((...t));

proc readln(): bool throws do return stdin.readln();

proc readln(ref args...?count): bool throws do return stdin.readln((...args));

proc readln(type t...?count) throws do return stdin.readln((...t));

proc readLine(ref s: string, maxSize = -1, stripNewline = false): bool throws {
  return stdin.readLine(s, maxSize, stripNewline);
}

proc readLine(ref b: bytes, maxSize = -1, stripNewline = false): bool throws {
  return stdin.readLine(b, maxSize, stripNewline);
}

proc readLine(ref a: [], maxSize = a.size, stripNewline = false): int throws {
  return stdin.readLine(a, maxSize, stripNewline);
}

proc readLine(type t = string, maxSize = -1, stripNewline = false): t throws {
  return stdin.readLine(t, maxSize, stripNewline);
}
