// Reading a file of lines or delimited values with several tasks, each of which takes a run of whole items.

use IO, BlockDist;

record headerPolicy {
  const _lines, _bytes: int;

  proc type noHeader do return new headerPolicy(0, 0);

  proc type skipLines(n: int) do return new headerPolicy(n, 0);

  proc type skipBytes(n: int) do return new headerPolicy(0, n);
}

// The `n + 1` offsets that bound `n` chunks of about one size. Each but the first follows a delimiter or ends the file.
proc findDelimChunks(const ref f: file, in delim: ?dt, n: int, bounds: range, header = headerPolicy.noHeader) throws {
  const end = min(bounds.high, f.size), start = f.reader(region = bounds.low + header._bytes..);
  for 1..header._lines do start.readln();
  var offsets: [0..n] int = end;
  offsets[0] = start.offset();
  for i in 1..<n {
    const reader = f.reader(region = max(offsets[i - 1], offsets[0] + (end - offsets[0]) * i / n)..<end);
    var skipped: bytes;
    reader.readThrough(delim: bytes, skipped);
    offsets[i] = reader.offset();
  }
  return offsets;
}

proc chpl_chunksOf(filePath: string, delim, n: int, header: headerPolicy) throws {
  const f = open(filePath, ioMode.r);
  return findDelimChunks(f, delim, n, 0..f.size, header);
}

// With `asLines`, an item is a line with its newline.
iter chpl_itemsIn(filePath: string, region: range, type t, delim, param asLines: bool, type deserializerType) {
  const reader = try! openReader(filePath, region = region, deserializer = new deserializerType());
  while true {
    var item: t;
    if asLines {
      if try! !reader.readLine(item) then break;
    } else {
      if try! !reader.read(item) then break;
      try! reader.matchLiteral(delim, ignoreWhitespace = false);
    }
    yield item;
  }
}

iter readDelimited(filePath: string, type t, in delim: ?dt = b"\n", header = headerPolicy.noHeader,
                   nTasks: int = here.maxTaskPar, type deserializerType = defaultDeserializer): t {
  const offsets = try! chpl_chunksOf(filePath, delim, 1, header);
  for item in chpl_itemsIn(filePath, offsets[0]..<offsets[1], t, delim, false, deserializerType) do yield item;
}

iter readDelimited(param tag: iterKind, filePath: string, type t, in delim: ?dt = b"\n", header = headerPolicy.noHeader,
                   nTasks: int = here.maxTaskPar, type deserializerType = defaultDeserializer): t
    where tag == iterKind.standalone {
  const offsets = try! chpl_chunksOf(filePath, delim, nTasks, header);
  coforall i in 0..<nTasks {
    for item in chpl_itemsIn(filePath, offsets[i]..<offsets[i + 1], t, delim, false, deserializerType) do yield item;
  }
}

iter readLines(filePath: string, type lineType = string, header = headerPolicy.noHeader,
               nTasks: int = here.maxTaskPar): lineType {
  const offsets = try! chpl_chunksOf(filePath, b"\n", 1, header);
  for line in chpl_itemsIn(filePath, offsets[0]..<offsets[1], lineType, b"\n", true, defaultDeserializer) do yield line;
}

iter readLines(param tag: iterKind, filePath: string, type lineType = string, header = headerPolicy.noHeader,
               nTasks: int = here.maxTaskPar): lineType where tag == iterKind.standalone {
  const offsets = try! chpl_chunksOf(filePath, b"\n", nTasks, header);
  coforall i in 0..<nTasks {
    for line in chpl_itemsIn(filePath, offsets[i]..<offsets[i + 1], lineType, b"\n", true, defaultDeserializer) do
      yield line;
  }
}

proc readLinesAsArray(filePath: string, type lineType = string, header = headerPolicy.noHeader,
                      nTasks: int = here.maxTaskPar) throws {
  return chpl_collect(readLines(filePath, lineType, header));
}

proc readDelimitedAsArray(filePath: string, in delim: ?dt = b"\n", type t, header = headerPolicy.noHeader,
                          nTasks: int = here.maxTaskPar, type deserializerType = defaultDeserializer) throws {
  return chpl_collect(readDelimited(filePath, t, delim, header, deserializerType = deserializerType));
}

proc chpl_spread(const ref items: [], const ref targetLocales: [] locale) {
  var spread = blockDist.createArray(items.domain, items.eltType, targetLocales = targetLocales);
  spread = items;
  return spread;
}

proc readLinesAsBlockArray(filePath: string, type lineType = string, header = headerPolicy.noHeader,
                           nTasks: int = -1, const ref targetLocales: [] locale = Locales) throws {
  return chpl_spread(readLinesAsArray(filePath, lineType, header), targetLocales);
}

proc readDelimitedAsBlockArray(filePath: string, in delim: ?dt = b"\n", type t, header = headerPolicy.noHeader,
                               nTasks: int = -1, type deserializerType = defaultDeserializer,
                               const ref targetLocales: [] locale = Locales) throws {
  return chpl_spread(readDelimitedAsArray(filePath, delim, t, header, deserializerType = deserializerType),
                     targetLocales);
}
