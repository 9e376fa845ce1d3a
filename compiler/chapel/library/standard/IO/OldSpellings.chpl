// The spellings of Chapel 1.x that older programs and answers still have.

@chpl.renamed("ioMode")
type iomode = ioMode;

@chpl.renamed("endianness")
type ioendian = endianness;

@chpl.renamed("EofError")
type EOFError = EofError;

@chpl.renamed("UnexpectedEofError")
type UnexpectedEOFError = UnexpectedEofError;

@chpl.renamed("openTempFile")
proc opentmp(): file throws do return openTempFile();

@chpl.renamed("openMemFile")
proc openmem(): file throws do return openMemFile();

@chpl.renamed("openWriter")
proc openwriter(path: string, param locking = true) throws do return openWriter(path, locking);

@chpl.renamed("openReader")
proc openreader(path: string, param locking = true, region: range(?) = 0..) throws {
  return openReader(path, locking, region);
}

@chpl.renamed("readLine")
proc fileReader.readline(ref arg: ?t): bool throws where chpl_isText(t) do return this.readLine(arg);

@chpl.renamed("readLine")
proc readline(ref arg: ?t): bool throws where chpl_isText(t) do return stdin.readLine(arg);

@deprecated("'readstring' is now 'readString', or 'readAll' without a length")
proc fileReader.readstring(ref str_out: string, len: int = -1): bool throws do return readString(str_out, len);

@deprecated("'readbytes' is now 'readBytes', or 'readAll' without a length")
proc fileReader.readbytes(ref bytes_out: bytes, len: int = -1): bool throws do return readBytes(bytes_out, len);

@chpl.renamed("readBits")
proc fileReader.readbits(ref v: integral, nbits: int): bool throws do return readBits(v, nbits);

@chpl.renamed("writeBits")
proc fileWriter.writebits(v: integral, nbits: int) throws do writeBits(v, nbits);

@chpl.renamed("isClosed")
proc fileReader.isclosed(): bool do return isClosed();

@chpl.renamed("isClosed")
proc fileWriter.isclosed(): bool do return isClosed();

@chpl.renamed("reader().lines")
iter file.lines(): string {
  const lineReader = try! reader();
  for line in lineReader.lines() do yield line;
}

enum iokind { dynamic = 0, native = 1, big = 2, little = 3 }

param iodynamic = iokind.dynamic;

param ionative = iokind.native;

param iobig = iokind.big;

param iolittle = iokind.little;

proc chpl_endianOf(param kind: iokind) param {
  return if kind == iobig then endianness.big else if kind == iolittle then endianness.little else endianness.native;
}

proc chpl_serializerFor(param kind: iokind) {
  if kind == iodynamic then return new defaultSerializer();
  else return new binarySerializer(chpl_endianOf(kind));
}

@chpl.renamedFormal("kind", "serializer=new binarySerializer()")
proc file.writer(param kind: iokind, param locking = true, region: range(?) = 0..) throws where kind == ionative {
  return writer(locking, region, serializer = chpl_serializerFor(kind));
}

@chpl.renamedFormal("kind", "serializer=new binarySerializer(endianness.big)")
proc file.writer(param kind: iokind, param locking = true, region: range(?) = 0..) throws where kind == iobig {
  return writer(locking, region, serializer = chpl_serializerFor(kind));
}

@chpl.renamedFormal("kind", "serializer=new binarySerializer(endianness.little)")
proc file.writer(param kind: iokind, param locking = true, region: range(?) = 0..) throws where kind == iolittle {
  return writer(locking, region, serializer = chpl_serializerFor(kind));
}

@chpl.renamedFormal("start", "region=$..")
proc file.writer(param locking = true, start: int) throws do return writer(locking, start..);

@chpl.lastResort
@deprecated("'kind', 'start' and 'end' are gone: pass 'serializer' and 'region=start..<end'")
proc file.writer(param kind = iodynamic, param locking = true, start: int = 0, end: int = max(int)) throws {
  return writer(locking, start..<end, serializer = chpl_serializerFor(kind));
}

@chpl.lastResort
@deprecated("'openwriter' is now 'openWriter', which takes a serializer in place of 'kind'")
proc openwriter(path: string, param kind = iodynamic, param locking = true, start: int = 0,
                end: int = max(int)) throws {
  const opened = open(path, ioMode.cw);
  return opened.writer(locking, start..<end, serializer = chpl_serializerFor(kind));
}

@chpl.renamedFormal("start", "region=$..")
proc fileWriter.seek(start: int) throws do seek(start..);

@deprecated("'seek(start, end)' is now 'seek(start..<end)'")
proc fileWriter.seek(start: int, end: int) throws do seek(start..<end);

proc chpl_deserializerFor(param kind: iokind) {
  if kind == iodynamic then return new defaultDeserializer();
  else return new binaryDeserializer(chpl_endianOf(kind));
}

@chpl.renamedFormal("kind", "deserializer=new binaryDeserializer()")
proc file.reader(param kind: iokind, param locking = true, region: range(?) = 0..) throws where kind == ionative {
  return reader(locking, region, deserializer = chpl_deserializerFor(kind));
}

@chpl.renamedFormal("kind", "deserializer=new binaryDeserializer(endianness.big)")
proc file.reader(param kind: iokind, param locking = true, region: range(?) = 0..) throws where kind == iobig {
  return reader(locking, region, deserializer = chpl_deserializerFor(kind));
}

@chpl.renamedFormal("kind", "deserializer=new binaryDeserializer(endianness.little)")
proc file.reader(param kind: iokind, param locking = true, region: range(?) = 0..) throws where kind == iolittle {
  return reader(locking, region, deserializer = chpl_deserializerFor(kind));
}

@chpl.renamedFormal("start", "region=$..")
proc file.reader(param locking = true, start: int) throws do return reader(locking, start..);

@chpl.lastResort
@deprecated("'kind', 'start' and 'end' are gone: pass 'deserializer' and 'region=start..<end'")
proc file.reader(param kind = iodynamic, param locking = true, start: int = 0, end: int = max(int)) throws {
  return reader(locking, start..<end, deserializer = chpl_deserializerFor(kind));
}

@chpl.lastResort
@deprecated("'openreader' is now 'openReader', which takes a deserializer in place of 'kind'")
proc openreader(path: string, param kind = iodynamic, param locking = true, start: int = 0,
                end: int = max(int)) throws {
  const opened = open(path, ioMode.r);
  return opened.reader(locking, start..<end, deserializer = chpl_deserializerFor(kind));
}

@chpl.renamedFormal("start", "region=$..")
proc fileReader.seek(start: int) throws do seek(start..);

@deprecated("'seek(start, end)' is now 'seek(start..<end)'")
proc fileReader.seek(start: int, end: int) throws do seek(start..<end);

@deprecated("'stringify' is gone: use '\"%?\".format(value)'")
proc stringify(const args...): string do return chpl_stringify((...args));
