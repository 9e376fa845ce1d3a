// Files and directories by name. Listings come in sorted order, so that runs repeat.

public use OS;
use IO, Path;

// "file", "folder", "link", "device", or "" when there is nothing.
extern proc chpl_entryKind(path: string, followLink: bool): string;
extern proc chpl_entryStatus(path: string, property: string, caller: string, type t): t;
extern proc chpl_listFolder(path: string): chpl_results;
extern proc chpl_matchesGlob(name: string, pattern: string): bool;
extern proc chpl_makeFolder(path: string, mode: int);
extern proc chpl_changeFolder(localeId: int, path: string);

extern "chpl_removeEntry" proc remove(name: string) throws;

extern "chpl_renameEntry" proc rename(oldname: string, newname: string) throws;

extern "chpl_makeLink" proc symlink(oldName: string, newName: string) throws;

extern "chpl_setMode" proc chmod(name: string, mode: int) throws;

proc exists(name: string): bool throws do return chpl_entryKind(name, true) != "";

proc isDir(name: string): bool throws do return chpl_entryKind(name, true) == "folder";

proc isFile(name: string): bool throws do return chpl_entryKind(name, true) == "file";

proc isSymlink(name: string): bool throws do return chpl_entryKind(name, false) == "link";

proc getFileSize(name: string): int throws do return chpl_entryStatus(name, "size", "getFileSize", int);

proc getUid(name: string): int throws do return chpl_entryStatus(name, "uid", "getUid", int);

proc getGid(name: string): int throws do return chpl_entryStatus(name, "gid", "getGid", int);

proc sameFile(file1: string, file2: string): bool throws {
  return chpl_entryStatus(file1, "identity", "sameFile", string) ==
         chpl_entryStatus(file2, "identity", "sameFile", string);
}

proc chown(name: string, uid: int, gid: int) param do chpl_unsupported("'chown'");

proc isMount(name: string) param do chpl_unsupported("'isMount'");

proc locale.umask(mask: int) param do chpl_unsupported("'umask'");

proc locale.cwd(): string throws do return chpl_workingFolder(this.id);

proc locale.chdir(name: string) throws do chpl_changeFolder(this.id, name);

proc mkdir(name: string, mode: int = 0o777, parents: bool = false) throws {
  if parents {
    const path = name.strip("/", leading = false), parent = dirname(path);
    if parent != "" && !exists(parent) then mkdir(parent, mode, true);
    if isDir(name) then return;
  }
  chpl_makeFolder(name, mode);
}

proc chpl_copyMode(src: string, dest: string) throws do chmod(dest, chpl_entryStatus(src, "mode", "copy", int));

proc copy(src: string, dest: string, metadata: bool = false, permissions: bool = true) throws {
  const target = if isDir(dest) then joinPath(dest, basename(src)) else dest;
  if exists(target) && sameFile(src, target) then
    throw createSystemError(POSIX.EINVAL, "in copyFile(" + src + ", " + target + ")");
  var contents: bytes;
  openReader(src).readAll(contents);
  const writer = openWriter(target);
  writer.writeBytes(contents);
  writer.close();
  if permissions then chpl_copyMode(src, target);
}

proc copyTree(src: string, dest: string, copySymbolically: bool = false, metadata: bool = false) throws {
  if exists(dest) then throw new FileExistsError("in copyTree(" + src + ", " + dest + ")");
  if !isDir(src) then throw new NotADirectoryError("in copyTree(" + src + ", " + dest + ")");
  const names = chpl_listFolder(src);
  mkdir(dest, chpl_entryStatus(src, "mode", "copyTree", int), parents = true);
  for name in chpl_each(names, string) {
    const from = joinPath(src, name), to = joinPath(dest, name);
    if copySymbolically && isSymlink(from) then symlink(realPath(from), to);
    else if isDir(from) then copyTree(from, to, copySymbolically, metadata);
    else copy(from, to, metadata);
  }
}

proc rmTree(root: string) throws {
  if !exists(root) then throw new FileNotFoundError("in rmTree(" + root + ")");
  if !isDir(root) then throw new NotADirectoryError("in rmTree(" + root + ")");
  for name in chpl_each(chpl_listFolder(root), string) {
    const path = joinPath(root, name);
    if chpl_entryKind(path, false) == "folder" then rmTree(path);
    else remove(path);
  }
  remove(root);
}

proc moveDir(src: string, dest: string) throws {
  const during = "in moveDir(" + src + ", " + dest + ")";
  if isFile(dest) then throw new NotADirectoryError(during);
  if isDir(dest) then throw new IsADirectoryError(during);
  rename(src, dest);
}

iter listDir(path: string = ".", hidden: bool = false, dirs: bool = true, files: bool = true,
             listlinks: bool = true): string {
  var names: chpl_results;
  try {
    names = chpl_listFolder(path);
  } catch error: SystemError {
    try! stderr.writeln("error in listDir(): ", path, ": ", chpl_describeErrno(error.err));
    return;
  } catch {
    return;
  }
  for name in chpl_each(names, string) {
    const entry = path + "/" + name, kind = chpl_entryKind(entry, true);
    if (hidden || !name.startsWith(".")) && (listlinks || chpl_entryKind(entry, false) != "link") &&
       ((dirs && kind == "folder") || (files && kind == "file")) then yield name;
  }
}

iter walkDirs(path: string = ".", topdown: bool = true, depth: int = max(int), hidden: bool = false,
              followlinks: bool = false, sort: bool = false): string {
  if topdown then yield path;
  if depth > 0 {
    for name in listDir(path, hidden, files = false, listlinks = followlinks) {
      for inner in walkDirs(path + "/" + name, topdown, depth - 1, hidden, followlinks) do yield inner;
    }
  }
  if !topdown then yield path;
}

iter walkDirs(param tag: iterKind, path: string = ".", topdown: bool = true, depth: int = max(int),
              hidden: bool = false,
              followlinks: bool = false, sort: bool = false): string where tag == iterKind.standalone {
  const folders = walkDirs(path, topdown, depth, hidden, followlinks);
  forall folder in folders do yield folder;
}

iter findFiles(startdir: string = ".", recursive: bool = false, hidden: bool = false): string {
  for folder in walkDirs(startdir, depth = if recursive then max(int) else 0, hidden = hidden) {
    for name in listDir(folder, hidden, dirs = false) do yield folder + "/" + name;
  }
}

iter findFiles(param tag: iterKind, startdir: string = ".", recursive: bool = false, hidden: bool = false): string
    where tag == iterKind.standalone {
  const paths = findFiles(startdir, recursive, hidden);
  forall path in paths do yield path;
}

// The paths under `folder`, which is empty or ends in a slash.
iter chpl_glob(folder: string, pattern: string): string {
  const (first, slash, rest) = pattern.partition("/"), listed = if folder == "" then "." else folder;
  if first.contains("*") || first.contains("?") || first.contains("[") {
    if chpl_entryKind(listed, true) != "folder" then return;
    for name in chpl_each(try! chpl_listFolder(listed), string) {
      if !chpl_matchesGlob(name, first) then continue;
      if slash == "" then yield folder + name;
      else for path in chpl_glob(folder + name + "/", rest) do yield path;
    }
  } else if slash != "" {
    for path in chpl_glob(folder + first + "/", rest) do yield path;
  } else if chpl_entryKind(folder + first, false) != "" {
    yield folder + first;
  }
}

iter glob(pattern: string = "*"): string {
  for path in chpl_glob("", pattern) do yield path;
}

iter glob(param tag: iterKind, pattern: string = "*") where tag == iterKind.leader {
  const paths = glob(pattern);
  for share in paths.these(tag) do yield share;
}

iter glob(param tag: iterKind, pattern: string = "*", followThis): string where tag == iterKind.follower {
  const paths = glob(pattern);
  for path in paths.these(tag, followThis) do yield path;
}

@chpl.renamed("listDir")
iter listdir(path: string = ".", hidden = false, dirs = true, files = true, listlinks = true): string {
  for name in listDir(path, hidden, dirs, files, listlinks) do yield name;
}

@chpl.renamed("walkDirs")
iter walkdirs(path: string = ".", topdown = true, depth = max(int), hidden = false, followlinks = false, sort = false) {
  for folder in walkDirs(path, topdown, depth, hidden, followlinks) do yield folder;
}

@chpl.renamed("findFiles")
iter findfiles(startdir: string = ".", recursive = false, hidden = false): string {
  for path in findFiles(startdir, recursive, hidden) do yield path;
}

@chpl.renamed("isSymlink")
proc isLink(name: string): bool throws do return isSymlink(name);

@chpl.renamed("copy")
proc copyFile(src: string, dest: string) throws do copy(src, dest, permissions = false);
