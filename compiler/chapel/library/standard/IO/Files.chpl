// Files, and the opening of readers and writers on them.

public use OS;

// A file or a channel, shared by the copies of a record and closed with the last of them.
extern proc chpl_share(handle): handle.type;
extern proc chpl_unshare(handle);
extern proc chpl_close(handle, what: string);
extern proc chpl_isOpen(handle): bool;

extern type chpl_file;
extern proc chpl_openFile(path: string, mode: string): chpl_file;
extern proc chpl_openTemporaryFile(): chpl_file;
extern proc chpl_openMemoryFile(contents: bytes): chpl_file;
extern proc chpl_filePath(handle: chpl_file): string;
extern proc chpl_fileSize(handle: chpl_file): int;
extern proc chpl_syncFile(handle: chpl_file);
extern proc chpl_fileOf(channel): chpl_file;

enum ioMode { r = 1, cw = 2, rw = 3, cwr = 4, a = 5 }

enum endianness { native = 0, big = 1, little = 2 }

// Hints say how a file will be used. None changes what a program sees.
record ioHintSet {
  var _flags: int;

  proc type empty do return new ioHintSet(0);

  proc type sequential do return new ioHintSet(1);

  proc type random do return new ioHintSet(2);

  proc type prefetch do return new ioHintSet(4);

  proc type mmap(useMmap = true) do return new ioHintSet(if useMmap then 8 else 16);

  operator |(lhs: ioHintSet, rhs: ioHintSet) do return new ioHintSet(lhs._flags | rhs._flags);

  operator &(lhs: ioHintSet, rhs: ioHintSet) do return new ioHintSet(lhs._flags & rhs._flags);
}

record file {
  var _handle: chpl_file;

  proc init() {}

  proc init(_handle: chpl_file) {
    this._handle = _handle;
  }

  proc init=(const ref other: file) {
    this._handle = chpl_share(other._handle);
  }

  proc deinit() do try! chpl_unshare(_handle);

  proc isOpen(): bool do return chpl_isOpen(_handle);

  proc close() throws do chpl_close(_handle, "file");

  proc fsync() throws do chpl_syncFile(_handle);

  proc path: string throws do return chpl_filePath(_handle);

  proc size: int throws do return chpl_fileSize(_handle);
}

operator =(ref lhs: file, const ref rhs: file) {
  const previous = lhs._handle;
  lhs._handle = chpl_share(rhs._handle);
  try! chpl_unshare(previous);
}

proc open(path: string, mode: ioMode, hints = ioHintSet.empty): file throws {
  return new file(chpl_openFile(path, mode: string));
}

proc openTempFile(hints = ioHintSet.empty): file throws do return new file(chpl_openTemporaryFile());

proc openMemFile(): file throws do return new file(chpl_openMemoryFile(b""));

proc chpl_regionStart(region: range(?)): int throws {
  if !region.hasLowBound() then throw new IllegalArgumentError("illegal argument 'region': must have a lower bound");
  else if region.lowBound < 0 then
    throw new IllegalArgumentError("illegal argument 'region': file region's lowest accepted bound is 0");
  else return region.lowBound: int;
}

// Exclusive, or -1 for a region without an end.
proc chpl_regionEnd(region: range(?)): int {
  if !region.hasHighBound() then return -1;
  else return if region.highBound >= max(int) then -1 else region.highBound: int + 1;
}

proc file.writer(param locking = false, region: range(?) = 0.., hints = ioHintSet.empty,
                 in serializer: record = new defaultSerializer()) throws {
  return new fileWriter(locking, chpl_openSink(_handle, chpl_regionStart(region), chpl_regionEnd(region), locking),
                        serializer);
}

proc file.reader(param locking = false, region: range(?) = 0.., hints = ioHintSet.empty,
                 in deserializer: record = new defaultDeserializer()) throws {
  return new fileReader(locking, chpl_openSource(_handle, chpl_regionStart(region), chpl_regionEnd(region), locking),
                        deserializer);
}

proc openWriter(path: string, param locking = false, hints = ioHintSet.empty,
                in serializer: record = new defaultSerializer()) throws {
  const opened = open(path, ioMode.cw);
  return new fileWriter(locking, chpl_openSink(opened._handle, 0, -1, locking), serializer);
}

proc openReader(path: string, param locking = false, region: range(?) = 0.., hints = ioHintSet.empty,
                in deserializer: record = new defaultDeserializer()) throws {
  const opened = open(path, ioMode.r);
  return opened.reader(locking, region, hints, deserializer);
}

proc openBytesReader(const b: bytes, in deserializer: record = new defaultDeserializer()) throws {
  const opened = new file(chpl_openMemoryFile(b));
  return new fileReader(false, chpl_openSource(opened._handle, 0, -1, false), deserializer);
}

proc openStringReader(const s: string, in deserializer: record = new defaultDeserializer()) throws {
  return openBytesReader(s: bytes, deserializer);
}

// Formatted input and output are part of IO, and this is their documented home.
module FormattedIO {
  public use IO;
}
