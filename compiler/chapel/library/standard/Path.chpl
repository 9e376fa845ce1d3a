// Taking paths apart and putting them together, as on a POSIX system.

extern proc chpl_workingFolder(localeId: int): string;
extern proc chpl_normalPath(path: string): string;
extern proc chpl_relativePath(from: string, to: string): string;
extern proc chpl_expandVariables(path: string): string;

extern "chpl_realPath" proc realPath(path: string): string throws;

param curDir = ".";

param parentDir = "..";

param pathSep = "/";

proc isAbsPath(path: string): bool do return path.startsWith("/");

proc normPath(path: string): string do return chpl_normalPath(path);

proc absPath(path: string): string throws do return normPath(joinPath(chpl_workingFolder(here.id), path));

proc absPath(f: IO.file): string throws do return absPath(f.path);

proc realPath(f: IO.file): string throws do return realPath(f.path);

proc relPath(path: string, start: string = curDir): string throws {
  return chpl_relativePath(absPath(start), absPath(path));
}

proc relPath(f: IO.file, start: string = curDir): string throws do return relPath(f.path, start);

proc expandVars(path: string): string do return chpl_expandVariables(path);

// An absolute part drops what came before it.
proc chpl_joinTwo(path: string, part: string): string {
  return if isAbsPath(part) then part else if path == "" || path.endsWith("/") then path + part else path + "/" + part;
}

proc joinPath(paths: string...?count): string {
  var joined = "";
  for param i in 0..<count do joined = chpl_joinTwo(joined, paths(i));
  return joined;
}

proc joinPath(const ref paths: [] string): string {
  var joined = "";
  for part in paths do joined = chpl_joinTwo(joined, part);
  return joined;
}

proc splitPath(path: string): (string, string) {
  const data = path: bytes, cut = data.rfind(b"/") + 1;
  const folder = try! data[..<cut].decode(), trimmed = folder.strip("/", leading = false);
  return (if trimmed == "" then folder else trimmed, try! data[cut..].decode());
}

proc dirname(path: string): string do return splitPath(path)(0);

proc basename(path: string): string do return splitPath(path)(1);

// The dots that start a name begin no extension.
proc splitExt(path: string): (string, string) {
  const name = basename(path).strip(".", trailing = false): bytes, dot = name.rfind(b".");
  const extension = if dot < 0 then "" else try! name[dot..].decode();
  return (path[..<path.size - extension.size], extension);
}

proc replaceDirname(path: string, newDirname: string): string do return joinPath(newDirname, basename(path));

proc replaceBasename(path: string, newBasename: string): string do return joinPath(dirname(path), newBasename);

proc replaceExt(path: string, newExt: string): string throws {
  if basename(path) == "" then throw new IllegalArgumentError(path, "has an empty basename");
  if newExt.contains("/") then throw new IllegalArgumentError(newExt, "extension can't contain path separators");
  if newExt.contains(" ") then throw new IllegalArgumentError(newExt, "extension can't contain spaces");
  return splitExt(path)(0) + (if newExt == "" then "" else "." + newExt.strip(".", trailing = false));
}

proc chpl_commonStart(a: string, b: string): string {
  var common = "", separator = "";
  const partsOfA = a.split("/"), partsOfB = b.split("/");
  for i in 0..<min(partsOfA.size, partsOfB.size) {
    if partsOfA[i] != partsOfB[i] then break;
    common += separator + partsOfA[i];
    separator = "/";
  }
  return common;
}

proc commonPath(paths: string...?count): string {
  var common = paths(0);
  for param i in 1..<count do common = chpl_commonStart(common, paths(i));
  return common;
}

proc commonPath(const ref paths: [] string): string {
  var common = if paths.isEmpty() then "" else paths.first;
  for path in paths do common = chpl_commonStart(common, path);
  return common;
}
