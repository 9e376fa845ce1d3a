// `readf`. A `chpl_scanning` walks one format while the variables are offered to it in order.

extern type chpl_scanning;
extern proc chpl_startScan(source: chpl_source, format, isBytes: bool, caller: string): chpl_scanning;
// Gives "value", "name" (of an enum constant), "any" (for `%?`), "unchanged" or "end" (of the file).
extern proc chpl_scanArgument(scanning: chpl_scanning, kind: string, bits: int, typeName: string, current): string;
extern proc chpl_scanned(scanning: chpl_scanning, part: int, type t): t;
extern proc chpl_scanRest(scanning: chpl_scanning): bool;
extern proc chpl_closeScan(scanning: chpl_scanning);

proc chpl_bitsOf(type t) param do return if isNumericType(t) then numBits(t) else 0;

// A regex is no target: it stands for the `*` of `%/*/`.
proc fileReader._scan(scanning: chpl_scanning, const pattern): bool throws
    where __primitive("has method", pattern.type, "chpl_pattern") {
  return chpl_scanArgument(scanning, "regex", 0, "regex", pattern.chpl_pattern()) != "end";
}

proc fileReader._scan(scanning: chpl_scanning, ref value): bool throws {
  type t = value.type;
  param kind = __primitive("kind", t);
  var outcome: string;
  if kind == "enum" then
    outcome = chpl_scanArgument(scanning, kind, if isAbstractEnumType(t) then 0 else 64, t: string, 0);
  else if kind == "complex" || !chpl_isLeaf(t) then outcome = chpl_scanArgument(scanning, kind, 0, t: string, 0);
  else outcome = chpl_scanArgument(scanning, kind, chpl_bitsOf(t), t: string, value);

  if outcome == "any" then return _readInto(value);
  if outcome == "end" || outcome == "unchanged" then return outcome != "end";
  if kind == "complex" {
    value = (chpl_scanned(scanning, 0, real), chpl_scanned(scanning, 1, real)): t;
  } else if kind == "enum" {
    try {
      if outcome == "name" then value = chpl_scanned(scanning, 0, string): t;
      else if !isAbstractEnumType(t) then value = chpl_scanned(scanning, 0, int): t;
    } catch {
      throw createSystemError(POSIX.ERANGE, "in fileReader.readf(fmt:string, ...)");
    }
  } else if chpl_isLeaf(t) {
    value = chpl_scanned(scanning, 0, t);
  }
  return true;
}

proc fileReader.readf(fmtStr: ?t, ref args...?count): bool throws where chpl_isText(t) {
  chpl_beginOutput();
  defer chpl_endOutput();
  const scanning = chpl_startScan(_source, fmtStr, t == bytes, "fileReader.readf(fmt:string, ...)");
  defer chpl_closeScan(scanning);
  for param i in 0..<count do if !_scan(scanning, args(i)) then return false;
  return chpl_scanRest(scanning);
}

proc fileReader.readf(fmtStr: ?t): bool throws where chpl_isText(t) {
  const scanning = chpl_startScan(_source, fmtStr, t == bytes, "fileReader.readf(fmt:string)");
  defer chpl_closeScan(scanning);
  return chpl_scanRest(scanning);
}

proc readf(fmt: string, ref args...?count): bool throws do return stdin.readf(fmt, (...args));

proc readf(fmt: string): bool throws do return stdin.readf(fmt);
